//! A ball of the ℓ₁ norm.

use super::simplex::Shrinkage;
use super::{FeasibleSet, HalfPlane, Shape, best_entry};
use crate::linalg::{Point, norm};

pub struct L1Ball {
    pub center: Vec<f64>,
    pub radius: f64,
}

impl FeasibleSet for L1Ball {
    /// The offsets from the centre keep their signs, and their sizes go onto a simplex.
    fn project(&self, x: &mut [f64]) {
        let sizes = x.iter().zip(&self.center).map(|(x, center)| (x - center).abs());
        if sizes.clone().sum::<f64>() <= self.radius {
            return;
        }
        let shrinkage = Shrinkage::to_sum(sizes, self.radius);
        for (x, center) in x.iter_mut().zip(&self.center) {
            let offset = *x - center;
            *x = center + shrinkage.apply(offset.abs()).copysign(offset);
        }
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn minimise_linear(&self, g: &[f64], out: &mut [f64]) {
        let steepest = best_entry(g, f64::abs);
        out.copy_from_slice(&self.center);
        out[steepest] -= self.radius.copysign(g[steepest]);
    }

    fn magnitude(&self) -> f64 {
        norm(&self.center) + self.radius
    }

    fn plane_shape(&self) -> Shape {
        Shape::HalfPlanes(HalfPlane::diamond(Point::of(&self.center), self.radius))
    }
}
