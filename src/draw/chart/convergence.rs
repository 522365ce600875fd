//! A measure of every run against the work done.

use super::{Chart, Scale, Series, Style};
use crate::analysis::ensemble::Ensemble;
use crate::analysis::run::{Effort, Measure, Position, Run, Walker};
use crate::analysis::study::Study;
use crate::analysis::theory::Theory;
use crate::draw::{RunColors, Theme};
use crate::linalg::Point;
use serde::{Deserialize, Serialize};

/// Places a run's values on the chart.
#[derive(Clone, Copy)]
struct Plotter {
    measure: Measure,
    effort: Effort,
    floor: f64,
}

impl Plotter {
    fn point(self, position: Position, measures: [f64; 3]) -> Point {
        // An iteration's residual belongs to the point that it starts from.
        let looks_back = self.measure == Measure::Residual
            && self.effort == Effort::Iterations
            && position.idle_levels == 0;
        let count = position.effort(self.effort).saturating_sub(u64::from(looks_back));
        let value = measures[self.measure as usize];
        let value = if value < self.floor && value.is_finite() { self.floor } else { value };
        Point::new(Scale::Count.place(count as f64), value.log10())
    }

    fn curve(self, run: &Run) -> Vec<Point> {
        let mut curve = Vec::new();
        for reading in run.readings() {
            let index = self.measure as usize;
            if reading.least[index] < reading.greatest[index] {
                curve.extend(
                    [reading.greatest, reading.least].map(|m| self.point(reading.position, m)),
                );
            }
            curve.push(self.point(reading.position, reading.last));
        }
        curve
    }

    fn level_ends(self, run: &Run) -> Vec<Point> {
        run.levels().iter().map(|end| self.point(end.position, end.measures)).collect()
    }

    /// δ_l over each level so far.
    fn staircase(self, run: &Run) -> Vec<Point> {
        let completed = run.levels().iter().map(|end| (end.position, end.pass.delta));
        let delta = run.cursor.stepper.delta();
        let current = run.setup.method.is_two_level().then_some((run.cursor.position, delta));
        let mut left = 0.0;
        let treads = completed.chain(current).flat_map(|(end, delta)| {
            let right = Scale::Count.place(end.effort(self.effort) as f64);
            [std::mem::replace(&mut left, right), right].map(|x| Point::new(x, delta.log10()))
        });
        treads.collect()
    }
}

/// The curves of a chart, before they have colours. They can pass from a worker to the page.
#[derive(Serialize, Deserialize)]
pub struct Traces {
    staircase: Vec<Point>,
    /// For each of many starts: whether its method has levels, and its curve.
    crowd: Vec<(bool, Vec<Point>)>,
    /// For the main run and each compared one: its curve, and the ends of its levels.
    runs: Vec<[Vec<Point>; 2]>,
    pointed: Vec<Point>,
    floor: f64,
}

impl Traces {
    pub fn of(runs: &Ensemble, measure: Measure, effort: Effort, pointed: Option<&Walker>) -> Self {
        let (main, yardstick) = (&runs.run, runs.run.yardstick());
        let plotter = Plotter { measure, effort, floor: yardstick.floors[measure as usize] };
        // Many starts differ in where they end, which only the distance shows.
        let crowd = runs.crowd.iter().filter(|_| measure == Measure::Distance);
        Self {
            staircase: if measure == Measure::Residual {
                plotter.staircase(main)
            } else {
                Vec::new()
            },
            crowd: crowd.map(|run| (run.setup.method.is_two_level(), plotter.curve(run))).collect(),
            runs: runs
                .main_and_compared()
                .map(|run| [plotter.curve(run), plotter.level_ends(run)])
                .collect(),
            pointed: pointed
                .iter()
                .map(|walker| plotter.point(walker.position, yardstick.measure(walker)))
                .collect(),
            floor: plotter.floor.log10(),
        }
    }

    pub fn into_chart(self, colors: &RunColors, theme: &Theme) -> Chart {
        let rules = self.runs.iter().take(1).flat_map(|main| &main[1]).map(|end| end.x).collect();
        let mut series = Vec::new();
        let mut add = |points, color, style| series.push(Series { points, color, style });
        add(self.staircase, theme.ink, Style::Line(1.0));
        for (has_levels, curve) in self.crowd {
            add(curve, colors.of_crowd(has_levels).faded(0.5), Style::Line(1.0));
        }
        for ([curve, level_ends], color) in colors.paint(self.runs) {
            let head = curve.last().into_iter().copied().collect();
            add(curve, color, Style::Line(1.5));
            add(level_ends, color, Style::Diamonds);
            add(head, color, Style::Dots);
        }
        add(self.pointed, theme.ink, Style::Rings);

        let is_reached =
            series.iter().flat_map(|series| &series.points).any(|point| point.y == self.floor);
        Chart { floor: is_reached.then_some(self.floor), rules, series, ..Chart::default() }
    }
}

/// Adds the bound on Δ(w_l) at each level's end to a chart of Δ.
pub fn add_gap_bound(chart: &mut Chart, study: &Study, effort: Effort, theme: &Theme) {
    let Some(Theory { constants, .. }) = Theory::of(study) else { return };
    let bounds = study.run.levels().iter().map(|end| {
        let count = Scale::Count.place(end.position.effort(effort) as f64);
        Point::new(count, constants.gap(end.pass.eps, end.pass.delta).log10())
    });
    for style in [Style::Line(1.2), Style::Diamonds] {
        chart.series.push(Series { points: bounds.clone().collect(), color: theme.ink, style });
    }
}
