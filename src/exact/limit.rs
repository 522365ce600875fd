//! x*ₙ itself, by the two conditions that define it: x minimises f on D, and φ among those minimisers.
//!
//! The error is estimated by doing it once more with everything uncertain put out by its own
//! error, and seeing how far the answer moves.

use super::Model;
use super::data::Data;
use super::free_columns::FreeColumns;
use super::minimisers::{Minimiser, Minimisers};
use super::reduction::Reduction;
use crate::active_set::{ActiveSet, Halt};
use crate::linalg::{distance, dot, dot_of_sizes, norm};

/// One shaken run may happen to move little, so its move is taken this many times.
pub const SAFETY: f64 = 10.0;
/// The relative error of a gradient in twice the working precision.
const WIDE_NOISE: f64 = 4.0 * f64::EPSILON * f64::EPSILON;
/// A multiplier counts if it is this many times the error that its terms can have.
pub const CLEAR: f64 = 100.0;
/// A round that moves x by less than this share leaves nothing for another to gain.
const SMALL_MOVE: f64 = 1e-3;
const MOST_ROUNDS: usize = 5;
const MOST_VIOLATION: f64 = 1e-12;

pub struct Limit {
    pub x: Vec<f64>,
    /// ‖x − x*ₙ‖ by estimate. It is infinite where a check has failed.
    pub error: f64,
    /// Whether f has no other minimiser on D, if that is known.
    pub is_unique: Option<bool>,
}

pub(super) struct Search<'a> {
    pub model: &'a Model,
    pub data: Data<'a>,
}

/// Both conditions, once.
struct Round {
    variables: Vec<f64>,
    correction: f64,
    is_unique: Option<bool>,
    minimiser: Minimiser,
}

/// The relative change in f's matrix that a shaken run makes.
pub fn shake_of(reduction: &Reduction, is_shaken: bool) -> f64 {
    let gap = if reduction.survey.is_rank_in_doubt { 0.0 } else { reduction.dependence.gap };
    if is_shaken { WIDE_NOISE + gap } else { 0.0 }
}

impl Limit {
    /// From a point of D, in the model's coordinates.
    pub(super) fn of(model: &Model, start: &[f64]) -> Result<Self, Halt> {
        let search =
            Search { model, data: Data::of(&*model.problem.objective).ok_or(Halt::Stuck)? };
        let limit = match &model.ball {
            Some(ball) => {
                let found = search.on_ball(ball, start)?;
                let x = ball.bring_in(found.x);
                if model.reduction.survey.is_rank_in_doubt {
                    Self::unchecked(x)
                } else {
                    Self { x, ..found }
                }
            }
            None => search.on_polyhedron(start)?,
        };
        Ok(Self { error: limit.error + f64::EPSILON * norm(&limit.x), ..limit })
    }

    fn is_near(&self) -> bool {
        self.error.is_finite() && self.error <= SMALL_MOVE * norm(&self.x)
    }

    fn unchecked(x: Vec<f64>) -> Self {
        Self { x, error: f64::INFINITY, is_unique: None }
    }
}

impl Search<'_> {
    /// Where the conditions cannot be shown to hold, it gives the best point that it has found.
    fn on_polyhedron(&self, start: &[f64]) -> Result<Limit, Halt> {
        let Model { problem, coordinates, .. } = self.model;
        let first = self.reached_from(start);
        if first.as_ref().map_or_else(|&halt| halt == Halt::Unbounded, Limit::is_near) {
            return first;
        }
        // From a level, the way leads over faces with many free columns, which may be all but
        // dependent. From a corner, columns come in only as the fit needs them.
        let second =
            problem.corner().map(|corner| self.reached_from(&coordinates.of_point(&corner)));
        let is_better = |new: &Limit| {
            first
                .as_ref()
                .map_or(true, |old| new.is_near() || self.model.squares.is_higher(&old.x, &new.x))
        };
        second.and_then(Result::ok).filter(is_better).map_or(first, Ok)
    }

    fn reached_from(&self, start: &[f64]) -> Result<Limit, Halt> {
        let mut solved = self.start_at(start);
        let checked = match solved.minimise() {
            Err(Halt::Unbounded) => return Err(Halt::Unbounded),
            Err(Halt::Stuck) => None,
            Ok(()) => self.checked(solved.clone()).ok(),
        };
        // On columns that are all but dependent, corrections can do harm.
        let fitted = self.model.coordinates.point(solved.x());
        let is_sound =
            |limit: &Limit| limit.is_near() || !self.model.squares.is_higher(&limit.x, &fitted);
        if let Some(limit) = checked.map(|found| found.0).filter(is_sound) {
            return Ok(limit);
        }
        let is_feasible = solved.violation(solved.x()) <= MOST_VIOLATION;
        is_feasible.then(|| self.unchecked(solved).0).ok_or(Halt::Stuck)
    }

    /// For minimising f.
    pub fn start_at(&self, start: &[f64]) -> ActiveSet {
        let Model { coordinates, constraints, squares, .. } = self.model;
        let squares = coordinates.squares(squares.clone());
        ActiveSet::new(constraints.clone(), &coordinates.tidied(start), squares)
    }

    fn minimise_f(&self, start: &[f64]) -> Result<ActiveSet, Halt> {
        let mut set = self.start_at(start);
        set.minimise().map(|()| set)
    }

    fn round(&self, mut solved: ActiveSet, is_shaken: bool) -> Result<Round, Halt> {
        let Model { coordinates, reduction, .. } = self.model;
        let gradient = |variables: &[f64]| {
            let x = coordinates.point(variables);
            coordinates.gradient(self.data.gradient(&x, shake_of(reduction, is_shaken)))
        };
        let mut correction = solved.refine(0.0, &gradient)?;
        let error = if reduction.survey.is_rank_in_doubt {
            f64::EPSILON
        } else {
            reduction.dependence.error
        };
        let pressed = solved.pressed(CLEAR * error, &gradient)?;
        let free = FreeColumns::beside(self.model, &self.data, &pressed);
        if free.reduction.survey.is_rank_in_doubt {
            return Err(Halt::Stuck);
        }
        let (mut variables, mut is_unique) = (solved.x().to_vec(), Some(true));
        let minimiser = Minimiser { solved, pressed, free };
        if !minimiser.free.reduction.has_full_rank() {
            let minimisers = Minimisers::new(self.model, &self.data, &minimiser, is_shaken);
            let least = minimisers.least_penalised()?;
            (variables, correction, is_unique) =
                (least.x, correction + least.error, least.is_unique);
        }
        Ok(Round { variables, correction, is_unique, minimiser })
    }

    /// From a minimiser of the reduced f: x*ₙ of the original numbers, and a minimiser near it.
    pub fn checked(&self, solved: ActiveSet) -> Result<(Limit, Minimiser), Halt> {
        let coordinates = &self.model.coordinates;
        let mut round = self.round(solved, false)?;
        for _ in 1..MOST_ROUNDS {
            let moved = distance(&round.variables, round.minimiser.solved.x());
            if moved <= SMALL_MOVE * norm(&round.variables) {
                break;
            }
            round = self.round(self.minimise_f(&round.variables)?, false)?;
        }
        let x = coordinates.point(&round.variables);
        let is_full = round.minimiser.free.reduction.has_full_rank();
        let again =
            if is_full { round.minimiser.solved } else { self.minimise_f(&round.variables)? };
        let is_feasible = again.violation(&round.variables) <= MOST_VIOLATION;
        let shaken = self.round(again, true)?;
        if !(is_feasible && self.sees_every_curvature(&shaken.minimiser)) {
            return Err(Halt::Stuck);
        }
        let error = SAFETY * distance(&coordinates.point(&shaken.variables), &x)
            + (round.correction + shaken.correction)
            + f64::EPSILON * norm(&round.variables);
        let is_unique = if is_full { Some(true) } else { shaken.is_unique.filter(|&is| !is) }
            .or_else(|| {
                Minimisers::new(self.model, &self.data, &shaken.minimiser, false).are_one_point()
            });
        Ok((Limit { x, error, is_unique }, shaken.minimiser))
    }

    /// The answer for the rank that was taken, unless the way there gives up some of the fit.
    pub fn unchecked(&self, solved: ActiveSet) -> (Limit, Minimiser) {
        let Model { coordinates, squares, .. } = self.model;
        let minimiser =
            Minimiser { solved, pressed: Vec::new(), free: FreeColumns::all(self.model) };
        let (solved, fitted) = (&minimiser.solved, coordinates.point(minimiser.solved.x()));
        let least = || Minimisers::new(self.model, &self.data, &minimiser, false).least_penalised();
        let x = (!self.model.reduction.has_full_rank())
            .then(|| least().ok())
            .flatten()
            .filter(|choice| solved.violation(&choice.x) <= MOST_VIOLATION)
            .map(|choice| coordinates.point(&choice.x))
            .filter(|x| !squares.is_higher(x, &fitted));
        (Limit::unchecked(x.unwrap_or(fitted)), minimiser)
    }

    /// A constraint can tie columns of very different sizes so that f curves along a face by less
    /// than rounding shows. The invariants tell such a direction from one that is really flat.
    fn sees_every_curvature(&self, Minimiser { solved, pressed, free }: &Minimiser) -> bool {
        let Model { coordinates, constraints, .. } = self.model;
        if constraints.rows.is_empty() {
            return true;
        }
        let invariants: Vec<Vec<f64>> = free.invariants().collect();
        solved.flat_directions(pressed).map(|flat| coordinates.clear_change(&flat)).all(|flat| {
            flat.iter().all(|&entry| entry == 0.0)
                || invariants.iter().all(|f| dot(f, &flat).abs() <= 1e-6 * dot_of_sizes(f, &flat))
        })
    }
}
