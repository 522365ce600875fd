//! What is known of f's matrix. Each part is worked out when it is first needed, and once for each
//! objective.

use super::data::Data;
use super::newton::System;
use super::reduction::Reduction;
use crate::linalg::block::add_outer_products;
use crate::linalg::spectrum::growth;
use crate::linalg::{Cholesky, LinearOperator};
use crate::problem::Problem;
use std::sync::{Arc, OnceLock};

/// Rows with at most this condition number are independent beyond doubt, even by way of AAᵀ.
const PLAIN_CONDITION: f64 = 1e5;

#[derive(Clone)]
pub struct Survey {
    pub rank: usize,
    pub is_rank_in_doubt: bool,
    /// With each column scaled to unit length, by estimate.
    pub condition: f64,
    /// About the least curvature that f has in any direction in which it has some.
    pub least_curvature: f64,
}

#[derive(Default)]
pub struct Known {
    reduction: OnceLock<Arc<Reduction>>,
    reduced: OnceLock<Option<Arc<System>>>,
    wide: OnceLock<Option<(Survey, Arc<System>)>>,
}

impl Known {
    pub fn of(problem: &Problem) -> Option<Arc<Self>> {
        problem.factorisation.get_or_init(|| Arc::new(Self::default())).clone().downcast().ok()
    }

    pub fn reduction(&self, data: &Data) -> Arc<Reduction> {
        self.reduction.get_or_init(|| Arc::new(Reduction::new(data))).clone()
    }

    /// The reduction's squares, for Newton's method.
    pub fn reduced(&self, data: &Data) -> Option<Arc<System>> {
        self.reduced.get_or_init(|| System::of(&self.reduction(data).squares).map(Arc::new)).clone()
    }

    /// A and b themselves, if A is wide and its rows are plainly independent. It needs no reduction.
    pub fn wide(&self, data: &Data) -> Option<(Survey, Arc<System>)> {
        self.wide.get_or_init(|| survey_rows(data)).clone()
    }
}

fn survey_rows(data: &Data) -> Option<(Survey, Arc<System>)> {
    let rank = data.matrix.rows();
    (data.is_least_squares && rank < data.matrix.cols()).then_some(())?;
    let system = System::by_columns(data.columns(), data.vector.clone());
    let norms = || system.column_norms.iter().filter(|&&norm| norm > 0.0);
    norms().all(|norm| (1e-100..1e100).contains(norm)).then_some(())?;
    let columns = system.column_norms.iter().zip(system.columns()).filter(|column| *column.0 > 0.0);
    let terms: Vec<(f64, &[f64])> = columns.map(|(norm, column)| (norm.powi(-2), column)).collect();
    // A smooth kernel's rows are far from independent, and a few of them are enough to show it.
    let mut factors = [rank.min(32), rank].into_iter().map(|rows| {
        let mut gram = vec![0.0; rows * rows];
        add_outer_products(
            &mut gram,
            terms.iter().map(|&(weight, column)| (weight, &column[..rows])),
        );
        Cholesky::new(gram)
    });
    let factor = factors.next()?.and_then(|_| factors.next()?)?;
    let least = 1.0 / growth(rank, &|v| factor.solve(v));
    let condition = (growth(rank, &|v| factor.apply(&v)) / least).sqrt();
    let least_curvature = least * norms().copied().fold(f64::MAX, f64::min).powi(2);
    let survey =
        Survey { rank, is_rank_in_doubt: false, condition: condition.max(1.0), least_curvature };
    (condition <= PLAIN_CONDITION).then(|| (survey, Arc::new(system)))
}
