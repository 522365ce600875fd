//! What pictures are made of. Lengths are CSS pixels, with y downward.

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
        self.add_path(vertices, true);
    }

    pub fn add_path(&mut self, vertices: &[Point], is_closed: bool) {
        if let Some((&first, rest)) = vertices.split_first() {
            self.0.push(Piece::MoveTo(first));
            self.0.extend(rest.iter().copied().map(Piece::LineTo));
            if is_closed {
                self.0.push(Piece::Close);
            }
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

/// The point of a text that is placed.
#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    /// The left end of the baseline. The others are halfway up the text.
    Baseline,
    Left,
    Center,
    Right,
}

impl Anchor {
    /// All but the first are a canvas's `textAlign`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Baseline => "baseline",
            Self::Left => "left",
            Self::Center => "center",
            Self::Right => "right",
        }
    }
}

pub struct Text<'a> {
    pub text: &'a str,
    pub at: Point,
    pub anchor: Anchor,
    pub font: Font,
    pub color: Color,
    /// The colour of an outline that keeps it legible over lines.
    pub halo: Option<Color>,
}

impl<'a> Text<'a> {
    pub const HALO_WIDTH: f64 = 3.0;

    /// From the left end of the baseline, with a halo.
    pub fn label(text: &'a str, at: Point, font: Font, color: Color, halo: Color) -> Self {
        Self { text, at, anchor: Anchor::Baseline, font, color, halo: Some(halo) }
    }
}
