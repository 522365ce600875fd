//! A ball of the ℓ₁ norm.

use super::simplex::Shrinkage;
use super::{Answer, FeasibleSet, ON_FACE, Region, WarmStart, along_signs, best_entry};
use crate::linalg::norm;

pub struct L1Ball {
    pub center: Vec<f64>,
    pub radius: f64,
}

impl FeasibleSet for L1Ball {
    /// The offsets from the centre keep their signs, and their sizes go onto a simplex.
    fn project(&self, x: &mut [f64], _: &mut WarmStart) -> Answer {
        let sizes = x.iter().zip(&self.center).map(|(x, center)| (x - center).abs());
        if sizes.clone().sum::<f64>() <= self.radius {
            return Ok(());
        }
        let shrinkage = Shrinkage::to_sum(sizes, self.radius);
        for (x, center) in x.iter_mut().zip(&self.center) {
            let offset = *x - center;
            *x = center + shrinkage.apply(offset.abs()).copysign(offset);
        }
        Ok(())
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn minimise_linear(&self, g: &[f64], _: &mut WarmStart, out: &mut [f64]) -> Answer {
        let steepest = best_entry(g.len(), |i| g[i].abs());
        out.copy_from_slice(&self.center);
        out[steepest] -= self.radius.copysign(g[steepest]);
        Ok(())
    }

    fn along_face(&self, outside: &[f64], nearest: &[f64], _: &WarmStart, vector: &mut [f64]) {
        if outside != nearest {
            let sign = |(x, center): (&f64, &f64)| f64::from(x > center) - f64::from(x < center);
            along_signs(vector, nearest.iter().zip(&self.center).map(sign));
        }
    }

    fn pairwise_move(&self, x: &[f64], g: &[f64], _: &[f64], _: &mut WarmStart, out: &mut [f64]) {
        let (offset, tolerance) = (|i: usize| x[i] - self.center[i], ON_FACE * self.magnitude());
        let room = self.radius - (0..x.len()).map(|i| offset(i).abs()).sum::<f64>();
        let steepest = best_entry(g.len(), |i| g[i].abs());
        let downhill = -g[steepest].signum();
        out.fill(0.0);
        if room > tolerance * x.len() as f64 {
            // Inside, a is the vertex opposite y.
            out[steepest] = downhill * (room + offset(steepest).abs()) - offset(steepest);
        } else {
            let gain =
                |i| if offset(i).abs() > tolerance { g[i] * offset(i).signum() } else { f64::MIN };
            let away = best_entry(x.len(), gain);
            out[away] = -offset(away);
            out[steepest] += downhill * offset(away).abs();
        }
    }

    fn region(&self, _: usize) -> Option<Region<'_>> {
        Some(Region::L1Ball(self))
    }

    fn magnitude(&self) -> f64 {
        norm(&self.center) + self.radius
    }
}
