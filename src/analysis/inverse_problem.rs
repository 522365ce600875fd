//! Runs on a problem with many unknowns: their curves, their fit, and the discrepancy principle.

use super::run::{LevelEnd, Measure, Run, Target};
use super::run_group::RunGroup;
use crate::linalg::Point;
use crate::problem::objective::{Equation, Grid, Measurement, Objective, misfit};

/// The discrepancy principle takes the first level whose misfit is within this factor of the noise.
pub const DISCREPANCY_FACTOR: f64 = 1.01;
/// A longer vector is drawn by the extremes of so many stretches.
const MAX_STRETCHES: usize = 1024;

/// What is known of an objective, besides its values.
pub struct InverseProblem {
    /// Those of b and of x.
    grids: [Grid; 2],
    /// Whether an entry is the function's value times the root of its cell's width.
    is_scaled: bool,
    pub truth: Option<Vec<f64>>,
    /// The norm of the noise in b; 0 if there is none, or it is not known.
    pub noise: f64,
    /// What each row of A and b was multiplied by the root of. Empty if they were not.
    pub row_weights: Vec<f64>,
    dim: usize,
}

impl InverseProblem {
    pub fn new(objective: &dyn Objective, equation: Option<Equation>) -> Self {
        let truth = equation.map(Equation::true_solution);
        let noisy =
            truth.as_ref().filter(|_| equation.is_some_and(|equation| equation.noise > 0.0));
        let cells = objective.measurement().map_or(Grid::COUNTING, |it| it.grid);
        Self {
            grids: equation.map_or([Grid::COUNTING, cells], Equation::grids),
            is_scaled: equation.is_some(),
            noise: noisy.map_or(0.0, |truth| misfit(objective.value(truth))),
            row_weights: Vec::new(),
            dim: objective.dim(),
            truth,
        }
    }

    /// Measures f itself, and the distance to the true solution, or else to `goal`, or else to the origin.
    pub fn target(&self, goal: Option<&[f64]>) -> Target {
        Target::toward(
            self.truth.as_deref().or(goal).map_or_else(|| vec![0.0; self.dim], <[f64]>::to_vec),
        )
    }

    /// A last pass to the limit is not regularized, so it does not count.
    pub fn discrepancy_level<'a>(&self, runs: &'a RunGroup) -> Option<&'a LevelEnd> {
        let fits = |end: &&LevelEnd| {
            end.pass.eps > 0.0
                && misfit(end.measures[Measure::Gap as usize]) <= DISCREPANCY_FACTOR * self.noise
        };
        runs.run.computed_levels().iter().find(fits).filter(|_| self.noise > 0.0)
    }

    /// A vector like x, as a function of t.
    pub fn solution_curve(&self, x: &[f64]) -> Vec<Point> {
        self.curve(self.grids[1], x)
    }

    /// A vector like b, as a function of s, and in its units from before the rows were weighted.
    fn data_curve(&self, b: &[f64]) -> Vec<Point> {
        if self.row_weights.len() != b.len() {
            return self.curve(self.grids[0], b);
        }
        let unweighted = b.iter().zip(&self.row_weights).map(|(b, weight)| b / weight.sqrt());
        self.curve(self.grids[0], &unweighted.collect::<Vec<_>>())
    }

    /// b, if f fits rows to it.
    pub fn given_curve(&self, f: &dyn Objective) -> Vec<Point> {
        match f.measurement() {
            Some(measurement) => of_readings(measurement, &measurement.readings.b),
            None => {
                let b = f.equations().map(|(_, b)| b).or(f.row_loss().map(|rows| &rows.b[..]));
                b.map_or(Vec::new(), |b| self.data_curve(b))
            }
        }
    }

    /// Ax, in the same case.
    pub fn fit_curve(&self, run: &Run) -> Vec<Point> {
        let (f, x) = (&run.setup.problem.objective, run.cursor.stepper.x());
        let Some((a, b)) = f.equations() else {
            return f.row_loss().map_or(Vec::new(), |rows| self.data_curve(&rows.fit(x)));
        };
        if let Some(measurement) = f.measurement() {
            return of_readings(measurement, &measurement.fit(&Measurement::residuals((a, b), x)));
        }
        let mut fit = vec![0.0; b.len()];
        a.apply(x, &mut fit);
        self.data_curve(&fit)
    }

    fn curve(&self, grid: Grid, entries: &[f64]) -> Vec<Point> {
        let unit = if self.is_scaled { grid.width.sqrt() } else { 1.0 };
        let points = thinned(entries, |index| grid.middle(index)).into_iter();
        points.map(|point| Point::new(point.x, point.y / unit)).collect()
    }
}

/// Of an impedance, only the real parts.
fn of_readings(measurement: &Measurement, rows: &[f64]) -> Vec<Point> {
    let (s, order) = (&measurement.readings.s, measurement.order());
    thinned(&order[..s.len()].iter().map(|&i| rows[i]).collect::<Vec<_>>(), |index| s[order[index]])
}

fn thinned(entries: &[f64], place: impl Fn(usize) -> f64) -> Vec<Point> {
    let (length, mut points) = (entries.len().div_ceil(MAX_STRETCHES), Vec::new());
    for (index, stretch) in entries.chunks(length).enumerate() {
        let at = |pick: fn(f64, f64) -> f64| {
            Point::new(place(index * length), stretch.iter().copied().fold(f64::NAN, pick))
        };
        points.push(at(f64::max));
        points.extend((length > 1).then(|| at(f64::min)));
    }
    points
}
