//! Charts: what each one shows, and how plotters draws it.

mod convergence;
mod fine_canvas;
mod frame;
mod line_search;
mod plot;

pub use convergence::convergence_chart;
pub use line_search::line_search_chart;

use super::Color;
use crate::linalg::Point;
use fine_canvas::FINENESS;
use std::ops::Range;

#[derive(Default)]
pub enum Axes {
    /// Fitted to points that hold log₁₀ of both coordinates: plotters' own logarithmic axes hang
    /// or mislead on the values that a converging run produces.
    #[default]
    LogLog,
    Linear([Range<f64>; 2]),
}

#[derive(Default)]
pub struct Chart {
    pub axes: Axes,
    pub series: Vec<Series>,
    /// Faint vertical lines.
    pub rules: Vec<f64>,
    /// A level below which values mean nothing, if any has reached it.
    pub floor: Option<f64>,
}

pub struct Series {
    pub points: Vec<Point>,
    pub color: Color,
    pub style: Style,
}

#[derive(Clone, Copy)]
pub enum Style {
    /// A line this wide.
    Line(f64),
    Diamonds,
    Dots,
    Crosses,
    Rings,
}

/// Where a count sits on the horizontal axis, which has to hold 0 too.
fn count_position(count: f64) -> f64 {
    (count + 1.0).log10()
}
