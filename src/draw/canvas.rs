//! Draws figures and text on an HTML canvas.

use super::figure::{Figure, Font, Pen, Piece};
use super::theme::Color;
use crate::linalg::Point;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub struct Canvas {
    context: CanvasRenderingContext2d,
    font_family: String,
    /// What the context was last given, since setting it again is slow.
    font: Option<Font>,
    stroke: Option<Pen>,
    fill: Option<[u8; 3]>,
}

/// The canvas's context, with round joins and a unit of `scale` of its pixels.
pub fn context(
    canvas: &HtmlCanvasElement,
    scale: f64,
) -> Result<CanvasRenderingContext2d, JsValue> {
    let context = canvas.get_context("2d")?.ok_or_else(|| js_sys::Error::new("no 2D canvas"))?;
    let context: CanvasRenderingContext2d = context.unchecked_into();
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)?;
    context.set_line_join("round");
    context.set_line_cap("round");
    Ok(context)
}

impl Canvas {
    pub fn new(canvas: &HtmlCanvasElement, scale: f64, font_family: &str) -> Result<Self, JsValue> {
        Ok(Self {
            context: context(canvas, scale)?,
            font_family: font_family.into(),
            font: None,
            stroke: None,
            fill: None,
        })
    }

    /// Copies a canvas of the same size, pixel for pixel. `scale` is as for [`Canvas::new`].
    pub fn cover_with(&self, picture: &HtmlCanvasElement, scale: f64) -> Result<(), JsValue> {
        let [width, height] =
            [picture.width(), picture.height()].map(|side| f64::from(side) / scale);
        self.context.set_global_alpha(1.0);
        self.context
            .draw_image_with_html_canvas_element_and_dw_and_dh(picture, 0.0, 0.0, width, height)
    }

    // A context's calls fail only on arguments that are never passed here, such as a negative
    // radius, so their results are dropped.
    fn trace(&self, figure: &Figure) {
        let context = &self.context;
        context.begin_path();
        for piece in &figure.0 {
            match *piece {
                Piece::MoveTo(at) => context.move_to(at.x, at.y),
                Piece::LineTo(at) => context.line_to(at.x, at.y),
                Piece::Close => context.close_path(),
                Piece::Circle(at, radius) => {
                    context.move_to(at.x + radius, at.y);
                    _ = context.arc(at.x, at.y, radius, 0.0, std::f64::consts::TAU);
                }
            }
        }
    }

    fn take_pen(&mut self, pen: Pen) {
        let held = self.stroke.replace(pen);
        self.context.set_global_alpha(pen.color.alpha);
        self.context.set_line_width(pen.width);
        if held.is_none_or(|held| held.color.rgb != pen.color.rgb) {
            self.context.set_stroke_style_str(&pen.color.hex());
        }
        if held.is_none_or(|held| held.dash != pen.dash) {
            let dashes: js_sys::Array = pen.dash.into_iter().flatten().map(JsValue::from).collect();
            _ = self.context.set_line_dash(&dashes);
        }
    }

    fn take_paint(&mut self, color: Color) {
        self.context.set_global_alpha(color.alpha);
        if self.fill.replace(color.rgb) != Some(color.rgb) {
            self.context.set_fill_style_str(&color.hex());
        }
    }

    fn take_font(&mut self, font: Font) {
        if self.font.replace(font) == Some(font) {
            return;
        }
        let style = if font.is_italic { "italic " } else { "" };
        self.context.set_font(&format!("{style}{}px {}", font.size, self.font_family));
    }

    pub fn stroke(&mut self, figure: &Figure, pen: Pen) {
        self.take_pen(pen);
        self.trace(figure);
        self.context.stroke();
    }

    pub fn fill(&mut self, figure: &Figure, color: Color) {
        self.take_paint(color);
        self.trace(figure);
        self.context.fill();
    }

    /// Writes from the left end of the baseline, over an outline in `halo` that keeps it legible.
    pub fn write(&mut self, text: &str, at: Point, font: Font, color: Color, halo: Color) {
        self.take_font(font);
        self.take_pen(Pen::solid(halo, 3.0));
        _ = self.context.stroke_text(text, at.x, at.y);
        self.take_paint(color);
        _ = self.context.fill_text(text, at.x, at.y);
    }

    pub fn text_width(&mut self, text: &str, font: Font) -> f64 {
        self.take_font(font);
        self.context.measure_text(text).map_or(0.0, |metrics| metrics.width())
    }
}
