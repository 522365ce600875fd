//! The set of all minimisers of f, given one: the point of it with the least φ, and whether there
//! is any other.
//!
//! The unknown here is the move from the given minimiser. The equations that keep f constant then
//! have right-hand sides of exactly 0, and their errors only count in proportion to the move.

use super::Model;
use super::data::Data;
use super::free_columns::FreeColumns;
use super::quadratic_penalty::QuadraticPenalty;
use crate::active_set::{ActiveSet, Halt, NOISE, Squares};
use crate::linalg::{Wide, largest, patternless};
use crate::problem::set::Constraints;
use std::sync::Arc;

/// Two minimisers that differ by less than this share are the same one.
const LEAST_DIFFERENCE: f64 = 1e-12;

/// A minimiser of f on D.
pub struct Minimiser {
    pub solved: ActiveSet,
    /// The variables whose multipliers are above rounding error.
    pub pressed: Vec<usize>,
    pub free: FreeColumns,
}

pub struct Minimisers<'a> {
    model: &'a Model,
    /// The given minimiser, in the model's coordinates.
    origin: Vec<f64>,
    moves: Arc<Constraints>,
    precision: f64,
    is_shaken: bool,
}

/// The minimiser of a sum of penalties among them.
pub struct Choice {
    pub variables: Vec<f64>,
    /// The last correction of its refinement.
    pub correction: f64,
    pub set: ActiveSet,
}

impl<'a> Minimisers<'a> {
    /// If `is_shaken`, what is uncertain is put out by its error.
    pub fn new(model: &'a Model, data: &Data, given: &Minimiser, is_shaken: bool) -> Self {
        let Minimiser { solved, pressed, free } = given;
        let (reduction, mut moves) = (&free.reduction, (*model.constraints).clone());
        for (interval, value) in moves.intervals.iter_mut().zip(solved.values()) {
            *interval = (interval.0 - value, interval.1 - value);
        }
        pressed.iter().for_each(|&variable| moves.intervals[variable] = (0.0, 0.0));
        let error = reduction.dependence.error;
        let (shake, mut count) = (if is_shaken { error } else { 0.0 }, 0);
        let slopes = model.squares.has_linear_part().then(|| data.vector.clone());
        for mut form in free.invariants().chain(slopes) {
            for entry in form.iter_mut().filter(|entry| **entry != 0.0) {
                (*entry, count) = (*entry * (1.0 + shake * patternless(count)), count + 1);
            }
            moves.add_row(model.coordinates.form(&form), (0.0, 0.0));
        }
        // The shaken run takes less for 0, so that a close call shows as a difference.
        let allowance = if is_shaken { 0.0 } else { (NOISE * reduction.condition).min(1e-11) };
        let precision = (16.0 * error.min(1e-8)).max(allowance);
        Self { model, origin: solved.x().to_vec(), moves: Arc::new(moves), precision, is_shaken }
    }

    pub fn least(&self, penalties: &[(f64, &QuadraticPenalty)]) -> Result<Choice, Halt> {
        let coordinates = &self.model.coordinates;
        let origin = coordinates.point(&self.origin);
        let add = |sum: Squares, (weight, penalty): &(f64, &QuadraticPenalty)| {
            sum.plus(*weight, &penalty.squares)
        };
        let squares = coordinates.squares(penalties.iter().fold(Squares::zero(origin.len()), add));
        let mut set = self.start(squares.about(&self.origin));
        set.minimise()?;
        let shake = if self.is_shaken { f64::EPSILON } else { 0.0 };
        let correction = set.refine(largest(origin.iter().copied()), &|moved| {
            let (mut sum, moved) = (vec![Wide::default(); origin.len()], coordinates.change(moved));
            for (weight, penalty) in penalties {
                penalty.add_gradient(*weight, &[&origin, &moved], shake, &mut sum);
            }
            coordinates.gradient(sum)
        })?;
        let variables = set.x().iter().enumerate().map(|(j, &by)| self.moved(j, by)).collect();
        Ok(Choice { variables, correction, set })
    }

    /// They are a single point just if a linear function with no pattern is constant on them. A
    /// difference counts if it shows in x as it stands, or with each entry weighed by its column.
    pub fn are_one_point(&self) -> Option<bool> {
        let coordinates = &self.model.coordinates;
        let (x, weights) =
            (coordinates.point(&self.origin), self.model.reduction.squares.column_norms());
        let sizes = |v: &[f64]| {
            [largest(v.iter().copied()), largest(v.iter().zip(&weights).map(|(v, w)| v * w))]
        };
        let differs = |moved: &[f64]| {
            let pairs = sizes(&coordinates.change(moved)).into_iter().zip(sizes(&x));
            pairs
                .into_iter()
                .any(|(moved, size)| moved > LEAST_DIFFERENCE.max(self.precision) * size)
        };
        for sign in [1.0, -1.0] {
            let slopes: Vec<f64> = (0..x.len()).map(|j| sign * patternless(j)).collect();
            let mut set = self.start(Squares::linear(&coordinates.form(&slopes)));
            loop {
                match set.step() {
                    Ok(None) => break,
                    Ok(Some(_)) if !differs(set.x()) => {}
                    Ok(Some(_)) | Err(Halt::Unbounded) => return Some(false),
                    Err(Halt::Stuck) => return None,
                }
            }
        }
        Some(true)
    }

    /// A variable after a move. One that reaches an end of its interval, or 0, does so exactly.
    fn moved(&self, variable: usize, by: f64) -> f64 {
        let (from, room) = (self.origin[variable], self.moves.intervals[variable]);
        let (lower, upper) = self.model.constraints.intervals[variable];
        match from + by {
            _ if by == 0.0 => from,
            _ if by == room.0 => lower,
            _ if by == room.1 => upper,
            to if to.abs() <= NOISE * from.abs() => lower.max(0.0).min(upper),
            to => to.max(lower).min(upper),
        }
    }

    fn start(&self, squares: Squares) -> ActiveSet {
        let no_move = vec![0.0; self.origin.len()];
        ActiveSet::with_precision(self.moves.clone(), &no_move, squares, self.precision)
    }
}
