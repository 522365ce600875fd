//! The scenario format: one object that describes a run.

pub mod field;
pub mod inequalities;
pub mod matrix;
pub mod objective;
mod set;
mod value;

pub use value::Value;

use crate::error::show;
use crate::linalg::{distance, norm};
use crate::method::{Method, Params, Setup, Stop};
use crate::problem::objective::Objective;
use crate::problem::set::FeasibleSet;
use crate::problem::{Lipschitz, Problem};
use crate::{Error, ErrorCode};
use field::{ANY, COUNT, Field, NON_NEGATIVE, POSITIVE, Range};
use std::sync::Arc;

const VERSION: f64 = 1.0;

const METHODS: [(&str, Method); 8] = [
    ("gprm", Method::Gprm),
    ("cgrm", Method::Cgrm),
    ("gpm", Method::Gpm),
    ("cgm", Method::Cgm),
    ("irgp", Method::Irgp),
    ("ircg", Method::Ircg),
    ("accelerated", Method::Accelerated),
    ("pairwise", Method::Pairwise),
];

const FRACTION: Range = (|x| x > 0.0 && x < 1.0, "a number in (0, 1)");

const NO_ENTRIES: &Value = &Value::Object(Vec::new());

/// A checked description of a run: the problem, the start, the method and when to stop.
#[derive(Clone)]
pub struct Scenario {
    pub(crate) setup: Arc<Setup>,
    /// Whether the objective and the set are the user's own, whose geometry is not known.
    is_custom: bool,
}

impl Scenario {
    /// Reads a scenario in its JSON format.
    ///
    /// # Errors
    ///
    /// If the text is not JSON, or a field is unknown, missing or not allowed.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::read(&Value::from_json(text)?)
    }

    pub(crate) fn read(value: &Value) -> Result<Self, Error> {
        Self::read_on(value, None, None)
    }

    /// An objective or a set that is given is not read.
    pub(crate) fn read_on(
        value: &Value,
        known: Option<Arc<dyn Objective>>,
        own_set: Option<Box<dyn FeasibleSet>>,
    ) -> Result<Self, Error> {
        let root = Field::new("", value);
        // A newer version may have fields of its own, so it is named before they are.
        if let Some(version) = root.optional("version")
            && version.number(ANY)? != VERSION
        {
            return Err(version
                .error("must be 1; a higher one needs a newer Tikhonov Lab")
                .coded(ErrorCode::NewerVersion));
        }
        // `page` holds what the page was showing, and has no bearing on the run.
        root.allow_only(&[
            "version",
            "objective",
            "set",
            "start",
            "method",
            "params",
            "stop",
            "page",
        ])?;
        let section = |key| root.optional(key).unwrap_or_else(|| Field::new(key, NO_ENTRIES));

        let objective = known.map_or_else(|| objective::read(&root.required("objective")?), Ok)?;
        let is_custom = own_set.is_some();
        let set = own_set.map_or_else(|| set::read(&root.required("set")?, objective.dim()), Ok)?;
        let problem = Problem { objective, set };
        let method = read_method(&root, &problem)?;
        let (start, notes) = read_start(&root, &problem)?;
        let lipschitz = problem.lipschitz(&start);
        let defaults = Params::defaults(method, &problem, &start, lipschitz);
        let params = read_params(&section("params"), defaults, method, lipschitz)?;
        let stop = read_stop(&section("stop"), &problem)?;
        let problem = Arc::new(problem);
        Ok(Self {
            setup: Arc::new(Setup { problem, start, method, params, stop, lipschitz, notes }),
            is_custom,
        })
    }

    pub(crate) fn require_plane(&self) -> Result<(), Error> {
        match self.setup.start.len() {
            _ if self.is_custom => Err(Error::new("objective", "must be of a built-in kind here")
                .coded(ErrorCode::NeedsPlane)),
            2 => Ok(()),
            dim => Err(Error::new("objective", format!("must have 2 variables here, not {dim}"))
                .coded(ErrorCode::NeedsPlane)),
        }
    }
}

impl std::fmt::Debug for Scenario {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Setup { method, start, params, stop, .. } = &*self.setup;
        let mut fields = formatter.debug_struct("Scenario");
        fields.field("method", method).field("start", start);
        fields.field("params", params).field("stop", stop).finish_non_exhaustive()
    }
}

fn read_method(root: &Field, problem: &Problem) -> Result<Method, Error> {
    let Some(field) = root.optional("method") else { return Ok(Method::Gprm) };
    let method = field.choice(&METHODS)?;
    if method.needs_bounded_set() && !problem.set.is_bounded() {
        let name = field.text()?;
        let name = if method == Method::Pairwise { name.into() } else { name.to_ascii_uppercase() };
        return Err(field
            .error(format!(
                "{name} needs a bounded set: it minimises a linear function over D, \
             and this D is unbounded"
            ))
            .coded(ErrorCode::NeedsBoundedSet));
    }
    Ok(method)
}

/// The start in D, and a note if the one given had to be moved there.
fn read_start(root: &Field, problem: &Problem) -> Result<(Vec<f64>, Vec<String>), Error> {
    let dim = problem.objective.dim();
    let given = root.optional("start").map(|start| read_point(&start, dim)).transpose()?;
    let mut start = given.clone().unwrap_or_else(|| vec![0.0; dim]);
    problem.set.project(&mut start);

    let mut gradient = vec![0.0; dim];
    problem.objective.gradient(&start, &mut gradient);
    if !(problem.objective.value(&start).is_finite() && norm(&gradient).is_finite()) {
        let message = "must be a point where f and its gradient are defined and finite";
        return Err(Error::new("start", message));
    }
    let rounding = 8.0 * f64::EPSILON * (norm(&start) + problem.set.magnitude());
    let was_outside = given.is_some_and(|given| distance(&given, &start) > rounding);
    let note = was_outside.then(|| "The start lay outside D and was projected onto it.".into());
    Ok((start, note.into_iter().collect()))
}

/// A vector, or a sine wave over the coordinates.
fn read_point(field: &Field, dim: usize) -> Result<Vec<f64>, Error> {
    let Value::Object(_) = field.value else { return field.vector(dim) };
    field.allow_only(&["cycles", "amplitude"])?;
    let (cycles, amplitude) =
        (field.required("cycles")?.number(POSITIVE)?, field.required("amplitude")?.number(ANY)?);
    Ok((0..dim)
        .map(|i| amplitude * (std::f64::consts::TAU * cycles * (i as f64 + 0.5) / dim as f64).sin())
        .collect())
}

fn read_params(
    field: &Field,
    defaults: Params,
    method: Method,
    lipschitz: Lipschitz,
) -> Result<Params, Error> {
    const SIGMA: Range = (|x| x > 0.0 && x <= 1.0, "a number in (0, 1]");
    const TAU: Range = (|x| x > 0.0 && x < 0.5, "a number in (0, 0.5)");

    field.allow_only(&["eps0", "nu", "sigma", "beta", "theta", "deltaRatio", "step", "tau"])?;
    let read = |key, range, default| Ok(field.optional_number(key, range)?.unwrap_or(default));
    let params = Params {
        eps0: read("eps0", POSITIVE, defaults.eps0)?,
        nu: read("nu", FRACTION, defaults.nu)?,
        sigma: read("sigma", SIGMA, defaults.sigma)?,
        beta: read("beta", FRACTION, defaults.beta)?,
        theta: read("theta", FRACTION, defaults.theta)?,
        delta_ratio: field.optional_number("deltaRatio", POSITIVE)?,
        step: read("step", POSITIVE, defaults.step)?,
        tau: read("tau", TAU, defaults.tau)?,
    };
    let limit = 2.0 / lipschitz.value;
    let uses_step = matches!(method, Method::Gpm | Method::Cgm);
    // L is computed to rounding error, which must not let 2/L itself through.
    if uses_step && !lipschitz.is_estimate && params.step >= limit * (1.0 - 1e-14) {
        let limit = show(crate::decimal::parse(&format!("{limit:.5e}")).unwrap_or(limit));
        let message = format!("must be below 2/L = {limit}, not {}", show(params.step));
        return Err(Error::new("params.step", message));
    }
    Ok(params)
}

fn read_stop(field: &Field, problem: &Problem) -> Result<Stop, Error> {
    field.allow_only(&["finalEps", "tolerance", "misfit", "maxIterations"])?;
    if let Some(misfit) = field.optional("misfit")
        && problem.objective.equations().is_none()
    {
        return Err(misfit.error("is a limit on ‖Ax − b‖, so it needs a least-squares objective"));
    }
    Ok(Stop {
        final_eps: field.optional_number("finalEps", POSITIVE)?,
        tolerance: field.optional_number("tolerance", FRACTION)?,
        misfit: field.optional_number("misfit", NON_NEGATIVE)?,
        max_iterations: field.optional_number("maxIterations", COUNT)?.map(|count| count as u64),
    })
}
