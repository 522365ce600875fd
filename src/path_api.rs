//! What can be asked of a [`Scenario`]'s problem in any number of variables, without its method.

use crate::analysis::far_reference::FarReference;
use crate::analysis::study::{self, Study};
use crate::api::check_eps_values;
use crate::exact::Ranges;
use crate::problem::objective::Objective;
use crate::problem::regularizer::SquaredNorm;
use crate::scenario::field::{Field, NON_NEGATIVE};
use crate::{Error, ErrorCode, Scenario};
use serde::Serialize;

/// Where only gradients serve, for each point.
const MOST_ITERATIONS: u64 = 20_000;

/// The regularization path of a problem in any number of variables.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Path {
    /// z(ε) for each ε asked for.
    pub points: Vec<Vec<f64>>,
    /// x*ₙ, if it could be found reliably.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_norm: Option<Vec<f64>>,
    /// f*, in the same case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub f_star: Option<f64>,
    /// For least squares: ‖Az(ε) − b‖ for each ε.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub misfits: Option<Vec<f64>>,
    /// For least squares with a matrix and a quadratic φ: Σσᵢ²/(σᵢ² + ε) for each ε.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub freedom: Option<Vec<f64>>,
}

/// Computes z(ε) for each ε, and x*ₙ, without using the scenario's method.
///
/// # Errors
///
/// If an ε is not a positive number, or z(ε) cannot be computed for it.
pub fn path_of(scenario: &Scenario, eps_values: &[f64]) -> Result<Path, Error> {
    check_eps_values(eps_values)?;
    let mut reference = FarReference::new(&scenario.setup, MOST_ITERATIONS);
    let mut order: Vec<usize> = (0..eps_values.len()).collect();
    order.sort_by(|&i, &j| eps_values[j].total_cmp(&eps_values[i]));
    let mut points = vec![Vec::new(); order.len()];
    for index in order {
        let failure =
            || Error::new(format!("epsValues[{index}]"), "is too small for z(ε) to be computed");
        points[index] = reference.solve(eps_values[index]).ok_or_else(failure)?.to_vec();
    }
    reference.find_goal();
    let (min_norm, f_star) = reference.goal.map(|goal| (goal.x, goal.value)).unzip();
    let (misfits, freedom) = fits_of(scenario, points.iter().map(Vec::as_slice), eps_values);
    Ok(Path { points, min_norm, f_star, misfits, freedom })
}

/// The misfits and the degrees of freedom, where there are such.
pub(crate) fn fits_of<'a>(
    scenario: &Scenario,
    points: impl Iterator<Item = &'a [f64]>,
    eps_values: &[f64],
) -> (Option<Vec<f64>>, Option<Vec<f64>>) {
    let problem = &scenario.setup.problem;
    let f: &dyn Objective = &*problem.objective;
    let freedom =
        |study: Study| eps_values.iter().map(|&eps| study.spectrum().freedom(eps)).collect();
    (
        f.equations().and(points.map(|x| f.misfit(x)).collect()),
        Study::new(problem, "").ok().map(freedom),
    )
}

/// The ends of a range. One that nothing limits is infinite.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Range {
    /// The lower end.
    pub least: f64,
    /// The upper end.
    pub greatest: f64,
}

/// The least and the greatest ⟨`weights`, x⟩ over the x in D that fit the data, whatever φ is.
/// `noise` is the standard deviation of an entry of b, and is estimated if it is not given.
///
/// # Errors
///
/// Unless f is least squares with a matrix that `exact` can take, and D has flat sides or none.
pub fn range_of(scenario: &Scenario, weights: &[f64], noise: Option<f64>) -> Result<Range, Error> {
    let problem = &scenario.setup.problem;
    let weights = Field::new("weights", &weights.into()).vector(problem.objective.dim())?;
    let noise = match noise {
        Some(noise) => Field::new("noise", &noise.into()).number(NON_NEGATIVE)?,
        None => Study::whole(problem, "scenario")?.noise(),
    };
    Study::check("scenario", Study::size_of(problem), &*problem.set, &SquaredNorm)?;
    let needs_sides = || {
        Error::new("set", "must have flat sides, or none, for a range")
            .coded(ErrorCode::NeedsStructure)
    };
    let ranges = problem
        .corner()
        .and_then(|corner| Ranges::new(problem, &corner))
        .ok_or_else(needs_sides)?;
    let [least, greatest] = study::range_of(&ranges, &weights, noise).ok_or_else(|| {
        Error::new("scenario", "is so ill-conditioned that rounding error hides this range")
    })?;
    Ok(Range { least, greatest })
}
