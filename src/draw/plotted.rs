//! The plotters backend of every chart: it lists shapes for a [`Surface`].
//!
//! plotters rounds every position to a whole unit, which would make slow curves jagged. So it is
//! told that the surface is several times its size, and the surface scales the result back down.

use super::Surface;
use super::figure::{Figure, Pen};
use super::theme::Color;
use crate::linalg::Point;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, DrawingBackend, DrawingErrorKind,
};
use std::convert::Infallible;

/// plotters' units to a pixel of the surface.
pub const FINENESS: u32 = 4;

/// In plotters' units.
pub enum Geometry {
    Rectangle([BackendCoord; 2]),
    Path(Vec<BackendCoord>),
    Circle(BackendCoord, u32),
}

pub struct Plotted {
    pub geometry: Geometry,
    pub color: Color,
    /// The width of its line, or `None` if it is filled.
    pub width: Option<u32>,
}

impl Plotted {
    pub fn draw_on(&self, surface: &mut (impl Surface + ?Sized)) {
        match self.in_css_pixels(surface.scale()) {
            (figure, Some(pen)) => surface.stroke(&figure, pen),
            (figure, None) => surface.fill(&figure, self.color),
        }
    }

    /// The figure, and its pen unless it is filled, on a surface of this `scale`.
    fn in_css_pixels(&self, scale: f64) -> (Figure, Option<Pen>) {
        let unit = 1.0 / (scale * f64::from(FINENESS));
        let pixel = |(x, y): BackendCoord| Point::new(x.into(), y.into()) * unit;
        let through = |corners: &[BackendCoord], is_closed: bool| {
            let mut figure = Figure::default();
            figure.add_path(&corners.iter().copied().map(pixel).collect::<Vec<_>>(), is_closed);
            figure
        };
        let figure = match self.geometry {
            Geometry::Rectangle([a, b]) => through(&[a, (b.0, a.1), b, (a.0, b.1)], true),
            Geometry::Path(ref corners) => through(corners, self.width.is_none()),
            Geometry::Circle(center, radius) => {
                Figure::circles([pixel(center)], f64::from(radius) * unit)
            }
        };
        (figure, self.width.map(|width| Pen::solid(self.color, f64::from(width) * unit)))
    }
}

pub struct ListBackend<'a> {
    /// In plotters' units.
    pub size: (u32, u32),
    pub shapes: &'a mut Vec<Plotted>,
}

type Listed = Result<(), DrawingErrorKind<Infallible>>;

impl ListBackend<'_> {
    fn add(&mut self, geometry: Geometry, style: &impl BackendStyle, is_filled: bool) -> Listed {
        let BackendColor { rgb, alpha } = style.color();
        let width = (!is_filled).then(|| style.stroke_width());
        self.shapes.push(Plotted { geometry, color: Color { rgb: rgb.into(), alpha }, width });
        Ok(())
    }
}

impl DrawingBackend for ListBackend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Listed {
        Ok(())
    }

    fn present(&mut self) -> Listed {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, color: BackendColor) -> Listed {
        self.draw_rect((x, y), (x + 1, y + 1), &color, true)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Listed {
        self.add(Geometry::Rectangle([from, to]), style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Listed {
        self.add(Geometry::Path(path.into_iter().collect()), style, false)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        vertices: I,
        style: &S,
    ) -> Listed {
        self.add(Geometry::Path(vertices.into_iter().collect()), style, true)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        center: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Listed {
        self.add(Geometry::Circle(center, radius), style, fill)
    }
}
