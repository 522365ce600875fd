//! z(ε) by `exact`'s levels, with no run around them.

use crate::exact::{Floor, Levels};
use crate::problem::Problem;
use std::sync::Arc;

pub struct PathSolver {
    levels: Levels,
    x: Vec<f64>,
}

impl PathSolver {
    /// For a problem that `exact` serves. It sets out from a point of D.
    pub fn new(problem: &Arc<Problem>, start: Option<&[f64]>) -> Option<Self> {
        let x = start.map(<[f64]>::to_vec).or_else(|| problem.corner())?;
        Some(Self { levels: Levels::new(problem, Floor::Assumed, &x, None)?, x })
    }

    pub fn taken_up_at(&self, x: &[f64]) -> Self {
        Self { levels: self.levels.afresh(), x: x.to_vec() }
    }

    /// From the face of the last one.
    pub fn solve(&mut self, eps: f64) -> Option<Vec<f64>> {
        self.levels.solve(eps, &mut self.x).ok().map(|()| self.x.clone())
    }
}
