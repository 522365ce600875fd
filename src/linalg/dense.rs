//! Products with a row-major matrix. Rows are taken four at a time, so that they share the loads
//! of x and the stores of the result, and are still in the cache for the transposed product.

use super::lanes::Lanes;
use super::{add_scaled, dot};

type Block<'a> = [&'a [f64]; 4];

fn split(block: &[f64], cols: usize) -> Block<'_> {
    std::array::from_fn(|i| &block[i * cols..][..cols])
}

/// The block, two columns at a time. V8 unrolls such a loop itself, and with more columns to a turn
/// it runs out of registers.
#[inline(always)]
fn column_pairs(rows: Block) -> impl Iterator<Item = [Lanes; 4]> {
    let [a, b, c, d] = rows.map(|row| row.as_chunks::<2>().0.iter());
    a.zip(b).zip(c).zip(d).map(|(((&a, &b), &c), &d)| [a, b, c, d].map(Lanes::of))
}

#[inline(never)]
fn block_products(rows: Block, x: &[f64]) -> [f64; 4] {
    let ((head, tail), mut sums) = (x.as_chunks(), [Lanes::both(0.0); 4]);
    for (&x, pairs) in head.iter().zip(column_pairs(rows)) {
        sums = std::array::from_fn(|i| sums[i] + pairs[i] * Lanes::of(x));
    }
    let rest = |row: &[f64]| tail.first().map_or(0.0, |last| row[x.len() - 1] * last);
    std::array::from_fn(|i| sums[i].sum() + rest(rows[i]))
}

#[inline(never)]
fn add_block(out: &mut [f64], factors: [f64; 4], rows: Block) {
    let (head, tail) = out.as_chunks_mut();
    let (done, wide) = (2 * head.len(), factors.map(Lanes::both));
    for (out, pairs) in head.iter_mut().zip(column_pairs(rows)) {
        let term = |i: usize| wide[i] * pairs[i];
        *out = (Lanes::of(*out) + (term(0) + term(1)) + (term(2) + term(3))).to_array();
    }
    if let [last] = tail {
        *last += (0..4).map(|i| factors[i] * rows[i][done]).sum::<f64>();
    }
}

/// Calls `weigh` with each row's index and product with x. With `out`, adds each row to it, times
/// what `weigh` returned.
pub fn sweep(
    data: &[f64],
    x: &[f64],
    weigh: &mut dyn FnMut(usize, f64) -> f64,
    mut out: Option<&mut [f64]>,
) {
    let (blocks, mut index) = (data.chunks_exact(4 * x.len()), 0);
    let rest = blocks.remainder().chunks_exact(x.len());
    for block in blocks {
        let rows = split(block, x.len());
        let products = block_products(rows, x);
        let factors = std::array::from_fn(|i| weigh(index + i, products[i]));
        if let Some(out) = &mut out {
            add_block(out, factors, rows);
        }
        index += 4;
    }
    for (index, row) in (index..).zip(rest) {
        let factor = weigh(index, dot(row, x));
        if let Some(out) = &mut out {
            add_scaled(out, factor, row);
        }
    }
}
