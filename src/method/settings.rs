//! Everything that determines a run.

use super::schedule::{Formulas, Timetable};
use super::{Accuracy, Method};
use crate::exact::Floor;
use crate::problem::{Lipschitz, Problem};
use std::sync::Arc;

/// A validated run, ready to start.
#[derive(Clone)]
pub struct Setup {
    pub problem: Arc<Problem>,
    /// A point of D.
    pub start: Vec<f64>,
    pub method: Method,
    pub params: Params,
    /// The schedule, if any of it is typed. It is for this method alone.
    pub formulas: Option<Arc<Formulas>>,
    pub stop: Stop,
    pub lipschitz: Lipschitz,
    /// Whether f is bounded below on D, where that has been looked into.
    pub floor: Floor,
    /// If a rule has chosen the last ε: the standard deviation of an entry of b, by estimate.
    pub noise: Option<f64>,
    /// For tests: whether `exact` finds faces by Newton's method, whatever the size.
    pub forces_newton: Option<bool>,
    /// What the user should know about how their input was taken.
    pub notes: Vec<String>,
}

impl Setup {
    /// The same problem and start, for another method with its own schedule.
    pub fn by_method(&self, method: Method, params: Params, stop: Stop) -> Self {
        let is_kept = method == self.method
            || (method.takes_typed_levels() && self.method.takes_typed_levels());
        let formulas = self.formulas.clone().filter(|_| is_kept);
        Self { method, params, formulas, stop, ..self.clone() }
    }

    pub fn timetable(&self) -> Timetable<'_> {
        Timetable {
            formulas: self.formulas.as_deref(),
            params: &self.params,
            lipschitz: self.lipschitz.value,
        }
    }

    /// The Lipschitz constant of the gradient of φ_ε. At ε₀ it is the paper's L′.
    pub fn lipschitz_at(&self, eps: f64) -> f64 {
        self.lipschitz.value + eps * self.problem.regularizer.lipschitz()
    }

    /// That of a level with this ε, whose residual is at most `delta`.
    pub fn accuracy(&self, delta: f64, eps: f64) -> Accuracy {
        let modulus = self.problem.regularizer.modulus() * eps;
        Accuracy { delta, modulus, lipschitz: self.lipschitz_at(self.params.eps0.max(eps)) }
    }

    /// The bound on ‖w_l − z(ε)‖ for such a level.
    pub fn radius(&self, delta: f64, eps: f64) -> f64 {
        self.method.guarantees().map_or(f64::NAN, |given| (given.radius)(self.accuracy(delta, eps)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub eps0: f64,
    pub nu: f64,
    pub sigma: f64,
    pub beta: f64,
    pub theta: f64,
    /// If set, δ_l is this multiple of ε_l, which breaks (3.6) on purpose.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delta_ratio: Option<f64>,
    /// For `gpm` and `cgm`.
    pub step: f64,
    /// For `irgp` and `ircg`.
    pub tau: f64,
    /// ε falls no further than this. It is 0 unless the run is to end at an exact ε.
    #[serde(skip)]
    pub last_eps: f64,
}

impl Params {
    pub const OF_THE_PAPER: Self = Self {
        eps0: 1.0,
        nu: 0.5,
        sigma: 0.5,
        beta: 0.5,
        theta: 0.5,
        delta_ratio: None,
        step: 1.0,
        tau: 0.25,
        last_eps: 0.0,
    };

    /// ε_l = ε₀νˡ (4.6).
    pub fn eps_at_level(&self, level: u64) -> f64 {
        self.floored(self.eps0 * self.nu.powf(level as f64))
    }

    /// One that misses the last ε only by rounding is put on it too.
    pub fn floored(&self, eps: f64) -> f64 {
        if eps > (1.0 + 1e-9) * self.last_eps { eps } else { self.last_eps }
    }

    /// δ_l = ε_l^(1+σ) (4.6).
    pub fn delta_for(&self, eps: f64) -> f64 {
        self.delta_ratio.map_or_else(|| eps.powf(1.0 + self.sigma), |ratio| ratio * eps)
    }

    /// ε_k = (k+1)^(−τ), for iterative regularization.
    pub fn eps_at_iteration(&self, k: u64) -> f64 {
        self.floored((k as f64 + 1.0).powf(-self.tau))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stop {
    pub final_eps: Option<f64>,
    pub tolerance: Option<f64>,
    pub misfit: Option<f64>,
    pub max_iterations: Option<u64>,
}
