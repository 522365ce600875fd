//! An objective and a set of the user's own.

use crate::linalg::norm;
use crate::problem::objective::{self, Rounding};
use crate::problem::set::{self, Answer, Failure, WarmStart};
use crate::problem::{ObjectivePart, SetPart};
use crate::scenario::{SetMaker, Value};
use crate::{Error, Scenario};

/// A smooth convex function f. The methods cannot check that it is one.
pub trait Objective: Send + Sync + 'static {
    /// The number of variables.
    fn dim(&self) -> usize;

    /// f(x).
    fn value(&self, x: &[f64]) -> f64;

    /// Writes f′(x).
    fn gradient(&self, x: &[f64], out: &mut [f64]);

    /// A Lipschitz constant of f′ on the set. The radii that a run reports rest on it.
    fn lipschitz(&self) -> f64;
}

/// A non-empty closed convex set D.
pub trait FeasibleSet: Send + Sync + 'static {
    /// Replaces `x` by the nearest point of D.
    fn project(&self, x: &mut [f64]);

    /// What a run calls. Override it if your projection is itself an iteration. `memory` is the run's
    /// own: it is empty at first, and then holds what you left in it, such as a warm start. Returning
    /// false gives up, and ends the run as [`Status::Failed`](crate::Status::Failed).
    fn try_project(&self, x: &mut [f64], _memory: &mut Vec<f64>) -> bool {
        self.project(x);
        true
    }

    /// For a bounded D: writes a minimiser of ⟨g, ·⟩ on it, and returns true. Without this, the
    /// conditional gradient methods are refused.
    fn minimise_linear(&self, _g: &[f64], _out: &mut [f64]) -> bool {
        false
    }
}

impl Scenario {
    /// As [`Scenario::builder`] for an objective and a set of your own, but `settings` is a scenario in
    /// JSON without those two fields, such as `{ "method": "cgrm", "stop": { "finalEps": 1e-4 } }`.
    ///
    /// # Errors
    ///
    /// As for [`Scenario::from_json`], and if f has no variables or no finite Lipschitz constant.
    pub fn custom(
        objective: impl Objective,
        set: impl FeasibleSet,
        settings: &str,
    ) -> Result<Self, Error> {
        let (settings, objective) = (Value::from_json(settings)?, objective_part(objective)?);
        if let Some(key) = ["objective", "set"].into_iter().find(|key| settings.get(key).is_some())
        {
            return Err(Error::new(
                key,
                "is given as an argument, so the settings must leave it out",
            ));
        }
        Self::read_on(&settings, Some(objective), Some(set_maker(set)))
    }
}

pub(crate) fn objective_part(objective: impl Objective) -> Result<ObjectivePart, Error> {
    if objective.dim() == 0 || !(0.0..f64::INFINITY).contains(&objective.lipschitz()) {
        let message = "must have a variable, and a finite Lipschitz constant of 0 or more";
        return Err(Error::new("objective", message));
    }
    Ok(ObjectivePart::general(CustomObjective(objective)))
}

pub(crate) fn set_maker(set: impl FeasibleSet) -> SetMaker {
    Box::new(move |dim| {
        let mut point = vec![0.0; dim];
        let is_bounded = set.minimise_linear(&vec![1.0; dim], &mut point);
        let magnitude =
            if set.try_project(&mut point, &mut Vec::new()) { norm(&point) } else { 0.0 };
        SetPart::general(CustomSet { set, is_bounded, magnitude })
    })
}

struct CustomObjective<F>(F);

impl<F: Objective> objective::Objective for CustomObjective<F> {
    fn dim(&self) -> usize {
        self.0.dim()
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.0.value(x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.0.gradient(x, out);
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.0.lipschitz())
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        careful_rounding(x, self.0.value(x), self.0.lipschitz())
    }
}

/// What a careful implementation of an f with this value at x would have.
pub(crate) fn careful_rounding(x: &[f64], value: f64, lipschitz: f64) -> Rounding {
    let (relative, size) = (4.0 * f64::EPSILON * (x.len() as f64).sqrt(), norm(x));
    let gradient = relative * lipschitz * size;
    Rounding { value: relative * value.abs() + gradient * size, gradient }
}

struct CustomSet<D> {
    set: D,
    is_bounded: bool,
    magnitude: f64,
}

impl<D: FeasibleSet> set::FeasibleSet for CustomSet<D> {
    fn project(&self, x: &mut [f64], warm: &mut WarmStart) -> Answer {
        self.set.try_project(x, &mut warm.numbers).then_some(()).ok_or(Failure)
    }

    fn is_bounded(&self) -> bool {
        self.is_bounded
    }

    fn minimise_linear(&self, g: &[f64], _: &mut WarmStart, out: &mut [f64]) -> Answer {
        self.set.minimise_linear(g, out).then_some(()).ok_or(Failure)
    }

    fn magnitude(&self) -> f64 {
        self.magnitude
    }
}
