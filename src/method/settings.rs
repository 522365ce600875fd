//! Everything that determines a run.

use crate::linalg::norm;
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
    pub stop: Stop,
    pub lipschitz: Lipschitz,
    /// What the user should know about how their input was taken.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Gprm,
    Cgrm,
    Gpm,
    Cgm,
    Irgp,
    Ircg,
    Accelerated,
    Pairwise,
}

impl Method {
    pub fn is_two_level(self) -> bool {
        matches!(self, Self::Gprm | Self::Cgrm | Self::Accelerated | Self::Pairwise)
    }

    /// The bound on ‖w_l − z(ε)‖ for a residual and the Lipschitz constant L′.
    pub fn radius(self, residual: f64, eps: f64, lipschitz: f64) -> f64 {
        if self.needs_bounded_set() {
            // From Lemma 5.3.
            (2.0 * residual / eps).sqrt()
        } else if self == Self::Accelerated {
            // φ_ε + the indicator of D has a subgradient at y that is no longer than the residual.
            residual / eps
        } else {
            // From the proof of Theorem 3.1.
            (2.0 * (lipschitz + 1.0) / eps + 1.0) * residual
        }
    }

    /// Whether the method minimises linear functions over D.
    pub fn needs_bounded_set(self) -> bool {
        matches!(self, Self::Cgrm | Self::Cgm | Self::Ircg | Self::Pairwise)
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
}

impl Params {
    pub fn defaults(
        method: Method,
        problem: &Problem,
        start: &[f64],
        lipschitz: Lipschitz,
    ) -> Self {
        let step = Some(1.0 / lipschitz.value).filter(|step| step.is_finite()).unwrap_or(1.0);
        let paper = Self {
            eps0: 1.0,
            nu: 0.5,
            sigma: 0.5,
            beta: 0.5,
            theta: 0.5,
            delta_ratio: None,
            step,
            tau: 0.25,
        };
        if method != Method::Accelerated {
            return paper;
        }
        // ε₀ scales with f: it is L, or for a linear f the slope over a length.
        let slope = || {
            let mut gradient = start.to_vec();
            problem.objective.gradient(start, &mut gradient);
            norm(&gradient) / (1.0 + norm(start) + problem.set.magnitude())
        };
        let eps0 = if lipschitz.value > 0.0 { lipschitz.value } else { slope() };
        Self { eps0: if eps0.is_normal() { eps0 } else { 1.0 }, nu: 0.1, sigma: 1.0, ..paper }
    }

    /// ε_l = ε₀νˡ (4.6).
    pub fn eps_at_level(&self, level: u64) -> f64 {
        self.eps0 * self.nu.powf(level as f64)
    }

    /// δ_l = ε_l^(1+σ) (4.6).
    pub fn delta_for(&self, eps: f64) -> f64 {
        self.delta_ratio.map_or_else(|| eps.powf(1.0 + self.sigma), |ratio| ratio * eps)
    }

    /// ε_k = (k+1)^(−τ), for iterative regularization.
    pub fn eps_at_iteration(&self, k: u64) -> f64 {
        (k as f64 + 1.0).powf(-self.tau)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stop {
    pub final_eps: Option<f64>,
    pub tolerance: Option<f64>,
    pub misfit: Option<f64>,
    pub max_iterations: Option<u64>,
}
