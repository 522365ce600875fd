//! x*ₙ itself: minimise f, then φ among the minimisers, and refine both.
//!
//! The error is estimated by doing it once more with everything uncertain put out by its own
//! error, and seeing how far the answer moves.

use super::Model;
use super::ball::Ball;
use super::data::Data;
use super::minimisers::Minimisers;
use crate::active_set::{ActiveSet, Halt};
use crate::linalg::{distance, dot, dot_of_sizes, norm};

/// One shaken run may happen to move little, so its move is taken this many times.
const SAFETY: f64 = 10.0;
/// The relative error of a gradient in twice the working precision.
const WIDE_NOISE: f64 = 4.0 * f64::EPSILON * f64::EPSILON;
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

struct Search<'a> {
    model: &'a Model,
    data: Data<'a>,
}

/// Both stages, once.
struct Round {
    variables: Vec<f64>,
    correction: f64,
    /// At a minimiser of f.
    solved: ActiveSet,
}

impl Limit {
    /// From a point of D, in the model's coordinates.
    pub(super) fn of(model: &Model, start: &[f64]) -> Result<Self, Halt> {
        let search =
            Search { model, data: Data::of(&*model.problem.objective).ok_or(Halt::Stuck)? };
        let mut limit = match &model.ball {
            Some(ball) => {
                search.on_ball(ball, start).map(|found| Self { x: ball.bring_in(found.x), ..found })
            }
            None => search.on_polyhedron(start).map(|found| found.0),
        }?;
        limit.error += f64::EPSILON * norm(&limit.x);
        if model.reduction.is_rank_in_doubt {
            (limit.error, limit.is_unique) = (f64::INFINITY, None);
        }
        Ok(limit)
    }
}

impl Search<'_> {
    fn minimise_f(&self, start: &[f64]) -> Result<ActiveSet, Halt> {
        let Model { coordinates, constraints, reduction, .. } = self.model;
        let squares = coordinates.squares(reduction.squares.clone());
        let mut set = ActiveSet::new(constraints.clone(), &coordinates.tidied(start), squares);
        set.minimise().map(|()| set)
    }

    fn shake(&self, is_shaken: bool) -> f64 {
        if is_shaken { WIDE_NOISE + self.model.reduction.dependence.gap } else { 0.0 }
    }

    fn round(&self, mut solved: ActiveSet, is_shaken: bool) -> Result<Round, Halt> {
        let Model { coordinates, reduction, bowl, .. } = self.model;
        let mut correction = 0.0;
        // With the rank in doubt, the data would only pull against the rank that was taken.
        if !reduction.is_rank_in_doubt {
            correction = solved.refine(0.0, &|variables| {
                let x = coordinates.point(variables);
                coordinates.gradient(self.data.gradient(&x, self.shake(is_shaken)))
            })?;
        }
        if reduction.has_full_rank() {
            return Ok(Round { variables: solved.x().to_vec(), correction, solved });
        }
        let minimisers = Minimisers::new(self.model, &self.data, &solved, is_shaken);
        let choice = minimisers.least(&[(1.0, bowl)])?;
        Ok(Round {
            variables: choice.variables,
            correction: correction + choice.correction,
            solved,
        })
    }

    /// With a minimiser of f near x*ₙ.
    fn on_polyhedron(&self, start: &[f64]) -> Result<(Limit, ActiveSet), Halt> {
        let Model { coordinates, reduction, .. } = self.model;
        let mut round = self.round(self.minimise_f(start)?, false)?;
        if reduction.is_rank_in_doubt {
            let x = coordinates.point(&round.variables);
            return Ok((Limit { x, error: 0.0, is_unique: None }, round.solved));
        }
        for _ in 1..MOST_ROUNDS {
            if distance(&round.variables, round.solved.x()) <= SMALL_MOVE * norm(&round.variables) {
                break;
            }
            round = self.round(self.minimise_f(&round.variables)?, false)?;
        }
        let (x, is_full) = (coordinates.point(&round.variables), reduction.has_full_rank());
        let again = if is_full { round.solved } else { self.minimise_f(&round.variables)? };
        let is_feasible = again.violation(&round.variables) <= MOST_VIOLATION;
        let shaken = self.round(again, true)?;
        let mut error = SAFETY * distance(&coordinates.point(&shaken.variables), &x)
            + (round.correction + shaken.correction)
            + f64::EPSILON * norm(&round.variables);
        if !(is_feasible && self.sees_every_curvature(&shaken.solved)) {
            error = f64::INFINITY;
        }
        let is_unique = match is_full {
            true => Some(true),
            false => Minimisers::new(self.model, &self.data, &shaken.solved, false).are_one_point(),
        };
        Ok((Limit { x, error, is_unique }, shaken.solved))
    }

    /// A constraint can tie columns of very different sizes so that f curves along a face by less
    /// than rounding shows. The invariants tell such a direction from one that is really flat.
    fn sees_every_curvature(&self, solved: &ActiveSet) -> bool {
        let Model { coordinates, constraints, reduction, .. } = self.model;
        if constraints.rows.is_empty() {
            return true;
        }
        let invariants: Vec<Vec<f64>> = reduction.invariants().collect();
        solved.flat_directions().map(|flat| coordinates.clear_change(&flat)).all(|flat| {
            flat.iter().all(|&entry| entry == 0.0)
                || invariants.iter().all(|f| dot(f, &flat).abs() <= 1e-6 * dot_of_sizes(f, &flat))
        })
    }

    /// Either the ball holds x*ₙ of the whole space, or it holds other minimisers on the whole
    /// space, or it holds none.
    fn on_ball(&self, ball: &Ball, start: &[f64]) -> Result<Limit, Halt> {
        let (free, solved) = match self.on_polyhedron(start) {
            Err(Halt::Unbounded) => return self.on_sphere(ball, start),
            found => found?,
        };
        if ball.excess(&free.x) <= 0.0 {
            let may_touch = free.is_unique == Some(false) && ball.excess(&free.x) >= -free.error;
            return Ok(Limit { is_unique: free.is_unique.filter(|_| !may_touch), ..free });
        }
        if self.model.reduction.has_full_rank() {
            return self.on_sphere(ball, start);
        }
        let minimisers = |is_shaken| Minimisers::new(self.model, &self.data, &solved, is_shaken);
        let nearest = minimisers(false).least(&[(1.0, &ball.pull)])?.variables;
        let depth = -ball.excess(&nearest);
        if depth < 0.0 {
            return self.on_sphere(ball, start);
        }
        let least = |is_shaken| {
            let minimisers = minimisers(is_shaken);
            let found = ball.solve(0.0, &mut |mu| {
                let choice = minimisers.least(&[(1.0, &self.model.bowl), (mu, &ball.pull)])?;
                let compliance = choice.set.compliance(&ball.offset(&choice.variables));
                Ok((choice.variables, compliance))
            });
            found.map(|found| found.0)
        };
        let (x, shaken) = (least(false)?, least(true)?);
        // Where the minimisers barely cut the ball, a small shift of theirs moves the rim far.
        let shift = free.error + ball.excess(&x).abs() + f64::EPSILON * ball.radius;
        let rim_shift = shift * (ball.radius / depth.max(shift)).sqrt().max(1.0);
        let error = SAFETY * distance(&x, &shaken) + rim_shift;
        Ok(Limit { x, error, is_unique: (depth > shift).then_some(false) })
    }

    /// The ball binds, so f has one minimiser on it.
    fn on_sphere(&self, ball: &Ball, start: &[f64]) -> Result<Limit, Halt> {
        let Model { constraints, reduction, .. } = self.model;
        let (mut x, mut correction) = (start.to_vec(), 0.0);
        let mut solve = |first, is_shaken| {
            ball.solve(first, &mut |mu| {
                let squares = reduction.squares.clone().plus(mu, &ball.pull.squares);
                let mut set = ActiveSet::new(constraints.clone(), &x, squares);
                set.minimise()?;
                correction = set.refine(0.0, &|x| {
                    let mut gradient = self.data.gradient(x, self.shake(is_shaken));
                    ball.pull.add_gradient(mu, &[x], 0.0, &mut gradient);
                    gradient
                })?;
                x = set.x().to_vec();
                Ok((x.clone(), set.compliance(&ball.offset(&x))))
            })
        };
        let slope: Vec<f64> =
            self.data.gradient(&ball.center, 0.0).iter().map(|g| g.value()).collect();
        let (found, mu) = solve(norm(&slope) / ball.radius, false)?;
        let shaken = solve(mu, true)?.0;
        let error = SAFETY * (distance(&found, &shaken) + ball.excess(&found).abs()) + correction;
        Ok(Limit { x: found, error, is_unique: Some(true) })
    }
}
