//! Scenarios made of Rust values. They are put in the scenario format and read like any other, so
//! every check and every error has one home.

mod measurement;
mod parts;

pub use measurement::Measurement;
pub use parts::{Function, LinearConstraints, Matrix, Regularizer, Set};

use crate::scenario::Value;
use crate::{EpsRule, Error, Method, Scenario};
use parts::Source;

type Fields = Vec<(String, Value)>;

/// The settings of a run. What is left out has the default that the manual gives.
#[must_use]
pub struct ScenarioBuilder {
    objective: Function,
    set: Set,
    root: Fields,
    params: Fields,
    schedule: Fields,
    stop: Fields,
}

impl Scenario {
    /// Begins a scenario that minimises `objective` on `set`. Either may be built in or your own.
    pub fn builder(objective: impl Into<Function>, set: impl Into<Set>) -> ScenarioBuilder {
        let (objective, set) = (objective.into(), set.into());
        ScenarioBuilder {
            objective,
            set,
            root: Vec::new(),
            params: Vec::new(),
            schedule: Vec::new(),
            stop: Vec::new(),
        }
    }
}

macro_rules! numbers {
    ($($(#[$doc:meta])* $name:ident => $section:ident.$key:literal,)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, value: f64) -> Self {
            put(&mut self.$section, $key, value.into());
            self
        }
    )*};
}

macro_rules! formulas {
    ($($(#[$doc:meta])* $name:ident => $key:literal,)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, formula: &str) -> Self {
            put(&mut self.schedule, $key, formula.into());
            self
        }
    )*};
}

impl ScenarioBuilder {
    /// It is projected onto D. The default is the origin.
    pub fn start(mut self, point: &[f64]) -> Self {
        put(&mut self.root, "start", point.into());
        self
    }

    /// The default is ½‖x‖².
    pub fn regularizer(mut self, regularizer: Regularizer) -> Self {
        put(&mut self.root, "regularizer", regularizer.0);
        self
    }

    /// The default is [`Method::Gprm`].
    pub fn method(mut self, method: Method) -> Self {
        put(&mut self.root, "method", name_of(method, Method::ALL));
        self
    }

    numbers! {
        /// ε₀ > 0, in ε_l = ε₀νˡ.
        eps0 => params."eps0",
        /// ν in (0, 1), in ε_l = ε₀νˡ.
        nu => params."nu",
        /// σ in (0, 1], in δ_l = ε_l^(1+σ).
        sigma => params."sigma",
        /// β in (0, 1), the Armijo rule's share of the decrease.
        beta => params."beta",
        /// θ in (0, 1), the Armijo rule's backtracking factor.
        theta => params."theta",
        /// Makes δ_l this multiple of ε_l, so that the run need not reach x*ₙ.
        delta_ratio => params."deltaRatio",
        /// The step size of GPM and CGM, in (0, 2/L).
        step => params."step",
        /// τ in (0, 0.5), in the ε_k = (k+1)^(−τ) of IRGP and IRCG.
        tau => params."tau",
        /// Ends the run at z(ε) for exactly this ε.
        eps => stop."eps",
        /// Ends the run after the first level with ε at most this.
        final_eps => stop."finalEps",
        /// Ends it once the relative distance to x*ₙ is at most this, by an estimate that can be trusted.
        tolerance => stop."tolerance",
        /// Ends it after the first level, or single-level iteration, with ‖Ax − b‖ at most this.
        misfit => stop."misfit",
    }

    formulas! {
        /// ε as a formula: in l for GPRM, CGRM and the pairwise method, and in k for [`Method::Typed`].
        eps_schedule => "eps",
        /// δ_l as a formula in l and eps.
        delta_schedule => "delta",
        /// The step of [`Method::Typed`], as a formula in k.
        step_schedule => "step",
        /// Its momentum.
        momentum_schedule => "momentum",
    }

    /// Ends the run at z(ε) for the ε that a rule chooses. f must be least squares.
    pub fn eps_by(mut self, rule: EpsRule) -> Self {
        put(&mut self.stop, "eps", name_of(rule, &EpsRule::ALL));
        self
    }

    /// Ends the run after so many inner iterations.
    pub fn max_iterations(mut self, count: u64) -> Self {
        put(&mut self.stop, "maxIterations", (count as f64).into());
        self
    }

    /// Checks it all.
    ///
    /// # Errors
    ///
    /// If a value is not allowed. The error's `field` is the value's path in the scenario format.
    pub fn build(self) -> Result<Scenario, Error> {
        let Self { objective, set, mut root, params, schedule, stop } = self;
        if !schedule.is_empty() {
            put(&mut root, "schedule", Value::Object(schedule));
        }
        put(&mut root, "params", Value::Object(params));
        put(&mut root, "stop", Value::Object(stop));
        let objective = own_or_put(objective.0, &mut root, "objective").transpose()?;
        let set = own_or_put(set.0, &mut root, "set");
        Scenario::read_on(&Value::Object(root), objective, set)
    }
}

fn put(fields: &mut Fields, key: &str, value: Value) {
    fields.retain(|field| field.0 != key);
    fields.push((key.into(), value));
}

fn own_or_put<Own>(source: Source<Own>, fields: &mut Fields, key: &str) -> Option<Own> {
    match source {
        Source::Own(own) => Some(own),
        Source::BuiltIn(value) => {
            put(fields, key, value);
            None
        }
    }
}

fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    Value::Object(fields.into_iter().map(|(key, value)| (key.into(), value)).collect())
}

fn kind<'a>(name: &str, fields: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    object(fields.into_iter().chain([("kind", name.into())]))
}

fn name_of<T: PartialEq>(wanted: T, options: &[(&str, T)]) -> Value {
    options.iter().find(|option| option.1 == wanted).map_or(Value::Null, |option| option.0.into())
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<&[f64]> for Value {
    fn from(numbers: &[f64]) -> Self {
        Self::Numbers(numbers.to_vec())
    }
}
