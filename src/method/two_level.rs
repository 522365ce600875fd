//! The outer loop that every two-level method shares: solve for ε_l to within δ_l, then lower both.

use super::armijo::Step;
use super::descent::Descent;
use super::level::{Level, Stretch, Test};
use super::outcome::{Ending, Findings, Pass, StepKind};
use super::plane_fast_path;
use super::settings::{Params, Setup};
use super::solver::Solver;
use super::workspace::Workspace;

/// A method for one perturbed problem.
pub trait InnerSolver: Clone + Send + Sync + 'static {
    /// Step 2: finds g and y, and what the stop test compares.
    fn test(
        &mut self,
        workspace: &mut Workspace,
        level: Level,
        setup: &Setup,
    ) -> Result<Test, Ending>;

    /// Step 3: moves x.
    fn step(
        &mut self,
        workspace: &mut Workspace,
        residual: f64,
        params: &Params,
    ) -> Result<Step, Ending>;

    /// Moves x to w_l. Returns the rounding error in the residual.
    fn finish_level(&mut self, workspace: &mut Workspace, setup: &Setup) -> Result<f64, Ending>;

    /// If the solver is ready to, moves x to x*ₙ itself, and returns how far out that may be.
    fn reach_limit(&mut self, _: &mut Workspace, _: &Setup) -> Option<Result<f64, Ending>> {
        None
    }

    /// These four are as for a [`Solver`]. By default the best-supported w_l is the latest.
    fn iterate_quickly(&self, _: &mut Workspace, _: Level, _: &Setup, _: Stretch) -> u64 {
        0
    }

    fn best_supported(&self) -> Option<(&[f64], u64)> {
        None
    }

    fn estimate(&self) -> Option<f64> {
        None
    }

    fn findings(&self) -> Option<Findings> {
        None
    }
}

impl<D: Descent> InnerSolver for D {
    fn test(&mut self, workspace: &mut Workspace, level: Level, _: &Setup) -> Result<Test, Ending> {
        D::test(workspace, level)
    }

    fn step(
        &mut self,
        workspace: &mut Workspace,
        residual: f64,
        params: &Params,
    ) -> Result<Step, Ending> {
        D::rule(workspace, residual, params.beta).take_step(workspace, params.theta)
    }

    fn finish_level(&mut self, workspace: &mut Workspace, _: &Setup) -> Result<f64, Ending> {
        D::finish_level(workspace)
    }

    fn iterate_quickly(
        &self,
        workspace: &mut Workspace,
        level: Level,
        setup: &Setup,
        stretch: Stretch,
    ) -> u64 {
        plane_fast_path::iterate::<D>(workspace, level, setup, stretch)
    }
}

#[derive(Clone)]
pub struct TwoLevel<Inner> {
    inner: Inner,
    /// That of the next pass.
    level: Level,
    /// w_{l−1}.
    last_solution: Vec<f64>,
}

impl<Inner: InnerSolver> TwoLevel<Inner> {
    pub fn start(inner: Inner, setup: &Setup) -> Box<dyn Solver> {
        Box::new(Self {
            inner,
            level: setup.timetable().level(1),
            last_solution: setup.start.clone(),
        })
    }

    #[inline(always)]
    fn pass_to_limit(
        &mut self,
        workspace: &mut Workspace,
        setup: &Setup,
    ) -> Option<Result<Pass, Ending>> {
        Some(self.inner.reach_limit(workspace, setup)?.map(|radius| {
            let pass = Pass { level: self.level.number, radius, ..Pass::inner(0.0, 0.0, 0.0) };
            self.end_level(pass, workspace, setup)
        }))
    }

    #[inline(always)]
    fn end_level(&mut self, pass: Pass, workspace: &Workspace, setup: &Setup) -> Pass {
        self.last_solution.copy_from_slice(&workspace.x);
        self.level = setup.timetable().level(pass.level + 1);
        Pass { kind: StepKind::Level, ..pass }
    }
}

impl<Inner: InnerSolver> Solver for TwoLevel<Inner> {
    /// One pass of Step 2, with Step 3 if the stop test fails.
    fn pass(&mut self, workspace: &mut Workspace, setup: &Setup, _: u64) -> Result<Pass, Ending> {
        let Level { number: level, eps, .. } = self.level;
        if setup.formulas.is_some() {
            self.level.check()?;
        }
        if let Some(outcome) = self.pass_to_limit(workspace, setup) {
            return outcome;
        }
        let Test { residual, delta } = match self.inner.test(workspace, self.level, setup) {
            Ok(test) => test,
            Err(ending) => return self.pass_to_limit(workspace, setup).unwrap_or(Err(ending)),
        };
        let pass = Pass { level, delta, ..Pass::inner(eps, residual, 0.0) };

        if residual <= delta {
            workspace.measure_noise();
            let noise = self.inner.finish_level(workspace, setup)?;
            workspace.require_answers()?;
            let radius = setup.radius(residual + noise, eps);
            return Ok(self.end_level(Pass { radius, ..pass }, workspace, setup));
        }

        let Step { t, backtracks } = self.inner.step(workspace, residual, &setup.params)?;
        Ok(Pass { step: t, backtracks, ..pass })
    }

    fn boxed_clone(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn level(&self) -> Option<Level> {
        Some(self.level)
    }

    fn iterate_quickly(
        &mut self,
        workspace: &mut Workspace,
        setup: &Setup,
        stretch: Stretch,
    ) -> u64 {
        let made = |()| self.inner.iterate_quickly(workspace, self.level, setup, stretch);
        self.level.check().map_or(0, made)
    }

    fn best_supported(&self) -> Option<(&[f64], u64)> {
        let latest = (&self.last_solution[..], self.level.number - 1);
        (latest.1 > 0).then(|| self.inner.best_supported().unwrap_or(latest))
    }

    fn estimate(&self) -> Option<f64> {
        self.inner.estimate()
    }

    fn findings(&self) -> Option<Findings> {
        self.inner.findings()
    }
}
