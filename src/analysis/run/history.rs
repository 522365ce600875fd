//! What is remembered of a run for drawing it.

use super::cursor::{Position, RunCursor, shadow};
use super::thinned::Thinned;
use crate::analysis::reference::Solution;
use crate::linalg::{Lanes, Point, distance};
use crate::method::{Pass, StepKind, Stride};
use crate::problem::plane::PlaneProblem;
use serde::Deserialize;
use std::rc::Rc;

/// A quantity followed along a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Measure {
    /// Δ = f − f*.
    Gap,
    /// ‖x − x*ₙ‖.
    Distance,
    Residual,
}

/// A value for each [`Measure`]; NaN where it has none.
pub type Measures = [f64; 3];

/// The point and the value that a run is measured against.
#[derive(Clone)]
pub struct Target {
    goal: Rc<[f64]>,
    least_value: f64,
    /// Below these, a measure is lost in the error of the reference or in rounding.
    pub floors: Measures,
}

impl Target {
    pub fn new(problem: &PlaneProblem, solution: Option<&Solution>) -> Self {
        let (min_norm, least_value, error) = solution
            .map_or((Point::new(f64::NAN, f64::NAN), f64::NAN, 0.0), |solution| {
                (solution.min_norm, solution.value, solution.uncertainty)
            });
        let nearby = [(error, 0.0), (-error, 0.0), (0.0, error), (0.0, -error)]
            .map(|(x, y)| problem.value_at(min_norm + Point::new(x, y)) - least_value);
        let rounding = problem.objective.rounding(&min_norm.to_array()).value;
        let gap = 2.0 * nearby.into_iter().fold(rounding, f64::max);
        let floors = [gap.max(1e-60), error.max(1e-60), 1e-16 * min_norm.norm().max(1e-4)];
        Self { goal: min_norm.to_array().into(), least_value, floors }
    }

    /// Where there is no reference: measures f itself, and the distance to `goal`.
    pub fn toward(goal: Vec<f64>) -> Self {
        Self { goal: goal.into(), least_value: 0.0, floors: [1e-300; 3] }
    }

    pub fn measure(&self, cursor: &RunCursor) -> Measures {
        [
            cursor.stepper.value() - self.least_value,
            distance(cursor.stepper.x(), &self.goal),
            cursor.residual(),
        ]
    }
}

/// The measures over a stretch of passes that ends at `position`.
#[derive(Clone, Copy)]
pub struct Reading {
    pub position: Position,
    pub least: Measures,
    pub greatest: Measures,
    pub last: Measures,
}

impl Reading {
    pub fn single(position: Position, measures: Measures) -> Self {
        Self { position, least: measures, greatest: measures, last: measures }
    }
}

/// The end of a level.
#[derive(Clone, Copy)]
pub struct LevelEnd {
    pub position: Position,
    pub pass: Pass,
    /// √(2φ(w_l)), which for ½‖x‖² is the norm.
    pub norm: f64,
    /// w_l, in the plane.
    pub w: Point,
    /// The greatest m in it.
    pub most_backtracks: u64,
    pub measures: Measures,
}

/// A level's w_l in full, f there, and the y of the pass that ended it.
pub struct LevelPoints {
    pub w: Vec<f64>,
    pub value: f64,
    pub y: Vec<f64>,
}

/// They are kept for so many levels, with up to so many variables.
const MOST_LEVEL_POINTS: [usize; 2] = [300, 1024];

pub struct History {
    pub target: Target,
    /// The number of passes made, and the point after them.
    pub trail: Thinned<(u64, Point), 8192>,
    pub readings: Thinned<Reading, 32>,
    pub levels: Thinned<LevelEnd, 1024>,
    pub level_points: Vec<LevelPoints>,
    /// Each measure's least value since the last reading, and the least of its negative.
    extremes: [Lanes; 3],
    /// The greatest m in the level so far.
    most_backtracks: u64,
}

fn no_extremes() -> [Lanes; 3] {
    [Lanes::both(f64::INFINITY); 3]
}

/// This skips NaN, and needs neither a call nor a branch in wasm.
#[inline(always)]
fn widened(extremes: [Lanes; 3], measures: Measures) -> [Lanes; 3] {
    let of = |i: usize| extremes[i].at_most(Lanes::of([measures[i], -measures[i]]));
    [of(0), of(1), of(2)]
}

impl History {
    pub fn new(target: Target, start: &RunCursor) -> Self {
        let (trail, readings, levels) = (Thinned::new(), Thinned::new(), Thinned::new());
        let mut history = Self {
            target,
            trail,
            readings,
            levels,
            level_points: Vec::new(),
            extremes: no_extremes(),
            most_backtracks: 0,
        };
        history.record(start);
        history
    }

    #[inline(always)]
    fn keep_if_due(&mut self, position: Position, x: Point, measures: Measures) {
        self.trail.offer(position.passes, || (position.passes, x));
        if self.readings.keeps(position.passes) {
            self.take_reading(position, measures);
        }
    }

    #[inline(never)]
    fn take_reading(&mut self, position: Position, last: Measures) {
        let [a, b, c] = std::mem::replace(&mut self.extremes, no_extremes()).map(Lanes::to_array);
        let (least, greatest) = ([a[0], b[0], c[0]], [-a[1], -b[1], -c[1]]);
        self.readings.entries.push(Reading { position, least, greatest, last });
    }

    /// Notes the iterations that the fast path has made from this position.
    #[inline(never)]
    pub fn record_strides(&mut self, mut position: Position, mut strides: &[Stride]) {
        let (goal, least_value) = (shadow(&self.target.goal).to_array(), self.target.least_value);
        while !strides.is_empty() {
            // Up to the next pass that may be kept, only the extremes change, and they stay in registers.
            let length = self.readings.wait_after(position.passes);
            let length =
                length.min(self.trail.wait_after(position.passes)).min(strides.len() as u64);
            let (mut extremes, mut x, mut measures) = (self.extremes, Point::ORIGIN, [0.0; 3]);
            for stride in &strides[..length as usize] {
                x = stride.x;
                measures =
                    [stride.value - least_value, distance(&x.to_array(), &goal), stride.residual];
                extremes = widened(extremes, measures);
                position.gradients += stride.gradients;
                self.most_backtracks = self.most_backtracks.max(stride.backtracks);
            }
            position.passes += length;
            position.iterations += length;
            (self.extremes, strides) = (extremes, &strides[length as usize..]);
            self.keep_if_due(position, x, measures);
        }
    }

    /// Notes where its latest pass has brought the cursor.
    pub fn record(&mut self, cursor: &RunCursor) {
        let backtracks = cursor.stepper.last().map_or(0, |pass| pass.backtracks);
        self.most_backtracks = self.most_backtracks.max(backtracks);
        // With many unknowns a measure costs half a pass, so only those that are kept are taken.
        let is_wanted =
            cursor.position.idle_levels > 0 || self.readings.keeps(cursor.position.passes);
        if cursor.stepper.x().len() > 2 && !is_wanted {
            return;
        }
        let (position, measures) = (cursor.position, self.target.measure(cursor));
        self.extremes = widened(self.extremes, measures);
        self.keep_if_due(position, cursor.x(), measures);
        let Some(&pass) = cursor.stepper.last() else { return };
        if pass.kind == StepKind::Level {
            let (stepper, [most_levels, most_variables]) = (&cursor.stepper, MOST_LEVEL_POINTS);
            if self.level_points.len() < most_levels && stepper.x().len() <= most_variables {
                let (w, value, y) = (stepper.x().to_vec(), stepper.value(), stepper.y().to_vec());
                self.level_points.push(LevelPoints { w, value, y });
            }
            let most_backtracks = std::mem::take(&mut self.most_backtracks);
            self.levels.offer(pass.level, || LevelEnd {
                position,
                pass,
                norm: (2.0 * cursor.stepper.penalty()).sqrt(),
                w: cursor.x(),
                most_backtracks,
                measures,
            });
        }
    }
}
