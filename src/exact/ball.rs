//! Minimising on a ball, by finding the pull μ·½‖x − centre‖² that just holds x on its surface.

use super::quadratic_penalty::QuadraticPenalty;
use crate::active_set::Halt;
use crate::linalg::{combine, distance, norm};

const MOST_TRIALS: usize = 100;

pub struct Ball {
    pub center: Vec<f64>,
    pub radius: f64,
    pub pull: QuadraticPenalty,
}

/// For a μ: the minimiser x, and ⟨p, H⁻¹p⟩ for p = x − centre and the Hessian H.
pub type Pulled<'a> = &'a mut dyn FnMut(f64) -> Result<(Vec<f64>, f64), Halt>;

impl Ball {
    pub fn new(center: &[f64], radius: f64) -> Self {
        Self { center: center.to_vec(), radius, pull: QuadraticPenalty::around(center) }
    }

    pub fn offset(&self, x: &[f64]) -> Vec<f64> {
        x.iter().zip(&self.center).map(|(x, center)| x - center).collect()
    }

    /// How far x is outside, or if negative, inside.
    pub fn excess(&self, x: &[f64]) -> f64 {
        distance(x, &self.center) - self.radius
    }

    /// The nearest point of the ball.
    pub fn bring_in(&self, mut x: Vec<f64>) -> Vec<f64> {
        if self.excess(&x) > 0.0 {
            let offset = self.offset(&x);
            combine(&mut x, &self.center, self.radius / norm(&offset), &offset);
        }
        x
    }

    /// Newton's method on 1/‖p‖ = 1/radius, which is nearly linear in μ (Moré and Sorensen). It
    /// starts at `first`, and stays there if that is 0 and x is inside. Returns x and μ.
    pub fn solve(&self, first: f64, pulled: Pulled) -> Result<(Vec<f64>, f64), Halt> {
        let (mut mu, mut too_weak, mut too_strong) = (first, 0.0, f64::INFINITY);
        let slack = 2.0 * f64::EPSILON * (self.radius + norm(&self.center));
        for trial in 1.. {
            let (x, compliance) = pulled(mu)?;
            let excess = self.excess(&x);
            *if excess > 0.0 { &mut too_weak } else { &mut too_strong } = mu;
            let newton = mu + (excess + self.radius).powi(2) / compliance * (excess / self.radius);
            let next = match newton > too_weak && newton < too_strong {
                true => newton,
                false => (too_weak.sqrt() * too_strong.sqrt()).max(1e-3 * too_strong),
            };
            let is_stalled = !next.is_finite() || (newton - mu).abs() <= 4.0 * f64::EPSILON * mu;
            let is_pinned = too_strong - too_weak <= 4.0 * f64::EPSILON * too_weak;
            if excess.abs() <= slack || is_stalled || is_pinned || trial == MOST_TRIALS {
                return Ok((x, mu));
            }
            mu = next;
        }
        Err(Halt::Stuck)
    }
}
