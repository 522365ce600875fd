//! D cut into parallel slices, and the minimum of φ_ε on each.
//!
//! A slice is named by t, and s runs along it. The (t, s) frame is turned by an angle that no
//! problem is likely to share, so no edge or valley lies along a slice.

use crate::linalg::search::Search;
use crate::linalg::{Point, Rounded};
use crate::problem::plane::PlaneProblem;
use crate::problem::plane::{HalfPlane, Polygon, Shape, lowest_point};
use std::cell::Cell;
use std::sync::Arc;

const FRAME_ANGLE: f64 = 0.579_315_268_3;

/// A slope within this many times its rounding error bound counts as zero.
const NOISE_FACTOR: f64 = 2.0;

/// The lowest point of a slice, in the frame, and how it moves from slice to slice.
#[derive(Clone, Copy, Default)]
pub struct Floor {
    pub at: Point,
    /// ds/dt.
    drift: f64,
}

/// An end of a slice, and the ds/dt of D's boundary there.
#[derive(Clone, Copy)]
struct End {
    s: f64,
    drift: f64,
}

pub struct Slices {
    pub problem: Arc<PlaneProblem>,
    axis: Point,
    /// D; half-planes are held in the frame, an ellipse is not.
    shape: Shape,
    /// The first and the last slice.
    span: [f64; 2],
    /// Whether D is unbounded.
    pub is_cut_off: bool,
    /// How far from the origin φ draws the minimisers.
    pub goal_distance: f64,
    /// The length below which a coordinate's error is taken as absolute.
    unit: f64,
    /// A search starts from the nearer of these: a point known to be good, and the last found.
    home: Cell<Floor>,
    last: Cell<Floor>,
}

impl Slices {
    /// An unbounded D is cut off at `reach` in t and s.
    pub fn new(problem: &Arc<PlaneProblem>, reach: f64) -> Self {
        Self::across(Point::at_angle(FRAME_ANGLE), problem, reach)
    }

    /// Slices that cut the valley of f, or the edge its minimisers lie on, at 45° or more, with
    /// searches starting at a minimiser.
    pub fn across_valley(problem: &Arc<PlaneProblem>, reach: f64) -> Self {
        let settle = |slices: Self| {
            slices.minimise(0.0);
            slices.home.set(slices.last.get());
            slices
        };
        let first = settle(Self::new(problem, reach));
        if first.home.get().drift.abs() <= 1.0 {
            return first;
        }
        settle(Self::across(first.axis.perpendicular(), problem, reach))
    }

    fn across(axis: Point, problem: &Arc<PlaneProblem>, reach: f64) -> Self {
        let nearest = problem.nearest_feasible(Point::ORIGIN).in_frame(axis);
        let mut shape = problem.set.shape();
        let mut span = [nearest.x; 2];
        let is_cut_off = !problem.set.is_bounded();
        if !is_cut_off {
            span = [axis, -axis].map(|g| axis.dot(lowest_point(&*problem.set, g)));
        }
        if let Shape::HalfPlanes(sides) = &mut shape {
            sides.iter_mut().for_each(|side| side.normal = side.normal.in_frame(axis));
            if is_cut_off {
                let walls = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
                sides.extend(walls.map(|(t, s)| HalfPlane::new(Point::new(t, s), reach)));
                if let Some(cut) = Polygon::intersection(sides) {
                    span = [1.0, -1.0].map(|sign| lowest_point(&cut, Point::new(sign, 0.0)).x);
                }
            }
        }
        let unit = (span[1] - span[0]).clamp(1e-100, 1.0);
        let last = Cell::new(Floor { at: nearest, drift: 0.0 });
        Self {
            problem: problem.clone(),
            axis,
            shape,
            span,
            is_cut_off,
            goal_distance: 0.0,
            unit,
            home: last.clone(),
            last,
        }
    }

    pub fn to_frame(&self, point: Point) -> Point {
        point.in_frame(self.axis)
    }

    pub fn to_plane(&self, at: Point) -> Point {
        at.out_of_frame(self.axis)
    }

    /// The length that errors near `at` are relative to.
    pub fn scale(&self, at: Point) -> f64 {
        at.x.abs() + at.y.abs() + self.unit
    }

    pub fn start_near(&self, point: Point) {
        self.home.set(Floor { at: point.in_frame(self.axis), drift: 0.0 });
        self.last.set(self.home.get());
    }

    fn ends(&self, t: f64) -> [End; 2] {
        match &self.shape {
            Shape::HalfPlanes(sides) => {
                let mut ends = [f64::NEG_INFINITY, f64::INFINITY].map(|s| End { s, drift: 0.0 });
                for &HalfPlane { normal, offset } in sides {
                    let end =
                        End { s: (offset - normal.x * t) / normal.y, drift: -normal.x / normal.y };
                    if normal.y < 0.0 && end.s > ends[0].s {
                        ends[0] = end;
                    } else if normal.y > 0.0 && end.s < ends[1].s {
                        ends[1] = end;
                    }
                }
                ends
            }
            Shape::Ellipse(ellipse) => {
                let center = ellipse.center.in_frame(self.axis);
                let across = ellipse.pull_back(self.axis);
                let along = ellipse.pull_back(self.axis.perpendicular()).in_frame(across.unit());
                let cosine = ((t - center.x) / across.norm()).clamp(-1.0, 1.0);
                let sine = ((1.0 - cosine) * (1.0 + cosine)).sqrt();
                [-along.y.abs(), along.y.abs()].map(|height| End {
                    s: center.y + cosine * along.x + sine * height,
                    drift: (along.x - height * cosine / sine.max(1e-9)) / across.norm(),
                })
            }
        }
    }

    /// A search along the slice through `guess`.
    pub fn search_along(&self, guess: Point) -> Search {
        let [lower, upper] = self.ends(guess.x);
        self.search(guess.y, [lower.s, upper.s], self.scale(guess))
    }

    /// A search across the slices.
    pub fn search_across(&self) -> Search {
        let guess = self.last.get().at;
        self.search(guess.x, self.span, self.scale(guess))
    }

    fn search(&self, guess: f64, [lower, upper]: [f64; 2], scale: f64) -> Search {
        let tolerance = 0.25 * f64::EPSILON * scale;
        Search { lower: lower.min(upper), upper, guess, stride: 1e-2 * scale, tolerance }
    }

    /// The gradient of φ_ε, in the frame. An infinite ε leaves φ alone.
    fn gradient(&self, at: Point, eps: f64) -> Point {
        let point = self.to_plane(at);
        let of_f = || self.problem.gradient_at(point).in_frame(self.axis);
        let pull = |eps| self.problem.pull_at(eps, point).in_frame(self.axis);
        match eps {
            0.0 => of_f(),
            f64::INFINITY => pull(1.0),
            _ => of_f() + pull(eps),
        }
    }

    /// The gradient of φ, in the frame.
    pub fn pull(&self, at: Point) -> Point {
        self.gradient(at, f64::INFINITY)
    }

    pub fn floor(&self, t: f64, eps: f64) -> Floor {
        let (home, last) = (self.home.get(), self.last.get());
        let last = if (home.at.x - t).abs() < (last.at.x - t).abs() { home } else { last };
        let guess = Point::new(t, last.at.y + last.drift * (t - last.at.x));
        let gradient = |s: f64| self.gradient(Point::new(t, s), eps);
        let [lower, upper] = self.ends(t);
        let guess = Point::new(t, guess.y.max(lower.s).min(upper.s));
        // A first step of this size cannot overflow f, however far out the slice is.
        let stride = (1e-2 * self.scale(guess)).min(self.unit.max(1e-12 * self.scale(guess)));
        let search = self.search(guess.y, [lower.s, upper.s], t.abs() + self.unit);
        let at = Point::new(t, Search { stride, ..search }.minimise(&mut |s| gradient(s).y));

        let (push, touching) = (gradient(at.y), 16.0 * f64::EPSILON * self.scale(at));
        let drift = if push.y > 0.0 && at.y - lower.s <= touching {
            lower.drift
        } else if push.y < 0.0 && upper.s - at.y <= touching {
            upper.drift
        } else {
            // The direction in which the slope along the slice stays zero: the valley's.
            let width = 1e-9 * self.scale(at);
            let rise =
                gradient((at.y + width).min(upper.s)) - gradient((at.y - width).max(lower.s));
            Some(-rise.x / rise.y).filter(|drift| rise.y > 0.0 && drift.is_finite()).unwrap_or(0.0)
        };
        if push.is_finite() {
            self.last.set(Floor { at, drift });
        }
        Floor { at, drift }
    }

    /// The minimiser of φ_ε on D, in the frame.
    pub fn minimise(&self, eps: f64) -> Point {
        let t = self.search_across().minimise(&mut |t| {
            let floor = self.floor(t, eps);
            self.gradient(floor.at, eps).dot(Point::new(1.0, floor.drift))
        });
        self.floor(t, eps).at
    }

    /// The slope of f in units of its rounding error: within ±1 it cannot be told from zero.
    fn significance(&self, at: Point, direction: Point) -> f64 {
        let uncertain = |point: Point, error: f64| {
            self.to_plane(point).to_array().map(|value| Rounded { value, error })
        };
        let slope = self.problem.objective.slope(
            uncertain(at, 2.0 * f64::EPSILON * self.scale(at)),
            uncertain(direction, 16.0 * f64::EPSILON * direction.norm()),
        );
        // The constant covers a slope that has underflowed.
        match slope.value / (NOISE_FACTOR * slope.error + 1e-300) {
            ratio if slope.error.is_finite() => ratio,
            _ => slope.value * 1e300,
        }
    }

    /// That of the slope along the slice through `at`.
    pub fn significance_along(&self, at: Point) -> f64 {
        self.significance(at, Point::new(0.0, 1.0))
    }

    /// That of the slope of the slices' minima.
    pub fn significance_across(&self, t: f64) -> f64 {
        let floor = self.floor(t, 0.0);
        self.significance(floor.at, Point::new(1.0, floor.drift))
    }
}
