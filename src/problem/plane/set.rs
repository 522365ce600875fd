//! The geometry of a set in two variables.

use super::{Ellipse, HalfPlane, Polygon};
use crate::linalg::Point;
use crate::problem::set::{Ball, Bounds, FeasibleSet, L1Ball, Simplex, WarmStart};

/// The cells along each side of the grid of [`sample_points`].
pub const SAMPLE_CELLS: usize = 24;

/// Its oracles keep nothing and never fail.
pub trait PlaneSet: FeasibleSet {
    fn shape(&self) -> Shape;

    /// The lower and the upper corner, if the set is a box.
    fn corners(&self) -> Option<[Point; 2]> {
        None
    }
}

/// Every set in the plane is one of these.
#[derive(Clone, Debug)]
pub enum Shape {
    HalfPlanes(Vec<HalfPlane>),
    Ellipse(Ellipse),
}

impl Shape {
    /// Of a bounded set.
    pub fn diameter(&self) -> f64 {
        match self {
            Self::HalfPlanes(sides) => {
                Polygon::intersection(sides).map_or(0.0, |set| set.diameter())
            }
            Self::Ellipse(ellipse) => 2.0 * ellipse.radii[0].max(ellipse.radii[1]),
        }
    }
}

impl PlaneSet for Bounds {
    fn shape(&self) -> Shape {
        let axes = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
        let sides = axes.into_iter().zip(&self.intervals).flat_map(|(axis, &(lower, upper))| {
            [HalfPlane { normal: -axis, offset: -lower }, HalfPlane { normal: axis, offset: upper }]
        });
        Shape::HalfPlanes(sides.filter(|side| side.offset.is_finite()).collect())
    }

    fn corners(&self) -> Option<[Point; 2]> {
        let [(left, right), (bottom, top)] = self.intervals[..] else { return None };
        Some([Point::new(left, bottom), Point::new(right, top)])
    }
}

impl PlaneSet for Ball {
    fn shape(&self) -> Shape {
        let center = Point::of(&self.center);
        if self.radius == 0.0 {
            return Shape::HalfPlanes(HalfPlane::diamond(center, 0.0));
        }
        Shape::Ellipse(Ellipse::new(center, [self.radius; 2], 0.0))
    }
}

impl PlaneSet for L1Ball {
    fn shape(&self) -> Shape {
        Shape::HalfPlanes(HalfPlane::diamond(Point::of(&self.center), self.radius))
    }
}

impl PlaneSet for Simplex {
    fn shape(&self) -> Shape {
        let sides =
            [(-1.0, 0.0, 0.0), (0.0, -1.0, 0.0), (1.0, 1.0, self.sum), (-1.0, -1.0, -self.sum)];
        Shape::HalfPlanes(sides.map(|(x, y, b)| HalfPlane::new(Point::new(x, y), b)).to_vec())
    }
}

/// π_D(point).
#[inline(always)]
pub fn nearest_point(set: &dyn FeasibleSet, point: Point) -> Point {
    let mut coordinates = point.to_array();
    _ = set.project(&mut coordinates, &mut WarmStart::new());
    Point::of(&coordinates)
}

/// A minimiser of ⟨g, ·⟩ over a bounded set.
pub fn lowest_point(set: &dyn FeasibleSet, g: Point) -> Point {
    let mut vertex = [0.0; 2];
    _ = set.minimise_linear(&g.to_array(), &mut WarmStart::new(), &mut vertex);
    Point::of(&vertex)
}

/// The lower left and upper right corners of the least rectangle about the set, if it is bounded.
pub fn bounding_box(set: &dyn FeasibleSet) -> Option<[Point; 2]> {
    let lowest = |x: f64, y: f64| lowest_point(set, Point::new(x, y));
    let corner = |sign: f64| Point::new(lowest(sign, 0.0).x, lowest(0.0, sign).y);
    set.is_bounded().then(|| [corner(1.0), corner(-1.0)])
}

/// A grid projected onto the set, column by column, and then `start`. Where the set is unbounded,
/// the grid covers the part of it that a run from `start` can be expected to visit.
pub fn sample_points(set: &dyn FeasibleSet, start: Point) -> impl Iterator<Item = Point> {
    let reach = 1.0 + 1.5 * start.norm();
    let around_origin = [-reach, reach].map(|reach| Point::new(reach, reach));
    let [low, high] = bounding_box(set).unwrap_or(around_origin);
    let cell = (high - low) * (1.0 / SAMPLE_CELLS as f64);
    let grid = (0..=SAMPLE_CELLS).flat_map(move |i| {
        (0..=SAMPLE_CELLS).map(move |j| low + Point::new(i as f64 * cell.x, j as f64 * cell.y))
    });
    grid.map(move |point| nearest_point(set, point)).chain([start])
}
