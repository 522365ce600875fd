//! A run in progress: picks the method, counts, and applies the stop rules.

use super::accelerated::Accelerated;
use super::cgrm::Cgrm;
use super::gprm::Gprm;
use super::outcome::{Ending, Pass, State, Status, StepKind, StepRecord};
use super::pairwise::Pairwise;
use super::pilot::Pilot;
use super::settings::{Method, Setup};
use super::sprint::sprint;
use super::two_level::OuterLoop;
use super::workspace::Workspace;
use super::{cgm, gpm, ircg, irgp};
use std::sync::Arc;

/// Levels can pass with no iteration, so a run with an iteration limit has one on levels too:
/// the same, but at least this.
const LEAST_LEVEL_LIMIT: u64 = 1_000_000;

/// Steps a method one pass at a time. A pass allocates nothing.
#[derive(Clone)]
pub struct Stepper {
    setup: Arc<Setup>,
    workspace: Workspace,
    outer: OuterLoop,
    accelerated: Option<Box<Accelerated>>,
    pilot: Option<Box<Pilot>>,
    estimate: Option<f64>,
    /// l and ε of the pass that gave x.
    level: u64,
    eps: f64,
    iterations: u64,
    last: Option<Pass>,
    ending: Option<Ending>,
}

impl Stepper {
    pub(crate) fn start(setup: Arc<Setup>) -> Self {
        let outer = OuterLoop::new(&setup);
        let (level, eps) = match setup.method {
            Method::Gpm | Method::Cgm => (0, 0.0),
            Method::Irgp | Method::Ircg => (0, setup.params.eps_at_iteration(0)),
            _ => (outer.level.number, outer.level.eps),
        };
        let accelerated =
            (setup.method == Method::Accelerated).then(|| Box::new(Accelerated::new(&setup)));
        let piloted = setup.stop.tolerance.filter(|_| accelerated.is_none());
        Self {
            workspace: Workspace::new(setup.problem.clone(), &setup.start),
            ending: (setup.stop.max_iterations == Some(0)).then_some(Ending::Iterations),
            pilot: piloted.map(|tolerance| Box::new(Pilot::new(&setup, tolerance))),
            accelerated,
            estimate: None,
            iterations: 0,
            last: None,
            setup,
            outer,
            level,
            eps,
        }
    }

    /// Makes one pass of the paper's Step 2, or returns `None` once the run has ended.
    pub fn step(&mut self) -> Option<StepRecord<'_>> {
        if self.pass() { self.last_record() } else { None }
    }

    /// Makes up to `passes` passes.
    pub fn run(&mut self, passes: u64) -> State {
        let mut left = passes;
        while left > 0 {
            left -= self.sprint(left - 1) + 1;
            if !self.pass() {
                break;
            }
        }
        self.state()
    }

    /// Where the run stands.
    pub fn state(&self) -> State {
        let ending = self.ending.map(Ending::describe);
        State {
            status: ending.map_or(Status::Running, |ending| ending.0),
            reason: ending.map(|ending| ending.1),
            x: self.workspace.x.clone(),
            value: self.value(),
            level: self.level,
            eps: self.eps,
            iterations: self.iterations,
            gradients: self.gradients(),
            estimate: self.estimate,
            notes: self.setup.notes.clone(),
        }
    }

    /// Goes back to the start.
    pub fn reset(&mut self) {
        *self = Self::start(self.setup.clone());
    }

    /// Goes on to the next w_l. Returns whether the run got there.
    pub(crate) fn finish_level(&mut self) -> bool {
        let level = self.outer.level.number;
        while self.outer.level.number == level && !self.has_ended() {
            self.sprint(u64::MAX);
            self.pass();
        }
        self.outer.level.number > level
    }

    /// Makes up to `most` iterations the fast way. A pass must follow, to record and to stop.
    fn sprint(&mut self, most: u64) -> u64 {
        if self.has_ended() {
            return 0;
        }
        let allowed = self
            .setup
            .stop
            .max_iterations
            .map_or(most, |limit| most.min((limit - self.iterations).saturating_sub(1)));
        let made = sprint(&mut self.workspace, self.outer.level, &self.setup, allowed);
        if made > 0 {
            (self.level, self.eps) = (self.outer.level.number, self.outer.level.eps);
        }
        self.iterations += made;
        made
    }

    pub(crate) fn iterations(&self) -> u64 {
        self.iterations
    }

    pub(crate) fn x(&self) -> &[f64] {
        &self.workspace.x
    }

    pub(crate) fn y(&self) -> &[f64] {
        &self.workspace.y
    }

    pub(crate) fn value(&self) -> f64 {
        self.workspace.value()
    }

    pub(crate) fn eps(&self) -> f64 {
        self.eps
    }

    /// The δ of the latest pass, or at the start that of the schedule.
    pub(crate) fn delta(&self) -> f64 {
        let scheduled = || self.setup.params.delta_for(self.eps);
        self.last.filter(|pass| pass.eps == self.eps).map_or_else(
            || if self.accelerated.is_some() { f64::NAN } else { scheduled() },
            |pass| pass.delta,
        )
    }

    pub(crate) fn gradients(&self) -> u64 {
        self.workspace.gradients + self.pilot.as_ref().map_or(0, |pilot| pilot.gradients())
    }

    pub(crate) fn estimate(&self) -> Option<f64> {
        self.estimate
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.ending.is_some()
    }

    pub(crate) fn last(&self) -> Option<&Pass> {
        self.last.as_ref()
    }

    pub(crate) fn last_record(&self) -> Option<StepRecord<'_>> {
        self.last.map(|pass| pass.record(&self.workspace.x, &self.workspace.y))
    }

    /// Returns whether a pass was made.
    pub(crate) fn pass(&mut self) -> bool {
        if self.ending.is_some() {
            return false;
        }
        match self.method_pass() {
            Ok(pass) => {
                (self.level, self.eps) = (pass.level, pass.eps);
                self.iterations += u64::from(pass.kind == StepKind::Inner);
                self.ending = self.stop_rule(&pass);
                self.last = Some(pass);
                true
            }
            Err(ending) => {
                self.end(ending);
                false
            }
        }
    }

    fn method_pass(&mut self) -> Result<Pass, Ending> {
        let Self { setup, workspace, outer, accelerated, iterations: k, .. } = self;
        if setup.stop.max_iterations == Some(*k) {
            return Err(Ending::Iterations);
        }
        match setup.method {
            Method::Gprm => outer.pass(&mut Gprm, workspace, setup),
            Method::Cgrm => outer.pass(&mut Cgrm, workspace, setup),
            Method::Pairwise => outer.pass(&mut Pairwise, workspace, setup),
            Method::Accelerated => {
                outer.pass(accelerated.as_deref_mut().expect("made at the start"), workspace, setup)
            }
            Method::Gpm => gpm::pass(workspace, setup.params.step),
            Method::Cgm => cgm::pass(workspace, setup.params.step),
            Method::Irgp => irgp::pass(workspace, *k, setup.params.eps_at_iteration(*k)),
            Method::Ircg => ircg::pass(workspace, setup.params.eps_at_iteration(*k)),
        }
    }

    fn stop_rule(&mut self, pass: &Pass) -> Option<Ending> {
        let stop = self.setup.stop;
        let is_outer_iterate = pass.kind == StepKind::Level || pass.level == 0;
        if let Some(tolerance) = stop.tolerance.filter(|_| is_outer_iterate) {
            self.estimate = match &mut self.pilot {
                Some(pilot) => pilot.estimate(&self.workspace.x, self.iterations + pass.level),
                None => self.accelerated.as_ref().and_then(|solver| solver.estimate()),
            };
            if self.estimate.is_some_and(|estimate| estimate <= tolerance) {
                return Some(Ending::Settled);
            }
        }
        if is_outer_iterate && stop.misfit.is_some_and(|most| (2.0 * self.value()).sqrt() <= most) {
            return Some(Ending::Misfit);
        }
        let is_last_with_its_eps = pass.kind == StepKind::Level
            || matches!(self.setup.method, Method::Irgp | Method::Ircg);
        if is_last_with_its_eps && stop.final_eps.is_some_and(|last| pass.eps <= last) {
            return Some(Ending::FinalEps);
        }
        let limit = stop.max_iterations?;
        if self.iterations >= limit {
            // The record of this pass stays true: the next attempt goes back, and ends the run.
            return (!self.has_drifted()).then_some(Ending::Iterations);
        }
        (pass.level >= limit.max(LEAST_LEVEL_LIMIT)).then_some(Ending::Levels)
    }

    /// At the precision limit nothing bounds an unfinished level, so x goes back to the last w_l, or
    /// to an earlier one if rounding alone has moved it since.
    fn end(&mut self, ending: Ending) {
        self.ending = Some(ending);
        let is_lost = ending.describe().0 == Status::PrecisionLimit || ending == Ending::Iterations;
        if is_lost && self.outer.level.number > 1 {
            let latest = (&self.outer.last_solution[..], self.outer.level.number - 1);
            let (point, level) =
                self.accelerated.as_ref().map_or(latest, |solver| solver.best_supported());
            self.workspace.move_to(point);
            (self.level, self.eps) = (level, self.setup.params.eps_at_level(level));
        }
    }

    /// Whether a run that is to settle has left its best-supported point behind.
    fn has_drifted(&self) -> bool {
        let solver = self.accelerated.as_ref().filter(|_| self.setup.stop.tolerance.is_some());
        solver.is_some_and(|solver| solver.best_supported().1 + 1 < self.outer.level.number)
    }
}
