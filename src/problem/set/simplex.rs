//! The simplex x ≥ 0, Σx = sum.

use super::{
    Answer, Constraints, FeasibleSet, ON_FACE, Region, WarmStart, along_signs, best_entry,
};

pub struct Simplex {
    pub sum: f64,
}

impl FeasibleSet for Simplex {
    fn project(&self, x: &mut [f64], _: &mut WarmStart) -> Answer {
        let shrinkage = Shrinkage::to_sum(x.iter().copied(), self.sum);
        x.iter_mut().for_each(|x| *x = shrinkage.apply(*x));
        Ok(())
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn minimise_linear(&self, g: &[f64], _: &mut WarmStart, out: &mut [f64]) -> Answer {
        out.fill(0.0);
        out[best_entry(g.len(), |i| -g[i])] = self.sum;
        Ok(())
    }

    fn along_face(&self, _: &[f64], nearest: &[f64], _: &WarmStart, vector: &mut [f64]) {
        along_signs(vector, nearest.iter().map(|&x| f64::from(x > 0.0)));
    }

    fn pairwise_move(&self, x: &[f64], g: &[f64], y: &[f64], _: &mut WarmStart, out: &mut [f64]) {
        let away = best_entry(x.len(), |i| if x[i] > ON_FACE * self.sum { g[i] } else { f64::MIN });
        out.iter_mut().zip(y).for_each(|(out, y)| *out = y / self.sum * x[away]);
        out[away] -= x[away];
    }

    fn region(&self, dim: usize) -> Option<Region<'_>> {
        let mut constraints =
            Constraints { rows: Vec::new(), intervals: vec![(0.0, f64::INFINITY); dim] };
        constraints.add_row(vec![1.0; dim], (self.sum, self.sum));
        Some(Region::Polyhedron(constraints))
    }

    fn magnitude(&self) -> f64 {
        self.sum
    }
}

/// The map v ↦ max(v − τ, 0). τ is held as two terms, so that huge values cannot swallow the rest.
pub(super) struct Shrinkage {
    largest: f64,
    threshold: f64,
}

impl Shrinkage {
    /// The map after which `values` add up to `sum`, by Michelot's method: average over the
    /// entries above τ until none drops out. It is exact and needs no sorting.
    pub fn to_sum(values: impl Iterator<Item = f64> + Clone, sum: f64) -> Self {
        let largest = values.clone().fold(f64::NEG_INFINITY, f64::max);
        let mut threshold = -sum;
        loop {
            let kept = values.clone().map(|v| v - largest).filter(|&v| v >= threshold);
            let (total, count) = kept.fold((0.0, 0.0), |(total, n), v| (total + v, n + 1.0));
            let next = (total - sum) / count;
            if next > threshold { threshold = next } else { return Self { largest, threshold } }
        }
    }

    pub fn apply(&self, value: f64) -> f64 {
        (value - self.largest - self.threshold).max(0.0)
    }
}
