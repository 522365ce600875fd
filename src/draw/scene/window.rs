//! The part of the plane on which contours are traced, and the grid that covers it.

use super::view::View;
use crate::linalg::Point;
use crate::linalg::search::minimise_values;
use crate::problem::plane::Hessian;

/// The nodes along each side of a grid. The middle one lies on the lowest point.
pub const GRID: usize = 73;
const HALF: f64 = (GRID / 2) as f64;

/// A square of the plane, somewhat larger than the view.
#[derive(Clone, Copy, PartialEq)]
pub struct Window {
    pub center: Point,
    pub side: f64,
}

impl Window {
    /// Sizes and places come from a fixed ladder, so small pans and zooms keep the same curves.
    pub fn around(view: &View) -> Self {
        let needed = 1.35 * view.width.max(view.height) / view.scale;
        let side = ((2.0 * needed.log2()).ceil() / 2.0).exp2();
        let snap = |coordinate: f64| (coordinate / side * 5.0).round() * side / 5.0;
        Self { center: Point::new(snap(view.x), snap(view.y)), side }
    }

    /// A Fibonacci lattice. Unlike a grid's, its points do not bunch up along straight contours.
    pub fn scatter(self) -> impl Iterator<Item = Point> {
        let place = |count: u32| f64::from(count % 987) / 987.0 - 0.5;
        (0..987).map(move |i| self.center + Point::new(place(i), place(610 * i)) * self.side)
    }
}

/// A grid with a line along the floor of the valley, and finest there. On any other, a contour
/// that is narrower than a cell would break into beads.
pub struct ValleyGrid {
    pub lowest: Point,
    /// The unit vector across the valley.
    axis: Point,
    /// From `lowest` to the grid's first and last corner, along `axis` and at right angles to it.
    reach: [Point; 2],
}

impl ValleyGrid {
    /// `low` is a point of the window where the height is nearly least.
    pub fn new(
        window: Window,
        low: Point,
        height: &dyn Fn(Point) -> f64,
        gradient: &dyn Fn(Point) -> Point,
    ) -> Self {
        let step = window.side / GRID as f64;
        let [by_x, by_y] = [Point::new(step, 0.0), Point::new(0.0, step)]
            .map(|by| gradient(low + by) - gradient(low - by));
        let axis = Hessian { xx: by_x.x, xy: by_x.y, yy: by_y.y }.steepest_axis();
        let axis = if axis.is_finite() { axis } else { Point::new(1.0, 0.0) };
        let half = 0.5 * window.side * (axis.x.abs() + axis.y.abs());

        let mut lowest = low;
        for direction in [axis, axis.perpendicular()] {
            let middle = (window.center - lowest).dot(direction);
            let along = |t: f64| height(lowest + direction * t);
            let t = minimise_values(along, middle - half, middle + half);
            if along(t) < along(0.0) {
                lowest = lowest + direction * t;
            }
        }
        let middle = (window.center - lowest).in_frame(axis);
        let reach = [-half - step, half + step].map(|by| middle + Point::new(by, by));
        Self { lowest, axis, reach }
    }

    pub fn node(&self, column: usize, row: usize) -> Point {
        let stretch = |index: usize, first: f64, last: f64| {
            let part = (index as f64 - HALF).abs() / HALF;
            part * (0.15 + 0.85 * part) * if index < GRID / 2 { first } else { last }
        };
        let [first, last] = self.reach;
        let offset = Point::new(stretch(column, first.x, last.x), stretch(row, first.y, last.y));
        self.lowest + offset.out_of_frame(self.axis)
    }
}
