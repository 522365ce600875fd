//! A method at work on a problem, with no rule for when to stop.

use super::definition::Schedule;
use super::level::Stretch;
use super::outcome::{Ending, Pass, StepKind};
use super::schedule::Fault;
use super::settings::Setup;
use super::solver::Solver;
use super::workspace::Workspace;
use super::{Method, typed};
use std::sync::Arc;

#[derive(Clone)]
pub struct MethodRun {
    pub setup: Arc<Setup>,
    pub workspace: Workspace,
    pub solver: Box<dyn Solver>,
    /// l and ε of the pass that gave x.
    pub level: u64,
    pub eps: f64,
    /// Inner passes so far.
    pub iterations: u64,
}

impl MethodRun {
    pub fn new(setup: Arc<Setup>) -> Self {
        let (definition, params) = (setup.method.definition(), &setup.params);
        let (level, eps) = match definition.schedule {
            Schedule::Unregularized => (0, 0.0),
            _ if setup.method == Method::Typed => (0, setup.timetable().iteration(0)[0]),
            Schedule::EachIteration => (0, params.eps_at_iteration(0)),
            Schedule::Levels(_) => (1, setup.timetable().level(1).eps),
        };
        let workspace = Workspace::new(&setup.problem, &setup.start);
        Self { workspace, solver: (definition.start)(&setup), level, eps, iterations: 0, setup }
    }

    #[inline(always)]
    pub fn pass(&mut self) -> Result<Pass, Ending> {
        let outcome = self.solver.pass(&mut self.workspace, &self.setup, self.iterations);
        // After a failure, whatever else the method concluded rests on nothing.
        self.workspace.require_answers()?;
        let pass = outcome?;
        (self.level, self.eps) = (pass.level, pass.eps);
        self.iterations += u64::from(pass.kind == StepKind::Inner);
        Ok(pass)
    }

    /// Makes a stretch of iterations by the method's faster way, if it has one. Returns how many.
    pub fn iterate_quickly(&mut self, stretch: Stretch) -> u64 {
        let made = self.solver.iterate_quickly(&mut self.workspace, &self.setup, stretch);
        if let Some(level) = self.solver.level().filter(|_| made > 0) {
            (self.level, self.eps) = (level.number, level.eps);
        }
        self.iterations += made;
        made
    }

    /// What is wrong with the schedule of the next pass.
    pub fn fault(&self) -> Option<Fault> {
        match self.solver.level() {
            Some(level) => level.check().err(),
            None => typed::values_at(&self.setup, self.iterations).err(),
        }
    }

    pub fn completed_levels(&self) -> u64 {
        self.solver.level().map_or(0, |level| level.number - 1)
    }

    /// Whether rounding alone has moved the latest w_l from an earlier one.
    pub fn has_drifted(&self) -> bool {
        self.solver.best_supported().is_some_and(|(_, level)| level < self.completed_levels())
    }

    /// Nothing bounds an unfinished level, so x goes back to the best-supported w_l, if there is one.
    pub fn fall_back(&mut self) {
        if let Some((point, level)) = self.solver.best_supported() {
            self.workspace.move_to(point);
            (self.level, self.eps) = (level, self.setup.timetable().level(level).eps);
        }
    }
}
