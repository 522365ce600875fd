//! Iterative regularization by conditional gradient (Section 5): one step on φ_{ε_k}, with an
//! exact line search on [0, 1].

use super::outcome::{Ending, Pass};
use super::workspace::Workspace;
use crate::linalg::search::Search;

pub fn pass(workspace: &mut Workspace, eps: f64) -> Result<Pass, Ending> {
    workspace.take_gradient(eps)?;
    let gap = workspace.find_vertex();
    let t = match workspace.curvature() {
        _ if gap == 0.0 => 0.0,
        Some(curvature) => (gap / curvature.max(0.0)).min(1.0),
        None => Search { lower: 0.0, upper: 1.0, guess: 0.0, stride: 1.0, tolerance: 1e-16 }
            .minimise(&mut |t| if t == 0.0 { -gap } else { workspace.slope_gain(t) - gap }),
    };
    workspace.advance(t)?;
    Ok(Pass::inner(eps, gap, t))
}
