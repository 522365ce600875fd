//! All that depends on f, D and φ alone.

use super::diagnosis::Flaw;
use super::level_curve::{LevelCurve, quadratic_form};
use super::reference::{Reference, Solution};
use crate::linalg::Point;
use crate::problem::plane::PlaneProblem;
use serde::Serialize;
use std::sync::Arc;

pub struct SolvedProblem {
    pub problem: Arc<PlaneProblem>,
    pub flaw: Option<Flaw>,
    /// `None` if a flaw makes it meaningless.
    reference: Option<Reference>,
    /// The path z(ε), from the minimiser of φ on D onward.
    pub path: Vec<Point>,
    pub level_curve: Option<LevelCurve>,
}

/// A convex quadratic with a minimiser in the plane, by its principal axes.
#[derive(Serialize)]
pub struct Bowl {
    /// The minimiser nearest the origin.
    pub center: Point,
    /// The unit vector of greatest curvature.
    pub axis: Point,
    /// Along `axis` and across it; the second is 0 for a valley.
    pub curvatures: [f64; 2],
}

impl SolvedProblem {
    pub fn new(problem: Arc<PlaneProblem>, start: Point) -> Self {
        let flaw = Flaw::find((&*problem).into(), start);
        let reference = flaw.is_none_or(Flaw::spares_reference).then(|| Reference::new(&problem));
        let path = reference.as_ref().map_or(Vec::new(), |reference| reference.path.polyline());
        let solution = reference.as_ref().and_then(|reference| reference.solution.as_ref());
        let level_curve = solution.map(|solution| LevelCurve::through(&problem, solution.min_norm));
        Self { problem, flaw, reference, path, level_curve }
    }

    pub fn has_reference(&self) -> bool {
        self.reference.is_some()
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.reference.as_ref()?.solution.as_ref()
    }

    pub fn min_norm(&self) -> Option<Point> {
        self.solution().map(|solution| solution.min_norm)
    }

    /// The c of a quadratic φ, unless it is the origin.
    pub fn moved_center(&self) -> Option<Point> {
        quadratic_form(&self.problem).map(|form| form.0).filter(|center| center.norm() > 0.0)
    }

    /// What the bounds subtract from φ: its least value on D, or as in the paper, 0 for ½‖x‖².
    pub fn least_penalty(&self) -> f64 {
        let beginning = self.path.first().filter(|_| !self.problem.regularizer.is_squared_norm());
        beginning.map_or(0.0, |&beginning| self.problem.penalty_at(beginning))
    }

    /// z(ε).
    pub fn regularized(&self, eps: f64) -> Option<Point> {
        self.reference.as_ref().filter(|_| eps > 0.0).map(|reference| reference.path.at(eps))
    }

    /// From this ε down, z(ε) is within `radius` of x*ₙ. It is 0 if no such ε is known.
    pub fn eps_within(&self, radius: f64) -> f64 {
        self.reference.as_ref().map_or(0.0, |reference| reference.path.eps_within(radius))
    }

    pub fn bowl(&self) -> Option<Bowl> {
        const FLAT: f64 = 1e-12;
        (self.problem.objective.is_quadratic() && self.flaw.is_none()).then_some(())?;
        let hessian = self.problem.objective.hessian(Point::ORIGIN);
        let [least, greatest] = hessian.eigenvalues();
        let axis = hessian.steepest_axis();
        let slope = self.problem.gradient_at(Point::ORIGIN).in_frame(axis);
        let is_valley = least <= FLAT * greatest && slope.y.abs() <= FLAT * slope.norm();
        let (least, across) = if is_valley { (0.0, 0.0) } else { (least, -slope.y / least) };
        let center = Point::new(-slope.x / greatest, across).out_of_frame(axis);
        let has_minimiser = greatest > 0.0 && (is_valley || least > FLAT * greatest);
        has_minimiser.then_some(Bowl { center, axis, curvatures: [greatest, least] })
    }
}
