//! The plain conditional gradient method (Section 5): y minimises ⟨f′(x), ·⟩ on D, and
//! x += min{1, step·μ/‖d‖²}·d.

use super::outcome::{Ending, Pass};
use super::workspace::Workspace;

pub fn pass(workspace: &mut Workspace, step: f64) -> Result<Pass, Ending> {
    workspace.take_gradient(0.0)?;
    let gap = workspace.find_vertex();
    if workspace.is_noise(gap, Workspace::gap_noise) {
        return Err(Ending::Minimiser);
    }
    let t = (step * gap / workspace.d_norm / workspace.d_norm).min(1.0);
    if !workspace.advance(t)? {
        return Err(workspace.ending_at_rest());
    }
    Ok(Pass::inner(0.0, gap, t))
}
