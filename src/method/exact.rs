//! The two-level loop with each level solved outright, by an active-set method. It is not from the
//! paper.
//!
//! y minimises φ_ε on the face of D that x lies on, with the other constraints ignored, and x goes
//! toward y as far as D allows. The residual is ‖y − x‖, and δ is 0. With a tolerance, a last level
//! with ε = 0 goes to x*ₙ itself.

use super::armijo::Step;
use super::construction::Construction;
use super::definition::{Accuracy, Definition, Family, Guarantees, Schedule, Tested};
use super::level::{Level, Test};
use super::outcome::{Ending, Findings, StepKind};
use super::settings::{Params, Setup};
use super::substeps::Substeps;
use super::two_level::{InnerSolver, TwoLevel};
use super::workspace::Workspace;
use crate::active_set::Halt;
use crate::exact::{Levels, Limit, MOST_UNKNOWNS};
use crate::linalg::{LinearOperator, distance, norm};

pub const DEFINITION: Definition = Definition {
    title: "exact",
    family: Family::ActiveSet,
    // δ is 0 but for rounding, which shows in the residual of a projected gradient step.
    schedule: Schedule::Levels(Guarantees {
        radius: |Accuracy { delta, modulus, .. }| 2.0 * delta / modulus,
        excess: |Accuracy { delta, modulus, .. }| 0.5 * delta * delta / modulus,
        tested: Tested::W,
        tested_excess: |accuracy, distance| distance * accuracy.delta,
        least_step: None,
        has_papers_delta: false,
    }),
    default_params: super::accelerated::DEFINITION.default_params,
    start: |setup| TwoLevel::start(Exact::new(setup), setup),
    vectors: |problem| match problem.objective.dim() {
        dim if dim <= MOST_UNKNOWNS => 30 + 4 * dim,
        _ => 30 + 6 * problem.objective.matrix().map_or(0, LinearOperator::rows),
    },
    has_estimate: true,
    construct: |workspace, pass, _, after| {
        let t = if pass.kind == StepKind::Inner { pass.step } else { 1.0 };
        for ((y, x), after) in workspace.y.iter_mut().zip(&workspace.x).zip(after) {
            *y = x + (after - x) / t;
        }
        workspace.aim_at_y();
        Construction { projection_step: None, is_unit_step: false, rule: None, t }
    },
};

/// The levels only lead up to the limit, so they get about this many multiplications.
const LEVEL_BUDGET: f64 = 3e7;
/// So many levels are not counted against that, while they do work that the limit would have to.
const MOST_LEVELS_ON_THE_WAY: u64 = 12;
/// An x this small beside the problem's own numbers, and lost in its error, is 0.
const NEXT_TO_NOTHING: f64 = 1e-20;

#[derive(Clone)]
struct Exact {
    /// The scenario's checks see to it that there are some.
    levels: Option<Levels>,
    /// Where the step to come leads, and what share of the way to y that is.
    next: (Vec<f64>, f64),
    /// w_{l−1}, once a level has ended.
    last_solution: Option<Vec<f64>>,
    stage: Stage,
}

#[derive(Clone, Copy)]
enum Stage {
    Levels,
    /// The next level would be lost in rounding.
    Spent,
    LimitIsNext,
    AtLimit {
        estimate: Option<f64>,
        is_unique: Option<bool>,
        shortfall: Ending,
    },
}

impl Exact {
    fn new(setup: &Setup) -> Self {
        let levels = Levels::new(&setup.problem, setup.floor, &setup.start, setup.forces_newton);
        Self { levels, next: (setup.start.clone(), 0.0), last_solution: None, stage: Stage::Levels }
    }

    /// What follows a level with this ε, which has ended at x.
    fn stage_after(&self, levels: &Levels, eps: f64, x: &[f64], setup: &Setup) -> Stage {
        let stop = &setup.stop;
        let least_eps = Some(levels.least_eps(x)).filter(|&least| least > 0.0);
        let is_spent =
            eps * setup.params.nu < least_eps.unwrap_or(f64::EPSILON * setup.params.eps0);
        let Some(tolerance) = stop.tolerance else {
            return if is_spent { Stage::Spent } else { Stage::Levels };
        };
        // Above f's least curvature, the path may only be pausing.
        let is_at_rest = eps * setup.problem.regularizer.lipschitz()
            <= levels.survey().least_curvature
            && self.last_solution.as_ref().is_some_and(|w| distance(w, x) <= tolerance * norm(x));
        let may_skip = stop.final_eps.is_none() && stop.misfit.is_none();
        let is_early = eps > setup.params.eps_at_level(MOST_LEVELS_ON_THE_WAY);
        let is_costly = levels.work() > LEVEL_BUDGET && !(is_early && levels.is_on_the_way());
        let is_due = is_spent || is_at_rest || (may_skip && is_costly);
        if is_due { Stage::LimitIsNext } else { Stage::Levels }
    }
}

/// ‖x − x*ₙ‖ over ‖x*ₙ‖, or over 1 if x*ₙ = 0.
fn relative_error(limit: &Limit, setup: &Setup) -> f64 {
    let length = norm(&limit.x);
    let is_zero = length == 0.0
        || (length <= limit.error && length + limit.error <= NEXT_TO_NOTHING * natural_size(setup));
    if is_zero { length + limit.error } else { limit.error / length }
}

/// How long x could be, going by the start and the numbers of f and φ.
fn natural_size(setup: &Setup) -> f64 {
    let (problem, lipschitz) = (&setup.problem, setup.lipschitz.value);
    let [origin, mut of_f, mut of_phi] = [(); 3].map(|()| vec![0.0; setup.start.len()]);
    problem.objective.gradient(&origin, &mut of_f);
    problem.regularizer.add_gradient(1.0, &origin, &mut of_phi);
    let slope = norm(&of_f) + (2.0 * problem.objective.value(&origin) * lipschitz).sqrt();
    norm(&setup.start)
        + norm(&of_phi) / problem.regularizer.lipschitz()
        + if lipschitz > 0.0 { slope / lipschitz } else { 0.0 }
}

fn ending_of(halt: Halt) -> Ending {
    match halt {
        Halt::Unbounded => Ending::Unbounded,
        Halt::Stuck => Ending::IllConditioned,
    }
}

impl InnerSolver for Exact {
    fn test(
        &mut self,
        workspace: &mut Workspace,
        level: Level,
        setup: &Setup,
    ) -> Result<Test, Ending> {
        let levels = self.levels.as_mut().ok_or(Ending::OracleFailed)?;
        if matches!(self.stage, Stage::Spent) {
            return Err(Ending::EpsBelowRounding);
        }
        workspace.eps = level.eps;
        workspace.gradients += 1;
        while let Some(outcome) = levels.step(level.eps, &workspace.x).transpose() {
            let Ok((point, made)) = outcome else {
                // Newton's method had nothing to hand over to, and the limit may still be in reach.
                if workspace.x.len() > MOST_UNKNOWNS && setup.stop.tolerance.is_some() {
                    workspace.move_to(self.last_solution.as_ref().unwrap_or(&setup.start));
                    self.stage = Stage::LimitIsNext;
                }
                return Err(Ending::IllConditioned);
            };
            workspace.y.copy_from_slice(&made.target);
            workspace.aim_at_y();
            self.next = (point, made.share);
            if workspace.d_norm > 0.0 {
                return Ok(Test { residual: workspace.d_norm, delta: 0.0 });
            }
        }
        Ok(Test { residual: 0.0, delta: 0.0 })
    }

    fn step(&mut self, workspace: &mut Workspace, _: f64, _: &Params) -> Result<Step, Ending> {
        workspace.move_within_range(&self.next.0)?;
        Ok(Step { t: self.next.1, backtracks: 0 })
    }

    fn finish_level(&mut self, workspace: &mut Workspace, setup: &Setup) -> Result<f64, Ending> {
        let levels = self.levels.as_ref().ok_or(Ending::OracleFailed)?;
        let (eps, step) = (workspace.eps, 1.0 / setup.lipschitz_at(workspace.eps));
        // The last steps of a level may have been too short to report.
        if let Some(point) = levels.point() {
            workspace.move_within_range(&point)?;
        }
        workspace.take_gradient(eps)?;
        workspace.measure_noise();
        let residual = workspace.project_step(step) + workspace.scales().projection_noise(step);
        workspace.y.copy_from_slice(&workspace.x);
        self.stage = self.stage_after(levels, eps, &workspace.x, setup);
        self.last_solution = Some(workspace.x.clone());
        Ok(residual / step)
    }

    fn reach_limit(
        &mut self,
        workspace: &mut Workspace,
        setup: &Setup,
    ) -> Option<Result<f64, Ending>> {
        let levels = self.levels.as_mut().filter(|_| matches!(self.stage, Stage::LimitIsNext))?;
        let is_in_doubt = levels.survey().is_rank_in_doubt;
        let shortfall = if is_in_doubt { Ending::RankInDoubt } else { Ending::IllConditioned };
        let limit = match levels.limit(&workspace.x) {
            Ok(limit) => limit,
            Err(_) if is_in_doubt => return Some(Err(shortfall)),
            Err(halt) => return Some(Err(ending_of(halt))),
        };
        // A pivot that overflows can throw the limit far away. The last level is then the better answer.
        let (error, value) = (relative_error(&limit, setup), workspace.objective.value(&limit.x));
        if !value.is_finite() || (error > 1.0 && value > workspace.value()) {
            return Some(Err(shortfall));
        }
        workspace.move_to(&limit.x);
        workspace.y.copy_from_slice(&limit.x);
        self.stage = Stage::AtLimit {
            estimate: Some(error).filter(|error| error.is_finite()),
            is_unique: limit.is_unique,
            shortfall,
        };
        Some(Ok(limit.error))
    }

    fn estimate(&self) -> Option<f64> {
        if let Stage::AtLimit { estimate, .. } = self.stage { estimate } else { None }
    }

    fn findings(&self) -> Option<Findings> {
        let survey = self.levels.as_ref()?.survey();
        let is_plainly_unique = survey.rank == self.next.0.len() && !survey.is_rank_in_doubt;
        let (is_unique, shortfall) = match self.stage {
            Stage::AtLimit { is_unique, shortfall, .. } => (is_unique, Some(shortfall)),
            _ => (is_plainly_unique.then_some(true), None),
        };
        Some(Findings {
            rank: survey.rank,
            is_rank_in_doubt: survey.is_rank_in_doubt,
            condition: survey.condition,
            is_unique,
            shortfall,
        })
    }
}
