//! The shape of the paper's two inner methods: a stop test, and then a step by the Armijo rule.
//!
//! Each is written once, on [`Substeps`]. A run's workspace provides those for any problem, and the
//! plane's fast path provides them in registers.

use super::armijo::{Armijo, Line, Step};
use super::noise::Scales;
use super::outcome::Ending;
use super::plane_fast_path::{self, Stretch};
use super::settings::{Params, Setup};
use super::two_level::{InnerSolver, Level, Test};
use super::workspace::Workspace;

/// The operations that those methods are made of, on x, g, y and d = y − x.
pub trait Substeps {
    /// g = f′(x) + εφ′(x).
    fn take_gradient(&mut self, eps: f64) -> Result<(), Ending>;

    /// y = π_D(x − step·g). Returns ‖d‖.
    fn project_step(&mut self, step: f64) -> f64;

    /// y minimises ⟨g, ·⟩ on D. Returns the gap μ = −⟨g, d⟩.
    fn find_vertex(&mut self) -> f64;

    /// ⟨g, d⟩.
    fn slope(&self) -> f64;

    fn scales(&self) -> Scales;

    /// Refuses a test that the residual's rounding error could explain: it neither passes nor gives
    /// a direction.
    fn unless_noise(&mut self, test: Test, noise: impl Fn(Scales) -> f64) -> Result<Test, Ending>;

    /// φ_ε along d, for this rule to search.
    fn line(&mut self, rule: Armijo) -> Result<impl Line, Ending>;

    /// x += t·d. It is an ending if that leaves x as it is, since the same pass would follow.
    fn advance_or_stall(&mut self, t: f64) -> Result<(), Ending>;
}

pub trait Descent: Copy + Send + Sync + 'static {
    /// Step 2: finds g and y, and what the stop test compares.
    fn test(at: &mut impl Substeps, level: Level) -> Result<Test, Ending>;

    /// Step 3: the rule that the step must satisfy.
    fn rule(at: &impl Substeps, residual: f64, beta: f64) -> Armijo;

    /// Moves x to w_l. Returns the rounding error in the residual.
    fn finish_level(workspace: &mut Workspace) -> Result<f64, Ending>;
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
