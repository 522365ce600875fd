//! The axis and the noise of a sinogram.

use nalgebra::{Matrix3, Vector3};

/// The median size of a normal number, in standard deviations.
const MEDIAN: f64 = 0.6745;

/// The ray through the axis of rotation, and the standard deviation of a ray. b runs angle by angle.
pub fn guess_scan(b: &[f64], angles: &[f64]) -> [f64; 2] {
    let rays = b.len() / angles.len();
    // The centre of mass of a projection follows axis + p·cos θ + q·sin θ.
    let (mut normal, mut right) = (Matrix3::zeros(), Vector3::zeros());
    for (row, angle) in b.chunks_exact(rays).zip(angles) {
        let moment: f64 = row.iter().enumerate().map(|(k, value)| k as f64 * value).sum();
        let terms = Vector3::new(1.0, angle.cos(), angle.sin());
        normal += terms * terms.transpose();
        right += terms * (moment / row.iter().sum::<f64>());
    }
    let axis = normal.try_inverse().map(|inverse| (inverse * right)[0]);
    let axis = axis.filter(|axis| (0.0..=(rays - 1) as f64).contains(axis));

    // A second difference from angle to angle leaves little but noise, of six times the variance.
    let bend = |k: usize| (b[k - rays] - 2.0 * b[k] + b[k + rays]).abs();
    let mut bends: Vec<f64> = (rays..b.len().saturating_sub(rays)).map(bend).collect();
    bends.sort_by(f64::total_cmp);
    let noise = bends.get(bends.len() / 2).map_or(0.0, |median| median / MEDIAN / 6.0_f64.sqrt());
    [axis.unwrap_or(0.5 * (rays - 1) as f64), noise]
}
