//! How a method made a pass, for drawing it.

use super::armijo::Armijo;
use super::outcome::Pass;
use super::substeps::Substeps;
use super::workspace::Workspace;

pub struct Construction {
    /// The λ of y = π_D(x − λg), for a projection method, and whether the method fixes it at 1.
    pub projection_step: Option<f64>,
    pub is_unit_step: bool,
    /// The rule that chose the step, if it was Armijo's.
    pub rule: Option<Armijo>,
    /// An inner pass moved x by this multiple of d.
    pub t: f64,
}

impl Construction {
    /// Sets y = π_D(x − step·g), for a method that goes straight there.
    pub fn by_projection(workspace: &mut Workspace, step: f64) -> Self {
        workspace.project_step(step);
        Self { projection_step: Some(step), is_unit_step: false, rule: None, t: 1.0 }
    }

    pub fn toward_vertex(rule: Option<Armijo>, pass: &Pass) -> Self {
        Self { projection_step: None, is_unit_step: false, rule, t: pass.step }
    }
}
