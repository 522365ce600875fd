//! The coordinate axes, and the scales along the bottom and the left.

use super::Scene;
use crate::draw::figure::{Figure, Font, Pen, Text};
use crate::draw::ticks;
use crate::linalg::Point;

const TICK_LENGTH: f64 = 5.0;

/// A tick is a wedge, since a dash before a number would read as a minus sign.
fn wedge(foot: Point, inward: Point) -> [Point; 3] {
    let side = inward.perpendicular() * (0.6 * TICK_LENGTH);
    [foot - side, foot + inward * TICK_LENGTH, foot + side]
}

impl Scene<'_> {
    pub(super) fn draw_axes(&mut self) {
        let (view, mut axes) = (self.view, Figure::default());
        let origin = view.pixel(Point::ORIGIN);
        if (0.0..view.height).contains(&origin.y) {
            axes.add_line(Point::new(0.0, origin.y), Point::new(view.width, origin.y));
        }
        if (0.0..view.width).contains(&origin.x) {
            axes.add_line(Point::new(origin.x, 0.0), Point::new(origin.x, view.height));
        }
        self.outline(&axes, Pen::solid(self.theme.muted.faded(0.45), 1.0));
    }

    pub(super) fn draw_ticks(&mut self) {
        let view = self.view;
        let font = Font { size: (13.0 * self.zoom).round(), is_italic: false };
        let (low, high) =
            (view.point(Point::new(0.0, view.height)), view.point(Point::new(view.width, 0.0)));
        // Deep in a zoom the numbers are long, and need more room.
        let fine = ticks::round_step(60.0 * self.zoom / view.scale);
        let widest = self
            .surface
            .text_width(&ticks::label((view.x / fine).round() * fine + fine, fine), font);
        let step = ticks::round_step(
            fine.max((widest + 30.0).max(widest * ticks::WIDEST_TYPEFACE + 8.0) / view.scale)
                * 0.999,
        );

        let mut marks = Figure::default();
        for x in ticks::multiples(step, low.x, high.x) {
            let foot = Point::new(view.pixel(Point::new(x, 0.0)).x, view.height);
            marks.add_polygon(&wedge(foot, Point::new(0.0, -1.0)));
            let text = ticks::label(x, step);
            let width = self.surface.text_width(&text, font);
            if foot.x > width && foot.x < view.width - width {
                self.write_tick(
                    &text,
                    foot - Point::new(0.5 * width, TICK_LENGTH + 4.0),
                    width,
                    font,
                );
            }
        }
        for y in ticks::multiples(step, low.y, high.y) {
            let foot = Point::new(0.0, view.pixel(Point::new(0.0, y)).y);
            marks.add_polygon(&wedge(foot, Point::new(1.0, 0.0)));
            if foot.y > font.size && foot.y < view.height - 2.6 * font.size {
                let text = ticks::label(y, step);
                let width = self.surface.text_width(&text, font);
                self.write_tick(
                    &text,
                    foot + Point::new(TICK_LENGTH + 4.0, 0.32 * font.size),
                    width,
                    font,
                );
            }
        }
        self.surface.fill(&marks, self.theme.muted.faded(0.7));
    }

    fn write_tick(&mut self, text: &str, at: Point, width: f64, font: Font) {
        let halo = self.theme.paper.faded(0.8);
        self.surface.write(&Text::label(text, at, font, self.theme.muted, halo));
        let width = width * ticks::WIDEST_TYPEFACE;
        let half = Point::new(0.5 * width + 2.0, 0.6 * font.size);
        self.labeller.reserve(at + Point::new(0.5 * width, -0.3 * font.size), half);
    }
}
