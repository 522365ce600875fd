//! The plain gradient projection method (2.4): x = π_D(x − λf′(x)).

use super::outcome::{Ending, Pass};
use super::workspace::{SLACK, Workspace};

pub fn pass(workspace: &mut Workspace, step: f64) -> Result<Pass, Ending> {
    workspace.take_gradient(0.0)?;
    let previous = workspace.d_norm;
    let residual = workspace.project_step(step);
    // Without rounding the residual keeps falling. With it, x stops or hops about a minimiser.
    let has_stopped_falling = residual == 0.0 || residual >= previous;
    if has_stopped_falling && workspace.is_noise(residual / SLACK, |w| w.noise.in_projection(step))
    {
        return Err(workspace.ending_at_rest());
    }
    workspace.advance(1.0)?;
    Ok(Pass::inner(0.0, residual, step))
}
