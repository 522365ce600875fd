//! Draws a [`Chart`] with plotters.

use super::fine_canvas::FineCanvas;
use super::{Chart, FINENESS, Scale, Series, Style};
use crate::draw::Theme;
use crate::linalg::Point;
use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::{
    Cartesian2d, ChartBuilder, ChartContext, Circle, DrawingArea, DrawingAreaErrorKind,
    DrawingBackend, IntoDrawingArea, LineSeries, PathElement, Polygon, Text,
};
use plotters::style::Color as _;
use std::ops::Range;
use wasm_bindgen::{JsError, JsValue};
use web_sys::HtmlCanvasElement;

pub(super) type Coordinates = (f64, f64);
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<<FineCanvas as DrawingBackend>::ErrorType>>;

/// In CSS pixels.
const LOG_SCALE_MARGIN: f64 = 40.0;
const LINEAR_SCALE_MARGIN: f64 = 60.0;
const BOTTOM_MARGIN: f64 = 22.0;
const OTHER_MARGINS: f64 = 8.0;

pub(super) struct Plot<'a> {
    pub context: ChartContext<'a, FineCanvas, Cartesian2d<RangedCoordf64, RangedCoordf64>>,
    pub area: &'a DrawingArea<FineCanvas, Shift>,
    pub theme: &'a Theme,
    /// plotters' units to a CSS pixel.
    pub scale: f64,
    pub x: Range<f64>,
    pub y: Range<f64>,
    /// Large and small text, each written in one go, since changing fonts is slow.
    pub texts: [Vec<Text<'a, (i32, i32), String>>; 2],
}

impl Chart {
    /// Points outside these never reach plotters.
    fn ranges(&self) -> [Range<f64>; 2] {
        let points = self.series.iter().flat_map(|series| &series.points);
        let points: Vec<Point> = points.copied().filter(|point| point.is_finite()).collect();
        let unknown = Point::new(f64::NAN, f64::NAN);
        let [low, high] = if points.is_empty() { [unknown; 2] } else { Point::bounds(&points) };
        [self.axes[0].range(low.x, high.x), self.axes[1].range(low.y, high.y)]
    }

    fn left_margin(&self) -> f64 {
        let is_short = self.axes[1].scale == Scale::Decades || self.series.is_empty();
        if is_short { LOG_SCALE_MARGIN } else { LINEAR_SCALE_MARGIN }
    }

    /// Its upper left and lower right corners in a chart of this size, in CSS pixels.
    pub fn plotting_area(&self, size: Point) -> [Point; 2] {
        [
            Point::new(self.left_margin(), OTHER_MARGINS),
            size - Point::new(OTHER_MARGINS, BOTTOM_MARGIN),
        ]
    }

    /// The count that a log-log chart `width` CSS pixels wide shows at `left`.
    pub fn count_at(&self, left: f64, width: f64) -> u64 {
        let fraction = (left - LOG_SCALE_MARGIN) / (width - LOG_SCALE_MARGIN - OTHER_MARGINS);
        (10.0_f64.powf(fraction * self.ranges()[0].end) - 0.5) as u64
    }

    /// `scale` is the canvas's pixels to a CSS pixel.
    pub fn draw(
        &self,
        canvas: HtmlCanvasElement,
        scale: f64,
        theme: &Theme,
    ) -> Result<(), JsValue> {
        let area = FineCanvas::new(canvas)?.into_drawing_area();
        let drawn = self.draw_on(&area, scale * f64::from(FINENESS), theme);
        Ok(drawn.map_err(|error| JsError::new(&error.to_string()))?)
    }

    fn draw_on(&self, area: &DrawingArea<FineCanvas, Shift>, scale: f64, theme: &Theme) -> Drawn {
        area.fill(&theme.paper.rgba())?;
        let (width, height) = area.dim_in_pixel();
        if f64::from(width.min(2 * height)) < 100.0 * scale {
            return Ok(());
        }
        let [x, y] = self.ranges();
        let context = ChartBuilder::on(area)
            .margin(OTHER_MARGINS * scale)
            .margin_left(self.left_margin() * scale)
            .margin_bottom(BOTTOM_MARGIN * scale)
            .build_cartesian_2d(x.clone(), y.clone())?;
        let mut plot = Plot { context, area, theme, scale, x, y, texts: Default::default() };
        plot.draw_frame(self)?;
        self.series.iter().try_for_each(|series| plot.draw_series(series))?;
        plot.texts.iter().flatten().try_for_each(|text| area.draw(text))?;
        area.present()
    }
}

impl Plot<'_> {
    pub(super) fn pixels(&self, length: f64) -> i32 {
        (length * self.scale).round() as i32
    }

    fn draw_series(&mut self, series: &Series) -> Drawn {
        let inside =
            series.points.iter().filter(|p| self.x.contains(&p.x) && self.y.contains(&p.y));
        let points: Vec<Coordinates> = inside.map(|point| (point.x, point.y)).collect();
        let (area, color) = (self.area, series.color.rgba());
        let pen = |width: f64| color.stroke_width(self.pixels(width).max(1) as u32);
        if let Style::Line(width) = series.style {
            let (pen, (line, band)) = (pen(width), self.thin(points));
            self.context.draw_series(LineSeries::new(line, pen))?;
            return self.context.draw_series([Polygon::new(band, color)]).map(drop);
        }
        let size = self.pixels(3.6);
        let mut centers: Vec<_> = points.iter().map(|at| self.context.backend_coord(at)).collect();
        centers.dedup_by(|a, b| (a.0 - b.0).abs() + (a.1 - b.1).abs() < size);
        centers.into_iter().try_for_each(|(x, y)| match series.style {
            Style::Diamonds => area.draw(&Polygon::new(
                [(x, y - size), (x + size, y), (x, y + size), (x - size, y)],
                color,
            )),
            Style::Crosses => [size, -size].into_iter().try_for_each(|rise| {
                area.draw(&PathElement::new([(x - size, y - rise), (x + size, y + rise)], pen(1.8)))
            }),
            Style::Rings => area.draw(&Circle::new((x, y), 2 * size, pen(1.8))),
            _ => area.draw(&Circle::new((x, y), size, color.filled())),
        })
    }

    /// Splits a curve where it gets more than a point or two to each pixel column. From there on
    /// only each column's extremes are kept: the line follows the highest, and a band, which is far
    /// cheaper to draw than a scribble, reaches down to the lowest.
    fn thin(&self, points: Vec<Coordinates>) -> (Vec<Coordinates>, Vec<Coordinates>) {
        if points.len() <= 2 {
            return (points, Vec::new());
        }
        let column = |point: &Coordinates| self.context.backend_coord(point).0 / FINENESS as i32;
        let columns: Vec<_> = points.chunk_by(|a, b| column(a) == column(b)).collect();
        let is_gap = |pair: &[&[Coordinates]]| {
            column(&pair[1][0]) - column(&pair[0][0]) > self.pixels(2.0) / FINENESS as i32
        };
        let dense_from = columns.windows(2).rposition(is_gap).map_or(0, |gap| gap + 2);
        let (sparse, dense) = columns.split_at(dense_from);

        let envelope = |pick: fn(f64, f64) -> f64| {
            dense.iter().map(move |run| (run[0].0, run.iter().map(|p| p.1).fold(f64::NAN, pick)))
        };
        let line = sparse.concat().into_iter().chain(envelope(f64::max)).collect();
        (line, envelope(f64::max).chain(envelope(f64::min).rev()).collect())
    }
}
