//! z(ε) and x*ₙ by factorisations, for a quadratic f and φ on a polyhedron or a ball.
//!
//! f is reduced once, by a QR factorisation that shows its rank. Each level is then a least-squares
//! problem for the active-set method, unless Newton's method can find its face in fewer steps.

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
mod newton;
mod quadratic_penalty;
mod range;
mod reduction;
mod survey;

pub use floor::Floor;
pub use levels::Levels;
pub use limit::Limit;
pub use range::Ranges;
pub use survey::Survey;

use crate::active_set::Squares;
use crate::linalg::LinearOperator;
use crate::problem::Problem;
use crate::problem::set::{Constraints, Region};
use coordinates::Coordinates;
use data::Data;
use floor::levelled;
use quadratic_penalty::QuadraticPenalty;
use reduction::Reduction;
use std::sync::Arc;
use survey::Known;

/// The active-set method holds matrices with a row and a column for each unknown.
pub const MOST_UNKNOWNS: usize = 1_500;
/// In multiplications: the most that counts as cheap, and what the checks take for each entry.
const CHEAP_WORK: f64 = 2e7;
const CHECKING_WORK: f64 = 40.0;

/// A problem, made ready for the active-set method.
struct Model {
    problem: Arc<Problem>,
    reduction: Arc<Reduction>,
    /// The reduction's, but for a tilt that is taken for rounding error.
    squares: Squares,
    penalty: Arc<QuadraticPenalty>,
    coordinates: Coordinates,
    /// In the coordinates. A ball has none, and is dealt with apart.
    constraints: Arc<Constraints>,
    ball: Option<ball::Ball>,
    /// Then D is a box, and φ is diagonal.
    uses_newton: bool,
}

impl Model {
    fn new(
        problem: &Arc<Problem>,
        floor: Floor,
        penalty: Arc<QuadraticPenalty>,
        uses_newton: bool,
    ) -> Option<Self> {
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
            constraints: Arc::new(constraints),
            ball,
            uses_newton,
        })
    }
}

/// Whether a matrix can be factorised in some seconds. A narrow one may have more places.
pub fn is_small_enough(rows: usize, dim: usize) -> bool {
    rows.saturating_mul(dim) <= if dim <= 256 { 25_000_000 } else { 10_000_000 }
}

/// f as ½‖Mx − c‖² and a constant, with as many rows as its rank, and what the reduction has learnt.
pub fn reduced(problem: &Problem) -> Option<(Squares, Survey)> {
    reduce(problem).map(|reduction| (reduction.squares.clone(), reduction.survey.clone()))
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

fn reduce(problem: &Problem) -> Option<Arc<Reduction>> {
    Some(Known::of(problem)?.reduction(&Data::of(&*problem.objective)?))
}
