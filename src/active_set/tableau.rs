//! The constraints, solved for some variables in terms of the others.
//!
//! The variables are the n entries of x and then the m entries of Cx. Any n independent ones fix
//! the rest. Those n sit in *slots*, and each of the other m, the *basic* ones, has a row that gives
//! it as a combination of the slots.

use super::Constraints;
use crate::linalg::{add_scaled, add_sizes};
use std::sync::Arc;

const MOST_CLEANINGS: usize = 8;

#[derive(Clone)]
pub struct Tableau {
    pub constraints: Arc<Constraints>,
    /// The variable in each slot, and that of each row.
    pub slots: Vec<usize>,
    pub basic: Vec<usize>,
    entries: Vec<f64>,
    /// A sum this much smaller than its terms is taken to be 0.
    pub precision: f64,
}

impl Tableau {
    /// With x in the slots.
    pub fn new(constraints: Arc<Constraints>, dim: usize, precision: f64) -> Self {
        let (slots, basic) = ((0..dim).collect(), (dim..constraints.intervals.len()).collect());
        Self { slots, basic, entries: constraints.rows.clone(), constraints, precision }
    }

    pub fn dim(&self) -> usize {
        self.slots.len()
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.dim()..][..self.dim()]
    }

    /// The row of C that gives this variable, unless it is an entry of x.
    pub fn normal(&self, variable: usize) -> Option<&[f64]> {
        let dim = self.dim();
        variable.checked_sub(dim).map(|row| &self.constraints.rows[row * dim..][..dim])
    }

    /// A linear function of x as one of the slots.
    pub fn reduce(&self, form: &[f64]) -> Vec<f64> {
        self.gather(form, add_scaled)
    }

    /// The sizes of the terms that [`Tableau::reduce`] adds up, from those of a function's own.
    pub fn reduce_sizes(&self, sizes: &[f64]) -> Vec<f64> {
        self.gather(sizes, add_sizes)
    }

    fn gather(&self, form: &[f64], add: fn(&mut [f64], f64, &[f64])) -> Vec<f64> {
        let form = &form[..self.dim()];
        let entry = |variable: &usize| form.get(*variable).copied().unwrap_or(0.0);
        let mut reduced: Vec<f64> = self.slots.iter().map(entry).collect();
        for (row, factor) in self.basic.iter().map(entry).enumerate() {
            if factor != 0.0 {
                add(&mut reduced, factor, self.row(row));
            }
        }
        reduced
    }

    /// How fast a basic variable changes as these slots change at these rates.
    pub fn rate(&self, row: usize, direction: &[(usize, f64)]) -> f64 {
        let (row, mut sum, mut size) = (self.row(row), 0.0, 0.0);
        for &(slot, rate) in direction {
            let term = row[slot] * rate;
            (sum, size) = (sum + term, size + term.abs());
        }
        if sum.abs() > self.precision * size { sum } else { 0.0 }
    }

    /// The same for every variable.
    pub fn rates(&self, direction: &[(usize, f64)]) -> Vec<f64> {
        let mut rates = vec![0.0; self.constraints.intervals.len()];
        direction.iter().for_each(|&(slot, rate)| rates[self.slots[slot]] = rate);
        for (row, &variable) in self.basic.iter().enumerate() {
            rates[variable] = self.rate(row, direction);
        }
        rates
    }

    /// Corrects a row against C, and clears the entries that rounding alone can explain. A
    /// constraint that merely repeats others then has nothing to pivot on.
    pub fn clean(&mut self, row: usize) {
        let dim = self.dim();
        for _ in 0..MOST_CLEANINGS {
            let (mut misfit, mut sizes) = (vec![0.0; dim], vec![0.0; dim]);
            let terms = self.slots.iter().zip(self.row(row)).map(|(&slot, &entry)| (slot, -entry));
            for (variable, factor) in terms.chain([(self.basic[row], 1.0)]) {
                match self.normal(variable) {
                    _ if factor == 0.0 => {}
                    Some(normal) => {
                        add_scaled(&mut misfit, factor, normal);
                        add_sizes(&mut sizes, factor, normal);
                    }
                    None => {
                        misfit[variable] += factor;
                        sizes[variable] += factor.abs();
                    }
                }
            }
            let (corrections, sizes) = (self.reduce(&misfit), self.reduce_sizes(&sizes));
            let entries = &mut self.entries[row * dim..][..dim];
            let (mut corrected, mut was_clean, mut has_cleared) = (entries.to_vec(), true, false);
            for (slot, (correction, size)) in corrections.into_iter().zip(sizes).enumerate() {
                let (sum, noise) = (entries[slot] + correction, self.precision * size);
                was_clean &= correction.abs() <= noise.max(1e-10 * sum.abs());
                corrected[slot] =
                    if sum.abs() <= noise.max(1e-6 * correction.abs()) { 0.0 } else { sum };
                if corrected[slot] == 0.0 && entries[slot] != 0.0 {
                    (entries[slot], has_cleared) = (0.0, true);
                }
            }
            // The corrections that a false entry called for would only make smaller false ones.
            if was_clean || !has_cleared {
                entries.copy_from_slice(&corrected);
            }
            if was_clean {
                return;
            }
        }
    }

    /// Swaps a basic variable with the one in a slot. The row then gives the latter.
    pub fn exchange(&mut self, row: usize, slot: usize) {
        let (dim, pivot) = (self.dim(), self.row(row)[slot]);
        let mut solved: Vec<f64> = self.row(row).iter().map(|entry| -entry / pivot).collect();
        solved[slot] = 1.0 / pivot;
        for other in self.entries.chunks_exact_mut(dim) {
            let factor = std::mem::take(&mut other[slot]);
            if factor != 0.0 {
                add_with_cancellation(other, factor, &solved);
            }
        }
        self.entries[row * dim..][..dim].copy_from_slice(&solved);
        std::mem::swap(&mut self.basic[row], &mut self.slots[slot]);
    }
}

/// `target += factor * source`, with 0 where the two cancel to rounding error.
fn add_with_cancellation(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        let sum = *target + factor * source;
        *target = if sum.abs() > 8.0 * f64::EPSILON * target.abs() { sum } else { 0.0 };
    }
}
