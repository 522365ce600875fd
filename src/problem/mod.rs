//! The problem: among the minimisers of a smooth convex f on a closed convex set D, find the one
//! with the least φ.

pub mod objective;
mod part;
pub mod picture;
pub mod plane;
mod probe;
pub mod regularizer;
pub mod set;

pub use part::{Factorisation, ObjectivePart, SetPart};

use crate::linalg::{Point, norm};
use objective::Objective;
use plane::PlaneProblem;
use regularizer::Regularizer;
use set::FeasibleSet;
use std::sync::Arc;

pub struct Problem {
    pub objective: Arc<dyn Objective>,
    pub set: Arc<dyn FeasibleSet>,
    pub regularizer: Arc<dyn Regularizer>,
    /// The same again, if every part has a geometry in two variables.
    pub plane: Option<Arc<PlaneProblem>>,
    pub factorisation: Factorisation,
}

impl Problem {
    pub fn new(objective: ObjectivePart, set: SetPart, regularizer: Arc<dyn Regularizer>) -> Self {
        let plane = objective.plane.zip(set.plane).map(|(objective, set)| {
            Arc::new(PlaneProblem { objective, set, regularizer: regularizer.clone() })
        });
        let factorisation = objective.factorisation;
        Self { objective: objective.core, set: set.core, regularizer, plane, factorisation }
    }

    pub fn with_objective(&self, objective: ObjectivePart) -> Self {
        let set = SetPart { core: self.set.clone(), plane: None, notes: Vec::new() };
        Self::new(objective, set, self.regularizer.clone())
    }

    /// φ_ε(x).
    pub fn phi(&self, eps: f64, x: &[f64]) -> f64 {
        self.objective.value(x) + eps * self.regularizer.value(x)
    }

    /// ‖f′(x)‖ and ‖φ′(x)‖.
    pub fn slopes(&self, x: &[f64]) -> [f64; 2] {
        let [mut of_f, mut of_phi] = [(); 2].map(|()| vec![0.0; x.len()]);
        self.objective.gradient(x, &mut of_f);
        self.regularizer.add_gradient(1.0, x, &mut of_phi);
        [norm(&of_f), norm(&of_phi)]
    }

    /// The point of D nearest the origin.
    pub fn corner(&self) -> Option<Vec<f64>> {
        let mut corner = vec![0.0; self.objective.dim()];
        self.set.project(&mut corner, &mut set::WarmStart::new()).ok().map(|()| corner)
    }

    pub fn objective_part(&self) -> ObjectivePart {
        let plane = self.plane.as_ref().map(|plane| plane.objective.clone());
        let factorisation = self.factorisation.clone();
        ObjectivePart { core: self.objective.clone(), plane, factorisation }
    }

    /// An ε at which εφ weighs as much as f: from L, or for a linear f from its slope over a length.
    pub fn natural_eps(&self, start: &[f64], lipschitz: Lipschitz) -> f64 {
        let slope = || {
            let mut gradient = start.to_vec();
            self.objective.gradient(start, &mut gradient);
            norm(&gradient) / (1.0 + norm(start) + self.set.magnitude())
        };
        (if lipschitz.value > 0.0 { lipschitz.value } else { slope() }) / self.regularizer.modulus()
    }
}

/// L, the Lipschitz constant of f′.
#[derive(Clone, Copy, Debug)]
pub struct Lipschitz {
    pub value: f64,
    pub is_estimate: bool,
    /// Whether the samples behind an estimate beyond the plane show f to curve downward.
    pub has_seen_concavity: bool,
}

impl Lipschitz {
    pub fn known(value: f64) -> Self {
        Self { value, is_estimate: false, has_seen_concavity: false }
    }

    /// Where the objective does not know it, the estimate is the largest curvature at sample points.
    pub fn of(objective: &ObjectivePart, set: &dyn FeasibleSet, start: &[f64]) -> Self {
        let [least, value] = match (objective.core.lipschitz(), &objective.plane) {
            (Some(value), _) => return Self::known(value),
            (None, None) => probe::curvatures(&*objective.core, set, start),
            (None, Some(plane)) => {
                let curvatures = plane::sample_points(set, Point::of(start))
                    .map(|at| plane.hessian(at).spectral_norm());
                [0.0, curvatures.filter(|curvature| curvature.is_finite()).fold(0.0, f64::max)]
            }
        };
        Self { value, is_estimate: true, has_seen_concavity: least < -1e-6 * value }
    }
}
