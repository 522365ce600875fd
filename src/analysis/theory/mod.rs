//! The paper's bounds, with three corrected constants, set against a run in any number of variables.

mod checks;
mod complexity;
mod constants;

use checks::Check;
use complexity::Complexity;
use constants::Constants;

use super::run::Run;
use crate::linalg::Point;
use serde::Serialize;

/// x*ₙ and f*.
#[derive(Clone)]
pub struct Goal {
    pub x: Vec<f64>,
    pub value: f64,
    /// A smaller Δ is lost in their error.
    pub gap_floor: f64,
}

/// What a run is set against. It is found without the run's method.
pub trait Reference {
    /// How many of the run's levels have a point.
    fn levels(&self) -> usize;

    /// z(ε_l), and how far out it may be.
    fn point(&self, level: usize) -> (Vec<f64>, f64);

    fn goal(&self) -> Option<Goal>;

    /// What the bounds subtract from φ: its least value on D, or as in the paper, 0 for ½‖x‖².
    fn least_penalty(&self) -> f64;

    /// That of a bounded D, or more.
    fn diameter(&self) -> f64;

    /// Whether f has been seen to break the assumptions.
    fn is_flawed(&self) -> bool;
}

/// A run, as far as it is computed and its z(ε_l) are known.
pub struct Theory<'a> {
    run: &'a Run,
    reference: &'a dyn Reference,
    goal: Option<Goal>,
    least_penalty: f64,
    constants: Constants,
    levels: usize,
}

/// `web/lab/types.d.ts` describes it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    levels: usize,
    has_goal: bool,
    constants: Constants,
    checks: Vec<Check>,
    /// Δ(w_l) and its bound, against l.
    gaps: [Vec<Point>; 2],
    complexity: Complexity,
}

impl<'a> Theory<'a> {
    /// `None` for a method without levels, or an f that breaks the assumptions.
    pub fn of(run: &'a Run, reference: &'a dyn Reference) -> Option<Self> {
        run.setup.method.guarantees().filter(|_| !reference.is_flawed())?;
        // A last pass with ε = 0 is not a level of the schedule.
        let scheduled = run.computed_levels().iter().take_while(|end| end.pass.eps > 0.0).count();
        let levels = scheduled.min(reference.levels()).min(run.level_points().len());
        let least_penalty = reference.least_penalty();
        let constants = Constants::new(&run.setup, reference, least_penalty, levels)?;
        Some(Self { run, reference, goal: reference.goal(), least_penalty, constants, levels })
    }

    pub fn report(&self) -> Report {
        let floor = self.goal.as_ref().map_or(f64::NAN, |goal| goal.gap_floor);
        let measured =
            |level| Some(self.gap_at(level)).filter(|&gap| gap > floor).unwrap_or(f64::NAN);
        let bound = |level: usize| {
            let pass = self.run.computed_levels()[level - 1].pass;
            self.constants.gap(pass.eps, pass.delta)
        };
        Report {
            levels: self.levels,
            has_goal: self.goal.is_some(),
            constants: self.constants,
            checks: self.tightest_checks(),
            gaps: [self.per_level(&measured), self.per_level(&bound)],
            complexity: self.complexity(),
        }
    }

    fn per_level(&self, value: &dyn Fn(usize) -> f64) -> Vec<Point> {
        (1..=self.levels).map(|level| Point::new(level as f64, value(level))).collect()
    }

    /// N_l, for l from 1.
    fn iterations_in(&self, level: usize) -> f64 {
        let up_to = |l: usize| self.run.computed_levels()[..l].last();
        let count = |l| up_to(l).map_or(0, |end| end.position.iterations);
        (count(level) - count(level - 1)) as f64
    }
}

#[cfg(test)]
mod tests;
