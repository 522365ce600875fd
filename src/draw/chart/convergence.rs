//! A measure of every run against the work done.

use super::{Chart, Scale, Series, Style};
use crate::analysis::run::{Effort, Measure, Position, Run};
use crate::analysis::study::Study;
use crate::analysis::theory::Theory;
use crate::draw::{RunColors, Theme};
use crate::linalg::Point;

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
        let params = run.setup.params;
        let delta = run
            .cursor
            .stepper
            .last()
            .map_or(params.delta_for(params.eps_at_level(1)), |pass| pass.delta);
        let current = run.setup.method.is_two_level().then_some((run.cursor.position, delta));
        let mut left = 0.0;
        let treads = completed.chain(current).flat_map(|(end, delta)| {
            let right = Scale::Count.place(end.effort(self.effort) as f64);
            [std::mem::replace(&mut left, right), right].map(|x| Point::new(x, delta.log10()))
        });
        treads.collect()
    }
}

pub fn convergence_chart(
    study: &Study,
    measure: Measure,
    effort: Effort,
    colors: &RunColors,
    theme: &Theme,
) -> Chart {
    let main = &study.run;
    let plotter = Plotter { measure, effort, floor: main.yardstick().floors[measure as usize] };
    let mut chart = Chart::default();
    let mut add = |points, color, style| chart.series.push(Series { points, color, style });

    if measure == Measure::Residual {
        add(plotter.staircase(main), theme.ink, Style::Line(1.0));
    }
    // Many starts differ in where they end, which only the distance shows.
    for run in study.crowd.iter().filter(|_| measure == Measure::Distance) {
        add(plotter.curve(run), colors.of_crowd(run).faded(0.5), Style::Line(1.0));
    }
    for (run, color) in colors.of_runs(study) {
        let curve = plotter.curve(run);
        let head = curve.last().into_iter().copied().collect();
        add(curve, color, Style::Line(1.5));
        add(plotter.level_ends(run), color, Style::Diamonds);
        add(head, color, Style::Dots);
    }
    if let Some(pointed) = &study.pointed {
        add(
            vec![plotter.point(pointed.position, main.yardstick().measure(pointed))],
            theme.ink,
            Style::Rings,
        );
    }

    let floor = plotter.floor.log10();
    let is_reached =
        chart.series.iter().flat_map(|series| &series.points).any(|point| point.y == floor);
    Chart {
        floor: is_reached.then_some(floor),
        rules: plotter.level_ends(main).iter().map(|end| end.x).collect(),
        ..chart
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
