//! What `exact` needs of a problem, and the check that f has a minimiser at all.

use super::field::Field;
use crate::method::{Family, Method};
use crate::problem::Problem;
use crate::problem::objective::{Objective, Structure};
use crate::problem::regularizer::Regularizer;
use crate::problem::set::FeasibleSet;
use crate::{Error, ErrorCode};

const MOST_UNKNOWNS: usize = 1_500;
const MOST_PLACES: usize = 10_000_000;

pub const UNBOUNDED_NOTE: &str =
    "f is unbounded below on D: it falls for ever along a ray, so it has no minimiser.";

/// Those of f's matrix, if it has a stored one.
pub fn matrix_rows(objective: &dyn Objective) -> Option<usize> {
    match objective.structure() {
        Structure::LeastSquares { a, .. } => a.matrix().map(|_| a.rows()),
        Structure::Quadratic { .. } => Some(objective.dim()),
        Structure::Opaque => None,
    }
}

/// Refuses a method that factorises f's matrix, of these rows and columns, where it cannot.
pub fn check(
    method: Method,
    (rows, dim): (Option<usize>, usize),
    set: &dyn FeasibleSet,
    regularizer: &dyn Regularizer,
) -> Result<(), Error> {
    if method.definition().family != Family::ActiveSet {
        return Ok(());
    }
    let refuse = |code, cause: &str| {
        let message = format!("exact {cause}; accelerated serves this problem");
        Err(Error::new("method", message).coded(code))
    };
    let lacking = |need| refuse(ErrorCode::NeedsStructure, need);
    match rows {
        None => lacking("needs f to be least squares or a quadratic, given by a matrix"),
        Some(rows) if !is_within_limits(rows, dim) => refuse(
            ErrorCode::TooLarge,
            &format!(
                "takes at most 1,500 unknowns and a matrix of 10 million places, and this one is {rows} by {dim}"
            ),
        ),
        _ if !regularizer.is_quadratic() => lacking("needs a quadratic regularizer"),
        _ if set.region(dim).is_none() => lacking("needs D to be a ball or to have flat sides"),
        _ => Ok(()),
    }
}

fn is_within_limits(rows: usize, dim: usize) -> bool {
    dim <= MOST_UNKNOWNS && rows.saturating_mul(dim) <= MOST_PLACES
}

/// Only a quadratic can be. It takes a factorisation to tell, so this is asked only for `exact` and
/// on a `polyhedron`, even one that is held as a polygon or a box.
pub fn is_unbounded_below(root: &Field, problem: &Problem, method: Method, start: &[f64]) -> bool {
    let kind = root.section("set").section("kind");
    (method.definition().family == Family::ActiveSet || kind.text() == Ok("polyhedron"))
        && matches!(problem.objective.structure(), Structure::Quadratic { .. })
        && is_within_limits(start.len(), start.len())
        && !problem.set.is_bounded()
        && crate::exact::is_unbounded_below(problem, start)
}
