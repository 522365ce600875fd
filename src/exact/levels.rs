//! z(ε) for one ε after another, each found from the face of the last.
//!
//! Newton's method finds the faces where it can. Elsewhere, and from the level at which it runs out
//! of digits, the active-set method does.

use super::data::Data;
use super::newton::{Approach, Newton, Separable};
use super::quadratic_penalty::QuadraticPenalty;
use super::survey::{Known, Survey};
use super::{Floor, Limit, MOST_UNKNOWNS, Model};
use crate::active_set::{ActiveSet, Constraints, Halt, Move};
use crate::linalg::norm;
use crate::problem::Problem;
use std::sync::{Arc, OnceLock};

/// What a step or a level costs besides its arithmetic, in multiplications.
const OVERHEAD: f64 = 1e3;
/// A step may leave D by this share of the points' lengths.
const MOST_BREACH: f64 = 1e-6;
/// With fewer unknowns, one bound at a time is as fast, and easier to follow.
const FEWEST_FOR_NEWTON: usize = 32;
/// The relative error allowed in a level of Newton's, and that where nothing could take over.
const MOST_ERRORS: [f64; 2] = [1e-8, 1e-5];

/// What the levels of a run share.
struct Plan {
    problem: Arc<Problem>,
    floor: Floor,
    penalty: Arc<QuadraticPenalty>,
    survey: Survey,
    /// A bound on f's curvature over φ's.
    relative_curvature: f64,
    uses_newton: bool,
    /// Whether Newton's method has f's own numbers, and not their reduction.
    is_unreduced: bool,
    model: OnceLock<Option<Model>>,
}

impl Plan {
    fn model(&self) -> Result<&Model, Halt> {
        let new = || Model::new(&self.problem, self.floor, self.penalty.clone(), self.uses_newton);
        self.model.get_or_init(new).as_ref().ok_or(Halt::Stuck)
    }
}

#[derive(Clone)]
pub struct Levels {
    plan: Arc<Plan>,
    newton: Option<Newton>,
    /// There is none before its first level.
    set: Option<ActiveSet>,
    /// That of the active set's function, or of the latest level that Newton's method has ended.
    eps: f64,
    /// Roughly how many multiplications the active set has taken.
    work: f64,
}

impl Levels {
    /// `None` if f has no matrix, or D is neither a polyhedron nor a ball. φ must be quadratic.
    /// `forces_newton` overrules the choice by size.
    pub fn new(
        problem: &Arc<Problem>,
        floor: Floor,
        start: &[f64],
        forces_newton: Option<bool>,
    ) -> Option<Self> {
        let Problem { objective, regularizer, .. } = &**problem;
        let (dim, data, known) = (start.len(), Data::of(&**objective)?, Known::of(problem)?);
        let penalty = Arc::new(QuadraticPenalty::of(&**regularizer, dim));
        let weights: Option<Vec<f64>> = penalty.diagonal().map(Iterator::collect);
        let is_wanted = forces_newton.unwrap_or(dim >= FEWEST_FOR_NEWTON);
        let separable =
            problem.set.region(dim)?.into_box().zip(weights.clone()).filter(|_| is_wanted);
        let wide = separable.as_ref().and_then(|_| known.wide(&data));
        let (survey, norms) = match &wide {
            Some((survey, system)) => (survey.clone(), system.column_norms.clone()),
            None => {
                let reduction = known.reduction(&data);
                (reduction.survey.clone(), reduction.squares.column_norms())
            }
        };
        let newton = separable.and_then(|(intervals, weights)| {
            let system = wide.clone().map(|wide| wide.1).or_else(|| known.reduced(&data))?;
            let separable = Separable { system, weights, slopes: penalty.slope.clone(), intervals };
            Some(Newton::new(Arc::new(separable)).starting_near(start))
        });
        // Each column is rounded at its own scale, so a small weight counts only against its own.
        let by_columns = weights.map(|all| norms.iter().zip(all).map(|(n, w)| n * n / w).sum());
        let overall = objective.lipschitz().unwrap_or(0.0) / regularizer.modulus();
        let plan = Plan {
            problem: problem.clone(),
            floor,
            penalty,
            survey,
            relative_curvature: overall.min(by_columns.unwrap_or(overall)),
            uses_newton: newton.is_some(),
            is_unreduced: wide.is_some(),
            model: OnceLock::new(),
        };
        Some(Self { plan: Arc::new(plan), newton, set: None, eps: f64::NAN, work: 0.0 })
    }

    pub fn survey(&self) -> &Survey {
        &self.plan.survey
    }

    /// Roughly how many multiplications the levels have taken.
    pub fn work(&self) -> f64 {
        self.work + self.newton.as_ref().map_or(0.0, Newton::work)
    }

    /// Whether the limit would have to go through further levels of Newton's anyway.
    pub fn is_on_the_way(&self) -> bool {
        self.newton.as_ref().is_some_and(|newton| !newton.is_at_rest)
    }

    /// Below this ε, rounding error in f outweighs εφ near x. It is 0 if f is constant.
    pub fn least_eps(&self, x: &[f64]) -> f64 {
        let Plan { problem, survey, relative_curvature, .. } = &*self.plan;
        let unseen = if survey.rank > 0 { survey.least_curvature } else { 0.0 };
        let mut swamped = 0.0;
        if survey.rank < x.len() {
            let length = norm(x) + problem.set.magnitude();
            let model = self.plan.model.get().and_then(Option::as_ref);
            let noise = model.map_or(0.0, |model| norm(&model.squares.linear_noise));
            swamped = 1e4 * f64::EPSILON.powi(2) * relative_curvature
                + 1e2 * noise
                    / if length > 0.0 { length } else { 1.0 }
                    / problem.regularizer.modulus();
        }
        (f64::EPSILON * unseen / problem.regularizer.lipschitz()).max(swamped)
    }

    /// A step from x toward z(ε), with the point that it reaches, or `None` if x is z(ε).
    pub fn step(&mut self, eps: f64, x: &[f64]) -> Result<Option<(Vec<f64>, Move)>, Halt> {
        let Some(newton) = &mut self.newton else { return self.step_by_one_bound(eps, x) };
        if eps == self.eps {
            return Ok(None);
        }
        let most_error = MOST_ERRORS[usize::from(x.len() > MOST_UNKNOWNS)];
        let outcome = newton.step(eps).and_then(|is_on_face| match is_on_face {
            true => (newton.polish(eps)? <= most_error).then_some(eps).ok_or(Halt::Stuck),
            false => Ok(f64::NAN),
        });
        let Ok(ended) = outcome else {
            (self.work, self.newton, self.eps) = (self.work(), None, f64::NAN);
            return self.step_by_one_bound(eps, x);
        };
        self.eps = ended;
        Ok(Some((newton.x().to_vec(), Move { target: newton.x().to_vec(), share: 1.0 })))
    }

    fn step_by_one_bound(&mut self, eps: f64, x: &[f64]) -> Result<Option<(Vec<f64>, Move)>, Halt> {
        let penalty = self.plan.penalty.squares()?;
        let (model, is_new) = (self.plan.model()?, eps != self.eps);
        let (coordinates, size) = (&model.coordinates, model.constraints.intervals.len() as f64);
        let squares = || model.squares.clone().plus(eps, penalty);
        let step_work = OVERHEAD + 4.0 * size * size;
        self.work += step_work * if is_new { 1.0 + 0.25 * size } else { 1.0 };
        self.eps = eps;
        if let Some(ball) = &model.ball {
            if !is_new {
                return Ok(None);
            }
            let (target, _) = ball.solve(0.0, &mut |mu| {
                let squares = squares().plus(mu, ball.pull.squares()?);
                let mut set = ActiveSet::new(model.constraints.clone(), x, squares);
                set.minimise()?;
                Ok((set.x().to_vec(), set.compliance(&ball.offset(set.x()))))
            })?;
            let target = ball.bring_in(target);
            return Ok((target != x).then(|| (target.clone(), Move { target, share: 1.0 })));
        }
        let start = coordinates.of_point(x);
        let set = match &mut self.set {
            Some(set) => {
                if is_new {
                    set.pose(coordinates.squares(squares()));
                }
                set
            }
            none => {
                let squares = coordinates.squares(squares());
                none.insert(ActiveSet::new(model.constraints.clone(), &start, squares))
            }
        };
        let made = set.step()?;
        if has_strayed(&model.constraints, &start, set.x()) {
            return Err(Halt::Stuck);
        }
        Ok(made.map(|made| {
            (coordinates.point(set.x()), Move { target: coordinates.point(&made.target), ..made })
        }))
    }

    /// Takes x all the way to z(ε).
    pub fn solve(&mut self, eps: f64, x: &mut Vec<f64>) -> Result<(), Halt> {
        while let Some((point, _)) = self.step(eps, x)? {
            *x = point;
        }
        *x = self.point().unwrap_or(std::mem::take(x));
        Ok(())
    }

    /// The same levels, to be taken up at a point that is near the next one's face.
    pub fn afresh(&self) -> Self {
        Self { plan: self.plan.clone(), newton: None, set: None, eps: f64::NAN, work: 0.0 }
    }

    /// Where the steps on a polyhedron have led.
    pub fn point(&self) -> Option<Vec<f64>> {
        Some(self.plan.model.get()?.as_ref()?.coordinates.point(self.set.as_ref()?.x()))
    }

    /// x*ₙ, from x near it. The levels cannot go on after this.
    pub fn limit(&mut self, x: &[f64]) -> Result<Limit, Halt> {
        let (plan, mut near) = (&*self.plan, x.to_vec());
        if let Some(mut newton) = self.newton.take() {
            let curvature = plan.survey.least_curvature / plan.problem.regularizer.lipschitz();
            match newton.approach_limit(curvature, plan.is_unreduced, 0.0) {
                Approach::Reached(limit) => return Ok(limit),
                Approach::Near(points) => {
                    let data = Data::of(&*plan.problem.objective).filter(|_| plan.is_unreduced);
                    if let Some(limit) = data.and_then(|data| newton.isolated(&data, &points)) {
                        return Ok(limit);
                    }
                    [_, near] = points;
                }
            }
        }
        let model = plan.model()?;
        let variables = self.set.take().map(|set| set.x().to_vec());
        Limit::of(model, &variables.unwrap_or_else(|| model.coordinates.of_point(&near)))
    }
}

/// Where sides meet at an angle near rounding error, the tableau can lose sight of one of them.
fn has_strayed(constraints: &Constraints, before: &[f64], after: &[f64]) -> bool {
    let (breach, allowed) = (constraints.breach(after), MOST_BREACH * (norm(before) + norm(after)));
    breach > allowed && breach > allowed + constraints.breach(before)
}
