//! A stepper that knows where in its run it is.

use crate::linalg::Point;
use crate::method::{Pass, Setup, StepKind, Stepper, Stride};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// How many of the latest points are kept exactly, however thin the history has become.
const RECENT: u64 = 128;

/// A point in any dimension, as it is seen in the plane of its first two coordinates.
pub fn shadow(x: &[f64]) -> Point {
    Point::new(x[0], x.get(1).copied().unwrap_or(0.0))
}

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

/// A way to count the work done.
#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Effort {
    Iterations,
    Gradients,
}

impl Position {
    pub fn effort(self, effort: Effort) -> u64 {
        match effort {
            Effort::Iterations => self.iterations,
            Effort::Gradients => self.gradients,
        }
    }
}

#[derive(Clone)]
pub struct RunCursor {
    pub stepper: Stepper,
    pub position: Position,
    /// Where the level of the latest pass began.
    pub level_start: Position,
    /// The point after n passes is at n modulo the length.
    recent: [Point; RECENT as usize],
}

impl RunCursor {
    pub fn new(setup: Arc<Setup>) -> Self {
        let stepper = Stepper::start(setup);
        let recent = [shadow(stepper.x()); RECENT as usize];
        let position = Position::default();
        Self { stepper, position, level_start: position, recent }
    }

    pub fn x(&self) -> Point {
        self.point_after(self.position.passes)
    }

    /// The point before the latest pass.
    pub fn previous(&self) -> Point {
        self.point_after(self.position.passes.saturating_sub(1))
    }

    /// The numbers of passes after which the point is still known.
    pub fn recent(&self) -> RangeInclusive<u64> {
        self.position.passes.saturating_sub(RECENT - 1)..=self.position.passes
    }

    pub fn point_after(&self, passes: u64) -> Point {
        self.recent[(passes % RECENT) as usize]
    }

    /// The pass that led here. There is none at the start, or after an attempt that only ended the run.
    pub fn latest_pass(&self) -> Option<&Pass> {
        let Position { passes, iterations, levels, .. } = self.position;
        self.stepper.last().filter(|_| passes == iterations + levels)
    }

    /// That of the latest pass, or of the attempt that found x a minimiser. Otherwise NaN.
    pub fn residual(&self) -> f64 {
        let of_pass = self.latest_pass().map(|pass| pass.residual);
        of_pass.or(self.stepper.resting_residual()).unwrap_or(f64::NAN)
    }

    /// Makes as many iterations as the fast path can, and `log` has room for, and returns them. A call of
    /// `advance` must follow. A level's first iteration is left to that, since it marks the level's start.
    pub fn hurry<'a>(&mut self, log: &'a mut [Stride]) -> &'a [Stride] {
        let position = &mut self.position;
        let most = if position.idle_levels > 0 || position.passes == 0 { 0 } else { log.len() };
        let made = self.stepper.iterate_quickly(most as u64, log);
        let strides = &log[..made as usize];
        for (stride, passes) in strides.iter().zip(position.passes + 1..) {
            self.recent[(passes % RECENT) as usize] = stride.x;
        }
        (position.passes, position.iterations) =
            (position.passes + made, position.iterations + made);
        position.gradients = self.stepper.gradients();
        strides
    }

    /// Tries a pass of a run that has not ended. Returns whether it was made.
    pub fn advance(&mut self) -> bool {
        let is_made = self.stepper.pass();
        let position = &mut self.position;
        if let Some(pass) = self.stepper.last().filter(|_| is_made) {
            if position.idle_levels > 0 {
                self.level_start = *position;
            }
            let is_level = pass.kind == StepKind::Level;
            position.iterations += u64::from(!is_level);
            position.levels += u64::from(is_level);
            position.idle_levels = if is_level { position.idle_levels + 1 } else { 0 };
        }
        position.passes += 1;
        position.gradients = self.stepper.gradients();
        self.recent[(position.passes % RECENT) as usize] = shadow(self.stepper.x());
        is_made
    }
}
