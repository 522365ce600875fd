//! Drawing on a [`Surface`]: the scene directly, in f64, and the charts through plotters.

#[cfg(target_arch = "wasm32")]
pub mod canvas;
pub mod chart;
pub mod figure;
mod plotted;
#[cfg(test)]
mod recording;
pub mod scene;
mod simplify;
mod surface;
mod theme;
mod ticks;

pub use surface::Surface;
pub use theme::{Color, RunColors, Theme};
