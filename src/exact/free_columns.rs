//! The columns of f's matrix whose variables can differ between minimisers. Theirs is the rank that
//! decides x*ₙ, however doubtful that of the whole matrix is.

use super::Model;
use super::data::Data;
use super::reduction::Reduction;
use std::sync::Arc;

pub struct FreeColumns {
    /// Of these columns alone.
    pub reduction: Arc<Reduction>,
    columns: Vec<usize>,
    dim: usize,
}

impl FreeColumns {
    pub fn all(model: &Model) -> Self {
        let dim = model.reduction.squares.dim();
        Self { reduction: model.reduction.clone(), columns: (0..dim).collect(), dim }
    }

    /// Without those of the `pressed` variables. Leaving them out takes a factorisation, which is
    /// worth it if the rank is in doubt, or if it may spare a large problem the search among minimisers.
    pub fn beside(model: &Model, data: &Data, pressed: &[usize]) -> Self {
        let all = Self::all(model);
        let is_in_doubt = model.reduction.survey.is_rank_in_doubt;
        if !(is_in_doubt || (model.uses_newton && !model.reduction.has_full_rank())) {
            return all;
        }
        let intervals = model.constraints.intervals.iter();
        let mut can_move: Vec<bool> = intervals.map(|(lower, upper)| lower < upper).collect();
        pressed.iter().for_each(|&variable| can_move[variable] = false);
        let is_free = |&j: &usize| model.coordinates.variables_of(j).any(|v| can_move[v]);
        let mut columns: Vec<usize> = (0..all.dim).filter(is_free).collect();
        if columns.len() == all.dim {
            return all;
        }
        // A matrix needs a column, and one too many does no harm.
        columns.resize(columns.len().max(1), 0);
        let (matrix, vector) = data.part(&columns);
        let reduction = Arc::new(Reduction::new(&Data { matrix: &matrix, vector, ..*data }));
        if reduction.survey.is_rank_in_doubt && !is_in_doubt {
            return all;
        }
        Self { reduction, columns, ..all }
    }

    /// [`Reduction::invariants`], as forms in all of x.
    pub fn invariants(&self) -> impl Iterator<Item = Vec<f64>> {
        self.reduction.invariants().map(|entries| {
            let mut form = vec![0.0; self.dim];
            self.columns.iter().zip(entries).for_each(|(&j, entry)| form[j] = entry);
            form
        })
    }
}
