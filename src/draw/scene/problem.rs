//! The problem: D, the solution set, the path z(ε) and x*ₙ.

use super::Scene;
use super::marker::Marker;
use crate::analysis::level_curve::LevelCurve;
use crate::draw::figure::{Figure, Pen};
use crate::linalg::Point;

impl Scene<'_> {
    pub(super) fn draw_set(&mut self) {
        let set = Figure::polygon(&self.view.shape(&self.plane.solved.problem.set.shape()));
        // A stronger tint would be taken for height.
        self.surface.fill(&set, self.theme.set.faded(0.05));
        self.outline(&set, Pen::solid(self.theme.set, 1.5));
    }

    pub(super) fn draw_solution_set(&mut self) {
        let Some(solution) = self.plane.solved.solution() else { return };
        let (min_norm, color) = (solution.min_norm, self.theme.solution);
        if let [from, to] = solution.vertices[..] {
            // Through x*ₙ, so that a far end cannot tilt it in a deep zoom.
            self.outline(
                &self.view.polyline([from, min_norm, to]),
                Pen::solid(color.faded(0.6), 7.0),
            );
        } else if solution.vertices.len() > 2 {
            let region = Figure::polygon(&self.view.polygon(&solution.vertices));
            self.surface.fill(&region, color.faded(0.25));
            self.outline(&region, Pen::solid(color, 1.5));
        }
        let curve = match &self.plane.solved.level_curve {
            Some(LevelCurve::Ellipse(ellipse)) => self.view.ellipse(ellipse),
            Some(LevelCurve::Points(points)) => points.clone(),
            None => Vec::new(),
        };
        self.outline(&self.view.polyline(curve), Pen::dashed(color, 1.2));
    }

    pub(super) fn draw_path(&mut self) {
        let ink = self.theme.ink;
        self.outline(
            &self.view.polyline(self.plane.solved.path.iter().copied()),
            Pen::solid(ink, 2.2),
        );
        self.mark_landmark(Marker::Dot, Point::ORIGIN, 3.0, ink);
        if let Some(center) = self.plane.solved.moved_center() {
            self.mark_landmark(Marker::Dot, center, 3.5, self.theme.solution);
        }
    }

    /// z(ε_l) for each level, but for those that the star at x*ₙ would hide.
    pub(super) fn marks(&self) -> impl Iterator<Item = Point> {
        self.plane.marks_beyond(2.0 / self.view.scale)
    }

    pub(super) fn draw_marks(&mut self) {
        let marks = self.spaced(self.marks(), 3.0);
        self.mark(Marker::Ring, &marks, 3.2, self.theme.ink);
    }

    /// x*ₙ, z(ε) if ε is positive, and any flaw in f.
    pub(super) fn draw_goal(&mut self, eps: f64) {
        if let Some(flaw) = self.plane.solved.flaw {
            self.mark_landmark(Marker::Ring, flaw.at, 12.0, self.theme.warning);
            self.mark_landmark(Marker::Cross, flaw.at, 7.0, self.theme.warning);
        }
        let target = self.plane.solved.regularized(eps);
        if let Some(target) = target.and_then(|target| self.view.visible(target)) {
            self.mark(Marker::Dot, &[target], 4.6, self.theme.ink);
        }
        if let Some(min_norm) = self.plane.solved.min_norm() {
            self.mark_landmark(Marker::Star, min_norm, 11.0, self.theme.solution);
        }
    }
}
