//! Draws scenes on a canvas, reusing the ground and the backdrop for as long as they stay the same.

use super::labels::Labeller;
use super::{Contours, SceneOptions, View, draw, draw_backdrop, draw_foreground, draw_ground};
use crate::analysis::plane_runs::PlaneRuns;
use crate::draw::canvas::Canvas;
use crate::draw::{Color, Surface};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlCanvasElement;

/// What the layers depend on, besides the problem.
#[derive(Clone, Copy, PartialEq)]
struct Look {
    view: View,
    scale: f64,
    paper: Color,
    landscape_eps: f64,
}

/// A canvas off the screen.
#[derive(Default)]
struct Layer(Option<HtmlCanvasElement>);

impl Layer {
    /// Its canvas, at the size of `model`.
    fn like(&mut self, model: &HtmlCanvasElement) -> Result<&HtmlCanvasElement, JsValue> {
        let canvas = match &mut self.0 {
            Some(canvas) => canvas,
            empty => empty.insert(model.clone_node()?.unchecked_into()),
        };
        if (canvas.width(), canvas.height()) != (model.width(), model.height()) {
            canvas.set_width(model.width());
            canvas.set_height(model.height());
        }
        Ok(canvas)
    }
}

#[derive(Default)]
pub struct LayeredScene {
    contours: Contours,
    /// That of the latest picture, unless f has changed since.
    look: Option<Look>,
    /// It is only drawn once D alone has changed, since a copy of it is otherwise wasted.
    ground: Layer,
    has_ground: bool,
    backdrop: Layer,
    /// The space that the backdrop leaves for labels, while the backdrop holds.
    labeller: Option<Labeller>,
}

impl LayeredScene {
    /// The problem has changed; `is_same_f` if only in D.
    pub fn forget(&mut self, is_same_f: bool) {
        self.labeller = None;
        if !is_same_f {
            (self.contours, self.look) = (Contours::default(), None);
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
        let &SceneOptions { view, ref theme, landscape_eps, .. } = options;
        let look = Look { view, scale, paper: theme.paper, landscape_eps };
        let is_same_look = self.look.replace(look) == Some(look);
        self.has_ground &= is_same_look;
        let surface_of = |canvas| Canvas::new(canvas, scale, &theme.font);
        let backdrop = self.backdrop.like(canvas)?;
        let labeller = match self.labeller.take().filter(|_| is_same_look) {
            Some(labeller) => labeller,
            None => {
                let mut surface = surface_of(backdrop)?;
                if is_same_look {
                    let ground = self.ground.like(canvas)?;
                    if !std::mem::replace(&mut self.has_ground, true) {
                        draw_ground(&mut surface_of(ground)?, plane, &mut self.contours, options);
                    }
                    surface.cover_with(ground)?;
                } else {
                    draw_ground(&mut surface, plane, &mut self.contours, options);
                }
                draw_backdrop(&mut surface, plane, options)
            }
        };
        let mut surface = surface_of(canvas)?;
        surface.cover_with(backdrop)?;
        draw_foreground(&mut surface, labeller.clone(), plane, options);
        self.labeller = Some(labeller);
        Ok(())
    }
}
