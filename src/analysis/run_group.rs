//! Runs on one problem, kept in step.
//!
//! The main run sets the pace, and the others stand at the same iteration. Once it has ended, each
//! further pass is one more iteration for those that have not.

use super::run::{Goal, Position, Run};
use crate::method::Setup;
use std::sync::Arc;

pub struct RunGroup {
    pub run: Run,
    pub compared: Vec<Run>,
    /// A plain and a two-level run from each of many starts.
    pub many_starts: Vec<Run>,
}

impl RunGroup {
    pub fn new(run: Run) -> Self {
        Self { run, compared: Vec::new(), many_starts: Vec::new() }
    }

    /// Another run on the same problem.
    pub fn companion(&self, setup: Arc<Setup>) -> Run {
        Run::new(setup, self.run.target().clone())
    }

    /// Adds the `wanted` runs. One that has not changed, such as a pinned one under a slider, is
    /// taken from `old` with its history. `keys` tell the old runs apart, and become the new ones'.
    pub fn compare<Key: PartialEq>(
        &mut self,
        wanted: Vec<(Arc<Setup>, Key)>,
        keys: &mut Vec<Key>,
        old: Vec<Run>,
    ) {
        let mut old: Vec<_> = keys.drain(..).zip(old).collect();
        for (setup, key) in wanted {
            let kept = old.iter().position(|old| old.0 == key);
            self.compared
                .push(kept.map_or_else(|| self.companion(setup), |i| old.swap_remove(i).1));
            keys.push(key);
        }
    }

    /// The main run, then the compared ones.
    pub fn main_and_compared(&self) -> impl Iterator<Item = &Run> {
        [&self.run].into_iter().chain(&self.compared)
    }

    fn others(&self) -> impl Iterator<Item = &Run> {
        self.compared.iter().chain(&self.many_starts)
    }

    /// Does about `budget` passes of work toward the goal. Returns whether every run is there.
    pub fn seek(&mut self, goal: Goal, budget: u64) -> bool {
        if !self.run.seek(goal, budget) {
            return false;
        }
        let Position { passes, iterations, idle_levels, .. } = self.run.cursor.position;
        let count = match goal {
            Goal::Pass(wanted) => iterations + wanted.saturating_sub(passes),
            Goal::Iteration { count, .. } => count,
            _ => iterations,
        };
        let share = budget / (1 + self.others().count() as u64) + 1;
        let others = self.compared.iter_mut().chain(&mut self.many_starts);
        others
            .map(|run| run.seek(Goal::Iteration { count, idle_levels }, share))
            .filter(|there| !there)
            .count()
            == 0
    }

    /// The passes and iterations, given where each run stands.
    fn counts(&self, position: impl Fn(&Run) -> Position) -> (u64, u64) {
        let main = position(&self.run);
        let furthest = self.others().map(|run| position(run).iterations).max().unwrap_or(0);
        let overtime = furthest.saturating_sub(main.iterations);
        (main.passes + overtime, main.iterations + overtime)
    }

    pub fn passes_and_iterations(&self) -> (u64, u64) {
        let position = self.run.cursor.position;
        if self.run.has_ended() {
            self.counts(|run| run.cursor.position)
        } else {
            (position.passes, position.iterations)
        }
    }

    pub fn has_ended(&self) -> bool {
        self.others().chain([&self.run]).all(Run::has_ended)
    }

    /// Computes every run up to `limit` passes. Returns whether that is done.
    pub fn compute_ahead(&mut self, limit: u64, budget: u64) -> bool {
        let mut runs =
            [&mut self.run].into_iter().chain(&mut self.compared).chain(&mut self.many_starts);
        runs.all(|run| run.compute_to(Goal::Pass(limit), budget))
    }

    /// The passes that are known.
    pub fn known_length(&self) -> u64 {
        self.counts(Run::computed).0
    }

    /// The end of the level in progress. Where there are no levels, a "level" doubles the passes.
    pub fn next_level(&self) -> Goal {
        if self.run.setup.method.is_two_level() && !self.run.has_ended() {
            Goal::LevelEnd(self.run.cursor.position.levels + 1)
        } else {
            Goal::Pass((self.passes_and_iterations().0 + 1).next_power_of_two())
        }
    }

    /// The passes at which that level begins and, as far as it is computed, ends.
    pub fn level_span(&self) -> [u64; 2] {
        if let Goal::Pass(end) = self.next_level() { [end / 2, end] } else { self.run.level_span() }
    }

    /// The ε of the main run's latest pass.
    pub fn eps(&self) -> f64 {
        self.run.cursor.stepper.eps()
    }
}
