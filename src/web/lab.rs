//! The object behind the page: it holds a study, moves through it and draws it.

use super::convert::{from_js, read_argument, to_js};
use crate::analysis::run::{Goal, Measures};
use crate::analysis::study::{Landscape, Study};
use crate::draw::chart::{FINENESS, FineCanvas, convergence_chart};
use crate::draw::scene::LayeredScene;
use crate::draw::{Color, Theme};
use crate::linalg::Point;
use crate::method::{Params, StepRecord};
use crate::scenario::Value;
use crate::{Error, Scenario, State};
use plotters::drawing::IntoDrawingArea;
use serde::Serialize;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// What stays the same throughout a run.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Facts<'a> {
    start: &'a [f64],
    params: Params,
    lipschitz: f64,
    is_lipschitz_estimate: bool,
    is_bounded: bool,
    min_norm: Option<[f64; 2]>,
    bounds: [[f64; 2]; 2],
}

/// Where the run stands.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Progress<'a> {
    state: State,
    last: Option<StepRecord<'a>>,
    passes: u64,
    levels: u64,
    idle_levels: u64,
    inner: u64,
    delta: f64,
    measures: Measures,
    floors: Measures,
}

/// @internal The page's engine. It is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct PageLab {
    scenario: Value,
    study: Study,
    scene: LayeredScene,
    goal: Goal,
}

fn read_plane_scenario(scenario: &JsValue) -> Result<(Value, Scenario), Error> {
    let value = read_argument("scenario", scenario)?;
    let scenario = Scenario::read(&value)?;
    scenario.require_plane()?;
    Ok((value, scenario))
}

#[wasm_bindgen]
impl PageLab {
    /// Shows a scenario at its start.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    ) -> Result<PageLab, JsValue> {
        let (value, Scenario { setup }) = read_plane_scenario(scenario)?;
        let study = Study::new(Rc::new(Landscape::new(setup.problem.clone())), setup);
        Ok(Self { scenario: value, study, scene: LayeredScene::default(), goal: Goal::Pass(0) })
    }

    /// Replaces the scenario, or throws and changes nothing.
    pub fn load(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    ) -> Result<(), JsValue> {
        let (value, Scenario { setup }) = read_plane_scenario(scenario)?;
        let is_kept = |key| value.get(key) == self.scenario.get(key);
        let landscape = if is_kept("objective") && is_kept("set") {
            self.study.landscape.clone()
        } else {
            self.scene.forget(is_kept("objective"));
            Rc::new(Landscape::new(setup.problem.clone()))
        };
        (self.scenario, self.study) = (value, Study::new(landscape, setup));
        Ok(())
    }

    /// Sets where `work` heads.
    pub fn aim(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Page.Goal")] goal: JsValue,
    ) -> Result<(), JsValue> {
        self.goal = from_js(goal)?;
        Ok(())
    }

    /// Aims at the end of the level in progress.
    #[wasm_bindgen(js_name = aimAtNextLevel)]
    pub fn aim_at_next_level(&mut self) {
        self.goal = self.study.run.next_level();
    }

    /// Does about `passes` passes of work. Returns whether the goal is reached.
    pub fn work(&mut self, passes: u32) -> bool {
        self.study.seek(self.goal, passes.into())
    }

    /// Looks ahead for up to `passes` passes. Returns whether the level's end is known.
    #[wasm_bindgen(js_name = lookAhead)]
    pub fn look_ahead(&mut self, passes: u32) -> bool {
        let run = &mut self.study.run;
        run.scout_to(run.next_level(), passes.into())
    }

    /// The passes at which the level in progress begins and, as far as is known, ends.
    #[wasm_bindgen(js_name = levelSpan, unchecked_return_type = "Page.Pair")]
    pub fn level_span(&self) -> Result<JsValue, JsValue> {
        to_js(&self.study.run.level_span())
    }

    /// What stays the same throughout the run.
    #[wasm_bindgen(unchecked_return_type = "Page.Facts")]
    pub fn facts(&self) -> Result<JsValue, JsValue> {
        let setup = &self.study.run.setup;
        to_js(&Facts {
            start: &setup.start,
            params: setup.params,
            lipschitz: setup.lipschitz.value,
            is_lipschitz_estimate: setup.lipschitz.is_estimate,
            is_bounded: setup.problem.set.is_bounded(),
            min_norm: self.study.landscape.min_norm().map(Point::to_array),
            bounds: self.study.bounds().map(Point::to_array),
        })
    }

    /// Where the run stands.
    #[wasm_bindgen(unchecked_return_type = "Page.Progress")]
    pub fn progress(&self) -> Result<JsValue, JsValue> {
        let run = &self.study.run;
        let (cursor, state) = (&run.cursor, run.cursor.stepper.state());
        to_js(&Progress {
            last: cursor.stepper.last_record(),
            passes: cursor.position.passes,
            levels: cursor.position.levels,
            idle_levels: cursor.position.idle_levels,
            inner: cursor.position.iterations - cursor.level_start.iterations,
            delta: run.setup.params.delta_for(state.eps),
            measures: run.yardstick().measure(cursor),
            floors: run.yardstick().floors,
            state,
        })
    }

    /// Draws the plane. `scale` is the canvas's pixels to a CSS pixel.
    #[wasm_bindgen(js_name = drawScene)]
    pub fn draw_scene(
        &mut self,
        canvas: &HtmlCanvasElement,
        scale: f64,
        #[wasm_bindgen(unchecked_param_type = "Page.Theme")] theme: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Page.SceneOptions")] options: JsValue,
    ) -> Result<(), JsValue> {
        self.scene.draw(canvas, scale, &self.study, &from_js(theme)?, &from_js(options)?)
    }

    /// Draws a convergence curve.
    #[wasm_bindgen(js_name = drawChart)]
    pub fn draw_chart(
        &self,
        canvas: HtmlCanvasElement,
        scale: f64,
        #[wasm_bindgen(unchecked_param_type = "Page.Theme")] theme: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Page.Measure")] measure: JsValue,
        color: String,
    ) -> Result<(), JsValue> {
        let (theme, color): (Theme, Color) = (from_js(theme)?, color.try_into()?);
        let chart = convergence_chart(&self.study.run, from_js(measure)?, color, &theme);
        let area = FineCanvas::new(canvas)?.into_drawing_area();
        let drawn = chart.draw(&area, &theme, scale * f64::from(FINENESS));
        Ok(drawn.map_err(|error| JsError::new(&error.to_string()))?)
    }
}
