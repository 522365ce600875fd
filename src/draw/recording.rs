//! A surface that keeps what is drawn on it, and a look in which every part has its own colour.

use super::figure::{Figure, Font, Pen, Piece, Text};
use super::{Color, RunColors, Surface, Theme};
use crate::Scenario;
use crate::analysis::plane_runs::PlaneRuns;
use crate::analysis::run::Goal;
use crate::analysis::solved_problem::SolvedProblem;
use crate::linalg::Point;
use serde_json::{from_value, json};
use std::rc::Rc;

pub struct Recording {
    size: Point,
    scale: f64,
    pub strokes: Vec<(Figure, Pen)>,
    pub fills: Vec<(Figure, Color)>,
    pub texts: Vec<(String, Point)>,
}

impl Recording {
    pub fn new(width: f64, height: f64, scale: f64) -> Self {
        let size = Point::new(width, height);
        Self { size, scale, strokes: Vec::new(), fills: Vec::new(), texts: Vec::new() }
    }

    /// The vertices of each figure that was stroked in this colour and has any.
    pub fn lines(&self, color: Color) -> Vec<Vec<Point>> {
        vertices(self.strokes.iter().filter(|drawn| drawn.1.color == color).map(|drawn| &drawn.0))
    }

    /// Likewise, for filled figures.
    pub fn polygons(&self, color: Color) -> Vec<Vec<Point>> {
        vertices(self.fills.iter().filter(|drawn| drawn.1 == color).map(|drawn| &drawn.0))
    }

    /// The centres of the circles that were stroked in this colour.
    pub fn rings(&self, color: Color) -> Vec<Point> {
        centers(self.strokes.iter().filter(|drawn| drawn.1.color == color).map(|drawn| &drawn.0))
    }

    /// Likewise, for filled circles.
    pub fn dots(&self, color: Color) -> Vec<Point> {
        centers(self.fills.iter().filter(|drawn| drawn.1 == color).map(|drawn| &drawn.0))
    }

    /// Where this text was written.
    pub fn places(&self, text: &str) -> Vec<Point> {
        self.texts.iter().filter(|written| written.0 == text).map(|written| written.1).collect()
    }

    pub fn all_vertices(&self) -> Vec<Point> {
        let stroked = self.strokes.iter().map(|drawn| &drawn.0);
        vertices(stroked.chain(self.fills.iter().map(|drawn| &drawn.0))).concat()
    }
}

fn vertices<'a>(figures: impl Iterator<Item = &'a Figure>) -> Vec<Vec<Point>> {
    let all = figures.map(|figure| figure.vertices().collect::<Vec<_>>());
    all.filter(|vertices| !vertices.is_empty()).collect()
}

fn centers<'a>(figures: impl Iterator<Item = &'a Figure>) -> Vec<Point> {
    let center = |piece: &Piece| if let Piece::Circle(at, _) = *piece { Some(at) } else { None };
    figures.flat_map(|figure| &figure.0).filter_map(center).collect()
}

impl Surface for Recording {
    fn size(&self) -> Point {
        self.size
    }

    fn scale(&self) -> f64 {
        self.scale
    }

    fn stroke(&mut self, figure: &Figure, pen: Pen) {
        self.strokes.push((Figure(figure.0.clone()), pen));
    }

    fn fill(&mut self, figure: &Figure, color: Color) {
        self.fills.push((Figure(figure.0.clone()), color));
    }

    fn write(&mut self, text: &Text) {
        self.texts.push((text.text.into(), text.at));
    }

    fn text_width(&mut self, text: &str, font: Font) -> f64 {
        0.5 * font.size * text.chars().count() as f64
    }
}

pub fn theme() -> Theme {
    let theme = json!({ "font": "serif", "paper": "#fff", "ink": "#000", "muted": "#888",
                        "set": "#00f", "solution": "#0f0", "warning": "#f00" });
    from_value(theme).unwrap()
}

pub fn colors() -> RunColors {
    from_value(json!({ "main": "#f80", "compared": [], "manyStarts": ["#0ff", "#f0f"] })).unwrap()
}

/// Gradient projection on ½(x + 2y − 4)² over [−1, 4] × [−1, 3], after so many passes. Each step
/// halves the residual, so the k-th iterate is (3, ½) + 2⁻ᵏ(1, 2). x*ₙ is (0.8, 1.6).
pub fn halving_run(passes: u64) -> PlaneRuns {
    let json = r#"{ "objective": { "kind": "leastSquares", "a": [[1, 2]], "b": [4] },
                    "set": { "kind": "box", "lower": [-1, -1], "upper": [4, 3] },
                    "start": [4, 2.5], "method": "gpm", "params": { "step": 0.1 } }"#;
    let setup = Scenario::from_json(json).unwrap().setup;
    let solved = SolvedProblem::new(setup.problem.plane.clone().unwrap(), Point::of(&setup.start));
    let mut plane = PlaneRuns::new(Rc::new(solved), setup);
    assert!(plane.runs.seek(Goal::Pass(passes), 1000));
    plane
}

#[track_caller]
pub fn assert_at(found: &[Point], wanted: &[(f64, f64)], tolerance: f64) {
    let is_near = |(&at, &(x, y)): (&Point, _)| (at - Point::new(x, y)).norm() <= tolerance;
    let is_match = found.len() == wanted.len() && found.iter().zip(wanted).all(is_near);
    assert!(is_match, "drawn at {found:?}, not at {wanted:?}");
}
