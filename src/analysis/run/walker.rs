//! A stepper that knows where in its run it is.

use crate::linalg::Point;
use crate::method::{Pass, StepKind, Stepper};
use std::collections::VecDeque;

/// How many of the latest points are kept exactly, however thin the history has become.
const RECENT: usize = 128;

/// Counts of what a run has done.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    /// Passes of either kind. A last attempt that only ends the run counts as one.
    pub passes: u64,
    pub iterations: u64,
    pub gradients: u64,
    /// Levels completed.
    pub levels: u64,
    /// Level passes since the last iteration.
    pub idle_levels: u64,
}

#[derive(Clone)]
pub struct Walker {
    pub stepper: Stepper,
    pub position: Position,
    /// The latest pass, and the position at which its level began.
    pub last: Option<Pass>,
    pub level_start: Position,
    /// Ends with the current point.
    pub recent: VecDeque<Point>,
}

impl Walker {
    pub fn new(stepper: Stepper) -> Self {
        let recent = VecDeque::from([Point::of(stepper.x())]);
        let position = Position::default();
        Self { stepper, position, last: None, level_start: position, recent }
    }

    pub fn x(&self) -> Point {
        Point::of(self.stepper.x())
    }

    /// Makes a pass of a run that has not ended.
    pub fn advance(&mut self) -> Option<Pass> {
        let pass = self.stepper.pass();
        let position = &mut self.position;
        if let Some(pass) = pass {
            if position.idle_levels > 0 {
                self.level_start = *position;
            }
            let is_level = pass.kind == StepKind::Level;
            position.iterations += u64::from(!is_level);
            position.levels += u64::from(is_level);
            position.idle_levels = if is_level { position.idle_levels + 1 } else { 0 };
            self.last = Some(pass);
        }
        position.passes += 1;
        position.gradients = self.stepper.gradients();
        if self.recent.len() == RECENT {
            self.recent.pop_front();
        }
        self.recent.push_back(self.x());
        pass
    }
}
