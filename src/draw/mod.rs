//! Drawing: the scene directly on a canvas, in f64, and the charts through plotters.
//! What needs no canvas is also compiled natively, for its tests.

#[cfg(target_arch = "wasm32")]
mod canvas;
pub mod chart;
#[cfg(target_arch = "wasm32")]
mod figure;
#[cfg(target_arch = "wasm32")]
pub mod scene;
mod theme;
mod ticks;

pub use theme::{Color, RunColors, Theme};
