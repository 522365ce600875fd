//! The constants of the lemmas and theorems, and the bounds made of them. A bound that does not
//! apply to a run is NaN. For any φ but ½‖x‖² they extend the paper's.

use super::Reference;
use crate::method::{Accuracy, Guarantees, Params, Setup, StepTerms};
use serde::Serialize;

#[derive(Clone, Copy, Serialize)]
pub struct Constants {
    #[serde(skip)]
    params: Params,
    #[serde(skip)]
    pub guarantees: &'static Guarantees,
    /// κ.
    #[serde(skip)]
    modulus: f64,
    /// φ(x*ₙ) above the least φ on D.
    #[serde(skip)]
    goal_penalty: f64,
    /// L′ = L + ε₀K, with the greatest ε_l for ε₀ under a typed schedule.
    pub lipschitz: f64,
    /// The least θᵐ.
    pub gamma: f64,
    pub c1: f64,
    pub c2: f64,
    /// The bound on the iterations of level 1.
    pub n1: f64,
}

impl Constants {
    /// `None` for a method without levels.
    pub fn new(
        setup: &Setup,
        reference: &dyn Reference,
        least_penalty: f64,
        levels: usize,
    ) -> Option<Self> {
        let (params, problem, guarantees) =
            (setup.params, &setup.problem, setup.method.guarantees()?);
        let (Params { eps0, sigma, beta, theta, .. }, timetable) = (params, setup.timetable());
        let is_geometric = timetable.is_geometric(levels.max(8) as u64);
        // A typed schedule need not fall, nor begin at ε₀.
        let typed = (1..=levels.max(1) as u64).map(|level| timetable.level(level).eps);
        let greatest_eps =
            if is_geometric || setup.formulas.is_none() { eps0 } else { typed.fold(0.0, f64::max) };
        let lipschitz = setup.lipschitz_at(greatest_eps);
        let gamma = guarantees.least_step.map_or(f64::NAN, |least_step| {
            let is_bounded = setup.method.needs_bounded_set();
            let diameter = if is_bounded { reference.diameter() } else { f64::INFINITY };
            let slopes = problem.corner().map_or([f64::NAN; 2], |anchor| problem.slopes(&anchor));
            let slope = slopes[0] + greatest_eps * slopes[1];
            least_step(StepTerms { beta, theta, lipschitz, diameter, slope })
        });
        let mut constants = Self {
            params,
            guarantees,
            modulus: problem.regularizer.modulus(),
            goal_penalty: reference.goal().map_or(f64::NAN, |goal| {
                (problem.regularizer.value(&goal.x) - least_penalty).max(0.0)
            }),
            lipschitz,
            gamma,
            c1: f64::NAN,
            c2: f64::NAN,
            n1: f64::NAN,
        };
        if is_geometric && guarantees.has_papers_delta {
            // The bound on Δ at l = 0. For CGRM that corrects the exponent in Theorem 5.2.
            constants.c1 = constants.gap(eps0, params.delta_for(eps0));
            constants.c2 = constants.c1 / (beta * gamma * eps0.powf(2.0 + 2.0 * sigma));
        }
        if reference.levels() > 0 {
            let (first, (z, _)) = (timetable.level(1), reference.point(1));
            let excess = problem.phi(first.eps, &setup.start) - problem.phi(first.eps, &z);
            constants.n1 = constants.iterations_to_shed(excess.max(0.0), first.delta);
        }
        Some(constants)
    }

    pub fn accuracy(&self, eps: f64, delta: f64) -> Accuracy {
        Accuracy { delta, modulus: self.modulus * eps, lipschitz: self.lipschitz }
    }

    /// (4.8) and (5.8): the bound on φ_ε(w_l) − φ*_ε.
    pub fn excess(&self, eps: f64, delta: f64) -> f64 {
        (self.guarantees.excess)(self.accuracy(eps, delta))
    }

    /// The bound on Δ(w_l).
    pub fn gap(&self, eps: f64, delta: f64) -> f64 {
        self.excess(eps, delta) + eps * self.goal_penalty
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
