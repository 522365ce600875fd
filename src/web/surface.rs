//! What the page hands over to be drawn on: a canvas, or a surface of its own, such as an SVG.

use crate::draw::canvas::Canvas;
use crate::draw::chart::Chart;
use crate::draw::figure::{Figure, Font, Pen, Piece, Text};
use crate::draw::{Color, Surface, Theme};
use crate::linalg::Point;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// A canvas or a `Page.Surface`. Only the latter has these members.
    #[wasm_bindgen(typescript_type = "Page.Target")]
    pub type Target;

    #[wasm_bindgen(method, getter)]
    fn width(this: &Target) -> f64;
    #[wasm_bindgen(method, getter)]
    fn height(this: &Target) -> f64;
    #[wasm_bindgen(method)]
    fn stroke(this: &Target, path: &[f64], color: &str, opacity: f64, width: f64, dash: &[f64]);
    #[wasm_bindgen(method)]
    fn fill(this: &Target, path: &[f64], color: &str, opacity: f64);
    #[wasm_bindgen(method, js_name = setFont)]
    fn set_font(this: &Target, size: f64, is_italic: bool);
    #[wasm_bindgen(method)]
    fn write(
        this: &Target,
        text: &str,
        x: f64,
        y: f64,
        anchor: &str,
        color: &str,
        opacity: f64,
        outline: f64,
    );
    #[wasm_bindgen(method, js_name = textWidth)]
    fn text_width(this: &Target, text: &str) -> f64;
}

impl Target {
    /// `scale` is a canvas's pixels to a CSS pixel.
    pub fn into_surface(self, scale: f64, theme: &Theme) -> Result<Box<dyn Surface>, JsValue> {
        Ok(match self.dyn_ref() {
            Some(canvas) => Box::new(Canvas::new(canvas, scale, &theme.font)?),
            None => Box::new(self),
        })
    }

    /// Returns the corners of the chart's plotting area, in CSS pixels.
    pub fn draw_chart(
        self,
        chart: &Chart,
        scale: f64,
        theme: &Theme,
    ) -> Result<[Point; 2], JsValue> {
        let mut surface = self.into_surface(scale, theme)?;
        chart
            .draw(&mut *surface, theme)
            .map_err(|_| js_sys::Error::new("plotters could not lay the chart out"))?;
        Ok(chart.plotting_area(surface.size()))
    }
}

/// As a `Page.Path`.
fn numbers(figure: &Figure) -> Vec<f64> {
    let mut numbers = Vec::new();
    for piece in &figure.0 {
        numbers.extend_from_slice(&match *piece {
            Piece::MoveTo(at) => [0.0, at.x, at.y, 0.0],
            Piece::LineTo(at) => [1.0, at.x, at.y, 0.0],
            Piece::Close => [2.0, 0.0, 0.0, 0.0],
            Piece::Circle(at, radius) => [3.0, at.x, at.y, radius],
        });
    }
    numbers
}

impl Surface for Target {
    fn size(&self) -> Point {
        Point::new(self.width(), self.height())
    }

    fn scale(&self) -> f64 {
        1.0
    }

    fn stroke(&mut self, figure: &Figure, Pen { color, width, dash }: Pen) {
        let dash = dash.as_slice().as_flattened();
        Target::stroke(self, &numbers(figure), &color.hex(), color.alpha, width, dash);
    }

    fn fill(&mut self, figure: &Figure, color: Color) {
        Target::fill(self, &numbers(figure), &color.hex(), color.alpha);
    }

    fn write(&mut self, &Text { text, at, anchor, font, color, halo }: &Text) {
        self.set_font(font.size, font.is_italic);
        let write = |color: Color, outline| {
            Target::write(
                self,
                text,
                at.x,
                at.y,
                anchor.name(),
                &color.hex(),
                color.alpha,
                outline,
            );
        };
        if let Some(halo) = halo {
            write(halo, Text::HALO_WIDTH);
        }
        write(color, 0.0);
    }

    fn text_width(&mut self, text: &str, font: Font) -> f64 {
        self.set_font(font.size, font.is_italic);
        Target::text_width(self, text)
    }
}
