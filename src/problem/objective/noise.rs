//! Seeded noise for made-up data.

use crate::linalg::{add_scaled, norm};
use std::f64::consts::TAU;

/// Adds Gaussian noise whose norm is this `share` of b's.
pub fn add_noise(b: &mut [f64], share: f64, seed: u64) {
    let mut noise = vec![0.0; b.len()];
    fill_with_gaussian(&mut noise, seed);
    add_scaled(b, share * norm(b) / norm(&noise), &noise);
}

pub fn fill_with_gaussian(out: &mut [f64], mut seed: u64) {
    out.fill_with(|| (-2.0 * uniform(&mut seed).ln()).sqrt() * (TAU * uniform(&mut seed)).cos());
}

/// In (0, 1], by Steele, Lea and Flood's SplitMix64. Saved scenarios depend on this sequence.
pub fn uniform(state: &mut u64) -> f64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb), (31, 1)]
        .into_iter()
        .fold(*state, |z, (shift, factor)| (z ^ (z >> shift)).wrapping_mul(factor));
    ((mixed >> 11) + 1) as f64 / (1_u64 << 53) as f64
}
