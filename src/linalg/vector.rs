//! Operations on vectors of equal length. In the plane a loop would cost more than its
//! arithmetic, so two entries are handled apart.

#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    match (a, b) {
        ([a0, a1], [b0, b1]) => a0 * b0 + a1 * b1,
        _ => a.iter().zip(b).map(|(a, b)| a * b).sum(),
    }
}

/// `target += factor * source`.
#[inline(always)]
pub fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    match (target, source) {
        ([t0, t1], [s0, s1]) => (*t0, *t1) = (*t0 + factor * s0, *t1 + factor * s1),
        (target, _) => target.iter_mut().zip(source).for_each(|(t, s)| *t += factor * s),
    }
}

/// `target = base + factor * direction`.
#[inline(always)]
pub fn combine(target: &mut [f64], base: &[f64], factor: f64, direction: &[f64]) {
    match (target, base, direction) {
        ([t0, t1], [b0, b1], [d0, d1]) => (*t0, *t1) = (b0 + factor * d0, b1 + factor * d1),
        (target, ..) => {
            for ((target, base), direction) in target.iter_mut().zip(base).zip(direction) {
                *target = base + factor * direction;
            }
        }
    }
}

#[inline]
pub fn norm(a: &[f64]) -> f64 {
    length(dot(a, a), a.iter().copied())
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    let differences = a.iter().zip(b).map(|(a, b)| a - b);
    length(differences.clone().map(|entry| entry * entry).sum(), differences)
}

/// The root of `squares`, or where that sum overflowed or underflowed, a slower way to the same.
#[inline]
fn length(squares: f64, entries: impl Iterator<Item = f64>) -> f64 {
    if squares.is_normal() { squares.sqrt() } else { entries.fold(0.0, f64::hypot) }
}
