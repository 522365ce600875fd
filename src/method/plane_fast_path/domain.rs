//! D's oracles on points, which for a box need no call.

use crate::linalg::Point;
use crate::problem::plane::{PlaneSet, lowest_point, nearest_point};

/// The lower and the upper one.
#[derive(Clone, Copy)]
pub struct Corners([Point; 2]);

#[inline(always)]
fn clamp(value: f64, low: f64, high: f64) -> f64 {
    if value < low {
        low
    } else if value > high {
        high
    } else {
        value
    }
}

impl Corners {
    #[inline(always)]
    pub fn project(self, Point { x, y }: Point) -> Point {
        let [low, high] = self.0;
        Point::new(clamp(x, low.x, high.x), clamp(y, low.y, high.y))
    }

    #[inline(always)]
    pub fn lowest_point(self, g: Point) -> Point {
        let [low, high] = self.0;
        Point::new(if g.x < 0.0 { high.x } else { low.x }, if g.y < 0.0 { high.y } else { low.y })
    }
}

#[derive(Clone, Copy)]
pub enum Domain<'a> {
    Box(Corners),
    Other(&'a dyn PlaneSet),
}

impl<'a> Domain<'a> {
    pub fn of(set: &'a dyn PlaneSet) -> Self {
        set.corners().map_or(Self::Other(set), |corners| Self::Box(Corners(corners)))
    }

    #[inline(always)]
    pub fn project(&self, point: Point) -> Point {
        match *self {
            Self::Box(corners) => corners.project(point),
            Self::Other(set) => nearest_point(set, point),
        }
    }

    #[inline(always)]
    pub fn lowest_point(&self, g: Point) -> Point {
        match *self {
            Self::Box(corners) => corners.lowest_point(g),
            Self::Other(set) => lowest_point(set, g),
        }
    }
}
