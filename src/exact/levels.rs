//! z(ε) for one ε after another, each found from the face of the last.

use super::{Limit, Model};
use crate::active_set::{ActiveSet, Constraints, Halt, Move};
use crate::linalg::norm;
use std::sync::Arc;

/// What a step or a level costs besides its arithmetic, in multiplications.
const OVERHEAD: f64 = 1e3;
/// A step may leave D by this share of the points' lengths.
const MOST_BREACH: f64 = 1e-6;

#[derive(Clone)]
pub struct Levels {
    pub model: Arc<Model>,
    /// There is none before the first level.
    set: Option<ActiveSet>,
    eps: f64,
    /// Roughly how many multiplications the levels have taken.
    pub work: f64,
}

impl Levels {
    pub fn new(model: Model) -> Self {
        Self { model: Arc::new(model), set: None, eps: f64::NAN, work: 0.0 }
    }

    /// A step from x toward z(ε), with the point that it reaches, or `None` if x is z(ε).
    pub fn step(&mut self, eps: f64, x: &[f64]) -> Result<Option<(Vec<f64>, Move)>, Halt> {
        let (model, is_new) = (&*self.model, eps != self.eps);
        let (coordinates, size) = (&model.coordinates, model.constraints.intervals.len() as f64);
        let squares = || model.squares.clone().plus(eps, &model.penalty.squares);
        let step_work = OVERHEAD + 4.0 * size * size;
        self.work += step_work * if is_new { 1.0 + 0.25 * size } else { 1.0 };
        self.eps = eps;
        if let Some(ball) = &model.ball {
            if !is_new {
                return Ok(None);
            }
            let (target, _) = ball.solve(0.0, &mut |mu| {
                let squares = squares().plus(mu, &ball.pull.squares);
                let mut set = ActiveSet::new(model.constraints.clone(), x, squares);
                set.minimise()?;
                Ok((set.x().to_vec(), set.compliance(&ball.offset(set.x()))))
            })?;
            let target = ball.bring_in(target);
            return Ok((target != x).then(|| (target.clone(), Move { target, share: 1.0 })));
        }
        let start = coordinates.of_point(x);
        let set = match &mut self.set {
            Some(set) => {
                if is_new {
                    set.pose(coordinates.squares(squares()));
                }
                set
            }
            none => {
                let squares = coordinates.squares(squares());
                none.insert(ActiveSet::new(model.constraints.clone(), &start, squares))
            }
        };
        let made = set.step()?;
        if has_strayed(&model.constraints, &start, set.x()) {
            return Err(Halt::Stuck);
        }
        Ok(made.map(|made| {
            (coordinates.point(set.x()), Move { target: coordinates.point(&made.target), ..made })
        }))
    }

    /// Where the steps on a polyhedron have led.
    pub fn point(&self) -> Option<Vec<f64>> {
        self.set.as_ref().map(|set| self.model.coordinates.point(set.x()))
    }

    /// x*ₙ, from x near it. The levels cannot go on after this.
    pub fn limit(&mut self, x: &[f64]) -> Result<Limit, Halt> {
        let variables = match self.set.take() {
            Some(set) => set.x().to_vec(),
            None => self.model.coordinates.of_point(x),
        };
        Limit::of(&self.model, &variables)
    }
}

/// Where sides meet at an angle near rounding error, the tableau can lose sight of one of them.
fn has_strayed(constraints: &Constraints, before: &[f64], after: &[f64]) -> bool {
    let (breach, allowed) = (constraints.breach(after), MOST_BREACH * (norm(before) + norm(after)));
    breach > allowed && breach > allowed + constraints.breach(before)
}
