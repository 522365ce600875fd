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
        let mut plot = Plot { context, area, theme, scale, x, y };
        plot.draw_frame(self)?;
        self.series.iter().try_for_each(|series| plot.draw_series(series))?;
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
}

impl<'a, B: DrawingBackend> Plot<'a, B> {
    fn pixels(&self, length: f64) -> i32 {
        (length * self.scale).round() as i32
    }

    /// A horizontal or vertical line, a pixel of the canvas wide and on the pixel grid.
    fn line(&self, [from, to]: [(f64, f64); 2], color: Color) -> Drawn<B> {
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

    /// Writes `text` so many CSS pixels from a point of the chart.
    fn write(&self, text: &str, at: (f64, f64), offset: (f64, f64), style: TextStyle) -> Drawn<B> {
        let (x, y) = self.context.backend_coord(&at);
        let at = (x + self.pixels(offset.0), y + self.pixels(offset.1));
        self.area.draw(&Text::new(text, at, style))
    }

    /// Writes a power of ten, with the point between 10 and its exponent at `offset`.
    fn write_power(&self, exponent: f64, at: (f64, f64), offset: (f64, f64)) -> Drawn<B> {
        let base = self.text_style(FONT_SIZE, HPos::Right);
        if exponent == 0.0 || exponent == 1.0 {
            return self.write(
                if exponent == 0.0 { "1" } else { "10" },
                at,
                (offset.0 + 5.0, offset.1),
                base,
            );
        }
        self.write("10", at, offset, base)?;
        let raised = self.text_style(0.77 * FONT_SIZE, HPos::Left);
        self.write(&ticks::label(exponent, 1.0), at, (offset.0 + 0.5, offset.1 - 4.5), raised)
    }

    fn draw_frame(&self, chart: &Chart) -> Drawn<B> {
        let (left, right, bottom, top) = (self.x.start, self.x.end, self.y.start, self.y.end);
        let (width, height) = self.context.plotting_area().dim_in_pixel();
        let decades = |span: f64, pixels: u32, spacing: f64| {
            ticks::round_step((span * spacing * self.scale / f64::from(pixels)).max(1.0))
        };
        let muted = self.theme.muted;
        for exponent in ticks::multiples(decades(top - bottom, height, 22.0), bottom, top) {
            self.line([(left, exponent), (right, exponent)], muted.faded(0.13))?;
            let digits = ticks::label(exponent, 1.0).chars().count() as f64;
            let indent = if exponent == 0.0 || exponent == 1.0 { 10.0 } else { 5.0 + 5.7 * digits };
            self.write_power(exponent, (left, exponent), (-indent, 1.0))?;
        }
        self.write("0", (left, bottom), (0.0, 13.0), self.text_style(FONT_SIZE, HPos::Center))?;
        for exponent in ticks::multiples(decades(right, width, 36.0), 0.5, right) {
            let x = count_position(10.0_f64.powf(exponent));
            if x <= right {
                let tick = 4.0 * self.scale * (top - bottom) / f64::from(height);
                self.line([(x, bottom), (x, bottom + tick)], muted)?;
                self.write_power(exponent, (x, bottom), (2.0, 13.0))?;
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
            let style = self.text_style(FONT_SIZE - 1.0, HPos::Left);
            self.write("limit of precision", (left, floor), (6.0, -8.0), style)?;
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
                let thinned = self.thin(points.collect());
                self.context.draw_series(LineSeries::new(thinned, style))?;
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

    /// Keeps the highest, lowest and last point of each pixel column.
    fn thin(&self, points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
        let column = |point: &(f64, f64)| self.context.backend_coord(point).0 / FINENESS as i32;
        let mut thinned = Vec::new();
        for run in points.chunk_by(|a, b| column(a) == column(b)) {
            let by_height = |a: &&(f64, f64), b: &&(f64, f64)| a.1.total_cmp(&b.1);
            let (highest, lowest) = (run.iter().max_by(by_height), run.iter().min_by(by_height));
            thinned.extend([highest, lowest, run.last()].into_iter().flatten());
        }
        thinned.dedup_by_key(|point| self.context.backend_coord(point));
        thinned
    }
}
