//! A run that can be shown at any position.
//!
//! The frontier goes ahead once, writing the history and leaving checkpoints. The cursor, which is what
//! is shown, replays from a checkpoint, so it always stands on exactly the forward run's iterate.

mod cursor;
mod history;
mod thinned;

pub use cursor::{Effort, Position, RunCursor};
pub use history::{LevelEnd, LevelPoints, Measure, Measures, Reading, Target};
pub use thinned::is_kept;

use crate::linalg::Point;
use crate::method::{Setup, Stepper, Stride};
use history::History;
use serde::Deserialize;
use std::sync::Arc;
use thinned::Thinned;

/// Checkpoints are at least this many passes apart: in the plane, and where a pass costs more.
const CHECKPOINT_PASSES: [u64; 2] = [256, 32];
/// Together they hold at most about this many numbers.
const CHECKPOINT_NUMBERS: usize = 4_000_000;

/// The most iterations that the fast path makes at once.
const STRETCH: usize = CHECKPOINT_PASSES[0] as usize;

/// The passes computed at once, so that a run's opening can frame the scene.
const OPENING_PASSES: u64 = 32;

/// A place in a run. One past its end means its end.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Goal {
    Pass(u64),
    /// After this many iterations, and then as many as there are of up to `idle_levels` level passes.
    Iteration {
        count: u64,
        idle_levels: u64,
    },
    LevelEnd(u64),
    Gradients(u64),
}

impl Goal {
    /// Advances the cursor until it is here, for at most `budget` passes.
    fn lead(self, cursor: &mut RunCursor, budget: u64) {
        let (end, mut log) =
            (cursor.position.passes.saturating_add(budget), [Stride::NONE; STRETCH]);
        while cursor.position.passes < end && !self.is_reached_by(cursor) {
            cursor.hurry(&mut log[..self.room(cursor.position, end)]);
            cursor.advance();
        }
    }

    /// The iterations that can be hurried through from `position`, which is short of the goal. They leave
    /// a pass to come before the goal, before so many passes in all, and before any checkpoint.
    fn room(self, position: Position, end: u64) -> usize {
        let left = match self {
            Self::Pass(passes) => passes - position.passes,
            Self::Iteration { count, .. } => count - position.iterations,
            Self::LevelEnd(_) => u64::MAX,
            Self::Gradients(_) => 1,
        };
        let to_checkpoint = STRETCH as u64 - position.passes % STRETCH as u64;
        left.min(end - position.passes).min(to_checkpoint) as usize - 1
    }

    fn is_reached_by(self, cursor: &RunCursor) -> bool {
        let position = cursor.position;
        cursor.stepper.has_ended()
            || match self {
                Self::Pass(passes) => position.passes >= passes,
                Self::Iteration { count, .. } => position.iterations >= count,
                Self::LevelEnd(level) => position.levels >= level,
                Self::Gradients(count) => position.gradients >= count,
            }
    }
}

type Checkpoints = Thinned<RunCursor, 32>;

impl Checkpoints {
    /// The last one short of the goal, or else the start.
    fn before(&self, goal: Goal) -> &RunCursor {
        self.prefix(|checkpoint| !goal.is_reached_by(checkpoint)).last().unwrap_or(&self.entries[0])
    }
}

pub struct Run {
    pub setup: Arc<Setup>,
    pub cursor: RunCursor,
    frontier: RunCursor,
    history: History,
    checkpoints: Checkpoints,
    /// The goal that the cursor stands on.
    settled_on: Option<Goal>,
}

impl Run {
    pub fn new(setup: Arc<Setup>, target: Target) -> Self {
        let start = RunCursor::new(setup.clone());
        let mut checkpoints = Thinned::new();
        checkpoints.offer(0, || start.clone());
        let history = History::new(target, &start);
        let mut run = Self {
            setup,
            cursor: start.clone(),
            frontier: start,
            history,
            checkpoints,
            settled_on: None,
        };
        if run.setup.start.len() == 2 {
            run.compute_to(Goal::Pass(OPENING_PASSES), OPENING_PASSES);
        }
        run
    }

    /// Computes for up to `budget` passes. Returns whether the frontier has reached the goal.
    pub fn compute_to(&mut self, goal: Goal, budget: u64) -> bool {
        let (end, mut log) =
            (self.computed().passes.saturating_add(budget), [Stride::NONE; STRETCH]);
        while self.computed().passes < end && !goal.is_reached_by(&self.frontier) {
            let before = self.computed();
            let strides = self.frontier.hurry(&mut log[..goal.room(before, end)]);
            self.history.record_strides(before, strides);
            if self.frontier.advance() {
                self.history.record(&self.frontier);
            }
            let passes = self.frontier.position.passes;
            let dim = self.setup.start.len();
            let spacing = CHECKPOINT_PASSES[usize::from(dim > 2)];
            if passes & (spacing - 1) == 0 {
                self.checkpoints.offer(passes / spacing, || self.frontier.clone());
                self.checkpoints.halve_beyond(1 + CHECKPOINT_NUMBERS / Stepper::size(&self.setup));
            }
        }
        goal.is_reached_by(&self.frontier)
    }

    /// Moves the cursor toward the goal, with about `budget` passes of work. Returns whether it is
    /// there.
    pub fn seek(&mut self, goal: Goal, budget: u64) -> bool {
        if self.settled_on == Some(goal) {
            return true;
        }
        self.settled_on = None;
        if goal.is_reached_by(&self.frontier) {
            self.replay_to(goal, budget);
        } else {
            self.compute_to(goal, budget);
            self.cursor.clone_from(&self.frontier);
        }
        if !goal.is_reached_by(&self.cursor) {
            return false;
        }
        if let Goal::Iteration { idle_levels, .. } = goal {
            self.take_level_passes(idle_levels);
        }
        self.settled_on = Some(goal);
        true
    }

    fn replay_to(&mut self, goal: Goal, budget: u64) {
        let checkpoint = self.checkpoints.before(goal);
        if goal.is_reached_by(&self.cursor)
            || self.cursor.position.passes < checkpoint.position.passes
        {
            self.cursor.clone_from(checkpoint);
        }
        goal.lead(&mut self.cursor, budget);
    }

    /// Takes up to `most` further passes, as long as none is an iteration.
    fn take_level_passes(&mut self, most: u64) {
        const LIMIT: u64 = 2000;
        for _ in 0..most.min(LIMIT) {
            if self.cursor.stepper.has_ended() {
                break;
            }
            let mut next = self.cursor.clone();
            next.advance();
            if next.position.iterations > self.cursor.position.iterations {
                break;
            }
            self.cursor = next;
        }
        self.compute_to(Goal::Pass(self.cursor.position.passes), LIMIT);
    }

    /// The run at the goal, but not past the cursor. Far into a long run, where getting there
    /// would take a while, it is an iterate shortly before the goal.
    pub fn glimpse(&self, goal: Goal) -> RunCursor {
        const BUDGET: u64 = 40_000;
        if !goal.is_reached_by(&self.cursor) {
            return self.cursor.clone();
        }
        let mut cursor = self.checkpoints.before(goal).clone();
        goal.lead(&mut cursor, BUDGET);
        cursor
    }

    pub fn has_ended(&self) -> bool {
        self.cursor.stepper.has_ended()
    }

    /// How far the frontier has come.
    pub fn computed(&self) -> Position {
        self.frontier.position
    }

    pub fn computed_levels(&self) -> &[LevelEnd] {
        &self.history.levels.entries
    }

    pub fn level_points(&self) -> &[LevelPoints] {
        &self.history.level_points
    }

    /// The passes at which the level in progress begins and, as far as it is computed, ends.
    pub fn level_span(&self) -> [u64; 2] {
        let Position { passes, idle_levels, .. } = self.cursor.position;
        let start = if idle_levels > 0 { passes } else { self.cursor.level_start.passes };
        let next_end = self.history.levels.entries.get(self.levels().len());
        [start, next_end.map_or(self.frontier.position, |end| end.position).passes]
    }

    pub fn target(&self) -> &Target {
        &self.history.target
    }

    /// The levels completed up to the cursor.
    pub fn levels(&self) -> &[LevelEnd] {
        self.history.levels.prefix(|end| end.position.passes <= self.cursor.position.passes)
    }

    /// The readings up to the cursor, ending with its own.
    pub fn readings(&self) -> impl Iterator<Item = Reading> {
        let position = self.cursor.position;
        let earlier =
            self.history.readings.prefix(|reading| reading.position.passes < position.passes);
        let current = Reading::single(position, self.target().measure(&self.cursor));
        earlier.iter().copied().chain([current])
    }

    /// The points up to the cursor, each with the number of passes that led to it.
    pub fn trail(&self) -> impl Iterator<Item = (u64, Point)> {
        let recent = self.cursor.recent();
        let earlier = self.history.trail.prefix(|point| point.0 < *recent.start());
        earlier
            .iter()
            .copied()
            .chain(recent.map(|passes| (passes, self.cursor.point_after(passes))))
    }

    /// The first few points, wherever the cursor is.
    pub fn opening(&self) -> impl Iterator<Item = Point> {
        self.history.trail.prefix(|point| point.0 <= OPENING_PASSES).iter().map(|point| point.1)
    }
}

#[cfg(test)]
mod tests;
