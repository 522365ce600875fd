//! The set of minimisers of f on D, and its point of least φ.

use super::flat::Flat;
use super::path_beginning;
use super::slices::Slices;
use crate::linalg::Point;
use crate::linalg::search::{Search, minimise_values};
use crate::problem::plane::PlaneProblem;
use std::sync::Arc;

/// On an unbounded D, a minimiser is sought out to this many times the problem's own scale.
const HORIZON: f64 = 1e12;
/// An unbounded solution set is cut off at this many times the scale of its nearest part.
const CUT_OFF: f64 = 1e4;
/// Relative to the scale, a set narrower than this has no width.
const NO_WIDTH: f64 = 1e-9;

pub struct Solution {
    /// x*ₙ.
    pub min_norm: Point,
    /// f*.
    pub value: f64,
    /// The solution set: one point, the ends of a segment, or a convex polygon anticlockwise.
    pub vertices: Vec<Point>,
    /// An estimate of the error in `min_norm`.
    pub uncertainty: f64,
}

impl Solution {
    /// `None` if f has no minimiser on D.
    pub fn find(problem: &Arc<PlaneProblem>) -> Option<Self> {
        let beginning = (!problem.regularizer.is_squared_norm()).then(|| path_beginning(problem));
        let goal_distance = beginning.map_or(0.0, Point::norm);
        let horizon = HORIZON * (natural_scale(problem) + goal_distance).min(1e140);
        let mut slices = Slices::across_valley(problem, horizon);
        slices.goal_distance = goal_distance;
        let across = slices.search_across();
        let extent = Flat::find(&slices, across, 0.0, &|t| slices.significance_across(t))?;

        let t = extent.nearest(0.0);
        let cut = cut_at(&slices, t)?;
        let near = Point::new(t, cut.nearest(0.0));
        if slices.is_cut_off && near.norm() > 0.25 * horizon {
            return None;
        }
        let scale = slices.scale(near);
        let goal = beginning.map(|center| GoalDisc::new(&slices, center, near));
        let scale_with_goal =
            scale + goal.map_or(0.0, |goal| goal.center.norm() + goal.radius / CUT_OFF);
        let reach = if slices.is_cut_off { CUT_OFF * scale_with_goal } else { f64::INFINITY };
        let set =
            SolutionSet { slices: &slices, extent: extent.within(reach), reach, near, scale, goal };
        let (min_norm, vertices, accuracy) =
            if set.has_area() { set.as_region() } else { set.as_segment() };

        let in_plane = |at: Point| problem.nearest_feasible(slices.to_plane(at));
        let min_norm = in_plane(min_norm);
        let value = problem.value_at(min_norm);
        let uncertainty = (accuracy * goal.map_or(scale, |_| scale.max(slices.scale(min_norm))))
            .max(extent.blur)
            .max(cut.blur);
        let vertices = vertices.into_iter().map(in_plane).collect();
        value.is_finite().then_some(Self { min_norm, value, vertices, uncertainty })
    }
}

/// The distance from the origin at which the problem's data put things.
fn natural_scale(problem: &PlaneProblem) -> f64 {
    let nearest = problem.nearest_feasible(Point::ORIGIN);
    let lipschitz = problem.objective.lipschitz().filter(|&value| value > 0.0);
    let descent = lipschitz.map_or(0.0, |value| problem.gradient_at(nearest).norm() / value);
    1.0 + nearest.norm() + problem.set.magnitude() + descent
}

/// The minimisers of f on one slice.
fn cut_at(slices: &Slices, t: f64) -> Option<Flat> {
    let floor = slices.floor(t, 0.0).at;
    let significance = |s: f64| slices.significance_along(Point::new(t, s));
    Flat::find(slices, slices.search_along(floor), t, &significance)
}

/// A disc that holds x*ₙ, in the slices' frame, about the minimiser of φ on D.
#[derive(Clone, Copy)]
struct GoalDisc {
    center: Point,
    radius: f64,
}

impl GoalDisc {
    /// By strong convexity, since φ is no greater at x*ₙ than at any other minimiser.
    fn new(slices: &Slices, center: Point, minimiser: Point) -> Self {
        let problem = &slices.problem;
        let rise = problem.penalty_at(slices.to_plane(minimiser)) - problem.penalty_at(center);
        let radius = 2.0 * (rise.max(0.0) / problem.regularizer.modulus()).sqrt();
        Self { center: slices.to_frame(center), radius: radius + 1e-6 * slices.scale(center) }
    }
}

/// The solution set in the slices' frame, known to be non-empty.
struct SolutionSet<'a> {
    slices: &'a Slices,
    /// The slices that meet it.
    extent: Flat,
    reach: f64,
    /// A point of it near the origin, and the scale there.
    near: Point,
    scale: f64,
    /// `None` for ½‖x‖², whose x*ₙ is near `near`.
    goal: Option<GoalDisc>,
}

/// Part of a region's boundary, and how far its middle is from its chord, relative to the scale.
#[derive(Clone, Copy)]
struct Stretch {
    from: Point,
    middle: Point,
    to: Point,
    outward: f64,
    bulge: f64,
}

/// x*ₙ, the vertices, and the relative accuracy of the first.
type Described = (Point, Vec<Point>, f64);

impl SolutionSet<'_> {
    fn cut(&self, t: f64) -> Flat {
        let fallback = Flat { from: self.near.y, to: self.near.y, blur: 0.0 };
        cut_at(self.slices, t).unwrap_or(fallback).within(self.reach * CUT_OFF)
    }

    /// The slices that can hold its point of least norm.
    fn near_extent(&self) -> Flat {
        self.extent.within(2.0 * self.scale)
    }

    fn has_area(&self) -> bool {
        let Flat { from, to, .. } = self.near_extent();
        let middle = self.cut(0.5 * (from + to));
        (to - from).min(middle.to - middle.from) > NO_WIDTH * self.scale
    }

    fn as_segment(&self) -> Described {
        let point = |t: f64| {
            let cut = self.cut(t);
            Point::new(t, 0.5 * (cut.from + cut.to))
        };
        let Flat { from, to, .. } = self.near_extent();
        let (a, b) = (point(from), point(to));
        if (b - a).norm() <= NO_WIDTH * self.scale {
            return (a.toward(b, 0.5), vec![a.toward(b, 0.5)], 1e-13);
        }
        let ends = [self.extent.from, self.extent.to].map(point);
        let fraction = match self.goal {
            None => (-a.dot(b - a) / (b - a).dot(b - a)).clamp(0.0, 1.0),
            Some(_) => {
                let [lower, upper] = ends.map(|end| (end.x - a.x) / (b.x - a.x));
                let search = Search { lower, upper, guess: 0.5, stride: 0.25, tolerance: 1e-16 };
                search.minimise(&mut |fraction| self.slices.pull(a.toward(b, fraction)).dot(b - a))
            }
        };
        (a.toward(b, fraction), ends.to_vec(), 1e-13)
    }

    fn least_norm_in_region(&self) -> Point {
        let nearest_on = |t: f64| match self.rim(t, -1.0) {
            lower if lower.y >= 0.0 => lower,
            _ => Point::new(t, self.rim(t, 1.0).y.min(0.0)),
        };
        let Flat { from, to, .. } = self.near_extent();
        let searched = nearest_on(minimise_values(|t| nearest_on(t).norm(), from, to));
        if self.near.norm() <= searched.norm() { self.near } else { searched }
    }

    fn least_penalty_in_region(&self, GoalDisc { center, radius }: GoalDisc) -> Point {
        let least_on = |t: f64| {
            let [lower, upper] = [-1.0, 1.0].map(|outward| self.rim(t, outward).y);
            let (stride, tolerance) = (0.1 * self.scale, f64::EPSILON * self.scale);
            let search =
                Search { lower: lower.min(upper), upper, guess: center.y, stride, tolerance };
            Point::new(t, search.minimise(&mut |s| self.slices.pull(Point::new(t, s)).y))
        };
        // Values resolve only half the digits, so where φ's own minimiser will do, it is taken as it is.
        let beside = least_on(self.extent.nearest(center.x));
        if (beside - center).norm() <= NO_WIDTH * self.scale {
            return center;
        }
        let [from, to] = [-radius, radius].map(|offset| self.extent.nearest(center.x + offset));
        let penalty = |t: f64| self.slices.problem.penalty_at(self.slices.to_plane(least_on(t)));
        least_on(minimise_values(penalty, from, to))
    }

    fn as_region(&self) -> Described {
        let nearest = self
            .goal
            .map_or_else(|| self.least_norm_in_region(), |goal| self.least_penalty_in_region(goal));

        let Flat { from, to, .. } = self.extent;
        let mut vertices = Vec::new();
        for (outward, from, to) in [(-1.0, from, to), (1.0, to, from)] {
            // Passing through x*ₙ's slice keeps the outline accurate near it.
            let [start, middle, end] = [from, nearest.x, to].map(|t| self.rim(t, outward));
            vertices.push(start);
            for (a, b) in [(start, middle), (middle, end)] {
                self.outline(self.arc(a, b, outward), true, &mut vertices);
            }
        }
        (nearest, self.without_straight_vertices(vertices), 1e-7)
    }

    /// Where a region's boundary crosses a slice, on the side that `outward` (±1) points to.
    fn rim(&self, t: f64, outward: f64) -> Point {
        let (slices, reach) = (self.slices, self.reach * CUT_OFF);
        let whole = slices.search_along(slices.floor(t, 0.0).at);
        let (lower, upper) = (whole.lower.max(-reach), whole.upper.min(reach));
        let search = Search { lower, upper, ..whole };
        Point::new(
            t,
            search.minimise(&mut |s| slices.significance_along(Point::new(t, s)) - outward),
        )
    }

    fn arc(&self, from: Point, to: Point, outward: f64) -> Stretch {
        let middle = self.rim(0.5 * (from.x + to.x), outward);
        let bulge = middle.distance_to_segment(from, to) / self.slices.scale(middle);
        Stretch { from, middle, to, outward, bulge }
    }

    /// Adds the stretch after its first point, halving until it is straight enough. A bend beside
    /// a straight stretch is a corner, and is followed much further than a curve.
    fn outline(&self, stretch: Stretch, at_corner: bool, out: &mut Vec<Point>) {
        let Stretch { from, middle, to, outward, bulge } = stretch;
        // The count stops a non-convex f, whose outline need never straighten.
        let can_halve = out.len() < 2000 && middle.x != from.x && middle.x != to.x;
        if can_halve && bulge > if at_corner { 1e-10 } else { 2e-4 } {
            let halves = [self.arc(from, middle, outward), self.arc(middle, to, outward)];
            self.outline(halves[0], halves[1].bulge <= 1e-12, out);
            self.outline(halves[1], halves[0].bulge <= 1e-12, out);
        } else {
            out.extend([middle, to]);
        }
    }

    fn without_straight_vertices(&self, mut vertices: Vec<Point>) -> Vec<Point> {
        let mut i = 0;
        while i < vertices.len() && vertices.len() > 3 {
            let count = vertices.len();
            let [before, here, after] = [count - 1, 0, 1].map(|k| vertices[(i + k) % count]);
            if here.distance_to_segment(before, after) <= 1e-8 * self.slices.scale(here) {
                vertices.remove(i);
            } else {
                i += 1;
            }
        }
        vertices
    }
}
