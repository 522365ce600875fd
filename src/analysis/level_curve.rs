//! The level curve of φ through x*ₙ, which touches the minimisers of f there.

use crate::linalg::Point;
use crate::linalg::search::Search;
use crate::problem::plane::{Ellipse, Hessian, PlaneProblem};
use std::f64::consts::PI;

/// A curve that is not an ellipse is found along so many rays, and so many more that close in on x*ₙ
/// from each side, for a deep zoom.
const RAYS: i32 = 240;
const CLOSING_RAYS: i32 = 60;

pub enum LevelCurve {
    Ellipse(Ellipse),
    /// It begins and ends at x*ₙ.
    Points(Vec<Point>),
}

/// The minimiser of φ in the whole plane and its Hessian, if φ is quadratic.
pub fn quadratic_form(problem: &PlaneProblem) -> Option<(Point, Hessian)> {
    problem.regularizer.is_quadratic().then_some(())?;
    let [[xx, xy], [_, yy]] = [[1.0, 0.0], [0.0, 1.0]].map(|axis| {
        let mut column = [0.0; 2];
        problem.regularizer.add_hessian_product(1.0, &axis, &mut column);
        column
    });
    let hessian = Hessian { xx, xy, yy };
    let ([least, greatest], axis) = (hessian.eigenvalues(), hessian.steepest_axis());
    let slope = problem.pull_at(1.0, Point::ORIGIN).in_frame(axis);
    Some((Point::new(-slope.x / greatest, -slope.y / least).out_of_frame(axis), hessian))
}

impl LevelCurve {
    pub fn through(problem: &PlaneProblem, goal: Point) -> Self {
        let Some((center, hessian)) = quadratic_form(problem) else {
            return Self::Points(trace(problem, goal));
        };
        let ([least, greatest], axis) = (hessian.eigenvalues(), hessian.steepest_axis());
        let offset = (goal - center).in_frame(axis);
        let shortest = Point::new(offset.x, offset.y * (least / greatest).sqrt()).norm();
        Self::Ellipse(Ellipse {
            center,
            radii: [shortest, shortest * (greatest / least).sqrt()],
            axis,
        })
    }
}

/// Outside D a formula may be anything, so a ray that does not meet the level breaks the curve there.
fn trace(problem: &PlaneProblem, goal: Point) -> Vec<Point> {
    let (outward, level) = (problem.pull_at(1.0, goal), problem.penalty_at(goal));
    let reach = outward.norm() / problem.regularizer.lipschitz();
    if !(reach > 1e-9 * goal.norm() && reach.is_finite()) {
        return Vec::new();
    }
    let search = Search {
        lower: 0.0,
        upper: 1e9 * reach,
        guess: reach,
        stride: 0.5 * reach,
        tolerance: 0.0,
    };
    let outward = outward.unit();
    let depth = search.minimise(&mut |t| -problem.pull_at(1.0, goal - outward * t).dot(outward));
    let inside = goal - outward * depth;

    let step = 2.0 * PI / f64::from(RAYS);
    let closing = (1..=CLOSING_RAYS).map(|i| step * 0.75_f64.powi(i));
    let angles = closing
        .clone()
        .rev()
        .chain((1..RAYS).map(|i| step * f64::from(i)))
        .chain(closing.map(|angle| -angle));
    let on_ray = |angle: f64| {
        let direction = Point::at_angle(angle).out_of_frame(outward);
        let excess = |t: f64| problem.penalty_at(inside + direction * t) - level;
        let t = Search { guess: depth, ..search }.minimise(&mut |t| excess(t));
        let is_met = excess(t).abs() <= -1e-3 * excess(0.0);
        inside + direction * if is_met { t } else { f64::NAN }
    };
    [goal].into_iter().chain(angles.map(on_ray)).chain([goal]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use serde_json::json;

    #[test]
    fn it_goes_all_the_way_round_at_the_level_of_the_goal() {
        for text in ["(x - 1)^2 + xy + 3y^2", "cosh(x - 1) + y^2 + y^4"] {
            let json = json!({
                "objective": { "kind": "formula", "text": "0" }, "set": { "kind": "whole" },
                "regularizer": { "kind": "formula", "text": text },
            });
            let scenario = Scenario::from_json(&json.to_string()).unwrap();
            let (problem, goal) = (scenario.require_plane().unwrap(), Point::new(2.0, 1.0));
            let points = match LevelCurve::through(problem, goal) {
                LevelCurve::Ellipse(rim) => {
                    (0..7).map(|i| rim.point(Point::at_angle(i.into()))).collect()
                }
                LevelCurve::Points(points) => points,
            };
            assert!(
                points
                    .iter()
                    .all(|&at| (problem.penalty_at(at) - problem.penalty_at(goal)).abs() < 1e-9),
                "{text}"
            );
            let [low, high] = Point::bounds(&points);
            assert!(
                low.x < 0.0 && low.y < -0.9 && high.x > 2.5 && high.y > 0.9,
                "{text}: {low:?} {high:?}"
            );
        }
    }
}
