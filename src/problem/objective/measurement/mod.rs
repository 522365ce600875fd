//! A measured curve as least squares. Each row is divided by its deviation, and the background is
//! projected out of A and b, which leaves its coefficients free.

mod kernel;

pub use kernel::Device;

use super::{Grid, LeastSquares};
use crate::linalg::{LinearOperator, Matrix, add_scaled, dot, norm};

/// A column that keeps less than this share of its length lies in the background.
const ABSORBED: f64 = 1e-12;

/// The readings that count, with an entry of `b` and `deviations` for each row.
pub struct Readings {
    pub s: Vec<f64>,
    pub b: Vec<f64>,
    pub deviations: Vec<f64>,
}

pub struct Measurement {
    pub readings: Readings,
    pub grid: Grid,
    background: Vec<Term>,
}

/// One column of the background, made orthogonal to those before it.
struct Term {
    /// The column's own parts along the earlier terms, and then along this one.
    parts: Vec<f64>,
    /// The parts of b and of A's columns along this one.
    of_b: f64,
    of_a: Vec<f64>,
}

impl Measurement {
    /// `a` is row by row. Fails with the index of a background column that the others make up.
    pub fn objective(
        readings: Readings,
        grid: Grid,
        mut a: Vec<f64>,
        columns: Vec<Vec<f64>>,
    ) -> Result<LeastSquares, usize> {
        let (cells, deviations) = (a.len() / readings.b.len(), &readings.deviations);
        let weighted = |v: &[f64]| v.iter().zip(deviations).map(|(v, d)| v / d).collect::<Vec<_>>();
        for (row, deviation) in a.chunks_exact_mut(cells).zip(deviations) {
            row.iter_mut().for_each(|entry| *entry /= deviation);
        }
        let (mut b, mut units) = (weighted(&readings.b), Vec::<Vec<f64>>::new());
        let mut background = Vec::new();
        for (index, mut unit) in columns.iter().map(|column| weighted(column)).enumerate() {
            let (length, mut parts) = (norm(&unit), vec![0.0; index]);
            // The second sweep removes what rounding has left of the first.
            for (k, other) in units.iter().enumerate().cycle().take(2 * index) {
                let part = dot(other, &unit);
                add_scaled(&mut unit, -part, other);
                parts[k] += part;
            }
            let rest = Some(norm(&unit)).filter(|&rest| rest > ABSORBED * length).ok_or(index)?;
            unit.iter_mut().for_each(|entry| *entry /= rest);
            parts.push(rest);
            let (of_b, mut of_a) = (dot(&unit, &b), vec![0.0; cells]);
            a.chunks_exact(cells).zip(&unit).for_each(|(row, &u)| add_scaled(&mut of_a, u, row));
            a.chunks_exact_mut(cells).zip(&unit).for_each(|(row, u)| add_scaled(row, -u, &of_a));
            add_scaled(&mut b, -of_b, &unit);
            background.push(Term { parts, of_b, of_a });
            units.push(unit);
        }
        clear_absorbed(&mut a, cells, &background);
        let measurement = Self { readings, grid, background };
        Ok(LeastSquares::new(Matrix::new(cells, a), b).of_measurement(measurement))
    }

    /// The rows, less those that the background uses up.
    pub fn free_rows(&self) -> usize {
        self.readings.b.len() - self.background.len()
    }

    /// The coefficients of the background that goes best with x.
    pub fn background(&self, x: &[f64]) -> Vec<f64> {
        let mut found: Vec<f64> =
            self.background.iter().map(|t| t.of_b - dot(&t.of_a, x)).collect();
        for (k, term) in self.background.iter().enumerate().rev() {
            found[k] /= term.parts[k];
            let solved = found[k];
            add_scaled(&mut found[..k], -solved, &term.parts[..k]);
        }
        found
    }

    /// Each reading less its fit, background included, over its deviation. `a` and `b` are the objective's.
    pub fn residuals((a, b): (&dyn LinearOperator, &[f64]), x: &[f64]) -> Vec<f64> {
        let mut residuals = vec![0.0; b.len()];
        a.apply(x, &mut residuals);
        residuals.iter_mut().zip(b).for_each(|(fit, b)| *fit = b - *fit);
        residuals
    }

    /// The fit that leaves these, in the readings' own units.
    pub fn fit(&self, residuals: &[f64]) -> Vec<f64> {
        let Readings { b, deviations, .. } = &self.readings;
        b.iter().zip(deviations).zip(residuals).map(|((b, d), r)| b - d * r).collect()
    }

    /// The rows, with s rising. An impedance's imaginary parts follow all of its real ones.
    pub fn order(&self) -> Vec<usize> {
        let (s, mut order): (_, Vec<usize>) =
            (&self.readings.s, (0..self.readings.b.len()).collect());
        let by_s = |i: &usize, j: &usize| s[i % s.len()].total_cmp(&s[j % s.len()]);
        order.chunks_mut(s.len()).for_each(|part| part.sort_by(by_s));
        order
    }
}

/// What the background leaves of a column that it can make up is only rounding error.
fn clear_absorbed(a: &mut [f64], cells: usize, background: &[Term]) {
    let mut left = vec![0.0; cells];
    for row in a.chunks_exact(cells) {
        left.iter_mut().zip(row).for_each(|(most, entry)| *most = entry.abs().max(*most));
    }
    let is_absorbed = |j: &usize| background.iter().any(|t| left[*j] < ABSORBED * t.of_a[*j].abs());
    for j in (0..cells).filter(is_absorbed) {
        a[j..].iter_mut().step_by(cells).for_each(|entry| *entry = 0.0);
    }
}
