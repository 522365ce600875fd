//! Draws a [`Chart`] with plotters, on any backend.

use super::{Chart, FINENESS, Series, Style, count_position};
use crate::draw::{Color, Theme, ticks};
use crate::linalg::Point;
use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::{
    Cartesian2d, ChartBuilder, ChartContext, Circle, DrawingArea, DrawingAreaErrorKind,
    DrawingBackend, EmptyElement, FontFamily, IntoFont, LineSeries, Polygon, Rectangle, Text,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color as _, RGBAColor, TextStyle};
use std::ops::Range;

type Coordinates = (f64, f64);
type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// In CSS pixels.
const FONT_SIZE: f64 = 13.0;
const LEFT_MARGIN: f64 = 40.0;
const BOTTOM_MARGIN: f64 = 22.0;
const OTHER_MARGINS: f64 = 8.0;

/// The guard in front of plotters, which panics, hangs or overflows on anything else.
fn is_drawable(point: &Point) -> bool {
    point.x.abs() < 400.0 && point.y.abs() < 400.0
}

fn rgba(Color { rgb: [red, green, blue], alpha }: Color) -> RGBAColor {
    RGBAColor(red, green, blue, alpha)
}

impl Chart {
    /// Ranges that hold every drawable point, and at least a decade across and two up.
    fn ranges(&self) -> [Range<f64>; 2] {
        let points =
            || self.series.iter().flat_map(|series| &series.points).filter(|p| is_drawable(p));
        let right = points().map(|point| point.x).fold(count_position(10.0), f64::max);
        let top = points().map(|point| point.y).reduce(f64::max).unwrap_or(0.0);
        let bottom = points().map(|point| point.y).fold(top - 2.0, f64::min);
        let padding = 0.06 * (top - bottom);
        [0.0..1.05 * right, bottom - padding..top + padding]
    }

    /// Fills a backend's whole area. `scale` is its units to a CSS pixel.
    pub fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        theme: &Theme,
        scale: f64,
    ) -> Drawn<B> {
        area.fill(&rgba(theme.paper))?;
        let (width, height) = area.dim_in_pixel();
        if f64::from(width.min(height)) < 50.0 * scale {
            return Ok(());
        }
        let [x, y] = self.ranges();
        let context = ChartBuilder::on(area)
            .margin(OTHER_MARGINS * scale)
            .margin_left(LEFT_MARGIN * scale)
            .margin_bottom(BOTTOM_MARGIN * scale)
            .build_cartesian_2d(x.clone(), y.clone())?;
        let mut plot = Plot { context, area, theme, scale, x, y, texts: Default::default() };
        plot.draw_frame(self)?;
        self.series.iter().try_for_each(|series| plot.draw_series(series))?;
        plot.texts.iter().flatten().try_for_each(|text| area.draw(text))?;
        area.present()
    }
}

struct Plot<'a, B: DrawingBackend> {
    context: ChartContext<'a, B, Cartesian2d<RangedCoordf64, RangedCoordf64>>,
    area: &'a DrawingArea<B, Shift>,
    theme: &'a Theme,
    scale: f64,
    x: Range<f64>,
    y: Range<f64>,
    /// Large and small text, each written in one go, since changing fonts is slow.
    texts: [Vec<Text<'a, (i32, i32), String>>; 2],
}

impl<'a, B: DrawingBackend> Plot<'a, B> {
    fn pixels(&self, length: f64) -> i32 {
        (length * self.scale).round() as i32
    }

    /// A horizontal or vertical line, a pixel of the canvas wide and on the pixel grid.
    fn line(&self, [from, to]: [Coordinates; 2], color: Color) -> Drawn<B> {
        let pixel = FINENESS as i32;
        let width = (self.pixels(1.0) / pixel).max(1) * pixel;
        let corner = |at, extra: i32| {
            let (x, y) = self.context.backend_coord(&at);
            (x / pixel * pixel + extra, y / pixel * pixel + extra)
        };
        let [upper_left, lower_right] =
            [(from.0.min(to.0), from.1.max(to.1)), (from.0.max(to.0), from.1.min(to.1))];
        self.area.draw(&Rectangle::new(
            [corner(upper_left, 0), corner(lower_right, width)],
            rgba(color).filled(),
        ))
    }

    fn text_style(&self, size: f64, anchor: HPos) -> TextStyle<'a> {
        let font = (FontFamily::Name(&self.theme.font), (size * self.scale).round()).into_font();
        font.color(&rgba(self.theme.muted)).pos(Pos::new(anchor, VPos::Center))
    }

    /// Queues `text`, so many CSS pixels from a point of the chart.
    fn write(&mut self, text: &str, at: Coordinates, offset: Coordinates, size: f64, anchor: HPos) {
        let (x, y) = self.context.backend_coord(&at);
        let at = (x + self.pixels(offset.0), y + self.pixels(offset.1));
        let text = Text::new(text.to_owned(), at, self.text_style(size, anchor));
        self.texts[usize::from(size < FONT_SIZE)].push(text);
    }

    /// Queues a power of ten, with the point between 10 and its exponent at `offset`.
    fn write_power(&mut self, exponent: f64, at: Coordinates, (x, y): Coordinates) {
        if exponent == 0.0 || exponent == 1.0 {
            let text = if exponent == 0.0 { "1" } else { "10" };
            return self.write(text, at, (x + 5.0, y), FONT_SIZE, HPos::Right);
        }
        self.write("10", at, (x, y), FONT_SIZE, HPos::Right);
        self.write(
            &ticks::label(exponent, 1.0),
            at,
            (x + 0.5, y - 4.5),
            0.77 * FONT_SIZE,
            HPos::Left,
        );
    }

    fn draw_frame(&mut self, chart: &Chart) -> Drawn<B> {
        let (left, right, bottom, top) = (self.x.start, self.x.end, self.y.start, self.y.end);
        let (width, height) = self.context.plotting_area().dim_in_pixel();
        let scale = self.scale;
        let decades = |span: f64, pixels: u32, spacing: f64| {
            ticks::round_step((span * spacing * scale / f64::from(pixels)).max(1.0))
        };
        let muted = self.theme.muted;
        for exponent in ticks::multiples(decades(top - bottom, height, 22.0), bottom, top) {
            self.line([(left, exponent), (right, exponent)], muted.faded(0.13))?;
            let digits = ticks::label(exponent, 1.0).chars().count() as f64;
            let indent = if exponent == 0.0 || exponent == 1.0 { 10.0 } else { 5.0 + 5.7 * digits };
            self.write_power(exponent, (left, exponent), (-indent, 1.0));
        }
        self.write("0", (left, bottom), (0.0, 13.0), FONT_SIZE, HPos::Center);
        for exponent in ticks::multiples(decades(right, width, 36.0), 0.5, right) {
            let x = count_position(10.0_f64.powf(exponent));
            if x <= right {
                let tick = 4.0 * self.scale * (top - bottom) / f64::from(height);
                self.line([(x, bottom), (x, bottom + tick)], muted)?;
                self.write_power(exponent, (x, bottom), (2.0, 13.0));
            }
        }
        let mut last_rule = f64::NEG_INFINITY;
        for &x in chart.rules.iter().filter(|x| self.x.contains(x)) {
            if (x - last_rule) / right * f64::from(width) >= 3.0 * self.scale {
                self.line([(x, bottom), (x, top)], muted.faded(0.25))?;
                last_rule = x;
            }
        }
        if let Some(floor) = chart.floor.filter(|floor| self.y.contains(floor)) {
            self.line([(left, floor), (right, floor)], muted.faded(0.6))?;
            self.write("limit of precision", (right, floor), (-2.0, -8.0), FONT_SIZE, HPos::Right);
        }
        self.line([(left, top), (left, bottom)], muted)?;
        self.line([(left, bottom), (right, bottom)], muted)
    }

    fn draw_series(&mut self, series: &Series) -> Drawn<B> {
        let color = rgba(series.color);
        let points = series.points.iter().filter(|point| is_drawable(point)).map(|p| (p.x, p.y));
        match series.style {
            Style::Line(width) => {
                let style = color.stroke_width(self.pixels(width).max(1) as u32);
                let (line, band) = self.thin(points.collect());
                self.context.draw_series(LineSeries::new(line, style))?;
                self.context.draw_series([Polygon::new(band, color)])?;
            }
            Style::Diamonds => {
                let size = self.pixels(3.6);
                let corners = [(0, -size), (size, 0), (0, size), (-size, 0)];
                let mut points: Vec<_> = points.collect();
                points.dedup_by(|a, b| {
                    let (a, b) = (self.context.backend_coord(a), self.context.backend_coord(b));
                    (a.0 - b.0).abs() + (a.1 - b.1).abs() < size
                });
                let diamond = |at| EmptyElement::at(at) + Polygon::new(corners, color);
                self.context.draw_series(points.into_iter().map(diamond))?;
            }
            Style::Dots => {
                let radius = self.pixels(3.5);
                self.context
                    .draw_series(points.map(|at| Circle::new(at, radius, color.filled())))?;
            }
        }
        Ok(())
    }

    /// Splits a curve where it gets more than a point or two to each pixel column. From there on
    /// only each column's extremes are kept: the line follows the highest, and a band, which is far
    /// cheaper to draw than a scribble, reaches down to the lowest.
    fn thin(&self, mut points: Vec<Coordinates>) -> (Vec<Coordinates>, Vec<Coordinates>) {
        points.dedup();
        let column = |point: &Coordinates| self.context.backend_coord(point).0 / FINENESS as i32;
        let columns: Vec<_> = points.chunk_by(|a, b| column(a) == column(b)).collect();
        let is_gap = |pair: &[&[Coordinates]]| column(&pair[1][0]) - column(&pair[0][0]) > 2;
        let dense_from = columns.windows(2).rposition(is_gap).map_or(0, |gap| gap + 2);
        let (sparse, dense) = columns.split_at(dense_from);

        let envelope = |pick: fn(f64, f64) -> f64| {
            dense.iter().map(move |run| (run[0].0, run.iter().map(|p| p.1).fold(f64::NAN, pick)))
        };
        let line = sparse.concat().into_iter().chain(envelope(f64::max)).collect();
        (line, envelope(f64::max).chain(envelope(f64::min).rev()).collect())
    }
}
