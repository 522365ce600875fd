//! Draws scenes on a canvas, reusing the backdrop for as long as it stays the same.

use super::labels::Labeller;
use super::{Contours, SceneOptions, View, draw, draw_backdrop, draw_foreground};
use crate::analysis::plane_runs::PlaneRuns;
use crate::draw::canvas::Canvas;
use crate::draw::{Color, Surface};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlCanvasElement;

/// What a backdrop depends on, besides the problem.
#[derive(PartialEq)]
struct Look {
    view: View,
    scale: f64,
    paper: Color,
    landscape_eps: f64,
}

#[derive(Default)]
pub struct LayeredScene {
    contours: Contours,
    backdrop: Option<HtmlCanvasElement>,
    /// How the backdrop was drawn, and the space that it leaves for labels.
    drawn: Option<(Look, Labeller)>,
}

impl LayeredScene {
    /// The problem has changed; `is_same_f` if only in D.
    pub fn forget(&mut self, is_same_f: bool) {
        self.drawn = None;
        if !is_same_f {
            self.contours = Contours::default();
        }
    }

    /// Draws everything anew but the contours.
    pub fn draw_whole(
        &mut self,
        surface: &mut dyn Surface,
        plane: &PlaneRuns,
        options: &SceneOptions,
    ) {
        draw(surface, plane, &mut self.contours, options);
    }

    /// `scale` is the canvas's pixels to a CSS pixel.
    pub fn draw_on_screen(
        &mut self,
        canvas: &HtmlCanvasElement,
        scale: f64,
        plane: &PlaneRuns,
        options: &SceneOptions,
    ) -> Result<(), JsValue> {
        let theme = &options.theme;
        let mut surface = Canvas::new(canvas, scale, &theme.font)?;
        let backdrop = match &mut self.backdrop {
            Some(backdrop) => backdrop,
            empty => empty.insert(canvas.clone_node()?.unchecked_into()),
        };
        let look = Look {
            view: options.view,
            scale,
            paper: theme.paper,
            landscape_eps: options.landscape_eps,
        };
        let labeller = match self.drawn.take().filter(|drawn| drawn.0 == look) {
            Some((_, labeller)) => labeller,
            None => {
                if (backdrop.width(), backdrop.height()) != (canvas.width(), canvas.height()) {
                    backdrop.set_width(canvas.width());
                    backdrop.set_height(canvas.height());
                }
                let mut surface = Canvas::new(backdrop, scale, &theme.font)?;
                draw_backdrop(&mut surface, plane, &mut self.contours, options)
            }
        };
        surface.cover_with(backdrop)?;
        draw_foreground(&mut surface, labeller.clone(), plane, options);
        self.drawn = Some((look, labeller));
        Ok(())
    }
}
