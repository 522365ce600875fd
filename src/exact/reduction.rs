//! f as ½‖Mx − c‖² + ⟨l, x⟩ and a constant, where M has as many rows as f's matrix has rank.

use super::data::Data;
use super::dependence::Dependence;
use super::factors::Factors;
use super::survey::Survey;
use crate::active_set::{NOISE, Squares};
use crate::linalg::{Cholesky, LinearOperator, Wide, add_scaled, dot_of_sizes, norm};

/// Columns that are further from dependence than this are not dependent by rounding alone.
const MOST_GAP: f64 = 2.0 * f64::EPSILON;
/// Where columns are left out, those kept must stand this many times further than the cutoff.
const LEAST_MARGIN: f64 = 1e3;

pub struct Reduction {
    pub squares: Squares,
    pub survey: Survey,
    /// The columns of the basis, and then the others.
    order: Vec<usize>,
    pub dependence: Dependence,
}

impl Reduction {
    pub fn new(data: &Data) -> Self {
        let (scaled, scales) = data.scaled();
        let kept = (!data.is_least_squares).then(|| scaled.clone());
        let factors = Factors::new(data.matrix.rows(), scaled);
        let Factors { rank, condition, cutoff, .. } = factors;
        let is_close =
            condition * cutoff * if factors.is_deficient() { LEAST_MARGIN } else { 1.0 } > 1.0;
        let dependence = Dependence::new(data, &factors, &scales, !is_close);
        let least_scale = factors.order[..rank].iter().map(|&j| scales[j]).fold(f64::MAX, f64::min);
        let least_root =
            least_scale / if data.is_least_squares { condition } else { condition.sqrt() };
        let is_rank_in_doubt =
            is_close || dependence.gap > MOST_GAP || !dependence.holds_in_each_row;
        let mut reduction = Self {
            squares: Squares::zero(scales.len()),
            survey: Survey {
                rank,
                is_rank_in_doubt,
                condition,
                least_curvature: least_root.powi(2),
            },
            order: factors.order.clone(),
            dependence,
        };
        match kept {
            None => {
                // A doubtful dependence would spoil columns that the constraints may keep apart.
                let given = if is_rank_in_doubt { scales.len() } else { rank };
                reduction.take_columns(given, &|j| factors.column(j).to_vec(), &scales);
                let rotated = factors.rotate(data.vector.clone());
                reduction.squares.targets = rotated[..rank].to_vec();
                reduction.squares.unreached = norm(&rotated[rank..]);
            }
            Some(q) => reduction.take_root(&q, &data.vector, &scales),
        }
        reduction
    }

    /// Builds M from so many scaled columns, which include the basis. The others depend on that
    /// just as the weights say.
    fn take_columns(&mut self, given: usize, scaled: &dyn Fn(usize) -> Vec<f64>, scales: &[f64]) {
        let (dim, rank) = (scales.len(), self.survey.rank);
        let mut columns: Vec<Vec<f64>> = (0..given).map(scaled).collect();
        for (column, &j) in columns.iter_mut().zip(&self.order) {
            column.iter_mut().for_each(|entry| *entry *= scales[j]);
        }
        for weights in &self.dependence.weights[given - rank..] {
            let mut sum = vec![0.0; rank];
            for (column, &weight) in columns.iter().zip(weights) {
                add_scaled(&mut sum[..column.len()], weight, column);
            }
            columns.push(sum);
        }
        self.squares.rows = vec![0.0; rank * dim];
        for (column, &j) in columns.iter().zip(&self.order) {
            column
                .iter()
                .enumerate()
                .for_each(|(i, &entry)| self.squares.rows[i * dim + j] = entry);
        }
    }

    /// For a quadratic, M comes from the Cholesky factor of Q on the basis. The part of c that M
    /// cannot reach is l.
    fn take_root(&mut self, scaled_q: &[f64], c: &[f64], scales: &[f64]) {
        let (rank, basis) = (self.survey.rank, self.order[..self.survey.rank].to_vec());
        let mut shift = 0.0;
        let cholesky = loop {
            let entry = |i: usize, j: usize| scaled_q[j * c.len() + i] + f64::from(i == j) * shift;
            let entries = basis.iter().flat_map(|&i| basis.iter().map(move |&j| entry(i, j)));
            if let Some(cholesky) = Cholesky::new(entries.collect()) {
                break cholesky;
            }
            (shift, self.survey.is_rank_in_doubt) = ((10.0 * shift).max(NOISE), true);
        };
        self.take_columns(rank, &|j| cholesky.row(j).to_vec(), scales);
        let mut targets: Vec<f64> = basis.iter().map(|&j| -c[j] / scales[j]).collect();
        let reach = norm(&cholesky.solve(targets.clone()));
        cholesky.solve_lower(&mut targets);
        self.squares.targets = targets;

        let of_basis = |v: &[f64]| basis.iter().map(|&j| v[j]).collect::<Vec<f64>>();
        let (basic_c, basic_scales) = (of_basis(c), of_basis(scales));
        let Dependence { weights, gap, error, .. } = &self.dependence;
        let inexactness = if *error > 2.0 * f64::EPSILON { f64::EPSILON } else { *gap };
        for (weights, &j) in weights.iter().zip(&self.order[rank..]) {
            let slope = -Wide::dot(-c[j], weights, &basic_c).value();
            let length = scales[j] + dot_of_sizes(weights, &basic_scales);
            let noise = NOISE * (c[j].abs() + dot_of_sizes(weights, &basic_c))
                + 16.0 * inexactness * length * reach;
            if slope.abs() > noise {
                (self.squares.linear[j], self.squares.linear_noise[j]) = (slope, noise);
            }
        }
    }

    pub fn has_full_rank(&self) -> bool {
        self.survey.rank == self.order.len()
    }

    /// Linear forms, one for each column of the basis, that have the same values at two points just
    /// when M has. Unlike M's rows, they have exact zeros.
    pub fn invariants(&self) -> impl Iterator<Item = Vec<f64>> {
        (0..self.survey.rank).map(|i| {
            let mut form = vec![0.0; self.order.len()];
            form[self.order[i]] = 1.0;
            let outside = self.dependence.weights.iter().zip(&self.order[self.survey.rank..]);
            outside.for_each(|(weights, &j)| form[j] = weights[i]);
            form
        })
    }
}
