//! What a run with `stop.tolerance` is measured against.
//!
//! A path that has stopped moving proves nothing, so x*ₙ is found apart. `exact` does that where it
//! costs little. Elsewhere there is only the estimate of an accelerated run, which goes ahead of any
//! slower method, since that cannot tell a pause in the path from its end in a reasonable time.

use super::Method;
use super::method_run::MethodRun;
use super::settings::{Setup, Stop};
use crate::exact::is_cheap;
use crate::linalg::{distance, norm};
use std::sync::Arc;

/// The yardstick's share of the tolerance.
const SHARE: f64 = 0.1;
/// An accelerated run makes as many passes as the run that it serves, and this many more.
const HEAD_START: u64 = 300;

#[derive(Clone, Default)]
pub struct Yardstick {
    /// Where `exact` ended, and its relative error if it could show that to be x*ₙ.
    limit: Option<(Arc<[f64]>, Option<f64>)>,
    ahead: Option<Box<RunAhead>>,
}

#[derive(Clone)]
struct RunAhead {
    run: MethodRun,
    passes: u64,
    has_ended: bool,
}

/// ‖x − goal‖ over ‖goal‖, or over 1 if that is 0.
fn relative_distance(x: &[f64], goal: &[f64]) -> f64 {
    distance(x, goal) / Some(norm(goal)).filter(|&size| size > 0.0).unwrap_or(1.0)
}

impl Yardstick {
    /// The methods that may be run for this setup besides its own.
    pub fn methods(setup: &Setup) -> impl Iterator<Item = Method> {
        let is_wanted = setup.stop.tolerance.is_some() && setup.method != Method::Exact;
        let needs_estimate = is_wanted && !setup.method.definition().has_estimate;
        let exact = (is_wanted && is_cheap(&setup.problem)).then_some(Method::Exact);
        exact.into_iter().chain(needs_estimate.then_some(Method::Accelerated))
    }

    pub fn new(setup: &Setup) -> Self {
        let mut yardstick = Self::default();
        let Some(tolerance) = setup.stop.tolerance else { return yardstick };
        let stop = Stop { tolerance: Some(SHARE * tolerance), ..Stop::default() };
        let natural_eps = setup.problem.natural_eps(&setup.start, setup.lipschitz);
        for method in Self::methods(setup) {
            let params = (method.definition().default_params)(natural_eps);
            let mut run = MethodRun::new(Arc::new(setup.by_method(method, params, stop)));
            if method == Method::Exact {
                while run.pass().is_ok_and(|pass| pass.eps > 0.0) {}
                let error = run.solver.estimate().filter(|&error| error < tolerance);
                yardstick.limit = Some((run.workspace.x.into(), error));
            } else if !matches!(yardstick.limit, Some((_, Some(_)))) {
                yardstick.ahead = Some(Box::new(RunAhead { run, passes: 0, has_ended: false }));
            }
        }
        yardstick
    }

    pub fn gradients(&self) -> u64 {
        self.ahead.as_ref().map_or(0, |ahead| ahead.run.workspace.gradients)
    }

    /// The relative distance from a run's x to x*ₙ.
    pub fn estimate(&mut self, run: &MethodRun) -> Option<f64> {
        let x = &run.workspace.x;
        let from_limit = self.limit.as_ref().map_or(0.0, |(limit, _)| relative_distance(x, limit));
        if let Some((_, Some(error))) = self.limit {
            return Some(from_limit + error);
        }
        let estimate = match &mut self.ahead {
            Some(ahead) => ahead.estimate(x, run.iterations + run.level),
            None => run.solver.estimate(),
        };
        // A limit that `exact` could not vouch for is still a second opinion.
        estimate.map(|estimate| estimate.max(from_limit))
    }
}

impl RunAhead {
    /// For a run that has made so many passes.
    fn estimate(&mut self, x: &[f64], passes: u64) -> Option<f64> {
        while self.passes < passes + HEAD_START && !self.has_ended {
            self.has_ended = self.run.pass().is_err() || self.run.solver.estimate().is_some();
            self.passes += 1;
        }
        Some(self.run.solver.estimate()? + relative_distance(x, &self.run.workspace.x))
    }
}
