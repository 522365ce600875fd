//! The least ⟨w, x⟩ over the x in D that fit b nearly as well as any does (Rust and Burrus 1972).
//!
//! It is at the minimiser of f + μ⟨w, x⟩ whose misfit is just the one allowed. On each face, the
//! squared misfit is linear in μ².

use super::coordinates::Coordinates;
use super::reduce;
use crate::active_set::{ActiveSet, Constraints, Halt, NOISE, Squares};
use crate::linalg::{dot, dot_of_sizes, largest, norm};
use crate::problem::Problem;
use crate::problem::set::Region;
use std::sync::Arc;

const MOST_TRIALS: usize = 100;
/// The share of the allowance by which the last trial's squared misfit may miss.
const CLOSE: f64 = 1e-6;

pub struct Ranges {
    coordinates: Coordinates,
    constraints: Arc<Constraints>,
    /// These two are in the coordinates.
    squares: Squares,
    best_fit: Vec<f64>,
}

impl Ranges {
    /// For least squares with a matrix, on a polyhedron. From a `corner` of D, columns come in only
    /// as the fit needs them.
    pub fn new(problem: &Problem, corner: &[f64]) -> Option<Self> {
        let (coordinates, constraints) = match problem.set.region(corner.len())? {
            Region::Polyhedron(constraints) => (Coordinates::Plain, constraints),
            Region::L1Ball(ball) => Coordinates::for_l1_ball(ball),
            Region::Ball(_) => return None,
        };
        let (squares, constraints) =
            (coordinates.squares(reduce(problem)?.squares.clone()), Arc::new(constraints));
        let mut set =
            ActiveSet::new(constraints.clone(), &coordinates.of_point(corner), squares.clone());
        set.minimise().ok()?;
        Some(Self { coordinates, constraints, squares, best_fit: set.x().to_vec() })
    }

    /// `allowance` is how much the squared misfit may exceed its least. `None` if rounding defeats it.
    pub fn least(&self, weights: &[f64], allowance: f64) -> Option<f64> {
        let (form, squares) = (self.coordinates.form(weights), &self.squares);
        let value_at = |variables: &[f64]| dot(weights, &self.coordinates.point(variables));
        let mut linear = ActiveSet::linear(self.constraints.clone(), &self.best_fit);
        let floor =
            linear.minimise_linear(&form).map_or(f64::NEG_INFINITY, |()| value_at(linear.x()));
        let least_misfit = norm(&squares.residual(&self.best_fit));
        let allowance =
            allowance.max((NOISE * (norm(&squares.targets) + squares.unreached)).powi(2));
        let mut mu =
            allowance.sqrt() * largest(squares.column_norms()) / largest(form.iter().copied());
        if !mu.is_normal() {
            return Some(floor);
        }
        let mut set = ActiveSet::new(self.constraints.clone(), &self.best_fit, squares.clone());
        // μ² and the excess of the squared misfit over its least, on each side of the allowance.
        let (mut below, mut above) = ((0.0, 0.0), (f64::INFINITY, f64::INFINITY));
        for trial in 0..MOST_TRIALS {
            let tilt = Squares::linear(&form.iter().map(|entry| mu * entry).collect::<Vec<_>>());
            set.pose(Squares {
                linear: tilt.linear,
                linear_noise: tilt.linear_noise,
                ..squares.clone()
            });
            match set.minimise() {
                Err(Halt::Unbounded) => return Some(f64::NEG_INFINITY),
                outcome => outcome.ok()?,
            }
            let (value, misfit) = (value_at(set.x()), norm(&squares.residual(set.x())));
            let excess = (misfit - least_misfit) * (misfit + least_misfit);
            if excess <= allowance && value <= floor + NOISE * dot_of_sizes(&form, set.x()) {
                return Some(floor);
            }
            *if excess < allowance { &mut below } else { &mut above } = (mu * mu, excess);
            if (excess - allowance).abs() <= CLOSE * allowance || below.0 >= (1.0 - CLOSE) * above.0
            {
                // By duality, no x within the allowance has a smaller value than this.
                return Some((value + 0.5 * (excess - allowance) / mu).max(floor));
            }
            let share = (allowance - below.1) / (above.1 - below.1);
            mu = match (below.0 > 0.0, above.0.is_finite()) {
                (true, false) => mu * (allowance / excess.max(0.0)).sqrt().clamp(2.0, 100.0),
                // Every other trial halves the bracket, since the line may creep up on a bend.
                (true, true) if trial % 2 == 1 => (below.0.sqrt() * above.0.sqrt()).sqrt(),
                (true, true) => (below.0 + share * (above.0 - below.0)).sqrt(),
                (false, _) => mu * (0.1 * share).sqrt(),
            };
        }
        None
    }
}
