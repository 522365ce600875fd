//! The paper's bounds, with three corrected constants, set against a run in the plane.

mod checks;
mod complexity;
mod constants;

pub use checks::Check;
pub use complexity::Complexity;
pub use constants::Constants;

use super::study::Study;

/// A study's main run, as far as it is scouted and its z(ε_l) are known.
pub struct Theory<'a> {
    study: &'a Study,
    pub constants: Constants,
    pub levels: usize,
}

impl<'a> Theory<'a> {
    /// `None` for a method without levels, or an f that breaks the assumptions.
    pub fn of(study: &'a Study) -> Option<Self> {
        let applies = study.run.setup.method.is_two_level() && study.landscape.flaw.is_none();
        applies.then(|| Self {
            constants: Constants::new(&study.run.setup, &study.landscape),
            levels: study.run.scouted_levels().len().min(study.marks.len()),
            study,
        })
    }

    /// N_l, for l from 1.
    fn iterations_in(&self, level: usize) -> f64 {
        let up_to = |l: usize| self.study.run.scouted_levels()[..l].last();
        let count = |l| up_to(l).map_or(0, |end| end.position.iterations);
        (count(level) - count(level - 1)) as f64
    }
}

#[cfg(test)]
mod tests;
