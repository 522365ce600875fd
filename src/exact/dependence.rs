//! How the columns outside the basis depend on it, and whether they truly do.
//!
//! In columns of very different sizes, a weight that should be 0 and is 1e-16 can move x*ₙ a long
//! way. So the weights are corrected against the data, and those that are rounding error are cleared.

use super::data::{Data, divide};
use super::factors::Factors;
use crate::linalg::{add_scaled, largest, norm, patternless};

/// So many products in twice the precision may go into correcting the weights.
const BUDGET: usize = 20_000_000;
/// Past that, the columns are only checked, in this many mixtures.
const MIXTURES: usize = 4;
/// No weight above this share of the largest is taken for rounding error.
const MOST_CLEARED: f64 = 1e-11;
/// A true dependence holds in every row to within this share of the row's terms.
const ROW_SLACK: f64 = 1e-8;

pub struct Dependence {
    /// For each column outside the basis, its weights on the basis, in the units of the data.
    pub weights: Vec<Vec<f64>>,
    /// The relative change in the matrix that would make every dependence exact.
    pub gap: f64,
    /// The relative error in the weights.
    pub error: f64,
    pub holds_in_each_row: bool,
}

struct Columns<'a> {
    data: &'a Data<'a>,
    factors: &'a Factors,
    scales: &'a [f64],
}

/// What is left of a combination of columns that should be 0.
struct Remainder {
    /// The part that other weights could take up.
    correction: Vec<f64>,
    gap: f64,
    holds_in_each_row: bool,
}

impl Dependence {
    /// Without `is_checked`, the weights are as the factorisation gives them.
    pub fn new(data: &Data, factors: &Factors, scales: &[f64], is_checked: bool) -> Self {
        let columns = Columns { data, factors, scales };
        let outside = factors.rank..scales.len();
        let weights = outside.clone().map(|j| columns.unscale(factors.column(j), j)).collect();
        let rough = f64::EPSILON * factors.condition;
        let mut found = Self { weights, gap: 0.0, error: f64::EPSILON, holds_in_each_row: true };
        if outside.is_empty() {
            return found;
        }
        let noise = (8.0 * rough).min(MOST_CLEARED);
        let work = (data.vector.len() * scales.len()).saturating_mul(outside.len());
        let mut remainders = Vec::new();
        if is_checked && work <= BUDGET {
            for (j, weights) in outside.zip(&mut found.weights) {
                remainders.push(columns.correct(j, weights, noise));
            }
        } else {
            found.error = rough;
            outside.zip(&mut found.weights).for_each(|(j, w)| _ = columns.clear(j, w, noise));
            let mixtures = (0..MIXTURES.min(found.weights.len())).filter(|_| is_checked);
            remainders.extend(mixtures.map(|first| columns.check_mixture(first, &found.weights)));
        }
        found.gap = largest(remainders.iter().map(|remainder| remainder.gap));
        found.holds_in_each_row = remainders.iter().all(|remainder| remainder.holds_in_each_row);
        found.error += found.gap * factors.condition;
        found
    }
}

impl Columns<'_> {
    /// Columns are counted in the factorisation's order.
    fn scale(&self, column: usize) -> f64 {
        self.scales[self.factors.order[column]]
    }

    /// The weights for column j, in the units of the data, from that column scaled and rotated.
    fn unscale(&self, rotated: &[f64], j: usize) -> Vec<f64> {
        let weights = self.factors.solve(rotated).into_iter().enumerate();
        weights.map(|(i, weight)| weight * self.scale(j) / self.scale(i)).collect()
    }

    /// Weights as they would be between unit columns, times the scale of their own.
    fn shares(&self, weights: &[f64]) -> impl Iterator<Item = f64> {
        weights.iter().enumerate().map(|(i, weight)| (weight * self.scale(i)).abs())
    }

    /// Returns whether any weight was small enough to clear.
    fn clear(&self, j: usize, weights: &mut [f64], noise: f64) -> bool {
        let least = noise * largest(self.shares(weights)).max(self.scale(j));
        let is_small = |(i, weight): &(usize, &mut f64)| {
            **weight != 0.0 && (**weight * self.scale(*i)).abs() <= least
        };
        weights.iter_mut().enumerate().filter(is_small).map(|(_, weight)| *weight = 0.0).count() > 0
    }

    fn correct(&self, j: usize, weights: &mut Vec<f64>, noise: f64) -> Remainder {
        let measure = |weights: &[f64]| self.measure(&[(j, 1.0)], weights);
        for _ in 0..6 {
            let correction = measure(weights).correction;
            add_scaled(weights, 1.0, &correction);
            if largest(self.shares(&correction))
                <= 4.0 * f64::EPSILON * largest(self.shares(weights))
            {
                break;
            }
        }
        // A weight may be tiny and yet real, if it belongs to a row of tiny numbers.
        let mut cleared = weights.clone();
        self.clear(j, &mut cleared, noise);
        let remainder = measure(&cleared);
        if remainder.holds_in_each_row {
            *weights = cleared;
            return remainder;
        }
        self.clear(j, weights, noise * f64::EPSILON);
        measure(weights)
    }

    fn check_mixture(&self, first: usize, all: &[Vec<f64>]) -> Remainder {
        let (rank, mut parts) = (self.factors.rank, Vec::new());
        let mut weights = vec![0.0; rank];
        for (index, own) in all.iter().enumerate().skip(first).step_by(MIXTURES) {
            let share = divide(patternless(index), self.scale(rank + index));
            parts.push((rank + index, share));
            add_scaled(&mut weights, share, own);
        }
        self.measure(&parts, &weights)
    }

    /// Of these multiples of columns outside the basis, less these weights on it.
    fn measure(&self, parts: &[(usize, f64)], weights: &[f64]) -> Remainder {
        let (order, mut x) = (&self.factors.order, vec![0.0; self.scales.len()]);
        parts.iter().for_each(|&(j, share)| x[order[j]] = share);
        weights.iter().zip(order).for_each(|(weight, &column)| x[column] = -weight);
        let mut left: Vec<f64> = self.data.product(&x).iter().map(|sum| sum.value()).collect();
        let mut sizes = self.data.product_sizes(&x);
        let holds_in_each_row =
            left.iter().zip(&sizes).all(|(l, size)| l.abs() <= ROW_SLACK * size);
        self.data.scale_rows(&mut left, self.scales);
        self.data.scale_rows(&mut sizes, self.scales);
        let rotated = self.factors.rotate(left);
        let mut correction = self.factors.solve(&rotated);
        correction.iter_mut().enumerate().for_each(|(i, entry)| *entry /= self.scale(i));
        let gap = divide(norm(&rotated[self.factors.rank..]), norm(&sizes));
        Remainder { correction, gap, holds_in_each_row }
    }
}
