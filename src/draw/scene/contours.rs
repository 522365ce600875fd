//! Level curves, traced on a window about the view and kept while the view stays in it.

use super::view::View;
use super::window::{GRID, ValleyGrid, Window};
use crate::linalg::Point;
use crate::linalg::search::Search;
use crate::problem::plane::PlaneProblem;

const LEVELS: usize = 20;
/// Two more contours of φ_ε hug its minimum, at these parts of the height of the next. In a
/// quadratic bowl the three are evenly spaced.
const HUGGING: [f64; 2] = [1.0 / 9.0, 4.0 / 9.0];

#[derive(Default)]
pub struct Level {
    /// The curve, as far as it could be found.
    pub lines: Vec<Vec<Point>>,
    /// The outline of all that is higher. A hole runs the other way round.
    pub rings: Vec<Vec<Point>>,
}

#[derive(Default)]
pub struct Contours {
    /// The window and the ε of `levels`.
    traced: Option<(Window, f64)>,
    levels: Vec<Level>,
}

impl Contours {
    /// The levels of φ_ε, or of f for ε = 0, from the lowest. f must be the same at every call.
    pub fn levels(&mut self, problem: &PlaneProblem, eps: f64, view: &View) -> &[Level] {
        let window = Window::around(view);
        if self.traced != Some((window, eps)) {
            *self = Self { traced: Some((window, eps)), levels: trace(problem, eps, window) };
        }
        &self.levels
    }
}

fn trace(problem: &PlaneProblem, eps: f64, window: Window) -> Vec<Level> {
    let phi: &dyn Fn(Point) -> f64 = &|point| problem.phi_at(eps, point);
    let gradient = |point: Point| problem.gradient_at(point) + problem.pull_at(eps, point);
    let (mut sample, mut low, mut least) = (Vec::new(), window.center, f64::INFINITY);
    for point in window.scatter() {
        let value = phi(point);
        if value.is_finite() {
            sample.push(value);
            if value < least {
                (low, least) = (point, value);
            }
        }
    }
    let grid = ValleyGrid::new(window, low, phi, &gradient);

    let mut heights = equal_area_heights(&sample);
    if let Some(&next) = heights.get(1).filter(|_| eps > 0.0) {
        let bottom = phi(grid.lowest);
        heights[0] = bottom;
        for (index, part) in (1..).zip(HUGGING) {
            heights.insert(index, bottom + part * (next - bottom));
        }
    }
    // Heights that only rounding separates are dropped, and so is the lowest.
    let typical = if phi(window.center).is_finite() { window.center } else { low };
    let rounding = problem.objective.rounding(&typical.to_array()).value;
    let apart = 16.0 * (rounding + f64::EPSILON * phi(typical).abs());
    let apart = if apart.is_finite() { apart } else { 0.0 };
    heights.dedup_by(|height, below| *height - *below <= apart);

    // Where φ_ε is undefined it counts as lowest, and so is left unshaded.
    let nodes: Vec<Point> = (0..GRID * GRID).map(|i| grid.node(i % GRID, i / GRID)).collect();
    let values: Vec<f64> = nodes.iter().map(|&node| phi(node)).collect();
    let builder = contour::ContourBuilder::new(GRID, GRID, false);
    let mut levels = Vec::new();
    for curve in builder.lines(&values, heights.get(1..).unwrap_or(&[])).unwrap_or_default() {
        let (height, mut level) = (curve.threshold(), Level::default());
        for ring in curve.geometry() {
            let (mut points, mut line) = (Vec::new(), Vec::new());
            for at in ring.coords() {
                // A vertex stands for an edge between two nodes. On the grid's rim they are the same.
                let [a, b] = [-0.25, 0.25].map(|side| {
                    let index = |cells: f64| ((cells + side) as usize).min(GRID - 1);
                    index(at.y) * GRID + index(at.x)
                });
                let (high, low) = if values[a] >= height { (a, b) } else { (b, a) };
                let point = crossing(phi, height, nodes[high], nodes[low]);
                points.push(point);
                if values[low] < height {
                    line.push(point);
                } else if !line.is_empty() {
                    level.lines.push(std::mem::take(&mut line));
                }
            }
            level.lines.extend((!line.is_empty()).then_some(line));
            level.rings.push(points);
        }
        levels.push(level);
    }
    levels
}

/// Where `phi` falls to `height`, or stops being defined, on the way from `high` to `low`.
fn crossing(phi: &dyn Fn(Point) -> f64, height: f64, high: Point, low: Point) -> Point {
    if high == low {
        return high;
    }
    let search = Search { lower: 0.0, upper: 1.0, guess: 0.0, stride: 1.0, tolerance: 0.003 };
    high.toward(low, search.minimise(&mut |t| height - phi(high.toward(low, t))))
}

/// Heights with equal areas between them, which look evenly spaced however f grows.
fn equal_area_heights(sample: &[f64]) -> Vec<f64> {
    let mut sorted = sample.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    // The mean of a few neighbours in rank moves with ε more smoothly than any one of them.
    let height = |level: usize| {
        let (rank, spread) = (level * sorted.len() / LEVELS, level.min(1) * sorted.len() / 80);
        let near = sorted.get(rank - spread..=rank + spread)?;
        let first = near[0];
        Some(first + near.iter().map(|value| (value - first) / near.len() as f64).sum::<f64>())
    };
    (0..LEVELS).filter_map(height).collect()
}
