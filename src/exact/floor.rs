//! Whether a quadratic f is bounded below on D.

use super::reduce;
use crate::active_set::{ActiveSet, Halt, Squares};
use crate::problem::Problem;
use crate::problem::set::Region;
use std::sync::Arc;

/// Numbers such as c less its mean carry the rounding of larger ones. So before f is said to fall
/// for ever, its slope must be this many times the rounding error of its own terms.
const BENEFIT_OF_DOUBT: f64 = 128.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Floor {
    /// Nothing is known against it.
    Assumed,
    /// It is, once a tilt of the order of rounding error is taken as 0.
    Levelled,
    /// f falls for ever along a ray of D.
    Absent,
}

impl Floor {
    /// `point` is in D.
    pub fn of(problem: &Problem, point: &[f64]) -> Self {
        let (Some(Region::Polyhedron(constraints)), Some(reduction)) =
            (problem.set.region(point.len()), reduce(problem))
        else {
            return Self::Assumed;
        };
        let constraints = Arc::new(constraints);
        let falls = |squares: Squares| {
            squares.has_linear_part()
                && ActiveSet::new(constraints.clone(), point, squares).minimise()
                    == Err(Halt::Unbounded)
        };
        match &reduction.squares {
            _ if reduction.survey.is_rank_in_doubt => Self::Assumed,
            squares if !falls(squares.clone()) => Self::Assumed,
            squares if falls(levelled(squares)) => Self::Absent,
            _ => Self::Levelled,
        }
    }
}

/// The same function, with the benefit of the doubt about its linear term.
pub fn levelled(squares: &Squares) -> Squares {
    let mut squares = squares.clone();
    for (slope, noise) in squares.linear.iter_mut().zip(&mut squares.linear_noise) {
        *noise *= BENEFIT_OF_DOUBT;
        *slope *= f64::from(slope.abs() > *noise);
    }
    squares
}
