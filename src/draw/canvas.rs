//! The surface of an HTML canvas.

use super::Surface;
use super::figure::{Anchor, Figure, Font, Pen, Piece, Text};
use super::plotted::{FINENESS, Geometry, Plotted};
use super::theme::Color;
use crate::linalg::Point;
use plotters::style::Color as _;
use plotters_backend::{BackendCoord, DrawingBackend};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub struct Canvas {
    element: HtmlCanvasElement,
    scale: f64,
    context: CanvasRenderingContext2d,
    font_family: String,
    /// What the context was last given, since setting it again is slow.
    font: Option<Font>,
    anchor: Option<Anchor>,
    stroke: Option<Pen>,
    fill: Option<[u8; 3]>,
}

impl Canvas {
    /// `scale` is the canvas's pixels to a CSS pixel.
    pub fn new(canvas: &HtmlCanvasElement, scale: f64, font_family: &str) -> Result<Self, JsValue> {
        let context =
            canvas.get_context("2d")?.ok_or_else(|| js_sys::Error::new("no 2D canvas"))?;
        let context: CanvasRenderingContext2d = context.unchecked_into();
        context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)?;
        context.set_line_join("round");
        context.set_line_cap("round");
        Ok(Self {
            element: canvas.clone(),
            scale,
            context,
            font_family: font_family.into(),
            font: None,
            anchor: None,
            stroke: None,
            fill: None,
        })
    }

    /// Copies a canvas of the same size, pixel for pixel.
    pub fn cover_with(&self, picture: &HtmlCanvasElement) -> Result<(), JsValue> {
        let Point { x: width, y: height } = self.size();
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

    /// In plotters' units.
    fn plot_line(&self, path: &[BackendCoord], color: Color, width: u32) {
        let Some(mut backend) = CanvasBackend::with_canvas_object(self.element.clone()) else {
            return;
        };
        let (context, unit) = (&self.context, 1.0 / f64::from(FINENESS));
        context.save();
        _ = context.set_transform(unit, 0.0, 0.0, unit, 0.0, 0.0);
        _ = context.set_line_dash(&js_sys::Array::new());
        context.set_global_alpha(1.0);
        // On curves this dense, round joins look the same and cost far more.
        context.set_line_join("bevel");
        _ = backend.draw_path(path.iter().copied(), &color.rgba().stroke_width(width));
        context.restore();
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

    fn take_anchor(&mut self, anchor: Anchor) {
        if self.anchor.replace(anchor) != Some(anchor) {
            let is_baseline = anchor == Anchor::Baseline;
            self.context.set_text_align(if is_baseline { "left" } else { anchor.name() });
            self.context.set_text_baseline(if is_baseline { "alphabetic" } else { "middle" });
        }
    }
}

impl Surface for Canvas {
    fn size(&self) -> Point {
        let [x, y] = [self.element.width(), self.element.height()].map(f64::from);
        Point::new(x / self.scale, y / self.scale)
    }

    fn scale(&self) -> f64 {
        self.scale
    }

    fn stroke(&mut self, figure: &Figure, pen: Pen) {
        self.take_pen(pen);
        self.trace(figure);
        self.context.stroke();
    }

    fn fill(&mut self, figure: &Figure, color: Color) {
        self.take_paint(color);
        self.trace(figure);
        self.context.fill();
    }

    fn write(&mut self, &Text { text, at, anchor, font, color, halo }: &Text) {
        self.take_font(font);
        self.take_anchor(anchor);
        if let Some(halo) = halo {
            self.take_pen(Pen::solid(halo, Text::HALO_WIDTH));
            _ = self.context.stroke_text(text, at.x, at.y);
        }
        self.take_paint(color);
        _ = self.context.fill_text(text, at.x, at.y);
    }

    fn text_width(&mut self, text: &str, font: Font) -> f64 {
        self.take_font(font);
        self.context.measure_text(text).map_or(0.0, |metrics| metrics.width())
    }

    /// Only lines go to the backend. It writes out every shape's colour anew, which is slow for the
    /// many rectangles and markers.
    fn plot(&mut self, shapes: &[Plotted]) {
        let unit = 1.0 / (self.scale * f64::from(FINENESS));
        for shape in shapes {
            match (&shape.geometry, shape.width) {
                (Geometry::Path(path), Some(width)) => self.plot_line(path, shape.color, width),
                (&Geometry::Rectangle([(left, top), (right, bottom)]), None) => {
                    let css = |units: i32| f64::from(units) * unit;
                    self.take_paint(shape.color);
                    self.context.fill_rect(
                        css(left),
                        css(top),
                        css(right - left),
                        css(bottom - top),
                    );
                }
                _ => shape.draw_on(self),
            }
        }
    }
}
