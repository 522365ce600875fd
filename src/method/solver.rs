//! What a method supplies to a run: one pass, and nothing else.

use super::level::Level;
use super::level::Stretch;
use super::outcome::{Ending, Findings, Pass};
use super::settings::Setup;
use super::workspace::Workspace;

pub trait Solver: Send + Sync {
    /// `iterations` counts the inner passes before this one.
    fn pass(
        &mut self,
        workspace: &mut Workspace,
        setup: &Setup,
        iterations: u64,
    ) -> Result<Pass, Ending>;

    fn boxed_clone(&self) -> Box<dyn Solver>;

    /// The level of the next pass, if the method has levels.
    fn level(&self) -> Option<Level> {
        None
    }

    /// Makes a stretch of ordinary iterations by a faster way, if there is one. Returns how many.
    fn iterate_quickly(&mut self, _: &mut Workspace, _: &Setup, _: Stretch) -> u64 {
        0
    }

    /// The best-supported w_l so far, and its l.
    fn best_supported(&self) -> Option<(&[f64], u64)> {
        None
    }

    /// ‖w_l − x*ₙ‖/‖x*ₙ‖ by estimate, if that is within `stop.tolerance` and can be trusted.
    fn estimate(&self) -> Option<f64> {
        None
    }

    fn findings(&self) -> Option<Findings> {
        None
    }
}

impl Clone for Box<dyn Solver> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}

/// A method whose iteration k needs nothing but x.
#[derive(Clone)]
pub struct SingleLevel(pub fn(&mut Workspace, &Setup, u64) -> Result<Pass, Ending>);

impl Solver for SingleLevel {
    fn pass(&mut self, workspace: &mut Workspace, setup: &Setup, k: u64) -> Result<Pass, Ending> {
        self.0(workspace, setup, k)
    }

    fn boxed_clone(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }
}
