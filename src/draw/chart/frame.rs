//! A chart's axes, grid and scales.

use super::count_ticks::{CountTick, count_ticks};
use super::plot::{AxisLabel, Coordinates, Drawn, Plot};
use super::{Chart, Scale};
use crate::draw::figure::Anchor;
use crate::draw::plotted::FINENESS;
use crate::draw::{Color, ticks};
use crate::linalg::Point;
use plotters::prelude::Rectangle;
use plotters::style::Color as _;
use std::ops::Range;

/// In CSS pixels.
const FONT_SIZE: f64 = 13.0;
const SMALL_FONT_SIZE: f64 = 10.0;
const BELOW_AXIS: f64 = 13.0;
const TICK_LENGTH: f64 = 5.0;
const DIGIT_WIDTH: f64 = 0.5 * FONT_SIZE * ticks::WIDEST_TYPEFACE;

/// Ticks between the powers of ten, where those alone give no scale and there is `room` for labels.
fn short_scale(scale: Scale, range: &Range<f64>, room: f64) -> Option<Vec<(f64, String)>> {
    let applies = scale == Scale::Decades && room <= std::f64::consts::LOG10_2;
    applies.then(|| ticks::within_decades(range.start, range.end))?
}

impl Plot<'_, '_> {
    pub(super) fn draw_frame(&mut self, chart: &Chart) -> Drawn {
        let (left, right, bottom, top) = (self.x.start, self.x.end, self.y.start, self.y.end);
        let muted = self.theme.muted;
        let off_scale = chart.floor.filter(|floor| !floor.is_to_scale);
        let lowest = off_scale.map_or(bottom, |floor| floor.height + 12.0 * self.per_pixel().1);
        self.draw_vertical_scale(chart.axes[1].scale, lowest)?;
        self.draw_horizontal_scale(chart.axes[0].scale)?;
        let (least_apart, mut last_rule) = (3.0 * self.per_pixel().0, f64::NEG_INFINITY);
        for &x in chart.rules.iter().filter(|x| self.x.contains(x)) {
            if x - last_rule >= least_apart {
                self.line((x, top), (x, bottom), muted.faded(0.22))?;
                last_rule = x;
            }
        }
        if let Some(floor) = chart.floor.filter(|floor| self.y.contains(&floor.height)) {
            let y = floor.height;
            self.line((left, y), (right, y), muted.faded(0.6))?;
            self.write(floor.caption(), (left, y), (5.0, 10.0), 0.9 * FONT_SIZE, Anchor::Left);
            if !floor.is_to_scale {
                self.write("0", (left, y), (-5.0, 1.0), FONT_SIZE, Anchor::Right);
            }
        }
        self.line((left, top), (left, bottom), muted)?;
        self.line((left, bottom), (right, bottom), muted)
    }

    /// How far a CSS pixel reaches along each axis.
    pub(super) fn per_pixel(&self) -> Coordinates {
        let (width, height) = self.context.plotting_area().dim_in_pixel();
        let reach = |span: f64, pixels: u32| span * self.scale / f64::from(pixels);
        (reach(self.x.end - self.x.start, width), reach(self.y.end - self.y.start, height))
    }

    /// From the height `lowest` up.
    fn draw_vertical_scale(&mut self, scale: Scale, lowest: f64) -> Drawn {
        let (left, up) = (self.x.start, self.per_pixel().1);
        if let Some(ticks) = short_scale(scale, &(lowest..self.y.end), 14.0 * up) {
            for (y, label) in ticks {
                self.grid_line(y)?;
                self.write(&label, (left, y), (-5.0, 1.0), FONT_SIZE, Anchor::Right);
            }
            return Ok(());
        }
        let step = ticks::round_step(if scale == Scale::Linear {
            // A low chart still gets two ticks, if their labels fit.
            (0.2 * (self.y.end - lowest)).clamp(12.0 * up, 26.0 * up)
        } else {
            (22.0 * up).max(1.0)
        });
        for y in ticks::multiples(step, lowest, self.y.end) {
            self.grid_line(y)?;
            let label = ticks::label(y, step);
            if scale == Scale::Decades {
                let digits = label.chars().count() as f64;
                let indent = if y == 0.0 || y == 1.0 { 10.0 } else { 5.0 + 5.7 * digits };
                self.write_power(y, (left, y), (-indent, 1.0));
            } else {
                self.write(&label, (left, y), (-5.0, 1.0), FONT_SIZE, Anchor::Right);
            }
        }
        Ok(())
    }

    fn draw_horizontal_scale(&mut self, scale: Scale) -> Drawn {
        let (right, across) = (self.x.end, self.per_pixel().0);
        if scale == Scale::Count {
            return count_ticks(right, 1.0 / across)
                .into_iter()
                .try_for_each(|tick| self.count_tick(tick));
        }
        if let Some(ticks) = short_scale(scale, &self.x, 36.0 * across) {
            return ticks.into_iter().try_for_each(|(x, label)| self.labelled_tick(x, &label));
        }
        let least = if scale == Scale::Linear {
            (0.2 * (right - self.x.start)).min(52.0 * across)
        } else {
            (36.0 * across).max(1.0)
        };
        let step = ticks::step_for_labels(least, DIGIT_WIDTH * across, self.x.start, right);
        for x in ticks::multiples(step, self.x.start, right).filter(|_| scale != Scale::Bare) {
            if scale == Scale::Decades {
                self.power_tick(x, x)?;
            } else {
                self.labelled_tick(x, &ticks::label(x, step))?;
            }
        }
        Ok(())
    }

    fn count_tick(&mut self, tick: CountTick) -> Drawn {
        match tick {
            CountTick::Number(count) => self.labelled_tick(tick.place(), &ticks::label(count, 1.0)),
            CountTick::Power(exponent) => self.power_tick(tick.place(), exponent),
            CountTick::Minor(_) => self.tick(tick.place(), 0.5 * TICK_LENGTH),
        }
    }

    fn power_tick(&mut self, x: f64, exponent: f64) -> Drawn {
        self.write_power(exponent, (x, self.y.start), (2.0, BELOW_AXIS));
        self.tick(x, TICK_LENGTH)
    }

    fn labelled_tick(&mut self, x: f64, label: &str) -> Drawn {
        let half = 0.5 * DIGIT_WIDTH * label.chars().count() as f64;
        let is_at_end = x > self.x.end - (half - 7.0) * self.per_pixel().0;
        let anchor = if is_at_end { Anchor::Right } else { Anchor::Center };
        self.write(label, (x, self.y.start), (1.0, BELOW_AXIS), FONT_SIZE, anchor);
        self.tick(x, TICK_LENGTH)
    }

    fn grid_line(&self, y: f64) -> Drawn {
        self.line((self.x.start, y), (self.x.end, y), self.theme.muted.faded(0.13))
    }

    fn tick(&self, x: f64, length: f64) -> Drawn {
        self.line(
            (x, self.y.start + length * self.per_pixel().1),
            (x, self.y.start),
            self.theme.muted,
        )
    }

    /// A horizontal or vertical line on the surface's pixel grid, so that it is crisp.
    fn line(&self, upper_left: Coordinates, lower_right: Coordinates, color: Color) -> Drawn {
        let pixel = FINENESS as i32;
        let width = (self.pixels(1.0) / pixel).max(1) * pixel;
        let corner = |at, extra: i32| {
            let (x, y) = self.context.backend_coord(&at);
            (x / pixel * pixel + extra, y / pixel * pixel + extra)
        };
        self.area.draw(&Rectangle::new(
            [corner(upper_left, 0), corner(lower_right, width)],
            color.rgba().filled(),
        ))
    }

    /// Queues `text`, so many CSS pixels from a point of the chart.
    fn write(
        &mut self,
        text: &str,
        at: Coordinates,
        offset: Coordinates,
        size: f64,
        anchor: Anchor,
    ) {
        let (x, y) = self.context.backend_coord(&at);
        let (x, y) = (x + self.pixels(offset.0), y + self.pixels(offset.1));
        let at = Point::new(x.into(), y.into()) * (1.0 / self.scale);
        let label = AxisLabel { text: text.into(), at, anchor, size };
        self.labels[usize::from(size < FONT_SIZE)].push(label);
    }

    /// Queues a power of ten, with the point between 10 and its exponent at the offset.
    fn write_power(&mut self, exponent: f64, at: Coordinates, (x, y): Coordinates) {
        if exponent == 0.0 || exponent == 1.0 {
            let text = if exponent == 0.0 { "1" } else { "10" };
            return self.write(text, at, (x + 5.0, y), FONT_SIZE, Anchor::Right);
        }
        self.write("10", at, (x, y), FONT_SIZE, Anchor::Right);
        self.write(
            &ticks::label(exponent, 1.0),
            at,
            (x + 0.5, y - 4.5),
            SMALL_FONT_SIZE,
            Anchor::Left,
        );
    }
}
