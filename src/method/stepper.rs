//! A run in progress, under its stop rules.

use super::definition::Family;
use super::level::{Stretch, Stride};
use super::method_run::MethodRun;
use super::outcome::{Ending, Pass, State, Status, StepKind, StepRecord};
use super::plane_fast_path::served_problem;
use super::schedule::Fault;
use super::settings::Setup;
use super::workspace::Workspace;
use super::yardstick::Yardstick;
use crate::error::show;
use crate::exact::Floor;
use crate::problem::objective::misfit;
use std::sync::Arc;

/// Levels can pass with no iteration, so a run with an iteration limit has one on levels too:
/// the same, but at least this.
const LEAST_LEVEL_LIMIT: u64 = 1_000_000;

/// Steps a method one pass at a time. A pass allocates nothing, unless it changes a factorisation.
#[derive(Clone)]
pub struct Stepper {
    run: MethodRun,
    yardstick: Yardstick,
    /// Whether the plane's fast path can serve this problem.
    may_hurry: bool,
    estimate: Option<f64>,
    last: Option<Pass>,
    ending: Option<Ending>,
}

/// With no minimiser there is no x*ₙ to go toward, but each z(ε) is still there to be asked for.
fn ending_at_start(setup: &Setup) -> Option<Ending> {
    if setup.problem.objective.failure().is_some() {
        return Some(Ending::ObjectiveFailed);
    }
    if setup.floor == Floor::Absent && setup.stop.final_eps.is_none() {
        return Some(Ending::Unbounded);
    }
    (setup.stop.max_iterations == Some(0)).then_some(Ending::Iterations)
}

impl Stepper {
    pub(crate) fn start(setup: Arc<Setup>) -> Self {
        Self {
            yardstick: Yardstick::new(&setup),
            may_hurry: setup.method.is_two_level() && served_problem(&setup).is_some(),
            estimate: None,
            last: None,
            ending: ending_at_start(&setup),
            run: MethodRun::new(setup),
        }
    }

    /// How many numbers a stepper for this setup holds, apart from the problem.
    pub(crate) fn size(setup: &Setup) -> usize {
        let dim = setup.start.len();
        let methods = Yardstick::methods(setup).chain([setup.method]);
        methods
            .map(|method| {
                dim * (Workspace::VECTORS + (method.definition().vectors)(&setup.problem))
            })
            .sum()
    }

    /// Makes one pass of the paper's Step 2, or returns `None` once the run has ended.
    pub fn step(&mut self) -> Option<StepRecord<'_>> {
        let is_made = self.pass();
        self.last.filter(|_| is_made).map(|pass| pass.record(self.x(), self.y()))
    }

    /// Makes up to `passes` passes.
    pub fn run(&mut self, passes: u64) -> State {
        let mut left = passes;
        while left > 0 {
            left -= self.iterate_quickly(left - 1, &mut []) + 1;
            if !self.pass() {
                break;
            }
        }
        self.state()
    }

    /// Where the run stands.
    pub fn state(&self) -> State {
        let (ending, findings) = (self.ending.map(Ending::describe), self.run.solver.findings());
        let measurement = self.run.setup.problem.objective.measurement();
        State {
            status: ending.map_or(Status::Running, |ending| ending.0),
            reason: ending.map(|ending| ending.1),
            cause: self.particulars().or(ending.map(|ending| ending.1.into())),
            x: self.x().to_vec(),
            value: self.value(),
            level: self.run.level,
            eps: self.run.eps,
            iterations: self.run.iterations,
            gradients: self.gradients(),
            estimate: self.estimate,
            rank: findings.map(|found| found.rank),
            rank_in_doubt: findings.map(|found| found.is_rank_in_doubt),
            condition: findings.map(|found| found.condition).filter(|number| number.is_finite()),
            unique: findings.and_then(|found| found.is_unique),
            noise: self.run.setup.noise,
            t: measurement.map(|it| (0..self.x().len()).map(|j| it.grid.middle(j)).collect()),
            background: measurement.map(|it| it.background(self.x())),
            notes: self.run.setup.notes.clone(),
        }
    }

    fn particulars(&self) -> Option<String> {
        match self.ending? {
            Ending::ObjectiveFailed => self.run.setup.problem.objective.failure(),
            Ending::Schedule => {
                self.run.fault().map(|Fault { name, value, place: (unit, count) }| {
                    let fault = if value.is_finite() {
                        format!("negative, {}", show(value))
                    } else {
                        "not finite".into()
                    };
                    format!("at {unit} {count} of the schedule, {name} is {fault}")
                })
            }
            _ => None,
        }
    }

    /// Goes back to the start.
    pub fn reset(&mut self) {
        self.run.setup.problem.objective.forget_failure();
        *self = Self::start(self.run.setup.clone());
    }

    /// A pass must follow, to record and to stop.
    #[inline(always)]
    pub(crate) fn iterate_quickly(&mut self, most: u64, log: &mut [Stride]) -> u64 {
        if !self.may_hurry || self.has_ended() {
            return 0;
        }
        let limit = self.run.setup.stop.max_iterations.unwrap_or(u64::MAX);
        let most = most.min((limit - self.run.iterations).saturating_sub(1));
        self.run.iterate_quickly(Stretch { most, log })
    }

    pub(crate) fn iterations(&self) -> u64 {
        self.run.iterations
    }

    pub(crate) fn x(&self) -> &[f64] {
        &self.run.workspace.x
    }

    pub(crate) fn y(&self) -> &[f64] {
        &self.run.workspace.y
    }

    pub(crate) fn value(&self) -> f64 {
        self.run.workspace.value()
    }

    /// φ(x).
    pub(crate) fn penalty(&self) -> f64 {
        self.run.workspace.penalty.value(self.x())
    }

    pub(crate) fn eps(&self) -> f64 {
        self.run.eps
    }

    /// The δ of the latest pass, or at the start that of the schedule, if the method keeps to it.
    pub(crate) fn delta(&self) -> f64 {
        let MethodRun { setup, eps, level, .. } = &self.run;
        let scheduled = || match setup.method {
            method if method.takes_typed_levels() => setup.timetable().level(*level).delta,
            method if method.is_two_level() => f64::NAN,
            _ => setup.params.delta_for(*eps),
        };
        self.last.filter(|pass| pass.eps == *eps).map_or_else(scheduled, |pass| pass.delta)
    }

    /// The residual at x, once a plain method has found x to be a minimiser.
    pub(crate) fn resting_residual(&self) -> Option<f64> {
        self.run.workspace.resting_residual
    }

    pub(crate) fn gradients(&self) -> u64 {
        self.run.workspace.gradients + self.yardstick.gradients()
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.ending.is_some()
    }

    pub(crate) fn last(&self) -> Option<&Pass> {
        self.last.as_ref()
    }

    /// Returns whether a pass was made.
    pub(crate) fn pass(&mut self) -> bool {
        if self.ending.is_some() {
            return false;
        }
        let is_spent = self.run.setup.stop.max_iterations == Some(self.run.iterations);
        match if is_spent { Err(Ending::Iterations) } else { self.run.pass() } {
            Ok(pass) => {
                self.ending = self.stop_rule(&pass).map(|ending| self.vetted(ending));
                self.last = Some(pass);
                true
            }
            Err(ending) => {
                self.ending = Some(self.vetted(ending));
                if is_spent || ending.describe().0 == Status::PrecisionLimit {
                    self.run.fall_back();
                }
                false
            }
        }
    }

    /// A gradient that has underflowed to 0 is no sign of a minimiser. `exact` goes by it only to
    /// choose among flat sides.
    #[cold]
    fn vetted(&mut self, ending: Ending) -> Ending {
        let (Setup { problem, method, .. }, x) = (&*self.run.setup, self.x());
        if problem.objective.failure().is_some() {
            return Ending::ObjectiveFailed;
        }
        let is_misled = matches!(ending, Ending::Settled | Ending::Minimiser)
            && problem.objective.gradient_underflows(x)
            && (method.definition().family != Family::ActiveSet
                || problem.set.region(x.len()).is_some_and(|region| region.has_flat_sides()));
        if !is_misled {
            return ending;
        }
        self.estimate = None;
        Ending::TooFlat
    }

    fn stop_rule(&mut self, pass: &Pass) -> Option<Ending> {
        let run = &self.run;
        let stop = &run.setup.stop;
        if pass.kind == StepKind::Level || pass.level == 0 {
            if let Some(tolerance) = stop.tolerance {
                self.estimate = self.yardstick.estimate(run);
                if self.estimate.is_some_and(|estimate| estimate <= tolerance) {
                    return Some(Ending::Settled);
                }
                if let Some(ending) = run.solver.findings().and_then(|found| found.shortfall) {
                    return Some(ending);
                }
            }
            if stop.misfit.is_some_and(|most| misfit(self.value()) <= most) {
                return Some(Ending::Misfit);
            }
            // A single-level method with no weight never reaches one.
            let has_eps = pass.eps > 0.0 || pass.level > 0;
            if stop.final_eps.is_some_and(|last| pass.eps <= last && has_eps) {
                return Some(Ending::FinalEps);
            }
        }
        let limit = stop.max_iterations?;
        if run.iterations >= limit {
            // This pass's record stays true if the next attempt is the one that goes back.
            let goes_back = stop.tolerance.is_some() && run.has_drifted();
            return (!goes_back).then_some(Ending::Iterations);
        }
        (pass.level >= limit.max(LEAST_LEVEL_LIMIT)).then_some(Ending::Levels)
    }
}
