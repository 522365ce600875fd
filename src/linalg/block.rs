//! Products of many vectors with many. They are taken in tiles, so that each number that is loaded
//! serves several sums, and in bands, so that what is used again is still in the cache.

use super::lanes::Lanes;
use std::array::from_fn;

pub const TILE: usize = 4;
pub const BAND: usize = 6 * TILE;
/// Outer products are added so many at a time.
const BATCH: usize = 256;
/// A vector with fewer than one entry in so many is dealt with by those entries.
const SPARSE: usize = 5;

/// The inner product of each vector on the left with each on the right.
#[inline(never)]
pub fn tile(left: [&[f64]; TILE], right: [&[f64]; TILE]) -> [[f64; TILE]; TILE] {
    let (length, pairs) = (left[0].len(), left[0].len() / 2);
    let a: [&[[f64; 2]]; TILE] = from_fn(|i| &left[i].as_chunks().0[..pairs]);
    let mut products = [[0.0; TILE]; TILE];
    // Eight sums and the numbers that feed them just fit in sixteen registers. Nine take twice as long.
    for half in [0, 2] {
        let b: [&[[f64; 2]]; 2] = from_fn(|j| &right[half + j].as_chunks().0[..pairs]);
        let mut sums = [[Lanes::both(0.0); 2]; TILE];
        for k in 0..pairs {
            let a: [Lanes; TILE] = from_fn(|i| Lanes::at(&a[i][k], 0));
            for (j, b) in b.iter().enumerate() {
                let b = Lanes::at(&b[k], 0);
                (0..TILE).for_each(|i| sums[i][j] = sums[i][j] + a[i] * b);
            }
        }
        for (row, [first, second]) in products.iter_mut().zip(sums) {
            (row[half], row[half + 1]) = (first.sum(), second.sum());
        }
    }
    for k in 2 * pairs..length {
        for (row, left) in products.iter_mut().zip(left) {
            row.iter_mut().zip(right).for_each(|(sum, right)| *sum += left[k] * right[k]);
        }
    }
    products
}

/// Calls `visit` with i, j and ⟨leftᵢ, rightⱼ⟩. If `is_lower`, it is called only for j ≤ i.
#[inline(always)]
pub fn for_each_product(
    left: &[&[f64]],
    right: &[&[f64]],
    is_lower: bool,
    mut visit: impl FnMut(usize, usize, f64),
) {
    for band in (0..left.len()).step_by(BAND) {
        let end = left.len().min(band + BAND);
        for j in (0..if is_lower { end } else { right.len() }).step_by(TILE) {
            let across = from_fn(|at| right[(j + at).min(right.len() - 1)]);
            for i in (if is_lower { band.max(j) } else { band }..end).step_by(TILE) {
                let products = tile(from_fn(|at| left[(i + at).min(end - 1)]), across);
                for (i, row) in (i..end).zip(products) {
                    let last = if is_lower { i + 1 } else { right.len() };
                    (j..last).zip(row).for_each(|(j, product)| visit(i, j, product));
                }
            }
        }
    }
}

/// Adds weight·vvᵀ for each v to the lower triangle of a square matrix, stored row by row.
pub fn add_outer_products<'a>(
    matrix: &mut [f64],
    terms: impl IntoIterator<Item = (f64, &'a [f64])>,
) {
    let (size, mut dense, mut entries) = (matrix.len().isqrt(), Vec::new(), Vec::new());
    for (weight, vector) in terms {
        entries.clear();
        let present = vector.iter().copied().enumerate().filter(|entry| entry.1 != 0.0);
        entries.extend(present.take(size / SPARSE + 1));
        if entries.len() > size / SPARSE {
            let height = vector.iter().rposition(|&entry| entry != 0.0).map_or(0, |last| last + 1);
            dense.push((weight, height, vector));
            continue;
        }
        for (count, &(i, entry)) in entries.iter().enumerate() {
            let row = &mut matrix[i * size..][..size];
            entries[..=count].iter().for_each(|&(j, other)| row[j] += weight * entry * other);
        }
    }
    // A batch has one sign, and the columns of a triangle go with others of their height.
    dense.sort_by_key(|&(weight, height, _)| (weight < 0.0, height));
    let mut packed = Vec::new();
    for batch in dense.chunk_by(|a, b| (a.0 < 0.0) == (b.0 < 0.0)).flat_map(|all| all.chunks(BATCH))
    {
        let (width, (weight, height, _)) =
            (batch.len().next_multiple_of(2), batch[batch.len() - 1]);
        packed.clear();
        packed.resize(height * width, 0.0);
        for (k, pair) in batch.chunks(2).enumerate() {
            let ((u, _, first), (v, _, second)) =
                (pair[0], *pair.get(1).unwrap_or(&(0.0, 0, pair[0].2)));
            let (u, v) = (u.abs().sqrt(), v.abs().sqrt());
            for (row, (a, b)) in packed.chunks_exact_mut(width).zip(first.iter().zip(second)) {
                row[2 * k..][..2].copy_from_slice(&[u * a, v * b]);
            }
        }
        let (rows, sign): (Vec<&[f64]>, f64) =
            (packed.chunks_exact(width).collect(), weight.signum());
        for_each_product(&rows, &rows, true, |i, j, product| {
            matrix[i * size + j] += sign * product
        });
    }
}

/// Adds to each of two vectors its own combination of four others.
#[inline(never)]
pub fn add_combinations(
    first: &mut [f64],
    second: &mut [f64],
    weights: [[f64; 4]; 2],
    sources: [&[f64]; 4],
) {
    let (length, [u, v]) = (first.len(), weights);
    let [a, b, c, d] = sources;
    let (second, a, b, c, d) =
        (&mut second[..length], &a[..length], &b[..length], &c[..length], &d[..length]);
    for k in 0..length {
        first[k] += (u[0] * a[k] + u[1] * b[k]) + (u[2] * c[k] + u[3] * d[k]);
        second[k] += (v[0] * a[k] + v[1] * b[k]) + (v[2] * c[k] + v[3] * d[k]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outer_products_agree_with_the_definition_at_every_remainder() {
        for (size, count) in [(1, 1), (2, 5), (7, 4), (26, 131), (51, 900)] {
            // Every third vector is sparse.
            let entry =
                |k: usize, i: usize| match k.is_multiple_of(3) && !(i + k).is_multiple_of(11) {
                    true => 0.0,
                    false => ((i * i + 3 * k) % 13) as f64 - 6.0,
                };
            let vectors: Vec<Vec<f64>> =
                (0..count).map(|k| (0..size).map(|i| entry(k, i)).collect()).collect();
            let (weight, mut found) =
                (|k: usize| [-1.0, 0.0, 1.0, 4.0, -9.0][k % 5], vec![0.0; size * size]);
            add_outer_products(&mut found, (0..count).map(|k| (weight(k), &vectors[k][..])));
            for (i, j) in (0..size * size).map(|place| (place / size, place % size)) {
                let sum: f64 = (0..count).map(|k| weight(k) * entry(k, i) * entry(k, j)).sum();
                assert_eq!(found[i * size + j], if j <= i { sum } else { 0.0 }, "{size}: {i} {j}");
            }
        }
    }
}
