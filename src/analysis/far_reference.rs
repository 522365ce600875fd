//! z(ε) and x*ₙ beyond the plane: by `exact` where that serves, and otherwise by `accelerated`.

use super::run::Run;
use super::study::PathSolver;
use super::theory::{Goal, Reference};
use crate::exact::is_cheap;
use crate::linalg::norm;
use crate::method::{Method, Params, Setup, Status, Stepper, Stop};
use crate::problem::objective::Quadratic;
use crate::problem::set::{Region, WarmStart};
use crate::problem::{Lipschitz, ObjectivePart};
use crate::scenario::structure;
use std::sync::Arc;

/// The relative error that x*ₙ may have.
const TOLERANCE: f64 = 1e-7;
/// The theory is checked on so many levels at most.
const MOST_LEVELS: usize = 60;

pub struct FarReference {
    setup: Arc<Setup>,
    /// The iterations that one point may take.
    budget: u64,
    solver: Option<PathSolver>,
    pub goal: Option<Goal>,
    /// ε, z(ε) and how far out that may be, as far as they have been asked for.
    points: Vec<(f64, Vec<f64>, f64)>,
    /// The first ε that could not be solved for.
    beyond: Option<f64>,
}

impl FarReference {
    pub fn new(setup: &Arc<Setup>, budget: u64) -> Self {
        Self {
            setup: setup.clone(),
            budget,
            solver: None,
            goal: None,
            points: Vec::new(),
            beyond: None,
        }
    }

    fn is_exact(&self) -> bool {
        structure::check_problem(Method::Exact, &self.setup.problem).is_ok()
    }

    /// Whether x*ₙ can be looked for in a fraction of a second.
    pub fn is_goal_cheap(&self) -> bool {
        if self.is_exact() { is_cheap(&self.setup.problem) } else { self.budget >= 500 }
    }

    fn run(&self, setup: &Setup, method: Method, last_eps: f64) -> Stepper {
        let natural_eps = setup.problem.natural_eps(&setup.start, setup.lipschitz);
        let usual = (method.definition().default_params)(natural_eps);
        let is_onward =
            self.points.last().is_some_and(|last| last_eps > 0.0 && last.1 == setup.start);
        let params =
            Params { eps0: if is_onward { last_eps } else { usual.eps0 }, last_eps, ..usual };
        let stop = Stop {
            final_eps: (last_eps > 0.0).then_some(last_eps),
            tolerance: (last_eps == 0.0).then_some(TOLERANCE),
            max_iterations: (method != Method::Exact).then_some(self.budget),
            misfit: None,
        };
        let mut stepper = Stepper::start(Arc::new(setup.by_method(method, params, stop)));
        stepper.run(u64::MAX);
        stepper
    }

    /// Looks for x*ₙ, and keeps it if a run settles on it.
    pub fn find_goal(&mut self) {
        let method = if self.is_exact() { Method::Exact } else { Method::Accelerated };
        let end = self.run(&self.setup, method, 0.0).state();
        let (problem, error) = (&self.setup.problem, end.estimate.unwrap_or(0.0) * norm(&end.x));
        let gap_floor = error * (problem.slopes(&end.x)[0] + self.setup.lipschitz.value * error)
            + 8.0 * (problem.objective.rounding(&end.x).value + f64::EPSILON * end.value.abs());
        let is_found = end.status == Status::Settled && !self.is_flawed();
        self.goal = is_found.then_some(Goal {
            x: end.x,
            value: end.value,
            gap_floor: gap_floor.max(1e-60),
        });
    }

    /// z(ε), from the last point that was found.
    pub fn solve(&mut self, eps: f64) -> Option<&[f64]> {
        if self.solver.is_none() && self.is_exact() {
            self.solver = PathSolver::new(&self.setup.problem, None);
        }
        let (z, error) = if let Some(solver) = &mut self.solver {
            let (problem, z) = (&self.setup.problem, solver.solve(eps)?);
            let error =
                problem.objective.rounding(&z).gradient / (eps * problem.regularizer.modulus());
            (z, error)
        } else {
            let start = self.points.last().map_or(&self.setup.start, |last| &last.1).clone();
            let run =
                self.run(&Setup { start, ..Setup::clone(&self.setup) }, Method::Accelerated, eps);
            let pass =
                run.last().filter(|pass| pass.eps == eps && run.state().status == Status::Done)?;
            (run.x().to_vec(), pass.radius)
        };
        self.points.push((eps, z, error));
        self.points.last().map(|last| &last.1[..])
    }

    /// Solves for the next of this run's levels that lacks its point. Returns whether there was one.
    pub fn follow(&mut self, run: &Run) -> bool {
        let ends = run.computed_levels().iter().take(MOST_LEVELS.min(run.level_points().len()));
        let all: Vec<f64> = ends.map(|end| end.pass.eps).take_while(|&eps| eps > 0.0).collect();
        let known =
            all.iter().zip(&self.points).take_while(|(eps, point)| **eps == point.0).count();
        self.points.truncate(known);
        let Some(&eps) = all.get(known).filter(|&&eps| self.beyond != Some(eps)) else {
            return false;
        };
        // A point that may be far out would let any claim pass.
        let size = self.solve(eps).map(|z| 1.0 + norm(z));
        if size.is_none_or(|size| self.points[known].2 > 1e-3 * size) {
            self.points.truncate(known);
            self.beyond = Some(eps);
        }
        true
    }
}

impl Reference for FarReference {
    fn levels(&self) -> usize {
        self.points.len()
    }

    fn point(&self, level: usize) -> (Vec<f64>, f64) {
        let (_, z, error) = &self.points[level - 1];
        (z.clone(), *error)
    }

    fn goal(&self) -> Option<Goal> {
        self.goal.clone()
    }

    /// It is φ at the one point of the path of f = 0.
    fn least_penalty(&self) -> f64 {
        let (problem, dim) = (&self.setup.problem, self.setup.start.len());
        let flat =
            Quadratic::linear(vec![0.0; dim]).filter(|_| !problem.regularizer.is_squared_norm());
        flat.map_or(0.0, |flat| {
            let problem = Arc::new(problem.with_objective(ObjectivePart::general(flat)));
            let setup =
                Setup { problem, lipschitz: Lipschitz::known(0.0), ..Setup::clone(&self.setup) };
            let run = self.run(&setup, Method::Accelerated, 1.0);
            // φ is never negative where it has no formula, so 0 keeps the bounds true.
            if run.state().status == Status::Done { run.penalty() } else { 0.0 }
        })
    }

    /// That of a ball, and otherwise the diagonal of the box around D.
    fn diameter(&self) -> f64 {
        let (set, dim, mut warm) =
            (&self.setup.problem.set, self.setup.start.len(), WarmStart::new());
        let widths = (0..dim).map(|i| {
            let [low, high] = [1.0, -1.0].map(|side| {
                let (mut g, mut end) = (vec![0.0; dim], vec![0.0; dim]);
                g[i] = side;
                set.minimise_linear(&g, &mut warm, &mut end).map_or(f64::NAN, |()| end[i])
            });
            high - low
        });
        match set.region(dim) {
            Some(Region::Ball(_) | Region::L1Ball(_)) => widths.take(1).sum(),
            _ => norm(&widths.collect::<Vec<_>>()),
        }
    }

    fn is_flawed(&self) -> bool {
        self.setup.lipschitz.has_seen_concavity
    }
}
