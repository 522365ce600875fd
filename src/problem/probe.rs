//! What samples show of an f in many variables that is known only by its gradients.

use super::objective::{Objective, fill_with_gaussian};
use super::set::{FeasibleSet, WarmStart};
use crate::linalg::{add_scaled, combine, dot, norm};

const POINTS: u64 = 16;
const POWER_STEPS: u32 = 10;
/// Gradients are compared over this share of the distance from the start.
const SHORT: f64 = 1e-4;

/// The least and the greatest curvature that is seen along chords of D, around `start`.
pub fn curvatures(f: &dyn Objective, set: &dyn FeasibleSet, start: &[f64]) -> [f64; 2] {
    let (reach, mut warm) = (1.0 + norm(start), WarmStart::new());
    let [mut point, mut near, mut way, mut base, mut change] = [(); 5].map(|()| start.to_vec());
    let (mut least, mut greatest) = (0.0_f64, 0.0_f64);
    for seed in 0..POINTS {
        fill_with_gaussian(&mut way, seed);
        combine(&mut point, start, reach * seed as f64 / POINTS as f64 / norm(&way), &way);
        _ = set.project(&mut point, &mut warm);
        f.gradient(&point, &mut base);
        // Power steps find the greatest curvature, and then, shifted by that, the least.
        for shift in [false, true] {
            fill_with_gaussian(&mut way, POINTS + seed);
            for _ in 0..POWER_STEPS {
                combine(&mut near, &point, SHORT * reach / norm(&way), &way);
                if !norm(&near).is_finite() || set.project(&mut near, &mut warm).is_err() {
                    break;
                }
                combine(&mut way, &near, -1.0, &point);
                f.gradient(&near, &mut change);
                add_scaled(&mut change, -1.0, &base);
                let (length, gain) = (norm(&way), norm(&change));
                if !(gain.is_finite() && length > 0.01 * SHORT * reach) {
                    break;
                }
                let along = (dot(&change, &way) / length + 1e-12 * norm(&base)) / length;
                (least, greatest) = (least.min(along), greatest.max(gain / length));
                add_scaled(&mut change, if shift { -greatest } else { 0.0 }, &way);
                way.copy_from_slice(&change);
            }
        }
    }
    [least, greatest]
}
