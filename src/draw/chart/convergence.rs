//! A measure of a run against its iterations.

use super::{Chart, Series, Style, count_position};
use crate::analysis::run::{Measure, Position, Run};
use crate::draw::{Color, Theme};
use crate::linalg::Point;

pub fn convergence_chart(run: &Run, measure: Measure, color: Color, theme: &Theme) -> Chart {
    let index = measure as usize;
    let floor = run.yardstick().floors[index];
    let point = |position: Position, value: f64| {
        // An iteration's residual belongs to the point that it starts from.
        let looks_back = measure == Measure::Residual && position.idle_levels == 0;
        let count = position.iterations.saturating_sub(u64::from(looks_back));
        Point::new(
            count_position(count as f64),
            if value < floor && value.is_finite() { floor } else { value }.log10(),
        )
    };
    let curve: Vec<Point> = run
        .readings()
        .flat_map(|reading| {
            [reading.greatest, reading.least, reading.last]
                .map(|m| point(reading.position, m[index]))
        })
        .collect();
    let level_ends: Vec<Point> =
        run.levels().iter().map(|end| point(end.position, end.measures[index])).collect();

    let mut chart = Chart {
        rules: level_ends.iter().map(|end| end.x).collect(),
        floor: Some(floor.log10()).filter(|&floor| curve.iter().any(|point| point.y <= floor)),
        ..Chart::default()
    };
    if measure == Measure::Residual {
        chart.series.push(Series {
            points: staircase(run),
            color: theme.ink,
            style: Style::Line(1.0),
        });
    }
    let head = curve.last().into_iter().copied().collect();
    chart.series.extend([
        Series { points: curve, color, style: Style::Line(1.5) },
        Series { points: level_ends, color, style: Style::Diamonds },
        Series { points: head, color, style: Style::Dots },
    ]);
    chart
}

/// δ_l over the iterations of each level so far.
fn staircase(run: &Run) -> Vec<Point> {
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
        let right = count_position(end.iterations as f64);
        [std::mem::replace(&mut left, right), right].map(|x| Point::new(x, delta.log10()))
    });
    treads.collect()
}
