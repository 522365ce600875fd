//! What a unit of x in one cell adds to a reading.

use crate::problem::objective::Grid;
use crate::problem::objective::formula::KernelFormula;
use std::f64::consts::TAU;

pub enum Device {
    Formula(KernelFormula),
    Derivative,
    Abel,
    /// Samples of R, with s rising.
    Response(Vec<(f64, f64)>),
    /// It has a row for the real part of each reading, and then one for each imaginary part.
    Impedance,
}

/// By straight lines between the samples, and 0 outside them.
fn interpolated(samples: &[(f64, f64)], at: f64) -> f64 {
    let next = samples.partition_point(|sample| sample.0 < at);
    match (next.checked_sub(1).map(|before| samples[before]), samples.get(next)) {
        (_, Some(&(s, value))) if s == at => value,
        (Some((s0, v0)), Some(&(s1, v1))) => v0 + (v1 - v0) * (at - s0) / (s1 - s0),
        _ => 0.0,
    }
}

impl Device {
    /// A, row by row, for readings taken at these s.
    pub fn matrix(&self, all_s: &[f64], grid: Grid, cells: usize) -> Vec<f64> {
        let cell = |j: usize| [0.0, 0.5, 1.0].map(|share| grid.at(j as f64 + share));
        let (cells, h): (Vec<[f64; 3]>, f64) = ((0..cells).map(cell).collect(), grid.width);
        let parts = if matches!(self, Self::Impedance) { 2 } else { 1 };
        let mut entries = Vec::with_capacity(parts * all_s.len() * cells.len());
        for (part, &s) in (0..parts).flat_map(|part| all_s.iter().map(move |s| (part, s))) {
            let half_chord = |r: f64| ((r.max(0.0) - s.abs()).max(0.0) * (r + s.abs())).sqrt();
            entries.extend(cells.iter().map(|&[start, t, end]| match self {
                Self::Formula(formula) => h * formula.at(s, t),
                Self::Derivative => (s.min(end) - start).max(0.0),
                Self::Abel => 2.0 * (half_chord(end) - half_chord(start)),
                Self::Response(samples) => h * interpolated(samples, s - t),
                Self::Impedance => h * [1.0, -TAU * s * t][part] / (1.0 + (TAU * s * t).powi(2)),
            }));
        }
        entries
    }

    /// The columns of a series resistance and an inductance.
    pub fn series_elements(hertz: &[f64]) -> Vec<Vec<f64>> {
        let (zeros, ones) = (vec![0.0; hertz.len()], vec![1.0; hertz.len()]);
        let omegas = hertz.iter().map(|s| TAU * s).collect();
        vec![[ones, zeros.clone()].concat(), [zeros, omegas].concat()]
    }
}
