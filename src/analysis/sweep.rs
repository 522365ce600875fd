//! The work that a two-level method needs to reach given accuracies, for any parameters.

use super::reference::Solution;
use crate::linalg::Point;
use crate::method::{Params, Setup, StepKind, Stepper, Stop, Stride};
use serde::Deserialize;
use std::sync::Arc;

/// The most iterations that the fast path makes in one go.
const STRETCH: usize = 1024;

/// What a run is asked for, at some w_l.
#[derive(Clone, Copy, Deserialize)]
pub struct Demand {
    pub gap: f64,
    pub distance: f64,
    /// In iterations.
    pub budget: u64,
}

#[derive(Clone, Copy)]
struct Outcome {
    params: Params,
    work: [f64; 2],
    /// A hash of every iteration's m, in order.
    choices: u64,
}

pub struct Sweep {
    pub setup: Setup,
    solution: Solution,
    demand: Demand,
    outcomes: Vec<Outcome>,
}

fn with_choice(hash: u64, backtracks: u64) -> u64 {
    (hash.rotate_left(23) ^ backtracks).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Sweep {
    /// `None` if f has no minimiser. The setup's own stop rules give way to the demand.
    pub fn new(setup: &Setup, demand: Demand) -> Option<Self> {
        let stop = Stop { max_iterations: Some(demand.budget), ..Stop::default() };
        let solution = Solution::find(setup.problem.plane.as_ref()?)?;
        let setup = Setup { stop, ..setup.clone() };
        Some(Self { setup, solution, demand, outcomes: Vec::new() })
    }

    /// The iterations for the gap and for the distance: ∞ if the budget ran out first, and NaN if
    /// the run ended first.
    pub fn work(&mut self, params: Params) -> [f64; 2] {
        self.known_work(params).unwrap_or_else(|| {
            let outcome = self.run(params);
            self.outcomes.push(outcome);
            outcome.work
        })
    }

    /// β only decides whether a step passes the Armijo test, and a greater β passes fewer. So if two
    /// runs that differ in β alone chose the same steps, so does the run for any β between them.
    fn known_work(&self, params: Params) -> Option<[f64; 2]> {
        let akin = |known: &&Outcome| Params { beta: params.beta, ..known.params } == params;
        let (below, above): (Vec<&Outcome>, _) =
            self.outcomes.iter().filter(akin).partition(|known| known.params.beta < params.beta);
        let has_twin = |low: &&Outcome| above.iter().any(|high| high.choices == low.choices);
        below.into_iter().find(has_twin).map(|known| known.work)
    }

    fn run(&self, params: Params) -> Outcome {
        let mut stepper = Stepper::start(Arc::new(Setup { params, ..self.setup.clone() }));
        let (mut work, mut choices, mut log) = ([None; 2], 1, vec![Stride::NONE; STRETCH]);
        while work.contains(&None) {
            let made = stepper.iterate_quickly(STRETCH as u64, &mut log) as usize;
            choices = log[..made].iter().map(|stride| stride.backtracks).fold(choices, with_choice);
            let Some(record) = stepper.step() else { break };
            if record.kind == StepKind::Inner {
                choices = with_choice(choices, record.backtracks.unwrap_or(0));
                continue;
            }
            let distance = (Point::of(stepper.x()) - self.solution.min_norm).norm();
            let gap = stepper.value() - self.solution.value;
            let reached = [gap <= self.demand.gap, distance <= self.demand.distance];
            for (work, is_reached) in work.iter_mut().zip(reached) {
                *work = work.or(is_reached.then_some(stepper.iterations() as f64));
            }
        }
        let is_spent = stepper.iterations() >= self.demand.budget;
        let unreached = if is_spent { f64::INFINITY } else { f64::NAN };
        Outcome { params, work: work.map(|work| work.unwrap_or(unreached)), choices }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;

    #[test]
    fn a_run_that_is_spared_has_the_work_that_it_would_have_found() {
        let objectives = [
            r#"{"kind": "formula", "text": "(x + y - 4)^4/16"}"#,
            r#"{"kind": "formula", "text": "sqrt(1 + (x + 2y - 4)^2)"}"#,
            r#"{"kind": "leastSquares", "a": [[1, 2]], "b": [4]}"#,
        ];
        for method in ["gprm", "cgrm", "pairwise"] {
            let mut spared = 0;
            for objective in objectives {
                let text = format!(
                    r#"{{"objective": {objective}, "method": "{method}", "start": [4.2, 1.2],
                    "set": {{"kind": "l1Ball", "center": [2.2, 1], "radius": 2.4}}}}"#
                );
                let setup = Scenario::from_json(&text).unwrap().setup;
                let demand = Demand { gap: 1e-3, distance: 0.2, budget: 1500 };
                let mut sweep = Sweep::new(&setup, demand).unwrap();
                for (i, sigma) in (0..240).zip([0.3, 0.8, 0.8].into_iter().cycle()) {
                    let beta = 0.01 + 0.98 * (f64::from(i) * 0.618_034).fract();
                    let params = Params { beta, sigma, ..setup.params };
                    let [found, wanted] = [sweep.work(params), sweep.run(params).work];
                    assert_eq!(found.map(f64::to_bits), wanted.map(f64::to_bits), "{text} {beta}");
                }
                spared += 240 - sweep.outcomes.len();
            }
            assert!(spared > 10, "{method} was spared {spared} runs");
        }
    }
}
