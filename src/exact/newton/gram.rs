//! G = A_J·W⁻¹·A_Jᵀ for the free columns J, kept up to date as they change, and the factor of G + εI.

use super::system::{Separable, Side};
use crate::active_set::Halt;
use crate::linalg::Cholesky;
use crate::linalg::block::add_outer_products;
use crate::linalg::spectrum::growth;
use std::sync::Arc;

/// A diagonal entry that has shrunk by this factor is too much the rounding error of its former self.
const SHRINKAGE: f64 = 1e3;
/// A pivot that is a smaller share of its diagonal entry has too few digits to steer by.
const LEAST_PIVOT: f64 = 1e-13;

/// A copy shares its matrices until it changes them.
#[derive(Clone, Default)]
pub struct Gram {
    entries: Arc<Vec<f64>>,
    is_member: Vec<bool>,
    /// The most that each diagonal entry has been.
    peaks: Vec<f64>,
    factor: Option<(f64, Arc<Cholesky>)>,
    /// Roughly how many multiplications all this has taken.
    pub work: f64,
}

impl Gram {
    pub fn factor(
        &mut self,
        problem: &Separable,
        sides: &[Side],
        eps: f64,
    ) -> Result<Arc<Cholesky>, Halt> {
        self.follow(problem, sides);
        if let Some((_, factor)) = self.factor.take().filter(|factor| factor.0 == eps) {
            return Ok(self.factor.insert((eps, factor)).1.clone());
        }
        let (size, mut entries) = (self.peaks.len(), self.entries.to_vec());
        entries.iter_mut().step_by(size + 1).for_each(|entry| *entry += eps);
        self.work += (size as f64).powi(3) / 6.0;
        let is_clear = |factor: &Cholesky| {
            let mut pivots = (0..size).map(|i| factor.row(i)[i].powi(2)).zip(self.diagonal());
            pivots.all(|(pivot, entry)| pivot > LEAST_PIVOT * entry)
        };
        let factor = Cholesky::new(entries).filter(is_clear).ok_or(Halt::Stuck)?;
        Ok(self.factor.insert((eps, Arc::new(factor))).1.clone())
    }

    /// The norm of the inverse of G, once that is scaled to a unit diagonal, given G's factor.
    pub fn sensitivity(&self, factor: &Cholesky) -> f64 {
        let scaled =
            |v: Vec<f64>| v.iter().zip(self.diagonal()).map(|(v, d)| v * d.sqrt()).collect();
        growth(self.peaks.len(), &|v| scaled(factor.solve(scaled(v))))
    }

    fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.entries.iter().step_by(self.peaks.len() + 1).copied()
    }

    fn follow(&mut self, problem: &Separable, sides: &[Side]) {
        let is_free = |&j: &usize| sides[j] == Side::Free;
        let free: Vec<usize> = (0..sides.len()).filter(is_free).collect();
        if !self.peaks.is_empty() {
            let differs = |j: &usize| is_free(j) != self.is_member[*j];
            let changed: Vec<usize> = (0..sides.len()).filter(differs).collect();
            if changed.is_empty() {
                return;
            }
            if changed.len() < free.len() {
                self.toggle(problem, &changed);
                if self.diagonal().zip(&self.peaks).all(|(now, peak)| SHRINKAGE * now >= *peak) {
                    return;
                }
            }
        }
        let size = problem.system.rows();
        (self.entries, self.peaks) = (Arc::new(vec![0.0; size * size]), vec![0.0; size]);
        self.is_member = vec![false; sides.len()];
        self.toggle(problem, &free);
    }

    fn toggle(&mut self, problem: &Separable, columns: &[usize]) {
        let (size, entries) = (self.peaks.len(), Arc::make_mut(&mut self.entries));
        let terms = columns.iter().map(|&j| {
            self.is_member[j] ^= true;
            let sign = if self.is_member[j] { 1.0 } else { -1.0 };
            (sign / problem.weights[j], problem.system.column(j))
        });
        add_outer_products(entries, terms);
        for (peak, entry) in self.peaks.iter_mut().zip(entries.iter().step_by(size + 1)) {
            *peak = peak.max(*entry);
        }
        self.work += 0.5 * (size as f64).powi(2) * columns.len() as f64;
        self.factor = None;
    }
}
