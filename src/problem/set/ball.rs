//! A Euclidean ball.

use super::{Answer, FeasibleSet, Region, WarmStart, remove_part};
use crate::linalg::{distance, norm};

pub struct Ball {
    pub center: Vec<f64>,
    pub radius: f64,
}

impl FeasibleSet for Ball {
    fn project(&self, x: &mut [f64], _: &mut WarmStart) -> Answer {
        let away = distance(x, &self.center);
        if away > self.radius {
            for (x, center) in x.iter_mut().zip(&self.center) {
                *x = center + (*x - center) / away * self.radius;
            }
        }
        Ok(())
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn minimise_linear(&self, g: &[f64], _: &mut WarmStart, out: &mut [f64]) -> Answer {
        let length = norm(g);
        for ((out, g), center) in out.iter_mut().zip(g).zip(&self.center) {
            *out = if length > 0.0 { center - g / length * self.radius } else { *center };
        }
        Ok(())
    }

    fn along_face(&self, outside: &[f64], nearest: &[f64], _: &WarmStart, vector: &mut [f64]) {
        // The radius gives the normal even where the projection moved by next to nothing.
        if outside != nearest {
            remove_part(vector, nearest.iter().zip(&self.center).map(|(x, center)| x - center));
        }
    }

    fn boundary_curvature(&self, _: &[f64]) -> f64 {
        if self.radius > 0.0 { 1.0 / self.radius } else { 0.0 }
    }

    fn region(&self, _: usize) -> Option<Region<'_>> {
        Some(Region::Ball(self))
    }

    fn magnitude(&self) -> f64 {
        norm(&self.center) + self.radius
    }
}
