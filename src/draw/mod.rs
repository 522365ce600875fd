//! Drawing: the scene directly on a canvas, in f64, and the charts through plotters.

mod canvas;
pub mod chart;
mod figure;
pub mod scene;
mod theme;
mod ticks;

pub use theme::{Color, RunColors, Theme};
