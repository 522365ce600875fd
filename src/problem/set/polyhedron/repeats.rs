//! Equalities that follow from the others, but for rounding error.
//!
//! Taken at their word, they would cut D down or leave nothing of it. A small entry may be the
//! difference of large ones, as in P − I, so its error is set by the largest in its column.

use crate::linalg::{add_scaled, add_sizes, largest};

/// What is left of a repeat is never more than this share of its own terms.
const MOST_LEFT: f64 = 1e-6;

struct Row {
    index: usize,
    /// The coefficients and then the right-hand side, each over the largest of its column.
    entries: Vec<f64>,
    /// The sizes of the terms that have gone into the largest coefficient and the right-hand side.
    terms: [f64; 2],
    largest: f64,
}

impl Row {
    fn sizes(entries: &[f64]) -> [f64; 2] {
        let (coefficients, end) = entries.split_at(entries.len() - 1);
        [largest(coefficients.iter().copied()), end[0].abs()]
    }
}

/// Of the equalities ⟨row, x⟩ = end, those that repeat others nearly but not exactly, in order.
/// They are found by Gaussian elimination with complete pivoting.
pub fn near_repeats(rows: &[f64], ends: &[f64]) -> Vec<usize> {
    let (dim, rounding) = (rows.len() / ends.len(), 4.0 * f64::EPSILON * ends.len() as f64);
    let given = || rows.chunks_exact(dim).zip(ends).map(|(row, end)| row.iter().chain([end]));
    let mut scales = vec![f64::MIN_POSITIVE; dim + 1];
    for row in given() {
        scales.iter_mut().zip(row).for_each(|(scale, entry)| *scale = scale.max(entry.abs()));
    }
    let scaled = given().enumerate().map(|(index, row)| {
        let entries: Vec<f64> = row.zip(&scales).map(|(entry, scale)| entry / scale).collect();
        let terms = Row::sizes(&entries);
        Row { index, entries, terms, largest: terms[0] }
    });
    let (mut left, mut repeats): (Vec<Row>, _) = (scaled.collect(), Vec::new());
    let is_rounding = |size: f64, terms: f64| size <= rounding.min(MOST_LEFT * terms);
    while let Some(at) =
        (0..left.len()).rev().max_by(|&a, &b| left[a].largest.total_cmp(&left[b].largest))
    {
        let pivot = left.remove(at);
        let end = pivot.entries[dim].abs();
        if is_rounding(pivot.largest, pivot.terms[0]) {
            let is_near = pivot.largest + end > 0.0 && is_rounding(end, pivot.terms[1]);
            repeats.extend(is_near.then_some(pivot.index));
            continue;
        }
        let column = pivot.entries.iter().position(|entry| entry.abs() == pivot.largest);
        let column = column.unwrap_or_default();
        for row in left.iter_mut().filter(|row| row.entries[column] != 0.0) {
            let factor = row.entries[column] / pivot.entries[column];
            add_scaled(&mut row.entries, -factor, &pivot.entries);
            add_sizes(&mut row.terms, factor, &[pivot.largest, end]);
            row.entries[column] = 0.0;
            row.largest = Row::sizes(&row.entries)[0];
        }
    }
    repeats.sort_unstable();
    repeats
}
