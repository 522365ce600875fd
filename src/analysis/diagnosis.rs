//! Looks for a place on D where f breaks the paper's assumptions. It samples, so it can miss one.

use crate::linalg::Point;
use crate::problem::plane::{PlaneProblem, SAMPLE_CELLS, sample_points};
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

impl Flaw {
    /// The gravest flaw found. On an unbounded D the search keeps near the origin and `start`.
    pub fn find(problem: &PlaneProblem, start: Point) -> Option<Self> {
        let objective = &problem.objective;
        if objective.is_quadratic() {
            return bends_down(problem, start)
                .then_some(Self { kind: FlawKind::NonConvex, at: start });
        }
        let points: Vec<Point> = sample_points(&*problem.set, start).collect();
        let central = |kind, is_flawed: &dyn Fn(Point) -> bool| {
            most_central(points.iter().copied().filter(|&at| is_flawed(at)))
                .map(|at| Self { kind, at })
        };
        central(FlawKind::Undefined, &|at| !problem.value_at(at).is_finite())
            .or_else(|| central(FlawKind::NonConvex, &|at| bends_down(problem, at)))
            .or_else(|| find_kink(problem, &points))
            .or_else(|| find_unbounded_curvature(problem, &points))
    }

    /// Whether x*ₙ and z(ε) can still be computed: a kink in a convex f does not prevent it.
    pub fn spares_reference(self) -> bool {
        self.kind == FlawKind::NonSmooth
    }
}

fn bends_down(problem: &PlaneProblem, at: Point) -> bool {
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
fn find_kink(problem: &PlaneProblem, points: &[Point]) -> Option<Flaw> {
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
fn kink_between(problem: &PlaneProblem, mut a: Point, mut b: Point) -> Option<Flaw> {
    let gradient = |at| problem.gradient_at(at);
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
fn find_unbounded_curvature(problem: &PlaneProblem, points: &[Point]) -> Option<Flaw> {
    let curvature = |at: Point| match problem.objective.hessian(at).spectral_norm() {
        norm if norm.is_nan() => f64::INFINITY,
        norm => norm,
    };
    let highest = |points: &mut dyn Iterator<Item = Point>| {
        points.map(|at| (curvature(at), at)).max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let (_, mut at) = highest(&mut points.iter().copied())?;
    let mut stride = (points[0] - points[points.len() - 2]).norm() / SAMPLE_CELLS as f64;
    let mut halfway = 0.0;
    for round in 0..64 {
        let around = (0..8).map(|i| at + Point::at_angle(0.3 + 0.785 * f64::from(i)) * stride);
        let (height, best) =
            highest(&mut around.map(|near| problem.nearest_feasible(near)).chain([at]))?;
        (at, stride) = (best, 0.7 * stride);
        halfway = if round <= 32 { height } else { halfway };
    }
    let top = curvature(at);
    (top.is_infinite() || top > 2.0 * halfway).then_some(Flaw { kind: FlawKind::NonSmooth, at })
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
            Scenario::from_json(&json).unwrap().require_plane().unwrap(),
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
