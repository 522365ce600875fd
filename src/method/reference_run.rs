//! The estimate behind `stop.tolerance` for a method that has none of its own.
//!
//! A slow method cannot tell a pause in the path from its end in any reasonable time. So an
//! accelerated run goes ahead to find x*ₙ, and the method's iterates are measured against that.

use super::Method;
use super::method_run::MethodRun;
use super::settings::{Setup, Stop};
use crate::linalg::{distance, norm};
use std::sync::Arc;

pub const METHOD: Method = Method::Accelerated;
/// The reference's share of the tolerance.
const SHARE: f64 = 0.1;
/// It makes as many passes as the run that it serves, and this many more.
const HEAD_START: u64 = 300;

#[derive(Clone)]
pub struct ReferenceRun {
    run: MethodRun,
    passes: u64,
    has_ended: bool,
}

impl ReferenceRun {
    pub fn new(setup: &Setup, tolerance: f64) -> Self {
        let stop = Stop { tolerance: Some(SHARE * tolerance), ..Stop::default() };
        let natural_eps = setup.problem.natural_eps(&setup.start, setup.lipschitz);
        let params = (METHOD.definition().default_params)(natural_eps);
        let run = MethodRun::new(Arc::new(Setup { method: METHOD, params, stop, ..setup.clone() }));
        Self { run, passes: 0, has_ended: false }
    }

    pub fn gradients(&self) -> u64 {
        self.run.workspace.gradients
    }

    /// ‖x − x*ₙ‖ over ‖x*ₙ‖, or over 1 if x*ₙ = 0, for a run that has made so many passes.
    pub fn estimate(&mut self, x: &[f64], passes: u64) -> Option<f64> {
        while self.passes < passes + HEAD_START && !self.has_ended {
            self.has_ended = self.run.pass().is_err() || self.run.solver.estimate().is_some();
            self.passes += 1;
        }
        let (own, goal) = (self.run.solver.estimate()?, &self.run.workspace.x);
        Some(own + distance(x, goal) / Some(norm(goal)).filter(|&size| size > 0.0).unwrap_or(1.0))
    }
}
