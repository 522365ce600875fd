//! A measure of every run against the work done.

use super::thinning::without_dips;
use super::{Chart, Floor, Name, Scale, Series, Style};
use crate::analysis::run::{Effort, Measure, Position, Run, RunCursor};
use crate::analysis::run_group::RunGroup;
use crate::draw::{RunColors, Theme};
use crate::linalg::Point;
use serde::{Deserialize, Serialize};

/// A residual that falls by more decades than this and at once returns is drawn faintly.
const DEEP_DIP: f64 = 3.0;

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

    /// A run that has ended stays where it is, so its curve goes on level as far as `right`.
    fn held_curve(self, run: &Run, right: f64) -> Vec<Point> {
        let mut curve = self.curve(run);
        let end = curve.last().filter(|end| run.has_ended() && end.x < right);
        curve.extend(end.map(|end| Point::new(right, end.y)));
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
    many_starts: Vec<(bool, Vec<Point>)>,
    /// For the main run and each compared one: its curve, and the ends of its levels.
    runs: Vec<[Vec<Point>; 2]>,
    pointed: Vec<Point>,
    is_residual: bool,
    floor: f64,
}

impl Traces {
    pub fn of(
        runs: &RunGroup,
        measure: Measure,
        effort: Effort,
        pointed: Option<&RunCursor>,
    ) -> Self {
        let (main, target) = (&runs.run, runs.run.target());
        let plotter = Plotter { measure, effort, floor: target.floors[measure as usize] };
        // Many starts differ in where they end, which only the distance shows.
        let many_starts = runs.many_starts.iter().filter(|_| measure == Measure::Distance);
        let furthest = runs
            .main_and_compared()
            .chain(&runs.many_starts)
            .map(|run| run.cursor.position.effort(effort));
        let right = Scale::Count.place(furthest.max().unwrap_or(0) as f64);
        Self {
            staircase: if measure == Measure::Residual {
                plotter.staircase(main)
            } else {
                Vec::new()
            },
            many_starts: many_starts
                .map(|run| (run.setup.method.is_two_level(), plotter.held_curve(run, right)))
                .collect(),
            runs: runs
                .main_and_compared()
                .map(|run| [plotter.curve(run), plotter.level_ends(run)])
                .collect(),
            pointed: pointed
                .iter()
                .map(|cursor| plotter.point(cursor.position, target.measure(cursor)))
                .collect(),
            is_residual: measure == Measure::Residual,
            floor: plotter.floor.log10(),
        }
    }

    /// Of each method's runs from many starts, the one that ends highest is named.
    fn names(&self, colors: &RunColors) -> Vec<Name> {
        let mut names = Vec::new();
        let mut add = |text, curve, color| names.extend(Name::of_curve(text, curve, color));
        for (([curve, _], text), color) in self.runs.iter().zip(&colors.names).zip(colors.of_runs())
        {
            add(text, curve, color);
        }
        let end = |curve: &[Point]| curve.last().map_or(f64::NAN, |point| point.y);
        for (has_levels, text) in [false, true].into_iter().zip(&colors.many_starts_names) {
            let family = self.many_starts.iter().filter(|run| run.0 == has_levels);
            let highest = family.max_by(|a, b| end(&a.1).total_cmp(&end(&b.1)));
            if let (Some(text), Some((_, curve))) = (text, highest) {
                add(text, curve, colors.of_many_starts(has_levels));
            }
        }
        names
    }

    pub fn into_chart(self, colors: &RunColors, theme: &Theme) -> Chart {
        let rules = self.runs.iter().take(1).flat_map(|main| &main[1]).map(|end| end.x).collect();
        let mut names = self.names(colors);
        let mut series = Vec::new();
        let mut add = |points, color, style| series.push(Series { points, color, style });
        add(self.staircase, theme.ink, Style::Line(1.0));
        for (has_levels, curve) in self.many_starts {
            add(curve, colors.of_many_starts(has_levels).faded(0.5), Style::Line(1.0));
        }
        let mut runs = colors.paint(self.runs);
        for ([curve, _], color) in runs.iter_mut().filter(|_| self.is_residual) {
            let upper = without_dips(curve, DEEP_DIP);
            if upper.len() < curve.len() {
                add(std::mem::replace(curve, upper), color.faded(0.25), Style::Line(1.0));
            }
        }
        for ([curve, level_ends], color) in runs {
            let head = curve.last().into_iter().copied().collect();
            add(curve, color, Style::Line(1.5));
            add(level_ends, color, Style::Diamonds);
            add(head, color, Style::Dots);
        }
        add(self.pointed, theme.ink, Style::Rings);

        let floor = Floor::place(&mut series, self.floor);
        for name in names.iter_mut().filter(|name| name.at.y == self.floor) {
            name.at.y = floor.map_or(self.floor, |floor| floor.height);
        }
        Chart { floor, rules, series, names, ..Chart::default() }
    }
}
