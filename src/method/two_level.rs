//! The outer loop that every two-level method shares: solve for ε_l to within δ_l, then lower both.

use super::armijo::Step;
use super::outcome::{Ending, Pass, StepKind};
use super::settings::{Params, Setup};
use super::workspace::Workspace;

/// l, ε_l and δ_l.
#[derive(Clone, Copy)]
pub struct Level {
    pub number: u64,
    pub eps: f64,
    pub delta: f64,
}

/// The two sides of a stop test.
pub struct Test {
    pub residual: f64,
    pub delta: f64,
}

impl Test {
    /// A residual that its rounding error could explain neither passes nor gives a direction.
    #[inline(always)]
    pub fn unless_noise(
        self,
        workspace: &mut Workspace,
        noise: impl Fn(&Workspace) -> f64,
    ) -> Result<Self, Ending> {
        let Self { residual, delta } = self;
        let underflowed = residual <= delta && delta < f64::MIN_POSITIVE;
        if underflowed || workspace.is_noise(if residual > delta { residual } else { delta }, noise)
        {
            return Err(workspace.ending_in_noise());
        }
        Ok(self)
    }
}

/// A method for one perturbed problem.
pub trait InnerSolver {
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
}

#[derive(Clone)]
pub struct OuterLoop {
    /// That of the next pass.
    pub level: Level,
    /// w_{l−1}.
    pub last_solution: Vec<f64>,
}

impl Level {
    fn new(number: u64, params: &Params) -> Self {
        let eps = params.eps_at_level(number);
        Self { number, eps, delta: params.delta_for(eps) }
    }
}

impl OuterLoop {
    pub fn new(setup: &Setup) -> Self {
        Self { level: Level::new(1, &setup.params), last_solution: setup.start.clone() }
    }

    /// One pass of Step 2, with Step 3 if the stop test fails.
    #[inline(always)]
    pub fn pass(
        &mut self,
        solver: &mut impl InnerSolver,
        workspace: &mut Workspace,
        setup: &Setup,
    ) -> Result<Pass, Ending> {
        let Level { number: level, eps, .. } = self.level;
        let Test { residual, delta } = solver.test(workspace, self.level, setup)?;
        let pass = Pass { level, delta, ..Pass::inner(eps, residual, 0.0) };

        if residual <= delta {
            workspace.measure_noise();
            let noise = solver.finish_level(workspace, setup)?;
            let radius = setup.method.radius(
                residual + noise,
                eps,
                setup.lipschitz.value + setup.params.eps0,
            );
            self.last_solution.copy_from_slice(&workspace.x);
            self.level = Level::new(level + 1, &setup.params);
            return Ok(Pass { kind: StepKind::Level, radius, ..pass });
        }

        let Step { t, backtracks } = solver.step(workspace, residual, &setup.params)?;
        Ok(Pass { step: t, backtracks, ..pass })
    }
}
