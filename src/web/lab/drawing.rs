//! Drawing the lab, and finding the iterate under a pointer.

use super::PageLab;
use crate::analysis::run::{Effort, Goal, Measure, Measures};
use crate::draw::chart::{Chart, Traces, line_search_chart};
use crate::draw::scene::{Purpose, SceneOptions, View};
use crate::draw::{RunColors, Theme};
use crate::linalg::Point;
use crate::web::convert::{from_js, to_js};
use crate::web::surface::Target;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// How near an iterate, in CSS pixels, a pointer in the scene has to be.
const POINTING_RADIUS: f64 = 12.0;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct ChartOptions {
    /// `None` for the line search.
    measure: Option<Measure>,
    effort: Effort,
    theme: Theme,
    colors: RunColors,
}

#[derive(Serialize)]
struct Pointed {
    passes: u64,
    iterations: u64,
    x: Point,
    measures: Measures,
}

impl PageLab {
    fn chart(&self, ChartOptions { measure, effort, theme, colors }: &ChartOptions) -> Chart {
        let Some(measure) = *measure else {
            let anatomy = self.plane.anatomy();
            return anatomy
                .map_or_else(Chart::default, |pass| line_search_chart(&pass, colors.main, theme));
        };
        Traces::of(&self.plane, measure, *effort, self.pointed.as_ref()).into_chart(colors, theme)
    }

    fn point_at(&mut self, goal: Option<Goal>) -> Result<JsValue, JsValue> {
        let run = &self.plane.runs.run;
        self.pointed = goal.map(|goal| run.glimpse(goal));
        to_js(&self.pointed.as_ref().map(|cursor| Pointed {
            passes: cursor.position.passes,
            iterations: cursor.position.iterations,
            x: cursor.x(),
            measures: run.target().measure(cursor),
        }))
    }
}

#[wasm_bindgen]
impl PageLab {
    /// Draws the plane. `scale` is a canvas's pixels to a CSS pixel.
    #[wasm_bindgen(js_name = drawScene)]
    pub fn draw_scene(
        &mut self,
        target: Target,
        scale: f64,
        #[wasm_bindgen(unchecked_param_type = "Page.SceneOptions")] options: JsValue,
    ) -> Result<(), JsValue> {
        let pointed = self.pointed.as_ref().map(|cursor| cursor.x());
        let options = SceneOptions { pointed, ..from_js(options)? };
        if let (Some(canvas), Purpose::Screen) = (target.dyn_ref(), options.purpose) {
            return self.scene.draw_on_screen(canvas, scale, &self.plane, &options);
        }
        let mut surface = target.into_surface(scale, &options.theme)?;
        self.scene.draw_whole(&mut *surface, &self.plane, &options);
        Ok(())
    }

    /// Draws a chart, likewise.
    #[wasm_bindgen(js_name = drawChart)]
    pub fn draw_chart(
        &self,
        target: Target,
        scale: f64,
        #[wasm_bindgen(unchecked_param_type = "Page.ChartOptions")] options: JsValue,
    ) -> Result<(), JsValue> {
        let options = from_js(options)?;
        target.draw_chart(&self.chart(&options), scale, &options.theme).map(drop)
    }

    /// Marks the iterate `left` CSS pixels into a chart of this width.
    #[wasm_bindgen(js_name = pointInChart, unchecked_return_type = "Page.Pointed | null")]
    pub fn point_in_chart(
        &mut self,
        left: f64,
        width: f64,
        #[wasm_bindgen(unchecked_param_type = "Page.ChartOptions")] options: JsValue,
    ) -> Result<JsValue, JsValue> {
        let options = from_js(options)?;
        let count = self.chart(&options).count_at(left, width);
        self.point_at(Some(match options.effort {
            Effort::Iterations => Goal::Iteration { count, idle_levels: 0 },
            Effort::Gradients => Goal::Gradients(count),
        }))
    }

    /// Marks the iterate under a pixel of the scene, or none if there is none near.
    #[wasm_bindgen(js_name = pointInScene, unchecked_return_type = "Page.Pointed | null")]
    pub fn point_in_scene(
        &mut self,
        left: f64,
        top: f64,
        #[wasm_bindgen(unchecked_param_type = "Page.View")] view: JsValue,
    ) -> Result<JsValue, JsValue> {
        let view: View = from_js(view)?;
        let pointer = view.point(Point::new(left, top));
        let apart = self
            .plane
            .run
            .trail()
            .map(|(passes, point)| (passes, (point - pointer).norm() * view.scale));
        let nearest =
            apart.filter(|found| found.1 <= POINTING_RADIUS).min_by(|a, b| a.1.total_cmp(&b.1));
        self.point_at(nearest.map(|found| Goal::Pass(found.0)))
    }

    /// Marks no iterate.
    #[wasm_bindgen(js_name = stopPointing)]
    pub fn stop_pointing(&mut self) {
        self.pointed = None;
    }
}
