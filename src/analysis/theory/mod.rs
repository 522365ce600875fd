//! The paper's bounds, with three corrected constants, set against a run in the plane.

mod checks;
mod complexity;
mod constants;

pub use checks::Check;
pub use complexity::Complexity;
pub use constants::Constants;

use super::plane_runs::PlaneRuns;

/// The main run in the plane, as far as it is computed and its z(ε_l) are known.
pub struct Theory<'a> {
    plane: &'a PlaneRuns,
    pub constants: Constants,
    pub levels: usize,
}

impl<'a> Theory<'a> {
    /// `None` for a method without levels, or an f that breaks the assumptions.
    pub fn of(plane: &'a PlaneRuns) -> Option<Self> {
        let constants = Constants::new(&plane.run.setup, &plane.solved)?;
        // A last pass with ε = 0 is not a level of the schedule.
        let scheduled = plane.run.computed_levels().partition_point(|end| end.pass.eps > 0.0);
        plane.solved.flaw.is_none().then(|| Self {
            constants,
            levels: scheduled.min(plane.marked_levels()),
            plane,
        })
    }

    /// N_l, for l from 1.
    fn iterations_in(&self, level: usize) -> f64 {
        let up_to = |l: usize| self.plane.run.computed_levels()[..l].last();
        let count = |l| up_to(l).map_or(0, |end| end.position.iterations);
        (count(level) - count(level - 1)) as f64
    }
}

#[cfg(test)]
mod tests;
