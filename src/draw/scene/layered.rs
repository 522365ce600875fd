//! Draws scenes on a canvas, reusing the backdrop for as long as it stays the same.

use super::labels::Labeller;
use super::{Contours, Purpose, SceneOptions, View, draw_backdrop, draw_foreground};
use crate::analysis::plane_runs::PlaneRuns;
use crate::draw::Color;
use crate::draw::canvas::Canvas;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlCanvasElement;

/// What a backdrop depends on, besides the problem.
#[derive(PartialEq)]
struct Look {
    view: View,
    scale: f64,
    paper: Color,
    contour_eps: f64,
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

    /// `scale` is the canvas's pixels to a CSS pixel.
    pub fn draw(
        &mut self,
        canvas: &HtmlCanvasElement,
        scale: f64,
        plane: &PlaneRuns,

        options: &SceneOptions,
    ) -> Result<(), JsValue> {
        let theme = &options.theme;
        let mut surface = Canvas::new(canvas, scale, &theme.font)?;
        if options.purpose != Purpose::Screen {
            let labeller = draw_backdrop(&mut surface, plane, &mut self.contours, options);
            draw_foreground(&mut surface, labeller, plane, options);
            return Ok(());
        }
        let backdrop = match &mut self.backdrop {
            Some(backdrop) => backdrop,
            empty => empty.insert(canvas.clone_node()?.unchecked_into()),
        };
        let look = Look {
            view: options.view,
            scale,
            paper: theme.paper,
            contour_eps: options.contour_eps(plane),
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
        surface.cover_with(backdrop, scale)?;
        draw_foreground(&mut surface, labeller.clone(), plane, options);
        self.drawn = Some((look, labeller));
        Ok(())
    }
}
