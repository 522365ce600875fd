//! Reads a scenario's `method`, `start`, `params`, `schedule` and `stop`.

use super::field::{ANY, COUNT, Field, NON_NEGATIVE, POSITIVE, Range};
use super::picture;
use super::value::Value;
use crate::analysis::inverse_problem::DISCREPANCY_FACTOR;
use crate::analysis::study::EpsRule;
use crate::error::show;
use crate::linalg::{Shape, distance, norm};
use crate::method::schedule::{Formulas, NAMES_FOR_DELTA, NAMES_FOR_EPS, NAMES_FOR_STEPS};
use crate::method::{Method, Params, Schedule, Stop};
use crate::problem::Lipschitz;
use crate::problem::objective::formula::PlainFormula;
use crate::problem::set::{FeasibleSet, WarmStart};
use crate::{Error, ErrorCode};
use std::sync::Arc;

const FRACTION: Range = (|x| x > 0.0 && x < 1.0, "a number in (0, 1)");

pub fn read_method(root: &Field, set: &dyn FeasibleSet) -> Result<Method, Error> {
    let Some(field) = root.optional("method") else { return Ok(Method::Gprm) };
    let method = field.choice(Method::ALL)?;
    if method.needs_bounded_set() && !set.is_bounded() {
        let message = format!(
            "{} needs a bounded set: it minimises a linear function over D, and this D is unbounded",
            method.definition().title
        );
        return Err(field.error(message).coded(ErrorCode::NeedsBoundedSet));
    }
    Ok(method)
}

/// x's shape, and b with its own if that is a picture of x.
pub type Picture<'a> = (Shape, Option<(Shape, &'a [f64])>);

/// The start in D, and a note if the one given had to be moved there.
pub fn read_start(
    root: &Field,
    set: &dyn FeasibleSet,
    dim: usize,
    picture: Option<Picture>,
) -> Result<(Vec<f64>, Vec<String>), Error> {
    let given = root.optional("start").map(|start| read_point(&start, dim, picture)).transpose()?;
    let mut start = given.clone().unwrap_or_else(|| vec![0.0; dim]);
    set.project(&mut start, &mut WarmStart::new()).map_err(|_| {
        Error::new("start", "could not be projected onto D: the projection gave up")
    })?;
    let rounding = 8.0 * f64::EPSILON * (norm(&start) + set.magnitude());
    let was_outside = given.is_some_and(|given| distance(&given, &start) > rounding);
    let note = was_outside.then(|| "The start lay outside D and was projected onto it.".into());
    Ok((start, note.into_iter().collect()))
}

/// A vector, a drawing, or a sine wave over the coordinates.
fn read_point(field: &Field, dim: usize, picture: Option<Picture>) -> Result<Vec<f64>, Error> {
    let Value::Object(_) = field.value else { return field.vector(dim) };
    if let Some(name) = field.optional("picture") {
        let (shape, data) = picture.ok_or_else(|| name.error("needs an objective on a picture"))?;
        return picture::start(field, shape, data);
    }
    field.allow_only(&["cycles", "amplitude"])?;
    let (cycles, amplitude) =
        (field.required("cycles")?.number(POSITIVE)?, field.required("amplitude")?.number(ANY)?);
    Ok((0..dim)
        .map(|i| amplitude * (std::f64::consts::TAU * cycles * (i as f64 + 0.5) / dim as f64).sin())
        .collect())
}

pub fn read_params(
    field: &Field,
    natural_eps: f64,
    method: Method,
    lipschitz: Lipschitz,
) -> Result<Params, Error> {
    const SIGMA: Range = (|x| x > 0.0 && x <= 1.0, "a number in (0, 1]");
    const TAU: Range = (|x| x > 0.0 && x < 0.5, "a number in (0, 0.5)");

    field.allow_only(&["eps0", "nu", "sigma", "beta", "theta", "deltaRatio", "step", "tau"])?;
    let step = Some(1.0 / lipschitz.value).filter(|step| step.is_finite()).unwrap_or(1.0);
    let defaults = Params { step, ..(method.definition().default_params)(natural_eps) };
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
        last_eps: 0.0,
    };
    let limit = 2.0 / lipschitz.value;
    let uses_step = matches!(method.definition().schedule, Schedule::Unregularized);
    // L is computed to rounding error, which must not let 2/L itself through.
    if uses_step && !lipschitz.is_estimate && params.step >= limit * (1.0 - 1e-14) {
        let limit = show(format!("{limit:.5e}").parse().unwrap_or(limit));
        let message = format!("must be below 2/L = {limit}, not {}", show(params.step));
        return Err(Error::new("params.step", message));
    }
    Ok(params)
}

pub fn read_schedule(root: &Field, method: Method) -> Result<Option<Arc<Formulas>>, Error> {
    let Some(field) = root.optional("schedule") else { return Ok(None) };
    let read = |key, names| {
        let parse = |text: Field| {
            PlainFormula::parse(text.text()?, names)
                .map_err(|error| error.in_field(&format!("schedule.{key}")))
        };
        field.optional(key).map(parse).transpose()
    };
    let formulas = if method == Method::Typed {
        field.allow_only(&["eps", "step", "momentum"])?;
        let [eps, step, momentum] =
            ["eps", "step", "momentum"].map(|key| read(key, NAMES_FOR_STEPS));
        Formulas { eps: eps?, delta: None, step: step?, momentum: momentum? }
    } else if method.takes_typed_levels() {
        field.allow_only(&["eps", "delta"])?;
        let (eps, delta) = (read("eps", NAMES_FOR_EPS)?, read("delta", NAMES_FOR_DELTA)?);
        Formulas { eps, delta, ..Formulas::default() }
    } else {
        let title = method.definition().title;
        return Err(
            field.error(format!("is for gprm, cgrm, pairwise and typed, and not for {title}"))
        );
    };
    Ok(Some(Arc::new(formulas)))
}

/// The ε to end at, or the rule that chooses it.
pub enum LastEps {
    Given(f64),
    Chosen(EpsRule),
}

pub fn read_last_eps(stop: &Field, is_least_squares: bool) -> Result<Option<LastEps>, Error> {
    const EPS: Range =
        (POSITIVE.0, "a number greater than 0, or one of auto, gcv, corner, discrepancy");
    let Some(field) = stop.optional("eps") else { return Ok(None) };
    match field.choice(&EpsRule::ALL) {
        Ok(_) if !is_least_squares => Err(field
            .error("must be a number: the rules need a least-squares objective")
            .coded(ErrorCode::NeedsStructure)),
        Ok(rule) => Ok(Some(LastEps::Chosen(rule))),
        Err(_) => Ok(Some(LastEps::Given(field.number(EPS)?))),
    }
}

/// `noise` is the norm of that in b, if the objective knows it.
pub fn read_stop(field: &Field, is_least_squares: bool, noise: Option<f64>) -> Result<Stop, Error> {
    field.allow_only(&[
        "eps",
        "finalEps",
        "tolerance",
        "misfit",
        "discrepancy",
        "maxIterations",
    ])?;
    if let Some(misfit) = field.optional("misfit").filter(|_| !is_least_squares) {
        return Err(misfit.error("is a limit on ‖Ax − b‖, so it needs a least-squares objective"));
    }
    let mut misfit = field.optional_number("misfit", NON_NEGATIVE)?;
    if let Some(flag) = field.optional("discrepancy")
        && flag.boolean()?
    {
        let noise = noise.ok_or_else(|| {
            flag.error("needs an imaging objective or an integral equation; give a misfit instead")
        })?;
        misfit = Some(misfit.unwrap_or(0.0).max(DISCREPANCY_FACTOR * noise));
    }
    Ok(Stop {
        final_eps: field.optional_number("finalEps", POSITIVE)?,
        tolerance: field.optional_number("tolerance", FRACTION)?,
        misfit,
        max_iterations: field.optional_number("maxIterations", COUNT)?.map(|count| count as u64),
    })
}
