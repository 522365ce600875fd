//! The estimate behind `stop.tolerance` for a method that has none of its own.
//!
//! A slow method cannot tell a pause in the path from its end in any reasonable time. So an
//! accelerated run goes ahead to find x*ₙ, and the method's iterates are measured against that.

use super::settings::{Method, Params, Setup, Stop};
use super::stepper::Stepper;
use crate::linalg::{distance, norm};
use std::sync::Arc;

/// The pilot's share of the tolerance.
const SHARE: f64 = 0.1;
/// It makes as many passes as the run that it serves, and this many more.
const HEAD_START: u64 = 300;

#[derive(Clone)]
pub struct Pilot {
    stepper: Stepper,
    passes: u64,
}

impl Pilot {
    pub fn new(setup: &Setup, tolerance: f64) -> Self {
        let (method, stop) =
            (Method::Accelerated, Stop { tolerance: Some(SHARE * tolerance), ..Stop::default() });
        let params = Params::defaults(method, &setup.problem, &setup.start, setup.lipschitz);
        Self {
            stepper: Stepper::start(Arc::new(Setup { method, params, stop, ..setup.clone() })),
            passes: 0,
        }
    }

    pub fn gradients(&self) -> u64 {
        self.stepper.gradients()
    }

    /// ‖x − x*ₙ‖ over ‖x*ₙ‖, or over 1 if x*ₙ = 0, for a run that has made so many passes.
    pub fn estimate(&mut self, x: &[f64], passes: u64) -> Option<f64> {
        while self.passes < passes + HEAD_START && self.stepper.pass() {
            self.passes += 1;
        }
        let (own, goal) = (self.stepper.estimate()?, self.stepper.x());
        Some(own + distance(x, goal) / Some(norm(goal)).filter(|&size| size > 0.0).unwrap_or(1.0))
    }
}
