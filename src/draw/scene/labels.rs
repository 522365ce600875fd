//! Mathematical labels, placed clear of each other and, where possible, of the lines.

use super::view::View;
use crate::draw::figure::{Figure, Font, Piece, Text};
use crate::draw::ticks::WIDEST_TYPEFACE;
use crate::draw::{Color, Surface};
use crate::linalg::Point;
use std::f64::consts::TAU;

/// The side of a cell of the map of what has been drawn, in pixels.
const CELL: f64 = 6.0;

/// A run of text in a label.
#[derive(Clone)]
pub enum Span {
    Roman(String),
    Italic(&'static str),
    Subscript(String),
    /// A raised star that a subscript may sit under.
    Star,
}

impl Span {
    pub fn roman(text: &str) -> Self {
        Self::Roman(text.into())
    }

    /// The text, its font and how far it is lowered, in a label of this `size`.
    fn layout(&self, size: f64) -> (&str, Font, f64) {
        let font = |scale: f64, is_italic| Font { size: (size * scale).round(), is_italic };
        match self {
            Self::Roman(text) => (text, font(1.0, false), 0.0),
            Self::Italic(text) => (text, font(1.0, true), 0.0),
            Self::Subscript(text) => {
                (text, font(0.7, text.starts_with(|c: char| c.is_ascii_alphabetic())), 0.24 * size)
            }
            Self::Star => ("*", font(0.8, false), -0.16 * size),
        }
    }
}

pub struct Label {
    pub spans: Vec<Span>,
    pub color: Color,
    pub size: f64,
}

impl Label {
    /// Where each span starts, and the whole width.
    fn measure(&self, surface: &mut dyn Surface) -> (Vec<f64>, f64) {
        let mut width = 0.0;
        let starts = self.spans.iter().map(|span| {
            let (start, (text, font, _)) = (width, span.layout(self.size));
            if !matches!(span, Span::Star) {
                width += surface.text_width(text, font);
            }
            start
        });
        (starts.collect(), width)
    }
}

#[derive(Clone, Copy)]
struct Rectangle {
    center: Point,
    half: Point,
}

impl Rectangle {
    fn overlaps(self, other: Self) -> bool {
        let (apart, reach) = (self.center - other.center, self.half + other.half);
        apart.x.abs() < reach.x && apart.y.abs() < reach.y
    }
}

#[derive(Clone)]
pub struct Labeller {
    view: View,
    halo: Color,
    columns: usize,
    /// Which cells a line passes through.
    inked: Vec<bool>,
    /// Labels and markers, which no label may cover.
    taken: Vec<Rectangle>,
}

impl Labeller {
    pub fn new(view: View, halo: Color) -> Self {
        let [columns, rows] = [view.width, view.height].map(|length| (length / CELL) as usize + 1);
        Self { view, halo, columns, inked: vec![false; columns * rows], taken: Vec::new() }
    }

    fn cell(&self, pixel: Point) -> Option<usize> {
        let is_inside =
            (0.0..self.view.width).contains(&pixel.x) && (0.0..self.view.height).contains(&pixel.y);
        is_inside.then(|| (pixel.y / CELL) as usize * self.columns + (pixel.x / CELL) as usize)
    }

    /// Asks labels to keep off these lines if they can.
    pub fn avoid(&mut self, figure: &Figure) {
        let (mut first, mut pen) = (Point::ORIGIN, Point::ORIGIN);
        for piece in &figure.0 {
            let to = match *piece {
                Piece::MoveTo(at) | Piece::Circle(at, _) => {
                    (first, pen) = (at, at);
                    at
                }
                Piece::LineTo(at) => at,
                Piece::Close => first,
            };
            let steps = (1.5 * (to - pen).norm() / CELL).clamp(1.0, 2000.0) as u32;
            for step in 1..=steps {
                if let Some(cell) = self.cell(pen.toward(to, f64::from(step) / f64::from(steps))) {
                    self.inked[cell] = true;
                }
            }
            pen = to;
        }
    }

    /// Keeps labels out of the rectangle that reaches `half` from `center`.
    pub fn reserve(&mut self, center: Point, half: Point) {
        self.taken.push(Rectangle { center, half });
    }

    fn ink_under(&self, Rectangle { center, half }: Rectangle) -> usize {
        let offsets =
            |half: f64| (0..=(2.0 * half / CELL) as u32).map(move |i| f64::from(i) * CELL - half);
        let points =
            offsets(half.x).flat_map(|x| offsets(half.y).map(move |y| center + Point::new(x, y)));
        points.filter(|&point| self.cell(point).is_some_and(|cell| self.inked[cell])).count()
    }

    /// Writes the label `gap` pixels from one of the anchors, or not at all if there is no room.
    pub fn place_beside(
        &mut self,
        surface: &mut dyn Surface,
        label: &Label,
        anchors: &[Point],
        gap: f64,
    ) {
        const DIRECTIONS: u32 = 16;
        self.place(surface, label, &|half| {
            let around = |anchor: Point| {
                (0..DIRECTIONS).map(move |i| {
                    let direction =
                        Point::at_angle(-TAU * f64::from(i + 2) / f64::from(DIRECTIONS));
                    let to_edge = (half.x / direction.x.abs()).min(half.y / direction.y.abs());
                    anchor + direction * (1.3 * gap + to_edge)
                })
            };
            anchors.iter().copied().flat_map(around).collect()
        });
    }

    /// Writes the label centred on the first clearest of the spots that `centers` proposes for a
    /// label that reaches so far from its centre.
    pub fn place(
        &mut self,
        surface: &mut dyn Surface,
        label: &Label,
        centers: &dyn Fn(Point) -> Vec<Point>,
    ) {
        let (starts, width) = label.measure(surface);
        let half = Point::new(0.5 * width + 1.0, 0.55 * label.size);
        // A wider typeface runs on to the right.
        let growth = Point::new(0.5 * (WIDEST_TYPEFACE - 1.0) * width, 0.0);
        let grown =
            |spot: Rectangle| Rectangle { center: spot.center + growth, half: half + growth };
        let is_free = |spot: &Rectangle| {
            let spot = grown(*spot);
            self.cell(spot.center - spot.half).and(self.cell(spot.center + spot.half)).is_some()
                && !self.taken.iter().any(|taken| taken.overlaps(spot))
        };
        let spots = centers(half).into_iter().map(|center| Rectangle { center, half });
        let mut best: Option<(usize, Rectangle)> = None;
        for spot in spots.filter(is_free) {
            let ink = self.ink_under(spot);
            if best.is_none_or(|(least, _)| ink < least) {
                best = Some((ink, spot));
            }
            if ink == 0 {
                break;
            }
        }
        let Some((_, spot)) = best else { return };
        self.taken.push(grown(spot));
        let origin = spot.center + Point::new(-0.5 * width, 0.25 * label.size);
        for (span, start) in label.spans.iter().zip(starts) {
            let (text, font, lowered) = span.layout(label.size);
            let at = origin + Point::new(start, lowered);
            surface.write(&Text::label(text, at, font, label.color, self.halo));
        }
    }
}
