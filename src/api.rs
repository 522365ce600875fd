//! The entry points that start from a [`Scenario`].

use crate::analysis::diagnosis::{Flaw, FlawKind};
use crate::analysis::reference::Reference;
use crate::error::show;
use crate::linalg::Point;
use crate::method::Setup;
use crate::path_api::fits_of;
use crate::{Error, ErrorCode, Scenario, State, Stepper};
use serde::Serialize;
use std::sync::Arc;

/// The limit that [`solve`] applies to a scenario without `stop.maxIterations`.
const DEFAULT_MAX_ITERATIONS: u64 = 1_000_000;

impl Stepper {
    /// A run at its start.
    pub fn new(scenario: &Scenario) -> Self {
        Self::start(scenario.setup.clone())
    }
}

/// Runs a scenario to its end: for at most a million iterations, unless it sets its own limit.
pub fn solve(scenario: &Scenario) -> State {
    let mut setup = Setup::clone(&scenario.setup);
    setup.stop.max_iterations.get_or_insert(DEFAULT_MAX_ITERATIONS);
    Stepper::start(Arc::new(setup)).run(u64::MAX)
}

/// The regularization path of a problem in the plane, and where it leads.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RegularizationPath {
    /// z(ε) for each ε asked for.
    pub points: Vec<[f64; 2]>,
    /// x*ₙ, the minimiser of f with the least φ, or `None` if f has no minimiser on D.
    pub min_norm: Option<[f64; 2]>,
    /// f*, or `None` if f has no minimiser on D.
    pub f_star: Option<f64>,
    /// The minimisers of f on D: no point, one, the two ends of a segment, or the vertices of a
    /// convex polygon, anticlockwise. An unbounded set is cut off far from the origin.
    pub solution_set: Vec<[f64; 2]>,
    /// For least squares: ‖Az(ε) − b‖ for each ε.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub misfits: Option<Vec<f64>>,
    /// For least squares with a quadratic φ: Σσᵢ²/(σᵢ² + ε) for each ε.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub freedom: Option<Vec<f64>>,
}

pub(crate) fn check_eps_values(eps_values: &[f64]) -> Result<(), Error> {
    let Some(index) = eps_values.iter().position(|eps| !(*eps > 0.0 && eps.is_finite())) else {
        return Ok(());
    };
    let message = format!("must be a number greater than 0, not {}", show(eps_values[index]));
    Err(Error::new(format!("epsValues[{index}]"), message))
}

/// Computes z(ε), x*ₙ, f* and the solution set, without using the scenario's method. Beyond the
/// plane, use [`path_of`](crate::path_of).
///
/// # Errors
///
/// If the problem is not in two variables, f is found not to be convex, or an ε is not a positive number.
pub fn regularization_path(
    scenario: &Scenario,
    eps_values: &[f64],
) -> Result<RegularizationPath, Error> {
    let problem = scenario.require_plane()?;
    check_eps_values(eps_values)?;
    if let Some(Flaw { kind: FlawKind::NonConvex, at }) =
        Flaw::find((&**problem).into(), Point::of(&scenario.setup.start))
    {
        let message = format!("must be convex on D, but is not near ({:.3}, {:.3})", at.x, at.y);
        return Err(Error::new("objective", message).coded(ErrorCode::NotConvex));
    }
    let Reference { solution, path } = Reference::new(problem);
    let z = |&eps: &f64| problem.nearest_feasible(path.at(eps)).to_array();
    let vertices = solution.iter().flat_map(|solution| &solution.vertices);
    let points: Vec<[f64; 2]> = eps_values.iter().map(z).collect();
    let (misfits, freedom) = fits_of(scenario, points.iter().map(|point| &point[..]), eps_values);
    Ok(RegularizationPath {
        points,
        misfits,
        freedom,
        min_norm: solution.as_ref().map(|solution| solution.min_norm.to_array()),
        f_star: solution.as_ref().map(|solution| solution.value),
        solution_set: vertices.copied().map(Point::to_array).collect(),
    })
}

/// Estimates the blur and the noise of a photograph from one channel of its light, row by row.
///
/// # Errors
///
/// If there is not one finite number for each pixel.
pub fn guess_blur(width: usize, height: usize, pixels: &[f64]) -> Result<crate::BlurGuess, Error> {
    if pixels.is_empty() || width.checked_mul(height) != Some(pixels.len()) {
        let message = format!(
            "must have an entry for each of {width} by {height} pixels, not {}",
            pixels.len()
        );
        return Err(Error::new("pixels", message));
    }
    match pixels.iter().position(|value| !(..=1e6).contains(&value.abs())) {
        Some(index) => Err(Error::new(
            format!("pixels[{index}]"),
            "must be a finite amount of light, such as one from 0 to 1",
        )),
        None => Ok(crate::problem::picture::guess::guess_blur(pixels, width)),
    }
}
