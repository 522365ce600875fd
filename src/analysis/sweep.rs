//! The work that a two-level method needs to reach given accuracies, for any parameters.

use super::reference::Solution;
use crate::linalg::Point;
use crate::method::{Params, Setup, Stepper, Stop};
use serde::Deserialize;
use std::sync::Arc;

/// What a run is asked for, at some w_l.
#[derive(Clone, Copy, Deserialize)]
pub struct Demand {
    pub gap: f64,
    pub distance: f64,
    /// In iterations.
    pub budget: u64,
}

pub struct Sweep {
    pub setup: Setup,
    solution: Solution,
    demand: Demand,
}

impl Sweep {
    /// `None` if f has no minimiser. The setup's own stop rules give way to the demand.
    pub fn new(setup: &Setup, demand: Demand) -> Option<Self> {
        let stop = Stop { max_iterations: Some(demand.budget), ..Stop::default() };
        let solution = Solution::find(setup.problem.plane.as_ref()?)?;
        Some(Self { setup: Setup { stop, ..setup.clone() }, solution, demand })
    }

    /// The iterations for the gap and for the distance: ∞ if the budget ran out first, and NaN if
    /// the run ended first.
    pub fn work(&self, params: Params) -> [f64; 2] {
        let mut stepper = Stepper::start(Arc::new(Setup { params, ..self.setup.clone() }));
        let mut work = [None; 2];
        while work.contains(&None) && stepper.finish_level() {
            let distance = (Point::of(stepper.x()) - self.solution.min_norm).norm();
            let gap = stepper.value() - self.solution.value;
            let reached = [gap <= self.demand.gap, distance <= self.demand.distance];
            for (work, is_reached) in work.iter_mut().zip(reached) {
                *work = work.or(is_reached.then_some(stepper.iterations() as f64));
            }
        }
        let is_spent = stepper.iterations() >= self.demand.budget;
        work.map(|work| work.unwrap_or(if is_spent { f64::INFINITY } else { f64::NAN }))
    }
}
