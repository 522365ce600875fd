//! What can be told of a photograph's blur, or of a scan's axis, and of their noise, from the data alone.

mod blur;
mod power;
mod scan;

pub use blur::{BlurGuess, BlurKind, guess_blur};
pub use scan::guess_scan;
