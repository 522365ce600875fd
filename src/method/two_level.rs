//! The outer loop that GPRM and CGRM share: solve for ε_l to within δ_l, then lower both.

use super::armijo::Step;
use super::outcome::{Ending, Pass, StepKind};
use super::settings::{Params, Setup};
use super::workspace::Workspace;

/// A method for one perturbed problem. Each function may assume that g is current.
pub trait InnerSolver {
    /// Step 2: finds y, and returns what the stop test compares with δ_l.
    fn residual(workspace: &mut Workspace) -> f64;

    /// The rounding error in that residual.
    fn noise(workspace: &Workspace) -> f64;

    /// Step 3: chooses the step along d.
    fn step(workspace: &mut Workspace, residual: f64, params: &Params) -> Result<Step, Ending>;

    /// Moves x to w_l.
    fn finish_level(workspace: &mut Workspace) -> Result<(), Ending>;
}

#[derive(Clone)]
pub struct OuterLoop {
    /// l, ε_l and δ_l of the next pass.
    pub level: u64,
    pub eps: f64,
    delta: f64,
    /// w_{l−1}.
    pub last_solution: Vec<f64>,
}

impl OuterLoop {
    pub fn new(setup: &Setup) -> Self {
        let mut outer = Self { level: 0, eps: 0.0, delta: 0.0, last_solution: setup.start.clone() };
        outer.next_level(&setup.params);
        outer
    }

    fn next_level(&mut self, params: &Params) {
        self.level += 1;
        self.eps = params.eps_at_level(self.level);
        self.delta = params.delta_for(self.eps);
    }

    /// One pass of Step 2, with Step 3 if the stop test fails.
    #[inline(always)]
    pub fn pass<S: InnerSolver>(
        &mut self,
        workspace: &mut Workspace,
        setup: &Setup,
    ) -> Result<Pass, Ending> {
        let Self { level, eps, delta, .. } = *self;
        workspace.take_gradient(eps)?;
        let residual = S::residual(workspace);

        // A residual that rounding could explain neither passes the test nor gives a direction.
        let underflowed = residual <= delta && delta < f64::MIN_POSITIVE;
        if underflowed
            || workspace.is_noise(if residual > delta { residual } else { delta }, S::noise)
        {
            return Err(Ending::ToleranceBelowRounding);
        }
        let pass = Pass { level, delta, ..Pass::inner(eps, residual, 0.0) };

        if residual <= delta {
            workspace.measure_noise();
            let lipschitz = setup.lipschitz.value + setup.params.eps0;
            let radius = setup.method.radius(residual + S::noise(workspace), eps, lipschitz);
            S::finish_level(workspace)?;
            self.last_solution.copy_from_slice(&workspace.x);
            self.next_level(&setup.params);
            return Ok(Pass { kind: StepKind::Level, radius, ..pass });
        }

        let Step { t, backtracks } = S::step(workspace, residual, &setup.params)?;
        workspace.advance_or_stall(t)?;
        Ok(Pass { step: t, backtracks, ..pass })
    }
}
