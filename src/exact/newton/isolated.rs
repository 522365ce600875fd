//! x*ₙ where the free columns are fewer than the rows, and the bounds leave no other minimiser.
//!
//! What holds the other variables is a vector v that is orthogonal to the free columns and leans on
//! each held one. Moving any of those off its bound adds to ⟨v, Ax⟩, which no other move can take
//! back. Where b cannot be fitted, v is the residual. For a sparse exact fit it has to be looked for.

use super::Newton;
use super::system::{Separable, Side, System};
use crate::exact::data::Data;
use crate::exact::factors::Factors;
use crate::exact::limit::{CLEAR, Limit, SAFETY};
use crate::linalg::{dot, largest, norm};
use std::sync::Arc;

/// The bound on the error is of no use above this share of x.
const MOST_ERROR: f64 = 1e-9;
/// Corrections square it, and must still gain several digits each.
const MOST_CONDITION: f64 = 1e5;
/// For unit columns: the ε at which v is taken.
const SMALL_EPS: f64 = 1e-8;

impl Newton {
    /// From the last two points on the way to the limit.
    pub fn isolated(&self, data: &Data, [before, last]: &[Vec<f64>; 2]) -> Option<Limit> {
        let (problem, system) = (&*self.problem, &*self.problem.system);
        let norms = &system.column_norms;
        // A variable that ends on a bound is never much further from it than it has just moved.
        let side = |j: usize| match problem.room(j, last[j]) {
            room if room > 2.0 * (last[j] - before[j]).abs() => Side::Free,
            room if room == last[j] - problem.intervals[j].0 => Side::Lower,
            _ => Side::Upper,
        };
        let sides: Vec<Side> = (0..last.len()).map(side).collect();
        let free: Vec<usize> = (0..last.len()).filter(|&j| sides[j] == Side::Free).collect();
        let mut x: Vec<f64> =
            (0..last.len()).map(|j| problem.place(j, sides[j], last[j])).collect();
        (free.len() < system.rows() && !norms.contains(&0.0)).then_some(())?;

        let unit = |&j: &usize| system.column(j).iter().map(move |entry| entry / norms[j]);
        let factors = Factors::new(system.rows(), free.iter().flat_map(unit).collect());
        (factors.rank == free.len() && factors.condition <= MOST_CONDITION).then_some(())?;
        let free: Vec<usize> = factors.order.iter().map(|&at| free[at]).collect();
        let (mut slopes, mut correction) = (Vec::new(), Vec::new());
        for _ in 0..4 {
            slopes = data.gradient(&x, 0.0).iter().zip(norms).map(|(g, n)| g.value() / n).collect();
            correction = factors.solve_normal(free.iter().map(|&j| slopes[j]).collect());
            for (&j, change) in free.iter().zip(&mut correction) {
                *change /= norms[j];
                x[j] -= *change;
            }
        }
        let mut error = SAFETY * norm(&correction) + f64::EPSILON * norm(&x);
        free.iter().all(|&j| problem.room(j, x[j]) > error).then_some(())?;

        let noise = CLEAR * f64::EPSILON * (norm(&data.product_sizes(&x)) + norm(&system.b));
        let is_pressed = |j: usize| match sides[j] {
            _ if problem.intervals[j].0 == problem.intervals[j].1 => true,
            Side::Lower => slopes[j] > noise,
            Side::Free => true,
            Side::Upper => slopes[j] < -noise,
        };
        if !(0..x.len()).all(is_pressed) {
            // No minimiser has an Ax further from this one than the misfit. In unit columns, that
            // bounds the sum of the held variables' moves, and then the move of the free ones.
            let (misfit, reach) = (norm(&system.fine_residual(&x)), SAFETY * factors.condition);
            let Lean { length, least, leak } =
                (misfit <= noise).then(|| lean(problem, &sides))??;
            (least > 2.0 * leak * reach).then_some(())?;
            let of_held = 2.0 * misfit * (length + leak * reach) / least;
            error +=
                (of_held + reach * (misfit + of_held)) * largest(norms.iter().map(|n| 1.0 / n));
        }
        (error <= MOST_ERROR * norm(&x)).then_some(Limit { x, error, is_unique: Some(true) })
    }
}

/// Of v: its length, and with unit columns, its least lean on a held one and its part in the free.
struct Lean {
    length: f64,
    least: f64,
    leak: f64,
}

/// v is the dual of another level: that of the moves that keep Ax as it is, with a φ that pushes
/// each held variable off its bound. If there is no such move, v is what pushes back.
fn lean(problem: &Separable, sides: &[Side]) -> Option<Lean> {
    let (given, count) = (&problem.system, sides.len());
    let is_fixed = |j: usize| problem.intervals[j].0 == problem.intervals[j].1;
    let (pushes, intervals): (Vec<f64>, Vec<_>) = (0..count)
        .map(|j| match sides[j] {
            _ if is_fixed(j) => (0.0, (0.0, 0.0)),
            Side::Lower => (1.0, (0.0, f64::INFINITY)),
            Side::Free => (0.0, (f64::NEG_INFINITY, f64::INFINITY)),
            Side::Upper => (-1.0, (f64::NEG_INFINITY, 0.0)),
        })
        .unzip();
    let columns = given.columns().zip(&given.column_norms);
    let entries = columns.flat_map(|(column, norm)| column.iter().map(move |entry| entry / norm));
    let system = Arc::new(System::by_columns(entries.collect(), vec![0.0; given.rows()]));
    let (weights, slopes) = (vec![1.0; count], pushes.iter().map(|push| -push).collect());
    let moves = Separable { system: system.clone(), weights, slopes, intervals };
    let mut newton = Newton::new(Arc::new(moves));
    newton.find_face(SMALL_EPS).ok()?;

    let along = |j: usize| -dot(system.column(j), &newton.y);
    let length = norm(&newton.y);
    let held = (0..count).filter(|&j| pushes[j] != 0.0);
    let leaks: Vec<f64> = (0..count).filter(|&j| sides[j] == Side::Free).map(along).collect();
    let noise = system.rows() as f64 * f64::EPSILON * length;
    let least = held.map(|j| pushes[j] * along(j)).fold(1.0, f64::min) - noise;
    Some(Lean { length, least, leak: norm(&leaks) + noise })
}
