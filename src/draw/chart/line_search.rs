//! The change in φ_ε along d, with the Armijo line and the trials.

use super::{Axis, Chart, Series, Style};
use crate::draw::{Color, Theme};
use crate::linalg::Point;
use crate::method::Anatomy;

pub fn line_search_chart(anatomy: &Anatomy, color: Color, theme: &Theme) -> Chart {
    let reach = anatomy.profile.last().map_or(1.0, |point| point.x);
    let armijo_end = anatomy.required_rate.map(|rate| Point::new(reach, -rate * reach));
    let heights = || anatomy.profile.iter().chain(&armijo_end).map(|point| point.y);
    let (lowest, highest) = (heights().fold(0.0, f64::min), heights().fold(0.0, f64::max));
    // The dip is what matters, so a steep rise after it runs off the top.
    let top = if lowest < 0.0 { highest.min(-1.5 * lowest) } else { highest };
    let padding = 0.08 * (top - lowest);

    let rejected =
        anatomy.trials.iter().rev().skip(1).map(|trial| Point::new(trial.t, trial.change.min(top)));
    let series = |points: Vec<Point>, color, style| Series { points, color, style };
    Chart {
        axes: [Axis::linear(0.0, 1.03 * reach), Axis::linear(lowest - padding, top + padding)],
        series: vec![
            series(
                armijo_end.map_or(Vec::new(), |end| vec![Point::ORIGIN, end]),
                theme.ink,
                Style::Line(1.0),
            ),
            series(anatomy.profile.clone(), color, Style::Line(1.8)),
            series(rejected.collect(), theme.warning, Style::Crosses),
            series(vec![anatomy.taken], color, Style::Dots),
        ],
        ..Chart::default()
    }
}
