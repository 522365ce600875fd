//! The operations that the paper's methods are made of.

use super::level::Test;
use super::noise::Scales;
use super::outcome::Ending;

/// They work on x, g, y and d = y − x.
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

    /// x += t·d. It is an ending if that leaves x as it is, since the same pass would follow.
    fn advance_or_stall(&mut self, t: f64) -> Result<(), Ending>;
}
