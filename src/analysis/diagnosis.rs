//! Looks for a place on D where f or φ breaks the paper's assumptions. It samples, so it can miss one.

use crate::linalg::Point;
use crate::problem::plane::{
    PlaneObjective, PlaneProblem, SAMPLE_CELLS, nearest_point, sample_points,
};
use crate::problem::set::FeasibleSet;
use serde::Serialize;

/// In order of gravity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum FlawKind {
    Undefined,
    NonConvex,
    /// The gradient jumps, or has no Lipschitz constant.
    NonSmooth,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Flaw {
    pub kind: FlawKind,
    pub at: Point,
}

/// A function on a set.
#[derive(Clone, Copy)]
pub struct Sampled<'a> {
    pub objective: &'a dyn PlaneObjective,
    pub set: &'a dyn FeasibleSet,
}

impl<'a> From<&'a PlaneProblem> for Sampled<'a> {
    fn from(problem: &'a PlaneProblem) -> Self {
        Self { objective: &*problem.objective, set: &*problem.set }
    }
}

impl Flaw {
    /// The gravest flaw found. On an unbounded D the search keeps near the origin and `start`.
    pub fn find(problem: Sampled, start: Point) -> Option<Self> {
        let objective = &problem.objective;
        if objective.is_quadratic() {
            return bends_down(problem, start)
                .then_some(Self { kind: FlawKind::NonConvex, at: start });
        }
        let points: Vec<Point> = sample_points(problem.set, start).collect();
        let central = |kind, is_flawed: &dyn Fn(Point) -> bool| {
            most_central(points.iter().copied().filter(|&at| is_flawed(at)))
                .map(|at| Self { kind, at })
        };
        central(FlawKind::Undefined, &|at| !problem.objective.value(&at.to_array()).is_finite())
            .or_else(|| central(FlawKind::NonConvex, &|at| bends_down(problem, at)))
            .or_else(|| find_kink(problem, &points))
            .or_else(|| find_unbounded_curvature(problem, &points))
    }

    /// Whether x*ₙ and z(ε) can still be computed: a kink in a convex f does not prevent it.
    pub fn spares_reference(self) -> bool {
        self.kind == FlawKind::NonSmooth
    }
}

fn bends_down(problem: Sampled, at: Point) -> bool {
    let [least, greatest] = problem.objective.hessian(at).eigenvalues();
    let rounding = problem.objective.rounding(&at.to_array()).gradient / (1.0 + at.norm());
    least < -1e-9 * greatest.abs() - 1e3 * rounding
}

/// The point nearest the mean of them all.
fn most_central(points: impl Iterator<Item = Point>) -> Option<Point> {
    let points: Vec<Point> = points.collect();
    let mean = Point::mean(&points);
    points.into_iter().min_by(|a, b| (*a - mean).norm().total_cmp(&(*b - mean).norm()))
}

/// Looks between neighbours in the grid of samples for a jump in the gradient.
fn find_kink(problem: Sampled, points: &[Point]) -> Option<Flaw> {
    let side = SAMPLE_CELLS + 1;
    let neighbours = (0..side * side).flat_map(|i| {
        let (up, right) = ((i + 1) % side > 0, i + side < side * side);
        [up.then_some((i, i + 1)), right.then_some((i, i + side))]
    });
    let kinks: Vec<Flaw> = neighbours
        .flatten()
        .filter_map(|(a, b)| kink_between(problem, points[a], points[b]))
        .collect();
    let kind = kinks.iter().map(|kink| kink.kind).min()?;
    let at = most_central(kinks.iter().filter(|kink| kink.kind == kind).map(|kink| kink.at))?;
    Some(Flaw { kind, at })
}

/// Halving a segment quarters the gradient's second difference where f is smooth, but leaves it
/// as it is across a kink.
fn kink_between(problem: Sampled, mut a: Point, mut b: Point) -> Option<Flaw> {
    let gradient = |at| problem.objective.gradient_at(at);
    let unevenness =
        |a: Point, b: Point| (gradient(a) + gradient(b) - gradient(a.toward(b, 0.5)) * 2.0).norm();
    let first = unevenness(a, b);
    if first <= 1e-9 * (gradient(a).norm() + gradient(b).norm()) {
        return None;
    }
    for _ in 0..32 {
        let middle = a.toward(b, 0.5);
        let (left, right) = (unevenness(a, middle), unevenness(middle, b));
        if left.max(right) < 0.3 * first || (left + right).is_nan() {
            return None;
        }
        if left > right { b = middle } else { a = middle }
    }
    let (jump, at) = (gradient(b) - gradient(a), a.toward(b, 0.5));
    let is_real = jump.norm() > 1e3 * problem.objective.rounding(&at.to_array()).gradient;
    let is_concave = jump.dot(b - a) < -1e-3 * jump.norm() * (b - a).norm();
    is_real.then_some(Flaw {
        kind: if is_concave { FlawKind::NonConvex } else { FlawKind::NonSmooth },
        at,
    })
}

/// Climbs from the most curved sample, to see whether the curvature has a top. It has none at the
/// tip of a cone, or for |x|^1.5 at 0.
fn find_unbounded_curvature(problem: Sampled, points: &[Point]) -> Option<Flaw> {
    let curvature = |at: Point| match problem.objective.hessian(at).spectral_norm() {
        norm if norm.is_nan() => f64::INFINITY,
        norm => norm,
    };
    let Climb { at, top, halfway } = climb(problem, points, &curvature);
    (top.is_infinite() || top > 2.0 * halfway).then_some(Flaw { kind: FlawKind::NonSmooth, at })
}

/// Where a climb ended, the height there, and the height halfway through it.
struct Climb {
    at: Point,
    top: f64,
    halfway: f64,
}

/// From the highest of the sample points, in ever shorter strides.
fn climb(problem: Sampled, points: &[Point], height: &dyn Fn(Point) -> f64) -> Climb {
    let highest = |points: &mut dyn Iterator<Item = Point>| {
        points.map(|at| (height(at), at)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
    };
    let (mut top, mut at) = highest(&mut points.iter().copied());
    let mut stride = (points[0] - points[points.len() - 2]).norm() / SAMPLE_CELLS as f64;
    let mut halfway = 0.0;
    for round in 0..64 {
        let around = (0..8).map(|i| at + Point::at_angle(0.3 + 0.785 * f64::from(i)) * stride);
        (top, at) = highest(&mut around.map(|near| nearest_point(problem.set, near)).chain([at]));
        stride *= 0.7;
        halfway = if round <= 32 { top } else { halfway };
    }
    Climb { at, top, halfway }
}

/// The least and the greatest curvature that a search of the set finds, and where the least is. On
/// an unbounded set the least is also sought far out, where a function can flatten.
pub fn find_curvatures(problem: Sampled, start: Point) -> ([f64; 2], Point) {
    let eigenvalues = |at: Point| problem.objective.hessian(at).eigenvalues();
    if problem.objective.is_quadratic() {
        return (eigenvalues(start), start);
    }
    let points: Vec<Point> = sample_points(problem.set, start).collect();
    let greatest = climb(problem, &points, &|at| eigenvalues(at)[1]).top;
    // Where the two are far apart, the least is lost in the rounding of the greatest.
    let flatness = |at: Point| match eigenvalues(at) {
        [least, here] if here <= 1e6 * greatest => -least,
        _ => f64::NEG_INFINITY,
    };
    let Climb { at, top, .. } = climb(problem, &points, &flatness);
    let far = (0..if problem.set.is_bounded() { 0 } else { 128 }).map(|i: i32| {
        let reach = (1.0 + start.norm()) * 10.0_f64.powi(1 + i / 16);
        nearest_point(
            problem.set,
            Point::at_angle(std::f64::consts::FRAC_PI_8 * f64::from(i)) * reach,
        )
    });
    let (top, at) = far
        .fold((top, at), |held, at| if flatness(at) > held.0 { (flatness(at), at) } else { held });
    ([-top, greatest], at)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;

    fn flaw(text: &str) -> Option<Flaw> {
        let json = format!(
            r#"{{ "objective": {{ "kind": "formula", "text": "{text}" }}, "start": [3.3, 2.2],
                  "set": {{ "kind": "box", "lower": [-1, -1], "upper": [4, 3] }} }}"#
        );
        Flaw::find(
            (&**Scenario::from_json(&json).unwrap().require_plane().unwrap()).into(),
            Point::new(3.3, 2.2),
        )
    }

    #[test]
    fn smooth_convex_formulas_are_left_alone() {
        for text in [
            "x + y",
            "0.1x^2 + 0.4xy + 0.4y^2",
            "(0.3x + 0.7y - 1)^4",
            "x^4 - 4x^3 + 6x^2 - 4x",
            "ln(exp(9x + 7y) + exp(-3x))",
            "sqrt(0.0001 + x^2 + y^2)",
            "max(0, x + y - 1.03)^2 + |y|^3",
            "max(0, sqrt((x - 1.5)^2 + (y - 1)^2) - 1.2)^2",
            "-ln(x + 1.01)",
        ] {
            assert!(flaw(text).is_none(), "{text}: {:?}", flaw(text));
        }
    }

    #[test]
    fn each_flaw_is_found_where_it_is() {
        use FlawKind::*;
        type IsThere = fn(Point) -> bool;
        let cases: [(_, _, IsThere); 9] = [
            ("xy", NonConvex, |_| true),
            ("x^3", NonConvex, |at| at.x < 0.0),
            ("sin(x) + y^2", NonConvex, |at| at.x.sin() > 0.0),
            ("min(x^2, (x - 2.02)^2)", NonConvex, |at| (at.x - 1.01).abs() < 1e-6),
            ("-ln(x)", Undefined, |at| at.x <= 0.0),
            ("x^2 + 0.01|x + y - 1.1|", NonSmooth, |at| (at.x + at.y - 1.1).abs() < 1e-6),
            ("|x - 1.5| + y^2", NonSmooth, |at| (at.x - 1.5).abs() < 1e-6),
            ("sqrt((x - 0.37)^2 + (y - 0.41)^2)", NonSmooth, |at| (at.x - 0.37).abs() < 1e-4),
            ("|y - 0.13|^1.5", NonSmooth, |at| (at.y - 0.13).abs() < 1e-4),
        ];
        for (text, kind, is_there) in cases {
            let found = flaw(text).expect(text);
            assert!(found.kind == kind && is_there(found.at), "{text}: {found:?}");
        }
    }
}
