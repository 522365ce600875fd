//! z(ε) and x*ₙ by factorisations, for a quadratic f and φ on a polyhedron or a ball.
//!
//! f is reduced once, by a QR factorisation that shows its rank. Each level is then a least-squares
//! problem for the active-set method, and AᵀA is never formed.

mod ball;
mod bowl;
mod coordinates;
mod data;
mod dependence;
mod factors;
mod levels;
mod limit;
mod minimisers;
mod reduction;

pub use levels::Levels;
pub use limit::Limit;

use crate::active_set::{ActiveSet, Halt};
use crate::linalg::norm;
use crate::problem::Problem;
use crate::problem::set::{Constraints, Region};
use bowl::Bowl;
use coordinates::Coordinates;
use data::Data;
use reduction::Reduction;
use std::sync::Arc;

/// A problem, made ready for the active-set method.
pub struct Model {
    problem: Arc<Problem>,
    pub reduction: Arc<Reduction>,
    bowl: Bowl,
    coordinates: Coordinates,
    /// In the coordinates. A ball has none, and is dealt with apart.
    constraints: Arc<Constraints>,
    ball: Option<ball::Ball>,
}

impl Model {
    /// `None` if f has no matrix, or D is neither a polyhedron nor a ball. φ must be quadratic.
    pub fn new(problem: &Arc<Problem>) -> Option<Self> {
        let (dim, reduction) = (problem.objective.dim(), reduce(problem)?);
        let (mut coordinates, mut constraints) = (Coordinates::Plain, Constraints::none(dim));
        let mut ball = None;
        match problem.set.region(dim)? {
            Region::Polyhedron(given) => constraints = given,
            Region::L1Ball(given) => (coordinates, constraints) = Coordinates::for_l1_ball(given),
            Region::Ball(point) if point.radius == 0.0 => {
                constraints.intervals = point.center.iter().map(|&at| (at, at)).collect();
            }
            Region::Ball(given) => ball = Some(ball::Ball::new(&given.center, given.radius)),
        }
        let (bowl, constraints) = (Bowl::of(&*problem.regularizer, dim), Arc::new(constraints));
        Some(Self { problem: problem.clone(), reduction, bowl, coordinates, constraints, ball })
    }

    /// Below this ε, rounding error in f outweighs εφ near x. It is 0 if f is constant.
    pub fn least_eps(&self, x: &[f64]) -> f64 {
        let (reduction, regularizer) = (&self.reduction, &self.problem.regularizer);
        let unseen = if reduction.rank > 0 { reduction.least_curvature } else { 0.0 };
        let mut swamped = 0.0;
        if !reduction.has_full_rank() {
            let length = norm(x) + self.problem.set.magnitude();
            let noise = norm(&reduction.squares.linear_noise);
            swamped = 1e4 * f64::EPSILON.powi(2) * self.relative_curvature()
                + 1e2 * noise / if length > 0.0 { length } else { 1.0 } / regularizer.modulus();
        }
        (f64::EPSILON * unseen / regularizer.lipschitz()).max(swamped)
    }

    /// A bound on f's curvature over φ's. Each column is rounded at its own scale, so where φ weighs
    /// the variables one by one, a small weight counts only against its own column.
    fn relative_curvature(&self) -> f64 {
        let Problem { objective, regularizer, .. } = &*self.problem;
        let overall = objective.lipschitz().unwrap_or(0.0) / regularizer.modulus();
        let Some(weights) = self.bowl.diagonal() else { return overall };
        let columns = self.reduction.squares.column_norms();
        overall.min(columns.iter().zip(weights).map(|(norm, weight)| norm * norm / weight).sum())
    }
}

/// It is made once for each objective.
fn reduce(problem: &Problem) -> Option<Arc<Reduction>> {
    let data = Data::of(&*problem.objective)?;
    problem.factorisation.get_or_init(|| Arc::new(Reduction::new(&data))).clone().downcast().ok()
}

/// Whether a quadratic f is known to fall for ever along some ray of D, given a point of D.
pub fn is_unbounded_below(problem: &Problem, point: &[f64]) -> bool {
    let Some(Region::Polyhedron(constraints)) = problem.set.region(point.len()) else {
        return false;
    };
    reduce(problem).is_some_and(|reduction| {
        let squares = &reduction.squares;
        squares.has_linear_part()
            && !reduction.is_rank_in_doubt
            && ActiveSet::new(Arc::new(constraints), point, squares.clone()).minimise()
                == Err(Halt::Unbounded)
    })
}
