//! Charts: what each one shows, and how plotters draws it.

mod axis;
mod convergence;
mod fine_canvas;
mod frame;
mod line_search;
mod plot;

pub use axis::{Axis, Scale};
pub use convergence::{Traces, add_gap_bound};
pub use line_search::line_search_chart;

use super::Color;
use crate::linalg::Point;
use fine_canvas::FINENESS;
use serde::Deserialize;

pub struct Chart {
    /// The horizontal and the vertical one.
    pub axes: [Axis; 2],
    pub series: Vec<Series>,
    /// Faint vertical lines.
    pub rules: Vec<f64>,
    /// A level below which values mean nothing, if any has reached it.
    pub floor: Option<f64>,
}

impl Default for Chart {
    /// Empty, with the axes of a convergence curve.
    fn default() -> Self {
        let axes = [Scale::Count, Scale::Decades].map(Axis::fitted);
        Self { axes, series: Vec::new(), rules: Vec::new(), floor: None }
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
    Crosses,
    Rings,
}
