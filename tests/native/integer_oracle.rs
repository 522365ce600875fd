//! x*ₙ with no rounding at all: z(2⁻⁴⁰⁰), by the criss-cross method on a tableau of integers.
//!
//! It shares nothing with the library. It decides no rank, and has no tolerance.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

/// Every number given is a whole multiple of 2 to minus this power.
const FRACTION_BITS: usize = 96;
const EPS_BITS: usize = 400;

/// ½⟨x, Qx⟩ + ⟨c, x⟩, times a positive number.
pub struct Quadratic {
    q: Vec<Vec<BigInt>>,
    c: Vec<BigInt>,
}

fn whole(number: f64) -> BigInt {
    let scaled = number * 2.0_f64.powi(FRACTION_BITS as i32);
    assert_eq!(scaled.fract(), 0.0, "{number} has too many binary places");
    BigInt::from_f64(scaled).unwrap()
}

impl Quadratic {
    pub fn new(q: &[Vec<f64>], c: &[f64]) -> Self {
        let all = |row: &[f64]| row.iter().copied().map(whole).collect();
        Self { q: q.iter().map(|row| all(row)).collect(), c: all(c) }
    }

    pub fn least_squares(a: &[Vec<f64>], b: &[f64]) -> Self {
        let columns = 0..a[0].len();
        let product =
            |i: usize, j: usize| a.iter().map(|row: &Vec<f64>| whole(row[i]) * whole(row[j])).sum();
        let pull = |j: usize| {
            a.iter().zip(b).map(|(row, &b): (&Vec<f64>, _)| whole(-row[j]) * whole(b)).sum()
        };
        Self {
            q: columns.clone().map(|i| columns.clone().map(|j| product(i, j)).collect()).collect(),
            c: columns.map(pull).collect(),
        }
    }

    /// The minimiser on ⟨a, x⟩ ≤ b, for each (a, b), with the least Σ weightⱼ(xⱼ − centreⱼ)².
    /// Where there is none, the answer is enormous.
    pub fn limit(&self, sides: &[(Vec<f64>, f64)], weights: &[f64], center: &[f64]) -> Vec<f64> {
        // The unknowns are x, a multiplier for each side, and a slack for each side.
        let (n, m) = (self.c.len(), sides.len());
        let mut rows = vec![vec![BigInt::zero(); n + 2 * m + 1]; n + m];
        for i in 0..n {
            (0..n).for_each(|j| rows[i][j] = &self.q[i][j] << EPS_BITS);
            rows[i][i] += whole(weights[i]);
            rows[i][n + 2 * m] = whole(weights[i] * center[i]) - (&self.c[i] << EPS_BITS);
        }
        for (k, (a, b)) in sides.iter().enumerate() {
            let side = without_twos(a.iter().chain([b]).copied().map(whole).collect());
            for j in 0..n {
                (rows[n + k][j], rows[j][n + k]) = (side[j].clone(), side[j].clone());
            }
            (rows[n + k][n + m + k], rows[n + k][n + 2 * m]) = (1.into(), side[n].clone());
        }
        let mut tableau = Tableau { rows, divisor: 1.into() };
        (0..n).for_each(|j| tableau.pivot(j, j));

        // Of each side's slack and multiplier, the one that is 0 for now.
        let mut resting: Vec<usize> = (n..n + m).collect();
        let other = |column: usize| if column < n + m { column + m } else { column - m };
        while let Some(k) = (0..m).find(|k| tableau.is_negative(n + k, n + 2 * m)) {
            let partner = match tableau.rows[n + k][resting[k]].is_zero() {
                true => (0..m).find(|&j| tableau.is_negative(n + k, resting[j])).expect("a point"),
                false => k,
            };
            tableau.pivot(n + k, resting[partner]);
            if partner != k {
                tableau.pivot(n + partner, resting[k]);
                tableau.rows.swap(n + k, n + partner);
                resting[partner] = other(resting[partner]);
            }
            resting[k] = other(resting[k]);
        }
        let value = |row: &Vec<BigInt>| ((&row[n + 2 * m] << 128_u32) / &tableau.divisor).to_f64();
        tableau.rows[..n].iter().map(|row| value(row).unwrap() / 2.0_f64.powi(128)).collect()
    }
}

fn without_twos(row: Vec<BigInt>) -> Vec<BigInt> {
    let twos = row.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
    row.into_iter().map(|entry| entry >> twos).collect()
}

/// Each entry stands for itself over the divisor, which keeps them whole (Bareiss, Edmonds).
struct Tableau {
    rows: Vec<Vec<BigInt>>,
    divisor: BigInt,
}

impl Tableau {
    fn is_negative(&self, row: usize, column: usize) -> bool {
        let entry = &self.rows[row][column];
        !entry.is_zero() && entry.is_negative() != self.divisor.is_negative()
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let lead = self.rows[row].clone();
        for (_, other) in self.rows.iter_mut().enumerate().filter(|other| other.0 != row) {
            let factor = other[column].clone();
            for (entry, above) in other.iter_mut().zip(&lead) {
                *entry = (&*entry * &lead[column] - &factor * above) / &self.divisor;
            }
        }
        self.divisor = lead[column].clone();
    }
}

#[test]
fn the_oracle_finds_limits_that_are_known_by_hand() {
    let line = Quadratic::least_squares(&[vec![1.0, 2.0]], &[4.0]);
    assert_eq!(line.limit(&[], &[1.0; 2], &[0.0; 2]), [0.8, 1.6]);
    let twice = [(vec![0.0, 1.0], 1.0), (vec![0.0, 2.0], 2.0), (vec![0.0, -1.0], -1.0)];
    assert_eq!(line.limit(&twice, &[1.0; 2], &[0.0; 2]), [2.0, 1.0]);
    assert_eq!(line.limit(&[], &[1.0, 4.0], &[0.0, 1.0]), [1.0, 1.5]);
}
