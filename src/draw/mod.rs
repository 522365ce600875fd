//! Drawing: the scene directly on a surface, in f64, and the charts through plotters.

mod canvas;
pub mod chart;
pub mod scene;
mod surface;
mod theme;
mod ticks;

pub use theme::{Color, Theme};
