//! The small shapes that mark points.

use super::Scene;
use crate::draw::Color;
use crate::draw::figure::{Figure, Pen};
use crate::linalg::Point;
use std::f64::consts::{FRAC_PI_2, TAU};

#[derive(Clone, Copy)]
pub enum Marker {
    Dot,
    Ring,
    Diamond,
    Star,
    Cross,
}

impl Marker {
    pub(super) fn figure(self, pixels: &[Point], radius: f64) -> Figure {
        let (corners, dent) = match self {
            Self::Dot | Self::Ring => return Figure::circles(pixels.iter().copied(), radius),
            Self::Diamond => (4, 1.0),
            Self::Star => (10, 0.45),
            Self::Cross => (8, 0.3),
        };
        let top = if let Self::Cross = self { 0.5 * FRAC_PI_2 } else { FRAC_PI_2 };
        let corner = |i: u32| {
            let reach = if i.is_multiple_of(2) { radius } else { dent * radius };
            Point::at_angle(TAU * f64::from(i) / f64::from(corners) - top) * reach
        };
        let mut figure = Figure::default();
        for &pixel in pixels {
            figure.add_polygon(&(0..corners).map(|i| pixel + corner(i)).collect::<Vec<_>>());
        }
        figure
    }
}

impl Scene<'_> {
    /// The pixels of those `points` that are in view and at least `spacing` from the one before.
    pub(super) fn spaced(
        &self,
        points: impl IntoIterator<Item = Point>,
        spacing: f64,
    ) -> Vec<Point> {
        let mut pixels = points.into_iter().filter_map(|point| self.view.visible(point));
        self.spaced_pixels(&mut pixels, spacing)
    }

    pub(super) fn spaced_pixels(
        &self,
        all: &mut dyn Iterator<Item = Point>,
        spacing: f64,
    ) -> Vec<Point> {
        let mut pixels: Vec<Point> = Vec::new();
        for pixel in all {
            let is_clear =
                |&last: &Point| (pixel - last).dot(pixel - last) >= (spacing * self.zoom).powi(2);
            if pixels.last().is_none_or(is_clear) {
                pixels.push(pixel);
            }
        }
        pixels
    }

    pub(super) fn mark(&mut self, marker: Marker, pixels: &[Point], radius: f64, color: Color) {
        let figure = marker.figure(pixels, radius * self.zoom);
        if let Marker::Ring = marker {
            self.surface.fill(&figure, self.theme.paper);
            self.surface.stroke(&figure, Pen::solid(color, 1.5 * self.zoom));
        } else {
            self.surface.stroke(&figure, Pen::solid(self.theme.paper, 2.0 * self.zoom));
            self.surface.fill(&figure, color);
        }
    }

    /// Marks one point, and keeps labels off it.
    pub(super) fn mark_landmark(
        &mut self,
        marker: Marker,
        point: Point,
        radius: f64,
        color: Color,
    ) {
        if let Some(pixel) = self.view.visible(point) {
            self.mark(marker, &[pixel], radius, color);
            self.labeller.reserve(pixel, Point::new(0.8, 0.8) * (radius * self.zoom));
        }
    }

    /// Strokes a line that labels should keep off.
    pub(super) fn outline(&mut self, figure: &Figure, pen: Pen) {
        self.surface.stroke(figure, Pen { width: pen.width * self.zoom, ..pen });
        self.labeller.avoid(figure);
    }
}
