//! A run: its inner iterates, its outer iterates w_l, its start and its current point.

use super::Scene;
use super::marker::Marker;
use crate::analysis::run::Run;
use crate::draw::Color;
use crate::draw::figure::{Figure, Pen};
use crate::linalg::Point;
use crate::problem::plane::Ellipse;

/// More dots than this would only blot the line out.
const MAX_DOTS: usize = 600;
/// Only so many of the latest levels show their disc.
const MAX_DISCS: usize = 40;

impl Scene<'_> {
    /// Everything before the latest pass.
    pub(super) fn draw_trajectory(&mut self, run: &Run, color: Color) {
        let passes = run.cursor.position.passes;
        let line = self
            .view
            .polyline(run.trail().take_while(|point| point.0 < passes).map(|point| point.1));
        self.surface.stroke(&line, Pen::solid(color, 1.4 * self.zoom));
        self.labeller.avoid(&self.view.polyline(run.opening()));

        let dots = self.spaced_pixels(&mut line.vertices(), 6.0);
        let latest = &dots[dots.len().saturating_sub(MAX_DOTS)..];
        self.surface.fill(&Figure::circles(latest.iter().copied(), 2.1 * self.zoom), color);
        let outer = self.spaced(run.levels().iter().map(|end| end.w), 4.0);
        self.mark(Marker::Diamond, &outer, 5.8, color);
    }

    /// About each w_l, the disc that must hold z(ε_l). The latest is filled.
    pub(super) fn draw_discs(&mut self, run: &Run, color: Color) {
        for (age, end) in run.levels().iter().rev().take(MAX_DISCS).enumerate() {
            self.draw_disc(&Ellipse::new(end.w, [end.pass.radius; 2], 0.0), color, age == 0);
        }
    }

    pub(super) fn draw_disc(&mut self, disc: &Ellipse, color: Color, is_filled: bool) {
        let rim = self.view.ellipse(disc);
        if is_filled {
            self.surface.fill(&Figure::polygon(&self.view.polygon(&rim)), color.faded(0.13));
        }
        let pen =
            if is_filled { Pen::solid(color, 2.0) } else { Pen::solid(color.faded(0.3), 1.0) };
        self.surface.stroke(&self.view.polyline(rim), pen);
    }

    pub(super) fn draw_start(&mut self, run: &Run, color: Color, is_draggable: bool) {
        let start = Point::of(&run.setup.start);
        if let Some(pixel) = self.view.visible(start).filter(|_| is_draggable) {
            self.surface.fill(&Figure::circles([pixel], 13.0 * self.zoom), color.faded(0.16));
        }
        self.mark_landmark(Marker::Ring, start, if is_draggable { 6.5 } else { 4.0 }, color);
    }

    /// One of many runs: a faint line from a small ring to a dot.
    pub(super) fn draw_one_of_many(&mut self, run: &Run, color: Color) {
        let line = self.view.polyline(run.trail().map(|point| point.1));
        self.surface.stroke(&line, Pen::solid(color.faded(0.6), 1.0));
        self.mark_landmark(Marker::Ring, Point::of(&run.setup.start), 2.6, self.theme.muted);
    }

    pub(super) fn draw_end_of_many(&mut self, run: &Run, color: Color) {
        self.mark(Marker::Dot, self.view.visible(run.cursor.x()).as_slice(), 4.2, color);
    }

    /// A ring round the iterate that the user is pointing at.
    pub(super) fn draw_pointed(&mut self, pointed: Option<Point>) {
        let pixel = pointed.and_then(|point| self.view.visible(point));
        self.surface
            .stroke(&Figure::circles(pixel, 9.0 * self.zoom), Pen::solid(self.theme.ink, 2.0));
    }

    /// The latest pass, played out as far as `blend`.
    pub(super) fn draw_head(&mut self, run: &Run, color: Color, blend: f64) {
        let x = run.cursor.x();
        let previous = run.cursor.previous();
        let head = previous.toward(x, blend);
        self.surface
            .stroke(&self.view.polyline([previous, head]), Pen::solid(color, 1.4 * self.zoom));
        if let Some(pixel) = self.view.visible(head) {
            self.mark(Marker::Dot, &[pixel], 4.2, color);
        }
    }
}
