//! What the methods need to know of a matrix's eigenvalues and singular values.

use super::{Cholesky, LinearOperator, Matrix, add_scaled, dot, norm};
use std::ops::Range;

const LANCZOS_STEPS: usize = 64;
pub const LARGEST_FACTORISED: usize = 2048;

/// A start with no pattern that an eigenvector could be orthogonal to.
fn patternless(dim: usize) -> Vec<f64> {
    (1..=dim).map(|i| ((i * i) as f64).sin()).collect()
}

/// The largest eigenvalue of the positive semidefinite map `apply(x, out)` on `dim` coordinates,
/// by the Lanczos iteration. `ceiling` is any upper bound on it.
pub fn largest_eigenvalue(dim: usize, ceiling: f64, apply: &dyn Fn(&[f64], &mut [f64])) -> f64 {
    if ceiling == 0.0 {
        return 0.0;
    }
    let mut next = patternless(dim);
    let (mut current, mut previous) = (vec![0.0; dim], vec![0.0; dim]);
    // The tridiagonal matrix over `ceiling`: each row's diagonal entry and the one left of it.
    let mut rows = Vec::new();
    let mut coupling = 0.0;
    for _ in 0..LANCZOS_STEPS.min(dim) {
        std::mem::swap(&mut previous, &mut current);
        let length = norm(&next);
        current.iter_mut().zip(&next).for_each(|(entry, next)| *entry = next / length);
        apply(&current, &mut next);
        let diagonal = dot(&next, &current);
        add_scaled(&mut next, -diagonal, &current);
        add_scaled(&mut next, -coupling, &previous);
        rows.push((diagonal / ceiling, coupling / ceiling));
        coupling = norm(&next);
        if coupling <= 8.0 * f64::EPSILON * ceiling {
            break;
        }
    }
    let exceeds_spectrum = |shift: f64| {
        let mut pivot = 1.0;
        rows.iter().all(|(diagonal, coupling)| {
            pivot = shift - diagonal - coupling * coupling / pivot;
            pivot > 0.0
        })
    };
    let (mut below, mut above) = (0.0, 1.0);
    for _ in 0..80 {
        let middle = 0.5 * (below + above);
        if exceeds_spectrum(middle) { above = middle } else { below = middle }
    }
    above * ceiling
}

/// Whether a symmetric matrix is positive semidefinite up to the rounding of its entries: the
/// Cholesky factorisation of it, shifted by that much, succeeds.
pub fn is_positive_semidefinite(matrix: &Matrix) -> bool {
    let (dim, size) = (matrix.cols(), matrix.magnitude());
    if size == 0.0 {
        return true;
    }
    let shift = 8.0 * matrix.product_error();
    if dim > LARGEST_FACTORISED {
        // Lanczos finds the least eigenvalue from above, so it can miss a barely negative one.
        let reflected = |x: &[f64], out: &mut [f64]| {
            matrix.apply(x, out);
            out.iter_mut().zip(x).for_each(|(out, x)| *out = x - *out / size);
        };
        return largest_eigenvalue(dim, 2.0, &reflected) <= 1.0 + 1e3 * shift;
    }
    cholesky(matrix, size, shift).is_some()
}

/// The least eigenvalue of a symmetric matrix, if that is positive by more than rounding. It is one
/// over the largest of the inverse.
pub fn least_eigenvalue(matrix: &Matrix) -> Option<f64> {
    let (dim, size) = (matrix.cols(), matrix.magnitude());
    let factor = cholesky(matrix, size, 0.0)?;
    let solve = |x: &[f64], out: &mut [f64]| out.copy_from_slice(&factor.solve(x.to_vec()));
    let largest = largest_eigenvalue(dim, 16.0 * growth(dim, &|v| factor.solve(v)), &solve);
    (8.0 * matrix.product_error() * largest < 1.0).then_some(size / largest)
}

/// The largest eigenvalue of a positive semidefinite map, roughly and from below, by a few powers.
pub fn growth(dim: usize, map: &dyn Fn(Vec<f64>) -> Vec<f64>) -> f64 {
    let mut v: Vec<f64> = (0..dim).map(super::patternless).collect();
    for _ in 0..5 {
        let length = norm(&v);
        v = map(v.iter().map(|entry| entry / length).collect());
    }
    norm(&v)
}

/// That of the matrix over `size`, with `shift` added to its diagonal.
fn cholesky(matrix: &Matrix, size: f64, shift: f64) -> Option<Cholesky> {
    let dim = matrix.cols();
    let mut entries = vec![0.0; dim * dim];
    matrix.for_each_entry(|i, j, entry| entries[i * dim + j] += entry / size);
    entries.iter_mut().step_by(dim + 1).for_each(|entry| *entry += shift);
    Cholesky::new(entries)
}

/// Whether the matrix has a singular value that is less than `share` of its largest, and yet more
/// than rounding error. `None` if it is too large to look.
pub fn has_singular_value_below(matrix: &Matrix, share: f64) -> Option<bool> {
    const MOST_WORK: f64 = 4e7;
    let (count, length) = (matrix.rows().min(matrix.cols()), matrix.rows().max(matrix.cols()));
    if (count as f64).powi(2) * length as f64 > MOST_WORK {
        return None;
    }
    let mut vectors = vec![0.0; count * length];
    matrix.for_each_entry(|i, j, value| {
        vectors[if count == matrix.rows() { i * length + j } else { j * length + i }] += value;
    });
    Some(has_pivot_below(&mut vectors, length, 8.0 * matrix.product_error()..share))
}

/// The same for vectors of this `length`, which are overwritten, and a range of `shares`. The pivots
/// of Gram–Schmidt, longest remainder first, stand in for the singular values.
pub fn has_pivot_below(mut vectors: &mut [f64], length: usize, shares: Range<f64>) -> bool {
    let mut largest = 0.0_f64;
    while let Some((longest, pivot)) =
        vectors.chunks_exact(length).map(norm).enumerate().max_by(|a, b| a.1.total_cmp(&b.1))
    {
        largest = largest.max(pivot);
        if pivot <= shares.end * largest {
            return pivot > shares.start * largest;
        }
        (0..length).for_each(|i| vectors.swap(i, longest * length + i));
        let (unit, rest) = vectors.split_at_mut(length);
        unit.iter_mut().for_each(|entry| *entry /= pivot);
        for vector in rest.chunks_exact_mut(length) {
            add_scaled(vector, -dot(vector, unit), unit);
        }
        vectors = rest;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_top_of_a_clustered_spectrum() {
        // The second-difference matrix has eigenvalues 2 − 2cos(jπ/(n+1)).
        let n = 40;
        let second_difference = |x: &[f64], out: &mut [f64]| {
            let at = |i: usize| x.get(i).copied().unwrap_or(0.0);
            for (i, out) in out.iter_mut().enumerate() {
                *out = 2.0 * at(i) - at(i + 1) - at(i.wrapping_sub(1));
            }
        };
        let exact = 2.0 + 2.0 * (std::f64::consts::PI / 41.0).cos();
        assert!((largest_eigenvalue(n, 80.0, &second_difference) - exact).abs() < 1e-10);

        let entry = |place: usize| [2.0, -1.0, 0.0][(place / n).abs_diff(place % n).min(2)];
        let least = least_eigenvalue(&Matrix::new(n, (0..n * n).map(entry).collect())).unwrap();
        assert!((least / (4.0 - exact) - 1.0).abs() < 1e-10);
    }

    #[test]
    fn tells_singular_from_indefinite() {
        assert!(is_positive_semidefinite(&Matrix::new(2, vec![0.01, 0.03, 0.03, 0.09])));
        assert!(!is_positive_semidefinite(&Matrix::new(2, vec![0.01, 0.03, 0.03, 0.089_999_99])));
        assert!(!is_positive_semidefinite(&Matrix::new(2, vec![0.0, 1.0, 1.0, 0.0])));
    }
}
