//! The window on the plane, and clipping to it. A canvas works in single precision, so nothing far
//! outside the window may reach it.

use crate::draw::figure::{Figure, Piece};
use crate::linalg::Point;
use crate::problem::plane::{Ellipse, HalfPlane, Shape};
use serde::Deserialize;
use std::f64::consts::FRAC_PI_2;

/// Shapes are cut off this many pixels outside the window, where the cut cannot be seen.
const MARGIN: f64 = 12.0;

/// Both axes share `scale`.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct View {
    /// The point of the plane at the centre.
    pub x: f64,
    pub y: f64,
    /// Pixels to a unit of the plane.
    pub scale: f64,
    pub width: f64,
    pub height: f64,
}

impl View {
    pub fn center(&self) -> Point {
        Point::new(self.x, self.y)
    }

    pub fn pixel(&self, point: Point) -> Point {
        let offset = (point - self.center()) * self.scale;
        Point::new(0.5 * self.width + offset.x, 0.5 * self.height - offset.y)
    }

    pub fn point(&self, pixel: Point) -> Point {
        let offset = Point::new(pixel.x - 0.5 * self.width, 0.5 * self.height - pixel.y);
        self.center() + offset * (1.0 / self.scale)
    }

    pub fn shows(&self, pixel: Point) -> bool {
        (-MARGIN..=self.width + MARGIN).contains(&pixel.x)
            && (-MARGIN..=self.height + MARGIN).contains(&pixel.y)
    }

    /// Where `point` is drawn, if it is in view.
    pub fn visible(&self, point: Point) -> Option<Point> {
        Some(self.pixel(point)).filter(|&pixel| self.shows(pixel))
    }

    pub fn corners(&self) -> [Point; 4] {
        let (right, bottom) = (self.width + MARGIN, self.height + MARGIN);
        [(-MARGIN, -MARGIN), (right, -MARGIN), (right, bottom), (-MARGIN, bottom)]
            .map(|(x, y)| Point::new(x, y))
    }

    /// In pixels.
    fn sides(&self) -> [HalfPlane; 4] {
        [(-1.0, 0.0, 0.0), (1.0, 0.0, self.width), (0.0, -1.0, 0.0), (0.0, 1.0, self.height)]
            .map(|(x, y, offset)| HalfPlane { normal: Point::new(x, y), offset: offset + MARGIN })
    }

    fn clip_segment(&self, from: Point, to: Point) -> Option<(Point, Point)> {
        if self.shows(from) && self.shows(to) {
            return Some((from, to));
        }
        let clipped = self.sides().into_iter().try_fold((from, to), |(from, to), side| {
            match (side.excess(from) <= 0.0, side.excess(to) <= 0.0) {
                (true, true) => Some((from, to)),
                (true, false) => Some((from, crossing(side, from, to))),
                (false, true) => Some((crossing(side, to, from), to)),
                (false, false) => None,
            }
        });
        clipped.filter(|(from, to)| from.is_finite() && to.is_finite())
    }

    /// The visible parts of a line through points of the plane, less steps too small to see.
    pub fn polyline(&self, points: impl IntoIterator<Item = Point>) -> Figure {
        const LEAST_STEP: f64 = 0.7;
        let mut figure = Figure::default();
        let mut pixels = points.into_iter().map(|point| self.pixel(point)).peekable();
        let Some(mut previous) = pixels.next() else { return figure };
        let mut pen = None;
        while let Some(pixel) = pixels.next() {
            let step = pixel - previous;
            if step.dot(step) < LEAST_STEP * LEAST_STEP && pixels.peek().is_some() {
                continue;
            }
            if let Some((from, to)) = self.clip_segment(previous, pixel) {
                if pen != Some(from) {
                    figure.0.push(Piece::MoveTo(from));
                }
                figure.0.push(Piece::LineTo(to));
                pen = Some(to);
            }
            previous = pixel;
        }
        figure
    }

    /// The visible part of a polygon of the plane, in pixels. Pieces are joined outside the window.
    pub fn polygon(&self, vertices: &[Point]) -> Vec<Point> {
        let pixels = vertices.iter().map(|&vertex| self.pixel(vertex)).collect();
        self.sides().into_iter().fold(pixels, clip_polygon)
    }

    /// The visible part of a set, as a polygon in pixels.
    pub fn shape(&self, shape: &Shape) -> Vec<Point> {
        match shape {
            Shape::Ellipse(ellipse) => self.polygon(&self.ellipse(ellipse)),
            Shape::HalfPlanes(sides) => {
                let in_pixels = sides.iter().map(|side| {
                    let normal = Point::new(side.normal.x, -side.normal.y);
                    // A little slack lets a set without area survive as a line.
                    let offset = 0.01 - side.excess(self.point(Point::ORIGIN)) * self.scale;
                    HalfPlane { normal, offset }
                });
                in_pixels.fold(self.corners().to_vec(), clip_polygon)
            }
        }
    }

    /// An ellipse's rim as a closed line in the plane, fine only where it is in view.
    pub fn ellipse(&self, ellipse: &Ellipse) -> Vec<Point> {
        const TOLERANCE: f64 = 0.1;
        let rim = |angle: f64| ellipse.point(Point::at_angle(angle));
        let reach = (0.5 * self.width.hypot(self.height) + MARGIN) / self.scale;
        let mut points = vec![rim(0.0)];
        let mut arcs: Vec<_> =
            (0..4).rev().map(|i| (f64::from(i) * FRAC_PI_2, FRAC_PI_2)).collect();
        while let Some((start, sweep)) = arcs.pop() {
            let (from, to) = (rim(start), rim(start + sweep));
            let bulge = ellipse.radii[0].max(ellipse.radii[1]) * sweep * sweep / 8.0;
            let is_in_view = self.center().distance_to_segment(from, to) <= reach + bulge;
            if is_in_view && bulge * self.scale > TOLERANCE && points.len() < 4000 {
                arcs.extend([(start + 0.5 * sweep, 0.5 * sweep), (start, 0.5 * sweep)]);
            } else {
                points.push(to);
            }
        }
        points
    }
}

fn crossing(side: HalfPlane, inside: Point, outside: Point) -> Point {
    let (within, beyond) = (side.excess(inside), side.excess(outside));
    inside.toward(outside, within / (within - beyond))
}

/// One stage of the Sutherland–Hodgman algorithm.
fn clip_polygon(vertices: Vec<Point>, side: HalfPlane) -> Vec<Point> {
    let mut kept = Vec::with_capacity(vertices.len() + 1);
    for (&from, &to) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
        match (side.excess(from) <= 0.0, side.excess(to) <= 0.0) {
            (true, true) => kept.push(to),
            (true, false) => kept.push(crossing(side, from, to)),
            (false, true) => kept.extend([crossing(side, to, from), to]),
            (false, false) => {}
        }
    }
    kept
}
