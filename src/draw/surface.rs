//! What the scene and the charts draw on: a canvas, an exported figure, or a test's recording.

use super::figure::{Figure, Font, Pen, Text};
use super::plotted::Plotted;
use super::theme::Color;
use crate::linalg::Point;

/// Lengths are CSS pixels from the upper left corner.
pub trait Surface {
    fn size(&self) -> Point;

    /// The surface's own pixels to a CSS pixel.
    fn scale(&self) -> f64;

    fn stroke(&mut self, figure: &Figure, pen: Pen);

    fn fill(&mut self, figure: &Figure, color: Color);

    fn write(&mut self, text: &Text);

    fn text_width(&mut self, text: &str, font: Font) -> f64;

    /// Draws what plotters made of a chart. A surface that has a plotters backend can use that.
    fn plot(&mut self, shapes: &[Plotted]) {
        shapes.iter().for_each(|shape| shape.draw_on(self));
    }
}
