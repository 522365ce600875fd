//! What `exact` needs of a problem, and the check that f has a minimiser at all.

use super::field::Field;
use crate::exact::{Floor, MOST_UNKNOWNS, is_cheap, is_small_enough};
use crate::linalg::{LinearOperator, Matrix};
use crate::method::{Family, Method, Stop};
use crate::problem::Problem;
use crate::problem::objective::Structure;
use crate::problem::regularizer::Regularizer;
use crate::problem::set::{FeasibleSet, Region};
use crate::{Error, ErrorCode};

/// For least squares on a box with a diagonal φ, whose levels cost by the rank.
const MOST_SEPARABLE_UNKNOWNS: usize = 100_000;

/// Refuses a method that factorises f's matrix, of these rows and columns, where it cannot.
pub fn check(
    method: Method,
    (rows, dim): (Option<usize>, usize),
    is_least_squares: bool,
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
    let is_separable = || {
        is_least_squares
            && regularizer.is_diagonal()
            && set.region(dim).and_then(Region::into_box).is_some()
    };
    match rows {
        None => lacking("needs f to be least squares or a quadratic, given by a matrix"),
        Some(rows) if !is_small_enough(rows, dim) || dim > MOST_SEPARABLE_UNKNOWNS => refuse(
            ErrorCode::TooLarge,
            &format!(
                "takes a matrix of at most 10 million places (25 million with up to 256 columns) and 100,000 columns, and this one is {rows} by {dim}"
            ),
        ),
        _ if dim > MOST_UNKNOWNS && !is_separable() => refuse(
            ErrorCode::TooLarge,
            &format!(
                "takes more than 1,500 unknowns only for least squares with a diagonal φ and no constraint but bounds, and this problem has {dim}"
            ),
        ),
        _ if !regularizer.is_quadratic() => lacking("needs a quadratic regularizer"),
        _ if set.region(dim).is_none() => lacking("needs D to be a ball or to have flat sides"),
        _ => Ok(()),
    }
}

/// The same for a problem that has been built.
pub fn check_problem(method: Method, problem: &Problem) -> Result<(), Error> {
    let Problem { objective: f, set, regularizer, .. } = problem;
    let size = (f.matrix().map(Matrix::rows), f.dim());
    check(method, size, f.equations().is_some(), &**set, &**regularizer)
}

/// Only a quadratic can lack one. It takes a factorisation to tell, so this is asked for `exact`,
/// also where that checks a tolerance, and on a `polyhedron`, even one held as a polygon or a box.
pub fn floor(root: &Field, problem: &Problem, method: Method, stop: &Stop, start: &[f64]) -> Floor {
    let kind = root.section("set").section("kind");
    let is_asked =
        method.definition().family == Family::ActiveSet || kind.text() == Ok("polyhedron");
    let may_lack = (is_asked || (stop.tolerance.is_some() && is_cheap(problem)))
        && matches!(problem.objective.structure(), Structure::Quadratic { .. })
        && start.len() <= MOST_UNKNOWNS
        && !problem.set.is_bounded();
    match may_lack.then(|| Floor::of(problem, start)) {
        // A tolerance does not change where a method goes, even if that is off to infinity.
        Some(floor) if is_asked || floor != Floor::Absent => floor,
        _ => Floor::Assumed,
    }
}

pub fn note_on(floor: Floor) -> Option<&'static str> {
    match floor {
        Floor::Assumed => None,
        Floor::Levelled => Some(
            "f would fall for ever along a ray in D, but with a slope that rounding error in c explains. That slope was taken to be 0.",
        ),
        Floor::Absent => Some(
            "f is unbounded below on D: it falls for ever along a ray, so it has no minimiser.",
        ),
    }
}
