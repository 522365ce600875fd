//! An objective and a set of the user's own.

use crate::linalg::{Point, Rounded, norm};
use crate::problem::objective::{self, Hessian, Rounding};
use crate::problem::set::{self, Shape};
use crate::scenario::Value;
use crate::{Error, Scenario};
use std::sync::Arc;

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

    /// For a bounded D: writes a minimiser of ⟨g, ·⟩ on it, and returns true. Without this, the
    /// conditional gradient methods are refused.
    fn minimise_linear(&self, _g: &[f64], _out: &mut [f64]) -> bool {
        false
    }
}

impl Scenario {
    /// A run on an objective and a set of your own. `settings` is a scenario in JSON without those
    /// two fields, such as `{ "method": "cgrm", "stop": { "finalEps": 1e-4 } }`.
    ///
    /// # Errors
    ///
    /// As for [`Scenario::from_json`], and if f has no variables or no finite Lipschitz constant.
    pub fn custom(
        objective: impl Objective,
        set: impl FeasibleSet,
        settings: &str,
    ) -> Result<Self, Error> {
        let (dim, settings) = (objective.dim(), Value::from_json(settings)?);
        if dim == 0 || !(0.0..f64::INFINITY).contains(&objective.lipschitz()) {
            return Err(Error::new(
                "objective",
                "must have a variable, and a finite Lipschitz constant of 0 or more",
            ));
        }
        if let Some(key) = ["objective", "set"].into_iter().find(|key| settings.get(key).is_some())
        {
            return Err(Error::new(
                key,
                "is given as an argument, so the settings must leave it out",
            ));
        }
        let mut vertex = vec![0.0; dim];
        let is_bounded = set.minimise_linear(&vec![1.0; dim], &mut vertex);
        set.project(&mut vertex);
        let set = CustomSet { set, is_bounded, magnitude: norm(&vertex) };
        Self::read_on(&settings, Some(Arc::new(CustomObjective(objective))), Some(Box::new(set)))
    }
}

const NO_GEOMETRY: &str = "Scenario::require_plane refuses the user's own parts";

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

    fn curvature(&self, _: &[f64]) -> Option<f64> {
        None
    }

    fn hessian_product(&self, _: &[f64], _: &mut [f64]) -> bool {
        false
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.0.lipschitz())
    }

    /// What a careful implementation would have.
    fn rounding(&self, x: &[f64]) -> Rounding {
        let (relative, size) = (4.0 * f64::EPSILON * (x.len() as f64).sqrt(), norm(x));
        let gradient = relative * self.0.lipschitz() * size;
        Rounding { value: relative * self.0.value(x).abs() + gradient * size, gradient }
    }

    fn plane_slope(&self, _: [Rounded; 2], _: [Rounded; 2]) -> Rounded {
        unreachable!("{NO_GEOMETRY}")
    }

    fn plane_hessian(&self, _: Point) -> Hessian {
        unreachable!("{NO_GEOMETRY}")
    }
}

struct CustomSet<D> {
    set: D,
    is_bounded: bool,
    magnitude: f64,
}

impl<D: FeasibleSet> set::FeasibleSet for CustomSet<D> {
    fn project(&self, x: &mut [f64]) {
        self.set.project(x);
    }

    fn is_bounded(&self) -> bool {
        self.is_bounded
    }

    fn minimise_linear(&self, g: &[f64], out: &mut [f64]) {
        self.set.minimise_linear(g, out);
    }

    fn magnitude(&self) -> f64 {
        self.magnitude
    }

    fn plane_shape(&self) -> Shape {
        unreachable!("{NO_GEOMETRY}")
    }
}
