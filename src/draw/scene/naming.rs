//! Which things get a label, the most important first.

use super::Scene;
use super::labels::{Label, Span};
use crate::analysis::diagnosis::FlawKind;
use crate::analysis::run::Run;
use crate::draw::{Color, RunColors};
use crate::linalg::Point;

/// The first few levels are labelled, as long as their points stand this many pixels apart.
const LABELLED_LEVELS: usize = 3;
const LEAST_SEPARATION: f64 = 22.0;

impl Scene<'_> {
    /// The start is named only if it has a colour.
    pub(super) fn name_landmarks(&mut self, start_color: Option<Color>) {
        let (plane, theme) = (self.plane, self.theme);
        let has_levels = plane.run.setup.method.is_two_level();
        if let Some(flaw) = plane.solved.flaw {
            let name = match flaw.kind {
                FlawKind::Undefined => "undefined",
                FlawKind::NonConvex => "not convex",
                FlawKind::NonSmooth => "not smooth",
            };
            self.name_point(vec![Span::roman(name)], flaw.at, theme.warning, 17.0, 13.0);
        }
        if let Some(min_norm) = plane.solved.min_norm() {
            let name = vec![Span::Italic("x"), Span::Star, Span::Subscript("n".into())];
            self.name_point(name, min_norm, theme.solution, 23.0, 11.0);
        }
        if let Some(color) = start_color {
            let start = vec![Span::Italic(if has_levels { "w" } else { "x" }), number(0)];
            self.name_point(start, Point::of(&plane.run.setup.start), color, 19.0, 11.0);
        }
        self.name_point(vec![Span::roman("0")], Point::ORIGIN, theme.ink, 16.0, 4.0);
        if let Some(center) = plane.solved.moved_center() {
            self.name_point(vec![Span::Italic("c")], center, theme.solution, 19.0, 12.0);
        }
        self.name_set();
        self.name_solution_set();
    }

    pub(super) fn name_levels(&mut self, color: Color) {
        let (plane, theme) = (self.plane, self.theme);
        let marks = self.well_separated(&mut self.marks());
        for &(level, mark) in &marks {
            self.name_point(z(Some(level)), mark, theme.ink, 16.0, 6.0);
        }
        if marks.is_empty() {
            let middle = plane.solved.path.iter().copied();
            let spots = self.spaced(middle, 2.0 * LEAST_SEPARATION);
            let label = self.label(z(None), theme.ink, 16.0);
            self.labeller.place_beside(self.surface, &label, spots.get(1..).unwrap_or(&[]), 6.0);
        }
        for (level, w) in self.well_separated(&mut plane.run.levels().iter().map(|end| end.w)) {
            self.name_point(vec![Span::Italic("w"), number(level)], w, color, 16.0, 6.0);
        }
    }

    /// Names each run beside the early step that is furthest from the other runs. Those steps are
    /// known in advance, so the name keeps still as the runs play.
    pub(super) fn name_runs(&mut self, colors: &RunColors) {
        let (plane, view) = (self.plane, self.view);
        let clearance = |at: Point, run: &Run| {
            let mut least = LEAST_SEPARATION / view.scale;
            for other in plane.main_and_compared().filter(|&other| !std::ptr::eq(other, run)) {
                for (from, to) in other.opening().zip(other.opening().skip(1)) {
                    least = least.min(at.distance_to_segment(from, to));
                }
            }
            least
        };
        for ((run, name), color) in
            plane.main_and_compared().zip(&colors.names).zip(colors.of_runs())
        {
            let steps = run.opening().zip(run.opening().skip(1));
            let (mut clearest, mut most) = (None, -1.0);
            for (from, to) in steps.take(run.cursor.position.passes as usize) {
                let middle = from.toward(to, 0.5);
                let room = view.visible(middle).map_or(-1.0, |_| clearance(middle, run));
                if room > most {
                    (clearest, most) = (Some(middle), room);
                }
            }
            if let Some(middle) = clearest {
                self.name_point(vec![Span::roman(name)], middle, color, 13.0, 3.0);
            }
        }
    }

    fn label(&self, spans: Vec<Span>, color: Color, size: f64) -> Label {
        Label { spans, color, size: (size * self.zoom).round() }
    }

    pub(super) fn name_point(
        &mut self,
        spans: Vec<Span>,
        point: Point,
        color: Color,
        size: f64,
        gap: f64,
    ) {
        if let Some(pixel) = self.view.visible(point) {
            let label = self.label(spans, color, size);
            self.labeller.place_beside(self.surface, &label, &[pixel], gap * self.zoom);
        }
    }

    /// The first points in view, with their levels, that are clear of x*ₙ and of each other.
    fn well_separated(&self, points: &mut dyn Iterator<Item = Point>) -> Vec<(usize, Point)> {
        let mut named: Vec<Point> = self.plane.solved.min_norm().into_iter().collect();
        let is_clear = |&(_, point): &(usize, Point)| {
            let is_apart =
                |&other: &Point| (point - other).norm() * self.view.scale > LEAST_SEPARATION;
            let is_clear = self.view.visible(point).is_some() && named.iter().all(is_apart);
            named.extend(is_clear.then_some(point));
            is_clear
        };
        (1..).zip(points).filter(is_clear).take(LABELLED_LEVELS).collect()
    }

    /// D is named just inside a corner, if possible the furthest from the origin.
    fn name_set(&mut self) {
        let view = self.view;
        let corners = view.shape(&self.plane.solved.problem.set.shape());
        let middle = Point::mean(&corners);
        let origin = view.pixel(Point::ORIGIN);
        let first = furthest(&corners, origin).unwrap_or(0);
        let corners = [&corners[first..], &corners[..first]].concat();
        let label = self.label(vec![Span::Italic("D")], self.theme.set, 23.0);
        let inset = |corner: Point, depth: f64| {
            corner.toward(middle, (depth / (middle - corner).norm()).min(1.0))
        };
        let mut spots = Vec::new();
        for depth in [40.0, 80.0] {
            spots.extend(corners.iter().map(|&corner| inset(corner, depth)));
        }
        self.labeller.place(self.surface, &label, &|_| spots.clone());
    }

    fn name_solution_set(&mut self) {
        let Some(solution) = self.plane.solved.solution() else { return };
        let shown = self.view.polygon(&solution.vertices);
        let goal = self.view.pixel(solution.min_norm);
        let end = furthest(&shown, goal).map_or(goal, |index| shown[index]);
        if (end - goal).norm() < 3.0 * LEAST_SEPARATION {
            return;
        }
        let label = self.label(vec![Span::roman("minimisers")], self.theme.solution, 15.0);
        if solution.vertices.len() > 2 {
            let middle = Point::mean(&shown);
            self.labeller.place(self.surface, &label, &|_| {
                [0.0, 0.3, 0.5].map(|t| middle.toward(end, t)).to_vec()
            });
        } else {
            let across = (end - goal).unit().perpendicular();
            self.labeller.place(self.surface, &label, &|half| {
                let clearance = half.x * across.x.abs() + half.y * across.y.abs() + 5.0;
                let beside =
                    |t| [clearance, -clearance].map(|by| goal.toward(end, t) + across * by);
                [0.8, 0.65, 0.5, 0.35].into_iter().flat_map(beside).collect()
            });
        }
    }
}

/// z(ε), or z(ε_l) for a level.
pub(super) fn z(level: Option<usize>) -> Vec<Span> {
    let mut spans = vec![Span::Italic("z"), Span::roman("("), Span::Italic("ε")];
    spans.extend(level.map(number));
    spans.push(Span::roman(")"));
    spans
}

fn number(level: usize) -> Span {
    Span::Subscript(level.to_string())
}

/// The index of the point furthest from `from`.
fn furthest(points: &[Point], from: Point) -> Option<usize> {
    let distance = |index: &usize| (points[*index] - from).norm();
    (0..points.len()).max_by(|a, b| distance(a).total_cmp(&distance(b)))
}
