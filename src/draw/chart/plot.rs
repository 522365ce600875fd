//! Draws a [`Chart`] with plotters.

use super::names::{LEAD, NAME_SIZE, spread};
use super::thinning::{Outline, thin};
use super::{Chart, Name, Scale, Series, Style};
use crate::draw::figure::{Anchor, Figure, Font, Pen, Text};
use crate::draw::plotted::{FINENESS, ListBackend};
use crate::draw::simplify::simplified;
use crate::draw::{Surface, Theme};
use crate::linalg::Point;
use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::{
    Cartesian2d, ChartBuilder, ChartContext, Circle, DrawingArea, DrawingAreaErrorKind,
    IntoDrawingArea, PathElement, Polygon,
};
use plotters::style::Color as _;
use std::convert::Infallible;
use std::ops::Range;

pub(super) type Coordinates = (f64, f64);
pub(super) type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<Infallible>>;

/// In CSS pixels.
const LOG_SCALE_MARGIN: f64 = 40.0;
const LINEAR_SCALE_MARGIN: f64 = 60.0;
const BOTTOM_MARGIN: f64 = 22.0;
const OTHER_MARGINS: f64 = 8.0;

const BAND_OPACITY: f64 = 0.35;

/// A label on an axis. It is written on the surface itself, since plotters measures text slowly.
pub(super) struct AxisLabel {
    pub text: String,
    pub at: Point,
    pub anchor: Anchor,
    pub size: f64,
}

pub(super) struct Plot<'a, 'b> {
    pub context: ChartContext<'a, ListBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>,
    pub area: &'a DrawingArea<ListBackend<'b>, Shift>,
    pub theme: &'a Theme,
    /// plotters' units to a CSS pixel.
    pub scale: f64,
    pub x: Range<f64>,
    pub y: Range<f64>,
    /// Large and small text, each written in one go, since changing fonts is slow.
    pub labels: [Vec<AxisLabel>; 2],
}

impl Chart {
    /// Points outside these never reach plotters.
    fn ranges(&self) -> [Range<f64>; 2] {
        let mut points = Vec::new();
        for series in &self.series {
            points.extend_from_slice(&series.points);
        }
        points.retain(|point| point.is_finite());
        let unknown = Point::new(f64::NAN, f64::NAN);
        let [low, high] = if points.is_empty() { [unknown; 2] } else { Point::bounds(&points) };
        // The floor's caption goes under it, where no curve does.
        let room = if self.floor.is_some() { 0.1 * (high.y - low.y).max(1.0) } else { 0.0 };
        [self.axes[0].range(low.x, high.x), self.axes[1].range(low.y - room, high.y)]
    }

    fn left_margin(&self) -> f64 {
        let is_short = self.axes[1].scale == Scale::Decades || self.series.is_empty();
        if is_short { LOG_SCALE_MARGIN } else { LINEAR_SCALE_MARGIN }
    }

    fn right_margin(&self) -> f64 {
        // A counting axis runs on a little past its curves.
        let spare = if self.axes[0].scale == Scale::Count { 5.0 } else { 0.0 };
        self.names.iter().map(|name| name.reach() - spare).fold(OTHER_MARGINS, f64::max)
    }

    /// Its upper left and lower right corners in a chart of this size, in CSS pixels.
    pub fn plotting_area(&self, size: Point) -> [Point; 2] {
        [
            Point::new(self.left_margin(), OTHER_MARGINS),
            size - Point::new(self.right_margin(), BOTTOM_MARGIN),
        ]
    }

    /// The count that a log-log chart `width` CSS pixels wide shows at `left`.
    pub fn count_at(&self, left: f64, width: f64) -> u64 {
        let fraction = (left - LOG_SCALE_MARGIN) / (width - LOG_SCALE_MARGIN - self.right_margin());
        (10.0_f64.powf(fraction * self.ranges()[0].end) - 0.5) as u64
    }

    /// Covers the surface with the chart.
    pub fn draw(&self, surface: &mut dyn Surface, theme: &Theme) -> Drawn {
        let (size, scale) = (surface.size(), surface.scale() * f64::from(FINENESS));
        let units = |length: f64| (length * scale).round() as u32;
        let mut shapes = Vec::new();
        let backend = ListBackend { size: (units(size.x), units(size.y)), shapes: &mut shapes };
        let (labels, ends) = self.plot(&backend.into_drawing_area(), scale, theme)?;
        surface.plot(&shapes);
        for &AxisLabel { ref text, at, anchor, size } in labels.iter().flatten() {
            let font = Font { size, is_italic: false };
            surface.write(&Text { text, at, anchor, font, color: theme.muted, halo: None });
        }
        if !ends.is_empty() {
            self.write_names(surface, &ends, theme);
        }
        Ok(())
    }

    fn write_names(&self, surface: &mut dyn Surface, ends: &[Point], theme: &Theme) {
        // Names stay above the floor, or else the axis.
        let ([_, y], axis) = (self.ranges(), surface.size().y - BOTTOM_MARGIN);
        let rise = self.floor.map_or(0.0, |floor| (floor.height - y.start) / (y.end - y.start));
        let bottom = axis - rise * (axis - OTHER_MARGINS);
        let reaches: Vec<_> =
            ends.iter().copied().zip(self.names.iter().map(Name::reach)).collect();
        let heights = spread(&reaches, OTHER_MARGINS..bottom - 0.6 * NAME_SIZE);
        let font = Font { size: NAME_SIZE, is_italic: false };
        for ((Name { text, color, .. }, &end), y) in self.names.iter().zip(ends).zip(heights) {
            let mut leader = Figure::default();
            leader.add_line(end, Point::new(end.x + LEAD - 1.5, y));
            surface.stroke(&leader, Pen::solid(color.faded(0.6), 0.8));
            let start = Point::new(end.x + LEAD, y + 0.32 * NAME_SIZE);
            surface.write(&Text::label(text, start, font, *color, theme.paper.faded(0.9)));
        }
    }

    /// Plots all but the text. Returns the labels, and the CSS pixels where the named curves end.
    fn plot(
        &self,
        area: &DrawingArea<ListBackend, Shift>,
        scale: f64,
        theme: &Theme,
    ) -> Drawn<([Vec<AxisLabel>; 2], Vec<Point>)> {
        area.fill(&theme.paper.rgba())?;
        let (width, height) = area.dim_in_pixel();
        let narrowest = (self.left_margin() + self.right_margin() + 30.0).max(100.0);
        if f64::from(width) < narrowest * scale || f64::from(height) < 50.0 * scale {
            return Ok(Default::default());
        }
        let [x, y] = self.ranges();
        let context = ChartBuilder::on(area)
            .margin(OTHER_MARGINS * scale)
            .margin_left(self.left_margin() * scale)
            .margin_right(self.right_margin() * scale)
            .margin_bottom(BOTTOM_MARGIN * scale)
            .build_cartesian_2d(x.clone(), y.clone())?;
        let mut plot = Plot { context, area, theme, scale, x, y, labels: Default::default() };
        plot.draw_frame(self)?;
        let outlines: Vec<_> = self.series.iter().map(|series| plot.outline(series)).collect();
        let outlined = || self.series.iter().zip(&outlines);
        // Bands are see-through and lie under all the lines, so that none hides another curve.
        outlined().try_for_each(|(series, outline)| plot.draw_band(series, &outline.band))?;
        outlined().try_for_each(|(series, outline)| plot.draw_series(series, &outline.line))?;
        let ends =
            self.names.iter().map(|name| plot.context.backend_coord(&(name.at.x, name.at.y)));
        let ends = ends.map(|(x, y)| Point::new(x.into(), y.into()) * (1.0 / scale)).collect();
        Ok((plot.labels, ends))
    }
}

impl Plot<'_, '_> {
    pub(super) fn pixels(&self, length: f64) -> i32 {
        (length * self.scale).round() as i32
    }

    /// What there is to draw of a series. Markers are the points of its `line`.
    fn outline(&self, series: &Series) -> Outline {
        let holds = |range: &Range<f64>, place: f64| (range.start..=range.end).contains(&place);
        let mut line = series.points.clone();
        line.retain(|at| holds(&self.x, at.x) && holds(&self.y, at.y));
        if !matches!(series.style, Style::Line(_)) {
            return Outline { line, ..Outline::default() };
        }
        let column = |at: &Point| self.context.backend_coord(&(at.x, at.y)).0 / FINENESS as i32;
        let Outline { line, band } = thin(line, column, self.pixels(2.0) / FINENESS as i32);
        let (across, up) = self.per_pixel();
        let pixels = Point::new(1.0 / across, 1.0 / up) * (self.scale / f64::from(FINENESS));
        Outline { line: simplified(&line, pixels), band: simplified(&band, pixels) }
    }

    fn backend_coords(&self, points: &[Point]) -> Vec<(i32, i32)> {
        points.iter().map(|point| self.context.backend_coord(&(point.x, point.y))).collect()
    }

    fn draw_band(&self, series: &Series, band: &[Point]) -> Drawn {
        let color = series.color.faded(BAND_OPACITY).rgba();
        self.area.draw(&Polygon::new(self.backend_coords(band), color))
    }

    fn draw_series(&self, series: &Series, points: &[Point]) -> Drawn {
        let mut points = self.backend_coords(points);
        let (area, color) = (self.area, series.color.rgba());
        let pen = |width: f64| color.stroke_width(self.pixels(width).max(1) as u32);
        if let Style::Line(width) = series.style {
            return area.draw(&PathElement::new(points, pen(width)));
        }
        let size = self.pixels(if matches!(series.style, Style::Specks) { 2.0 } else { 3.6 });
        points.dedup_by(|a, b| (a.0 - b.0).abs() + (a.1 - b.1).abs() < size);
        points.into_iter().try_for_each(|(x, y)| match series.style {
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
}
