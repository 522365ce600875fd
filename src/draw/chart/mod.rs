//! Charts: what each one shows, and how plotters draws it.

mod axis;
mod convergence;
mod count_ticks;
mod floor;
mod frame;
mod line_search;
mod names;
mod plot;
#[cfg(test)]
mod tests;
mod thinning;

pub use axis::{Axis, Scale};
pub use convergence::Traces;
pub use line_search::line_search_chart;
pub use names::Name;

use super::Color;
use crate::linalg::Point;
use floor::Floor;
use serde::Deserialize;

pub struct Chart {
    /// The horizontal and the vertical one.
    pub axes: [Axis; 2],
    pub series: Vec<Series>,
    /// Faint vertical lines.
    pub rules: Vec<f64>,
    /// Where values too small to mean anything are drawn, if there are any.
    pub floor: Option<Floor>,
    pub names: Vec<Name>,
}

impl Default for Chart {
    /// Empty, with the axes of a convergence curve.
    fn default() -> Self {
        let axes = [Scale::Count, Scale::Decades].map(Axis::fitted);
        Self { axes, series: Vec::new(), rules: Vec::new(), floor: None, names: Vec::new() }
    }
}

pub struct Series {
    pub points: Vec<Point>,
    pub color: Color,
    pub style: Style,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Style {
    /// A line this wide.
    Line(f64),
    Diamonds,
    Dots,
    /// Small dots, for readings.
    Specks,
    Crosses,
    Rings,
}
