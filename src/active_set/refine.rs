//! Iterative refinement of a minimiser.

use super::{ActiveSet, Halt, NOISE};
use crate::linalg::{Wide, distance, norm};

const MOST_ROUNDS: usize = 10;
/// A correction that is this small beside x leaves an error far below it.
const SMALL_CORRECTION: f64 = 1e-14;
const CANCELLED: f64 = 1e-8;

/// The function's own gradient at a point, from its data and in twice the working precision.
pub type Gradient<'a> = &'a dyn Fn(&[f64]) -> Vec<Wide>;

impl ActiveSet {
    /// Corrects a minimiser until that stops helping. The factorisation supplies only the
    /// curvature, so its errors slow this down but do not limit it. x is judged as if at least
    /// `least_size` long. Returns the last correction's length.
    pub fn refine(&mut self, least_size: f64, gradient: Gradient) -> Result<f64, Halt> {
        let mut last = f64::INFINITY;
        for round in 0..MOST_ROUNDS {
            if self.progress.exchanges > 0 {
                self.factorise(self.held());
            }
            let values = self.values.clone();
            let before = &values[..self.tableau.dim()];
            self.take_gradient(gradient(before))?;
            self.minimise()?;
            self.clear_cancelled(&values);
            let length = distance(self.x(), before);
            if length <= SMALL_CORRECTION * norm(before).max(least_size) {
                return Ok(length);
            }
            if round > 2 && length > 0.5 * last {
                return Ok(length.max(last));
            }
            last = length;
        }
        Ok(last)
    }

    /// A variable that a correction has all but cancelled is 0, unless the next one says otherwise.
    /// Corrections alone would shrink it for ever.
    fn clear_cancelled(&mut self, before: &[f64]) {
        let is_all_cancelled = norm(self.x()) < CANCELLED * norm(&before[..self.tableau.dim()]);
        for (variable, before) in before.iter().enumerate() {
            let (lower, upper) = self.interval(variable);
            let is_cancelled =
                is_all_cancelled || self.values[variable].abs() < CANCELLED * before.abs();
            if is_cancelled && lower <= 0.0 && upper >= 0.0 && !self.is_at_end(variable) {
                self.values[variable] = 0.0;
            }
        }
    }

    /// The constraints' share of the gradient is taken out before it is rounded, since what is
    /// left along the face may be far smaller.
    pub(super) fn take_gradient(&mut self, mut gradient: Vec<Wide>) -> Result<(), Halt> {
        let rounded = |wide: &[Wide]| wide.iter().map(|entry| entry.value()).collect::<Vec<_>>();
        let mut shares = self.tableau.reduce(&rounded(&gradient));
        for (share, &variable) in shares.iter_mut().zip(&self.tableau.slots) {
            match self.tableau.normal(variable) {
                Some(normal) => {
                    let entries = gradient.iter_mut().zip(normal).filter(|entry| *entry.1 != 0.0);
                    entries.for_each(|(entry, &c)| entry.add_product(-*share, c));
                }
                None => *share = 0.0,
            }
        }
        let rest = rounded(&gradient);
        if !norm(&rest).is_finite() {
            return Err(Halt::Stuck);
        }
        self.slopes = self.tableau.reduce(&rest);
        self.slopes.iter_mut().zip(shares).for_each(|(slope, share)| *slope += share);
        let sizes = rest.iter().zip(self.gradient_sizes());
        self.slope_noise = sizes.map(|(g, size)| NOISE * (g.abs() + NOISE * size)).collect();
        self.face.residual.fill(0.0);
        self.residual_noise = 0.0;
        self.restore_constraints();
        let progress = &mut self.progress;
        (progress.is_refining, progress.is_at_face_minimiser) = (true, false);
        (progress.steps, progress.stalls) = (0, 0);
        Ok(())
    }

    /// The sizes of the terms that make up each entry of the gradient.
    pub(super) fn gradient_sizes(&self) -> Vec<f64> {
        let residual = self.squares.residual_size(self.x()) + self.squares.unreached;
        let parts = self.scales.column_norms.iter().zip(&self.squares.linear_noise);
        parts.map(|(column, linear_noise)| column * residual + linear_noise / NOISE).collect()
    }
}
