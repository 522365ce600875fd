//! A method whose ε, step and momentum are typed as formulas in k. It is not from the paper.
//!
//! With v = x + momentum·(x − x_before), the next x is π_D(v − step·(f′(v) + εφ′(v))).

use super::construction::Construction;
use super::definition::{Definition, Family, Schedule};
use super::outcome::{Ending, Pass};
use super::schedule::Fault;
use super::settings::{Params, Setup};
use super::solver::Solver;
use super::substeps::Substeps;
use super::workspace::Workspace;

pub const DEFINITION: Definition = Definition {
    title: "typed",
    family: Family::Projection,
    schedule: Schedule::EachIteration,
    default_params: |_| Params::OF_THE_PAPER,
    start: |setup| Box::new(Typed { before: setup.start.clone(), ahead: setup.start.clone() }),
    vectors: |_| 2,
    has_estimate: false,
    construct: |workspace, pass, setup, after| {
        if setup.formulas.as_ref().is_none_or(|formulas| formulas.momentum.is_none()) {
            return Construction::by_projection(workspace, pass.step);
        }
        // The gradient was taken at v, which is not known here, so only the move is drawn.
        workspace.y.copy_from_slice(after);
        workspace.aim_at_y();
        Construction { projection_step: None, is_unit_step: false, rule: None, t: 1.0 }
    },
};

/// The ε, the step and the momentum of an iteration.
pub fn values_at(setup: &Setup, k: u64) -> Result<[f64; 3], Fault> {
    let values @ [eps, step, momentum] = setup.timetable().iteration(k);
    Fault::check([("ε", eps), ("the step", step), ("the momentum", momentum)], ("iteration", k))?;
    Ok(values)
}

#[derive(Clone)]
struct Typed {
    before: Vec<f64>,
    /// v.
    ahead: Vec<f64>,
}

impl Solver for Typed {
    fn pass(&mut self, workspace: &mut Workspace, setup: &Setup, k: u64) -> Result<Pass, Ending> {
        let [eps, step, momentum] = values_at(setup, k)?;
        for ((ahead, before), &x) in self.ahead.iter_mut().zip(&mut self.before).zip(&workspace.x) {
            (*ahead, *before) = (x + momentum * (x - *before), x);
        }
        workspace.move_to(&self.ahead);
        let outcome = workspace.take_gradient(eps).and_then(|()| {
            let residual = workspace.project_step(step);
            workspace.advance(1.0).map(|_| Pass::inner(eps, residual, step))
        });
        outcome.inspect_err(|_| workspace.move_to(&self.before))
    }

    fn boxed_clone(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }
}
