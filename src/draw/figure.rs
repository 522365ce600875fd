//! What the scene is made of. Lengths are CSS pixels, with y downward.

use super::theme::Color;
use crate::linalg::Point;

#[derive(Clone, Copy)]
pub enum Piece {
    MoveTo(Point),
    LineTo(Point),
    Close,
    Circle(Point, f64),
}

/// Lines and circles to be stroked or filled together.
#[derive(Default)]
pub struct Figure(pub Vec<Piece>);

impl Figure {
    pub fn circles(centers: impl IntoIterator<Item = Point>, radius: f64) -> Self {
        Self(centers.into_iter().map(|center| Piece::Circle(center, radius)).collect())
    }

    pub fn polygon(vertices: &[Point]) -> Self {
        let mut figure = Self::default();
        figure.add_polygon(vertices);
        figure
    }

    pub fn vertices(&self) -> impl Iterator<Item = Point> {
        self.0.iter().filter_map(|piece| match *piece {
            Piece::MoveTo(at) | Piece::LineTo(at) => Some(at),
            Piece::Close | Piece::Circle(..) => None,
        })
    }

    pub fn add_line(&mut self, from: Point, to: Point) {
        self.0.extend([Piece::MoveTo(from), Piece::LineTo(to)]);
    }

    pub fn add_polygon(&mut self, vertices: &[Point]) {
        if let Some((&first, rest)) = vertices.split_first() {
            self.0.push(Piece::MoveTo(first));
            self.0.extend(rest.iter().copied().map(Piece::LineTo).chain([Piece::Close]));
        }
    }
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub color: Color,
    pub width: f64,
    /// The lengths of a dash and a gap.
    pub dash: Option<[f64; 2]>,
}

impl Pen {
    pub fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dash: None }
    }

    pub fn dashed(color: Color, width: f64) -> Self {
        Self { color, width, dash: Some([5.0, 5.0]) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Font {
    pub size: f64,
    pub is_italic: bool,
}
