//! The scenario format: one object that describes a run.

pub mod constraints;
pub mod field;
pub mod matrix;
pub mod measurement;
pub mod objective;
pub mod picture;
pub mod polyhedron;
mod regularizer;
mod set;
mod settings;
mod sides;
pub mod structure;
mod value;

pub use value::Value;

use crate::analysis::study::Study;
use crate::linalg::{LinearOperator, Matrix, Shape, norm};
use crate::method::schedule::Formulas;
use crate::method::{Method, Params, Setup};
use crate::problem::plane::PlaneProblem;
use crate::problem::regularizer::Regularizer;
use crate::problem::{Lipschitz, ObjectivePart, Problem, SetPart};
use crate::{Error, ErrorCode};
use field::{ANY, Field};
use settings::{
    LastEps, read_last_eps, read_method, read_params, read_schedule, read_start, read_stop,
};
use std::sync::Arc;

const VERSION: f64 = 1.0;
const NOT_CONVEX: &str =
    "f is not convex on D, so the run need not find x*ₙ, and no bound applies.";

/// A checked description of a run: the problem, the start, the method and when to stop.
#[derive(Clone)]
pub struct Scenario {
    pub(crate) setup: Arc<Setup>,
}

/// Makes a set in so many variables.
pub type SetMaker = Box<dyn FnOnce(usize) -> SetPart + Send + Sync>;

impl Scenario {
    /// Reads a scenario in its JSON format.
    ///
    /// # Errors
    ///
    /// If the text is not JSON, or a field is unknown, missing or not allowed.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::read(&Value::from_json(text)?)
    }

    /// Not part of the API: it lets the tests take both of `exact`'s ways at any size.
    #[doc(hidden)]
    pub fn forcing_newton(&self, is_used: bool) -> Self {
        Self {
            setup: Arc::new(Setup { forces_newton: Some(is_used), ..Setup::clone(&self.setup) }),
        }
    }

    pub(crate) fn read(value: &Value) -> Result<Self, Error> {
        Self::read_on(value, None, None)
    }

    /// An objective or a set that is given is not read.
    pub(crate) fn read_on(
        value: &Value,
        objective: Option<ObjectivePart>,
        set: Option<SetMaker>,
    ) -> Result<Self, Error> {
        let root = read_root(value)?;
        let objective =
            objective.map_or_else(|| objective::read(&root.required("objective")?), Ok)?;
        let (f, dim) = (objective.core.clone(), objective.core.dim());
        let set =
            set.map_or_else(|| set::read(&root.required("set")?, dim), |make| Ok(make(dim)))?;
        let method = read_method(&root, &*set.core)?;
        let picture = f.equations().and_then(|(a, b)| Some((a.shape()?, a.frame().zip(Some(b)))));
        let (start, mut notes) = read_start(&root, &*set.core, dim, picture)?;
        notes.extend_from_slice(&set.notes);
        let shape = picture.map(|(shape, _)| shape);
        let regularizer = regularizer::read(&root, &*set.core, &start, shape)?;
        structure::check(
            method,
            (f.matrix().map(Matrix::rows), dim),
            f.equations().is_some(),
            &*set.core,
            &*regularizer,
        )?;
        let mut gradient = vec![0.0; dim];
        f.gradient(&start, &mut gradient);
        // A function of the user's that fails here ends the run, as it would later.
        let (value, has_failed) = (f.value(&start), f.failure().is_some());
        if !has_failed {
            require_finite("f", value, &gradient)?;
        }
        if !has_failed && !regularizer.is_squared_norm() {
            regularizer.add_gradient(1.0, &start, &mut gradient);
            require_finite("φ", regularizer.value(&start), &gradient)?;
        }

        let lipschitz = Lipschitz::of(&objective, &*set.core, &start);
        notes.extend(lipschitz.has_seen_concavity.then(|| NOT_CONVEX.into()));
        let problem = Arc::new(Problem::new(objective, set, regularizer));
        let natural_eps = problem.natural_eps(&start, lipschitz);
        let mut params = read_params(&root.section("params"), natural_eps, method, lipschitz)?;
        let mut stop = read_stop(&root.section("stop"), f.equations().is_some(), f.noise())?;
        let mut noise = None;
        params.last_eps = match read_last_eps(&root.section("stop"), f.equations().is_some())? {
            None => 0.0,
            Some(LastEps::Given(eps)) => eps,
            Some(LastEps::Chosen(rule)) => {
                let study = Study::whole(&problem, "stop.eps")?;
                let no_corner =
                    || Error::new("stop.eps", "cannot be the corner: this L-curve has none");
                let choice = study.choose(rule).ok_or_else(no_corner)?;
                notes.extend(
                    choice
                        .is_at_end
                        .then(|| "The rule's best ε is at the end of its search.".into()),
                );
                noise = Some(study.noise_at(choice.eps));
                choice.eps
            }
        };
        if params.last_eps > 0.0 {
            stop.final_eps = Some(params.last_eps.max(stop.final_eps.unwrap_or(0.0)));
        }
        let floor = structure::floor(&root, &problem, method, &stop, &start);
        notes.extend(structure::note_on(floor).map(String::from));
        let setup = Setup {
            problem,
            start,
            method,
            params,
            formulas: read_schedule(&root, method)?,
            stop,
            lipschitz,
            floor,
            noise,
            forces_newton: None,
            notes,
        };
        Ok(Self { setup: Arc::new(setup) })
    }

    pub(crate) fn require_plane(&self) -> Result<&Arc<PlaneProblem>, Error> {
        self.setup.problem.plane.as_ref().ok_or_else(|| {
            let message = match self.setup.start.len() {
                2 => "must be of a built-in kind here, on a built-in set".into(),
                dim => format!("must have 2 variables here, not {dim}"),
            };
            Error::new("objective", message).coded(ErrorCode::NeedsPlane)
        })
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

/// All that the rest of a scenario depends on in an objective that has not been built.
#[derive(serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    pub dim: usize,
    /// Those of its matrix. If they are not given, it is square.
    pub rows: Option<usize>,
    pub lipschitz: f64,
    pub is_least_squares: bool,
    #[serde(default)]
    pub knows_noise: bool,
    /// Whether f is neither least squares nor a quadratic.
    #[serde(default)]
    pub is_opaque: bool,
    pub picture: Option<PictureOutline>,
}

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PictureOutline {
    pub shape: Shape,
    pub is_blur: bool,
    pub knows_noise: bool,
}

pub struct Checked {
    pub method: Method,
    pub params: Params,
    pub formulas: Option<Arc<Formulas>>,
    pub regularizer: Arc<dyn Regularizer>,
    pub is_bounded: bool,
    pub can_be_exact: bool,
}

impl Outline {
    /// Checks a scenario but for its objective.
    pub fn check(&self, value: &Value) -> Result<Checked, Error> {
        let root = read_root(value)?;
        let set = set::read(&root.required("set")?, self.dim)?.core;
        let method = read_method(&root, &*set)?;
        let picture = self
            .picture
            .map(|picture| (picture.shape, picture.is_blur.then_some((picture.shape, &[][..]))));
        let (start, _) = read_start(&root, &*set, self.dim, picture)?;
        let regularizer = regularizer::read(&root, &*set, &start, picture.map(|(shape, _)| shape))?;
        let rows = (picture.is_none() && !self.is_opaque).then(|| self.rows.unwrap_or(self.dim));
        let serves = |method| {
            structure::check(method, (rows, self.dim), self.is_least_squares, &*set, &*regularizer)
        };
        serves(method)?;
        let can_be_exact = serves(Method::Exact).is_ok();
        let lipschitz = Lipschitz::known(self.lipschitz);
        let natural_eps = self.lipschitz / regularizer.modulus();
        let params = read_params(&root.section("params"), natural_eps, method, lipschitz)?;
        let knows_noise =
            self.knows_noise || self.picture.is_some_and(|picture| picture.knows_noise);
        let noise = knows_noise.then_some(0.0);
        read_stop(&root.section("stop"), self.is_least_squares, noise)?;
        if let Some(LastEps::Chosen(_)) =
            read_last_eps(&root.section("stop"), self.is_least_squares)?
        {
            Study::check("stop.eps", (rows, self.dim), &*set, &*regularizer)?;
        }
        let formulas = read_schedule(&root, method)?;
        Ok(Checked {
            method,
            params,
            formulas,
            regularizer,
            is_bounded: set.is_bounded(),
            can_be_exact,
        })
    }
}

fn require_finite(name: &str, value: f64, gradient: &[f64]) -> Result<(), Error> {
    if value.is_finite() && norm(gradient).is_finite() {
        return Ok(());
    }
    Err(Error::new(
        "start",
        format!("must be a point where {name} and its gradient are defined and finite"),
    ))
}

fn read_root(value: &Value) -> Result<Field<'_>, Error> {
    let root = Field::new("", value);
    // A newer version may have fields of its own, so it is named before they are.
    if let Some(version) = root.optional("version")
        && version.number(ANY)? != VERSION
    {
        let error = version.error("must be 1; a higher one needs a newer Tikhonov Lab");
        return Err(error.coded(ErrorCode::NewerVersion));
    }
    // `page` holds what the page was showing, and has no bearing on the run.
    root.allow_only(&[
        "version",
        "objective",
        "set",
        "regularizer",
        "start",
        "method",
        "params",
        "schedule",
        "stop",
        "page",
    ])?;
    Ok(root)
}
