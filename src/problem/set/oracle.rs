//! A set as one run sees it.

use super::{FeasibleSet, WarmStart};
use std::sync::Arc;

/// Holds the run's warm start, and remembers a failure so that the run need look only before it
/// moves or reports.
#[derive(Clone)]
pub struct SetOracle {
    set: Arc<dyn FeasibleSet>,
    warm: WarmStart,
    has_failed: bool,
}

impl SetOracle {
    pub fn new(set: Arc<dyn FeasibleSet>) -> Self {
        Self { warm: set.warm_start(), set, has_failed: false }
    }

    #[inline(always)]
    pub fn project(&mut self, x: &mut [f64]) {
        self.has_failed |= self.set.project(x, &mut self.warm).is_err();
    }

    #[inline(always)]
    pub fn minimise_linear(&mut self, g: &[f64], out: &mut [f64]) {
        self.has_failed |= self.set.minimise_linear(g, &mut self.warm, out).is_err();
    }

    /// See [`FeasibleSet::along_face`].
    pub fn along_face(&self, outside: &[f64], nearest: &[f64], vector: &mut [f64]) {
        self.set.along_face(outside, nearest, &self.warm, vector);
    }

    /// See [`FeasibleSet::pairwise_move`].
    pub fn pairwise_move(&mut self, x: &[f64], g: &[f64], y: &[f64], out: &mut [f64]) {
        self.set.pairwise_move(x, g, y, &mut self.warm, out);
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }
}

impl std::ops::Deref for SetOracle {
    type Target = dyn FeasibleSet;
    fn deref(&self) -> &Self::Target {
        &*self.set
    }
}
