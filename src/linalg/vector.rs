//! Operations on vectors of equal length. In the plane a loop would cost more than its
//! arithmetic, so two entries are handled apart.

use super::lanes::Lanes;

#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    match (a, b) {
        ([a0, a1], [b0, b1]) => a0 * b0 + a1 * b1,
        _ => sum_of_terms(a, b, |a, b| a * b),
    }
}

/// Sums in eight strands, which a compiler may not do by itself.
#[inline(never)]
fn sum_of_terms(a: &[f64], b: &[f64], term: impl Fn(Lanes, Lanes) -> Lanes) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [Lanes::both(0.0); 4];
    for (a, b) in a.iter().zip(b) {
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = *sum + term(Lanes::at(a, 2 * i), Lanes::at(b, 2 * i));
        }
    }
    let rest = a_rest
        .iter()
        .zip(b_rest)
        .map(|(&a, &b)| term(Lanes::both(a), Lanes::both(b)).to_array()[0]);
    ((sums[0] + sums[1]) + (sums[2] + sums[3])).sum() + rest.sum::<f64>()
}

/// `target += factor * source`.
#[inline(always)]
pub fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    match (target, source) {
        ([t0, t1], [s0, s1]) => (*t0, *t1) = (*t0 + factor * s0, *t1 + factor * s1),
        (target, _) => add_scaled_long(target, factor, source),
    }
}

#[inline(never)]
fn add_scaled_long(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t += factor * s);
}

/// `target = base + factor * direction`.
#[inline(always)]
pub fn combine(target: &mut [f64], base: &[f64], factor: f64, direction: &[f64]) {
    match (target, base, direction) {
        ([t0, t1], [b0, b1], [d0, d1]) => (*t0, *t1) = (b0 + factor * d0, b1 + factor * d1),
        (target, ..) => combine_long(target, base, factor, direction),
    }
}

#[inline(never)]
fn combine_long(target: &mut [f64], base: &[f64], factor: f64, direction: &[f64]) {
    for ((target, base), direction) in target.iter_mut().zip(base).zip(direction) {
        *target = base + factor * direction;
    }
}

#[inline(always)]
pub fn differs(a: &[f64], b: &[f64]) -> bool {
    if let ([a0, a1], [b0, b1]) = (a, b) { a0 != b0 || a1 != b1 } else { a != b }
}

#[inline(always)]
pub fn norm(a: &[f64]) -> f64 {
    length(dot(a, a), a.iter().copied())
}

#[inline(always)]
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    match (a, b) {
        ([a0, a1], [b0, b1]) => norm(&[a0 - b0, a1 - b1]),
        _ => distance_long(a, b),
    }
}

#[inline(never)]
fn distance_long(a: &[f64], b: &[f64]) -> f64 {
    let squared = |a: Lanes, b: Lanes| {
        let difference = a - b;
        difference * difference
    };
    length(sum_of_terms(a, b, squared), a.iter().zip(b).map(|(a, b)| a - b))
}

/// The root of `squares`, or where that sum overflowed or underflowed, a slower way to the same.
#[inline(always)]
fn length(squares: f64, entries: impl Iterator<Item = f64>) -> f64 {
    if squares.is_normal() { squares.sqrt() } else { careful_length(entries) }
}

#[cold]
fn careful_length(entries: impl Iterator<Item = f64>) -> f64 {
    entries.fold(0.0, f64::hypot)
}

/// `target += |factor * source|`, entry by entry: the sizes that [`add_scaled`] adds up.
pub fn add_sizes(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t += (factor * s).abs());
}

/// The sum of the sizes of the terms of ⟨a, b⟩.
pub fn dot_of_sizes(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a * b).abs()).sum()
}

/// The largest size of an entry.
pub fn largest(entries: impl IntoIterator<Item = f64>) -> f64 {
    entries.into_iter().fold(0.0, |most, entry| if entry.abs() > most { entry.abs() } else { most })
}

/// A number of either sign and a size from ½ to 1, which follows no pattern in `index`.
pub fn patternless(index: usize) -> f64 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ (mixed >> 29)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let share = (mixed >> 32) as f64 / 4_294_967_296.0;
    if share < 0.5 { share - 1.0 } else { share }
}
