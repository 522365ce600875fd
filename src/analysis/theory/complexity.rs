//! The work that a run took, beside the work that the theorems allow.

use super::Theory;
use crate::linalg::Point;
use serde::Serialize;

const BOUND_POINTS: u32 = 40;

/// Curves of N against 1/α, and of N_l against l.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Complexity {
    pub measured: Vec<Point>,
    pub bound: Vec<Point>,
    /// By least squares on the later half of `measured`, where the start no longer shows.
    pub fitted_slope: Option<f64>,
    pub order: f64,
    /// Lines over that half, from one point: with the fitted slope, with 1 + 2σ, and with 1.
    pub slopes: [Vec<Point>; 3],
    pub level_work: Vec<Point>,
    pub level_bound: Vec<Point>,
}

impl Theory<'_> {
    /// Δ(w_l).
    pub(super) fn gap_at(&self, level: usize) -> f64 {
        let least = self.goal.as_ref().map_or(f64::NAN, |goal| goal.value);
        self.run.level_points()[level - 1].value - least
    }

    /// α = Δ(w_l) and N(α), if l is the last level with so large a Δ, and that can be resolved.
    pub(super) fn work_for_accuracy_of(&self, level: usize) -> Option<(f64, f64)> {
        let (run, accuracy) = (self.run, self.gap_at(level));
        let is_last = (level + 1..=self.levels).all(|later| self.gap_at(later) < accuracy);
        let total = run.computed_levels()[level - 1].position.iterations as f64;
        (is_last && accuracy > 10.0 * self.goal.as_ref()?.gap_floor).then_some((accuracy, total))
    }

    pub fn complexity(&self) -> Complexity {
        let (constants, levels) = (&self.constants, || 1..=self.levels);
        let measured: Vec<Point> = levels()
            .filter_map(|level| self.work_for_accuracy_of(level).filter(|work| work.1 > 0.0))
            .map(|(accuracy, total)| Point::new(1.0 / accuracy, total))
            .collect();
        let mut found = Complexity {
            order: constants.order(),
            level_work: self.per_level(&|level| self.iterations_in(level)),
            level_bound: self.per_level(&|level| constants.iterations_in(level)),
            ..Complexity::default()
        };
        if let [first, .., last] = measured[..] {
            let along =
                |i| first.x * (last.x / first.x).powf(f64::from(i) / f64::from(BOUND_POINTS));
            let bound = |x: f64| Point::new(x, constants.iterations_for(1.0 / x));
            found.bound = (0..=BOUND_POINTS).map(along).map(bound).collect();
        }
        if let later @ [first, _, .., last] = &measured[measured.len() / 2..] {
            let (center, slope) = fit_power(later);
            let from = Point::new(first.x, center.y * (first.x / center.x).powf(slope));
            let line =
                |slope| vec![from, Point::new(last.x, from.y * (last.x / from.x).powf(slope))];
            (found.fitted_slope, found.slopes) = (Some(slope), [slope, found.order, 1.0].map(line));
        }
        Complexity { measured, ..found }
    }
}

/// A point and the slope of the least-squares line through `points` on log-log axes.
fn fit_power(points: &[Point]) -> (Point, f64) {
    let logarithms: Vec<Point> = points.iter().map(|p| Point::new(p.x.ln(), p.y.ln())).collect();
    let mean = Point::mean(&logarithms);
    let moments =
        logarithms.iter().fold(Point::ORIGIN, |sum, &p| sum + (p - mean) * (p.x - mean.x));
    (Point::new(mean.x.exp(), mean.y.exp()), moments.y / moments.x)
}
