//! Operations on vectors of equal length.

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `target += factor * source`.
pub fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

pub fn norm(a: &[f64]) -> f64 {
    length(a.iter().copied())
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    length(a.iter().zip(b).map(|(a, b)| a - b))
}

/// The Euclidean length, also where the squares would overflow or underflow.
fn length(entries: impl Iterator<Item = f64> + Clone) -> f64 {
    let squares: f64 = entries.clone().map(|entry| entry * entry).sum();
    if squares.is_normal() { squares.sqrt() } else { entries.fold(0.0, f64::hypot) }
}
