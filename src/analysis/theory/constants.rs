//! The constants of the lemmas and theorems, and the bounds made of them. A bound that does not
//! apply to a run is NaN.

use crate::analysis::solved_problem::SolvedProblem;
use crate::linalg::Point;
use crate::method::{Method, Params, Setup};
use serde::Serialize;

#[derive(Clone, Copy, Serialize)]
pub struct Constants {
    #[serde(skip)]
    params: Params,
    #[serde(skip)]
    method: Method,
    /// ‖x*ₙ‖².
    #[serde(skip)]
    goal_squared: f64,
    /// L′ = L + ε₀.
    pub lipschitz: f64,
    /// The least θᵐ.
    pub gamma: f64,
    pub c1: f64,
    pub c2: f64,
    /// The bound on the iterations of level 1.
    pub n1: f64,
}

impl Constants {
    pub fn new(setup: &Setup, solved: &SolvedProblem) -> Self {
        let (params, problem) = (setup.params, &solved.problem);
        let Params { eps0, sigma, beta, theta, .. } = params;
        let lipschitz = setup.lipschitz.value + eps0;
        let gamma = match setup.method {
            // Lemma 3.1.
            Method::Gprm => (2.0 * theta * (1.0 - beta) / lipschitz).min(1.0),
            // Lemma 5.1, corrected: backtracking can undershoot λ′ and λ″ by a factor θ.
            Method::Cgrm => {
                let diameter = problem.set.plane_shape().diameter();
                let anchor = problem.nearest_feasible(Point::ORIGIN);
                let slope = problem.gradient_at(anchor).norm() + eps0 * anchor.norm();
                let decreasing = 2.0 * (1.0 - beta) / (lipschitz * diameter * diameter);
                let feasible = 1.0 / ((slope + lipschitz * diameter) * diameter);
                theta * decreasing.min(feasible).min(1.0)
            }
            _ => f64::NAN,
        };
        let mut constants = Self {
            params,
            method: setup.method,
            goal_squared: solved.min_norm().map_or(f64::NAN, |goal| goal.dot(goal)),
            lipschitz,
            gamma,
            c1: f64::NAN,
            c2: f64::NAN,
            n1: f64::NAN,
        };
        if params.delta_ratio.is_none() && setup.method != Method::Accelerated {
            // The bound on Δ at l = 0. For CGRM that corrects the exponent in Theorem 5.2.
            constants.c1 = constants.gap(eps0, params.delta_for(eps0));
            constants.c2 = constants.c1 / (beta * gamma * eps0.powf(2.0 + 2.0 * sigma));
        }
        let eps = params.eps_at_level(1);
        if let Some(z) = solved.regularized(eps) {
            let excess = problem.phi_at(eps, Point::of(&setup.start)) - problem.phi_at(eps, z);
            constants.n1 = constants.iterations_to_shed(excess.max(0.0), params.delta_for(eps));
        }
        constants
    }

    /// (4.8) and (5.8): the bound on φ_ε(w_l) − φ*_ε.
    pub fn excess(&self, eps: f64, delta: f64) -> f64 {
        match self.method {
            Method::Gprm => 2.0 * ((self.lipschitz + 1.0) * delta).powi(2) / eps,
            Method::Accelerated => 0.5 * delta * delta / eps,
            _ => delta,
        }
    }

    /// The bound on Δ(w_l).
    pub fn gap(&self, eps: f64, delta: f64) -> f64 {
        self.excess(eps, delta) + 0.5 * eps * self.goal_squared
    }

    /// (4.7) and (5.7): each iteration lowers φ_ε by at least βγδ².
    pub fn iterations_to_shed(&self, excess: f64, delta: f64) -> f64 {
        excess / (self.params.beta * self.gamma * delta * delta)
    }

    /// The power of 1/α in Theorems 4.1 and 5.2.
    pub fn order(&self) -> f64 {
        1.0 + 2.0 * self.params.sigma
    }

    /// (4.9) and (5.9), corrected: they need w_{l−1} to have passed a stop test, and w₀ has not.
    pub fn iterations_in(&self, level: usize) -> f64 {
        let nu = self.params.nu;
        if level == 1 { self.n1 } else { self.c2 / nu * nu.powf(-self.order() * level as f64) }
    }

    /// Theorems 4.1 and 5.2, corrected by N₁: the bound on N(α).
    pub fn iterations_for(&self, accuracy: f64) -> f64 {
        let (nu, growth) = (self.params.nu, (self.c1 / accuracy).powf(self.order()) - 1.0);
        self.n1 + self.c2 * growth.max(0.0) / (nu * (1.0 - nu.powf(self.order())))
    }
}
