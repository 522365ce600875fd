//! The set of all minimisers of f, given one: the point of it with the least φ, and whether there
//! is any other.
//!
//! The unknown here is the move from the given minimiser. The equations that keep f constant then
//! have right-hand sides of exactly 0, and their errors only count in proportion to the move.

use super::data::Data;
use super::free_columns::FreeColumns;
use super::newton::{Approach, Newton, Separable, System};
use super::quadratic_penalty::QuadraticPenalty;
use super::{Limit, Model};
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
        let allowance =
            if is_shaken { 0.0 } else { (NOISE * reduction.survey.condition).min(1e-11) };
        let precision = (16.0 * error.min(1e-8)).max(allowance);
        Self { model, origin: solved.x().to_vec(), moves: Arc::new(moves), precision, is_shaken }
    }

    /// The one with the least φ, in the model's coordinates. It may be left open whether it is alone.
    pub fn least_penalised(&self) -> Result<Limit, Halt> {
        if let Some(limit) = self.model.uses_newton.then(|| self.least_by_newton()).flatten() {
            return Ok(limit);
        }
        let Choice { variables, correction, .. } = self.least(&[(1.0, &self.model.penalty)])?;
        Ok(Limit { x: variables, error: correction, is_unique: None })
    }

    /// The moves that keep f constant are the minimisers of another sum of squares, on a box.
    fn least_by_newton(&self) -> Option<Limit> {
        let (penalty, dim) = (&self.model.penalty, self.origin.len());
        let (intervals, equations) = self.moves.intervals.split_at(dim);
        (!equations.is_empty()).then_some(())?;
        let mut slopes = vec![Wide::default(); dim];
        let shake = if self.is_shaken { f64::EPSILON } else { 0.0 };
        penalty.add_gradient(1.0, &[&self.origin], shake, &mut slopes);
        let problem = Separable {
            system: Arc::new(System::by_rows(&self.moves.rows, vec![0.0; equations.len()])),
            weights: penalty.diagonal()?.collect(),
            slopes: slopes.into_iter().map(Wide::value).collect(),
            intervals: intervals.to_vec(),
        };
        // Each equation has a variable of its own, with a factor of 1.
        let curvature = 1.0 / self.model.problem.regularizer.lipschitz();
        let size = largest(self.origin.iter().copied());
        match Newton::new(Arc::new(problem)).approach_limit(curvature, true, size) {
            Approach::Reached(Limit { x: moves, error, is_unique }) => {
                let x = moves.iter().enumerate().map(|(j, &by)| self.moved(j, by)).collect();
                Some(Limit { x, error, is_unique })
            }
            Approach::Near(_) => None,
        }
    }

    pub fn least(&self, penalties: &[(f64, &QuadraticPenalty)]) -> Result<Choice, Halt> {
        let coordinates = &self.model.coordinates;
        let origin = coordinates.point(&self.origin);
        let mut squares = Squares::zero(origin.len());
        for (weight, penalty) in penalties {
            squares = squares.plus(*weight, penalty.squares()?);
        }
        let squares = coordinates.squares(squares);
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
