//! z(ε) and x*ₙ by factorisations, for a quadratic f and φ on a polyhedron or a ball.
//!
//! f is reduced once, by a QR factorisation that shows its rank. Each level is then a least-squares
//! problem for the active-set method, and AᵀA is never formed.

mod ball;
mod coordinates;
mod data;
mod dependence;
mod factors;
mod floor;
mod free_columns;
mod levels;
mod limit;
mod limit_on_ball;
mod minimisers;
mod quadratic_penalty;
mod reduction;

pub use floor::Floor;
pub use levels::Levels;
pub use limit::Limit;

use crate::active_set::Squares;
use crate::linalg::{LinearOperator, norm};
use crate::problem::Problem;
use crate::problem::set::{Constraints, Region};
use coordinates::Coordinates;
use data::Data;
use floor::levelled;
use quadratic_penalty::QuadraticPenalty;
use reduction::Reduction;
use std::sync::Arc;

/// In multiplications: the most that counts as cheap, and what the checks take for each entry.
const CHEAP_WORK: f64 = 2e7;
const CHECKING_WORK: f64 = 40.0;

/// A problem, made ready for the active-set method.
pub struct Model {
    problem: Arc<Problem>,
    pub reduction: Arc<Reduction>,
    /// The reduction's, but for a tilt that is taken for rounding error.
    squares: Squares,
    penalty: QuadraticPenalty,
    coordinates: Coordinates,
    /// In the coordinates. A ball has none, and is dealt with apart.
    constraints: Arc<Constraints>,
    ball: Option<ball::Ball>,
}

impl Model {
    /// `None` if f has no matrix, or D is neither a polyhedron nor a ball. φ must be quadratic.
    pub fn new(problem: &Arc<Problem>, floor: Floor) -> Option<Self> {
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
        let (penalty, constraints) =
            (QuadraticPenalty::of(&*problem.regularizer, dim), Arc::new(constraints));
        let squares = match floor {
            Floor::Levelled => levelled(&reduction.squares),
            _ => reduction.squares.clone(),
        };
        Some(Self {
            problem: problem.clone(),
            reduction,
            squares,
            penalty,
            coordinates,
            constraints,
            ball,
        })
    }

    /// Below this ε, rounding error in f outweighs εφ near x. It is 0 if f is constant.
    pub fn least_eps(&self, x: &[f64]) -> f64 {
        let (reduction, regularizer) = (&self.reduction, &self.problem.regularizer);
        let unseen = if reduction.rank > 0 { reduction.least_curvature } else { 0.0 };
        let mut swamped = 0.0;
        if !reduction.has_full_rank() {
            let length = norm(x) + self.problem.set.magnitude();
            let noise = norm(&self.squares.linear_noise);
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
        let Some(weights) = self.penalty.diagonal() else { return overall };
        let columns = self.reduction.squares.column_norms();
        overall.min(columns.iter().zip(weights).map(|(norm, weight)| norm * norm / weight).sum())
    }
}

/// Whether x*ₙ can be had at a cost that is small beside any run's: a fraction of a second at most.
pub fn is_cheap(problem: &Problem) -> bool {
    let dim = problem.objective.dim();
    let work = |rows: usize| (rows as f64 + dim as f64) * dim as f64 * (dim as f64 + CHECKING_WORK);
    let sides = |region| match region {
        Region::Polyhedron(constraints) => constraints.intervals.len() - dim,
        Region::L1Ball(_) | Region::Ball(_) => dim,
    };
    problem.regularizer.is_quadratic()
        && problem.objective.matrix().is_some_and(|matrix| {
            work(matrix.rows()) <= CHEAP_WORK
                && problem
                    .set
                    .region(dim)
                    .is_some_and(|d| work(matrix.rows() + sides(d)) <= CHEAP_WORK)
        })
}

/// It is made once for each objective.
fn reduce(problem: &Problem) -> Option<Arc<Reduction>> {
    let data = Data::of(&*problem.objective)?;
    problem.factorisation.get_or_init(|| Arc::new(Reduction::new(&data))).clone().downcast().ok()
}
