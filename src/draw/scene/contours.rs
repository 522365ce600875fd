//! Level curves, traced on a window somewhat larger than the view and kept while the view stays in it.

use super::view::View;
use crate::linalg::Point;
use crate::problem::plane::PlaneProblem;
use std::collections::BinaryHeap;

const GRID: usize = 72;
const LEVELS: usize = 20;

/// A square of the plane.
#[derive(Clone, Copy, PartialEq)]
struct Window {
    center: Point,
    side: f64,
}

impl Window {
    /// Sizes and places come from a fixed ladder, so small pans and zooms keep the same curves.
    fn around(view: &View) -> Self {
        let needed = 1.35 * view.width.max(view.height) / view.scale;
        let side = ((2.0 * needed.log2()).ceil() / 2.0).exp2();
        let snap = |coordinate: f64| (coordinate / side * 5.0).round() * side / 5.0;
        Self { center: Point::new(snap(view.x), snap(view.y)), side }
    }

    /// A Fibonacci lattice. Unlike a grid's, its points do not bunch up along straight contours.
    fn scatter(self) -> impl Iterator<Item = Point> {
        let place = |count: u32| f64::from(count % 987) / 987.0 * GRID as f64;
        (0..987).map(move |i| self.point(place(i), place(610 * i)))
    }

    /// The point at a position measured in cells; a cell's value is taken at its middle.
    fn point(self, column: f64, row: f64) -> Point {
        self.center + Point::new(column / GRID as f64 - 0.5, row / GRID as f64 - 0.5) * self.side
    }
}

#[derive(Default)]
pub struct Contours {
    /// The window and the ε of `lines`.
    traced: Option<(Window, f64)>,
    lines: Vec<Vec<Point>>,
}

impl Contours {
    /// The curves of φ_ε, or of f for ε = 0. f must be the same at every call.
    pub fn lines(&mut self, problem: &PlaneProblem, eps: f64, view: &View) -> &[Vec<Point>] {
        let window = Window::around(view);
        if self.traced != Some((window, eps)) {
            *self = Self { traced: Some((window, eps)), lines: trace(problem, eps, window) };
        }
        &self.lines
    }
}

fn trace(problem: &PlaneProblem, eps: f64, window: Window) -> Vec<Vec<Point>> {
    let phi = |point: Point| problem.phi_at(eps, point);
    let middle = |cell: usize| window.point((cell % GRID) as f64 + 0.5, (cell / GRID) as f64 + 0.5);
    let values: Vec<f64> = (0..GRID * GRID).map(|cell| phi(middle(cell))).collect();
    let rounding = problem.objective.rounding(&window.center.to_array()).value;
    let sample = window.scatter().map(phi).filter(|value| value.is_finite()).collect();
    let levels = equal_area_levels(sample, rounding + f64::EPSILON * phi(window.center).abs());
    let builder = contour::ContourBuilder::new(GRID, GRID, true);

    let cell = window.side / GRID as f64;
    let mut lines = Vec::new();
    for curve in builder.lines(&values, &levels).unwrap_or_default() {
        // One Newton step takes a vertex from the grid's estimate onto the curve. A vertex that
        // it does not fit is on the window's rim or the edge of f's domain, and breaks the line.
        let sharpen = |point: Point| {
            let gradient = problem.gradient_at(point) + problem.pull_at(eps, point);
            let miss = (phi(point) - curve.threshold()) / gradient.norm();
            (miss.abs() < cell).then(|| point - gradient.unit() * miss)
        };
        for ring in curve.geometry() {
            let points: Vec<_> =
                ring.coords().map(|at| sharpen(window.point(at.x, at.y))).collect();
            lines.extend(
                points.split(Option::is_none).map(|run| run.iter().flatten().copied().collect()),
            );
        }
    }
    lines
}

/// Levels with equal areas between them, which look evenly spaced however f grows. Levels that
/// only `rounding` separates are dropped.
fn equal_area_levels(sample: Vec<f64>, rounding: f64) -> Vec<f64> {
    // A heap of integers in the same order is kilobytes less to download than the library's sort.
    let flip = |bits: i64| if bits < 0 { bits ^ i64::MAX } else { bits };
    let heap: BinaryHeap<i64> = sample.iter().map(|value| flip(value.to_bits() as i64)).collect();
    let sorted = heap.into_sorted_vec();
    let value = |&key: &i64| f64::from_bits(flip(key) as u64);
    let mut levels: Vec<f64> =
        (0..LEVELS).filter_map(|i| sorted.get(i * sorted.len() / LEVELS).map(value)).collect();
    let apart = 16.0 * rounding.max(0.0);
    levels.dedup_by(|level, below| *level - *below <= apart);
    levels.into_iter().skip(1).collect()
}
