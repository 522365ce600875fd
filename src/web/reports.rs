//! What both views of the page read about their runs. `lab/types.d.ts` describes each report.

use crate::State;
use crate::analysis::run::{Measures, RunCursor, Target};
use crate::analysis::run_group::RunGroup;
use crate::method::schedule::{Breach, Timetable};
use crate::method::{Method, Params, Setup, StepRecord};
use crate::problem::regularizer::Regularizer;
use serde::Serialize;

/// A longer point is cut to so many coordinates in a report.
const MAX_COORDINATES: usize = 2;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct BasicFacts {
    pub params: Params,
    pub lipschitz: f64,
    pub is_lipschitz_estimate: bool,
    pub is_bounded: bool,
    pub can_be_exact: bool,
    pub breach: Option<Breach>,
    pub regularizer: RegularizerFacts,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct RegularizerFacts {
    modulus: f64,
    lipschitz: f64,
    is_estimated: bool,
    is_squared_norm: bool,
}

impl RegularizerFacts {
    pub fn of(regularizer: &dyn Regularizer) -> Self {
        Self {
            modulus: regularizer.modulus(),
            lipschitz: regularizer.lipschitz(),
            is_estimated: regularizer.is_estimated(),
            is_squared_norm: regularizer.is_squared_norm(),
        }
    }
}

pub fn breach_of(method: Method, timetable: Timetable) -> Option<Breach> {
    (method.is_two_level() && method != Method::Exact).then(|| timetable.breach())?
}

impl BasicFacts {
    pub fn of(setup: &Setup) -> Self {
        Self {
            params: setup.params,
            lipschitz: setup.lipschitz.value,
            is_lipschitz_estimate: setup.lipschitz.is_estimate,
            regularizer: RegularizerFacts::of(&*setup.problem.regularizer),
            breach: breach_of(setup.method, setup.timetable()),
            is_bounded: setup.problem.set.is_bounded(),
            can_be_exact: crate::scenario::structure::check_problem(Method::Exact, &setup.problem)
                .is_ok(),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Progress<'a> {
    state: State,
    last: Option<StepRecord<'a>>,
    passes: u64,
    iterations: u64,
    has_ended: bool,
    levels: u64,
    idle_levels: u64,
    inner: u64,
    delta: f64,
    measures: Measures,
    floors: Measures,
}

fn state_of(cursor: &RunCursor) -> State {
    let mut state = cursor.stepper.state();
    state.x.truncate(MAX_COORDINATES);
    state
}

pub fn compared_states(runs: &RunGroup) -> Vec<State> {
    runs.compared.iter().map(|run| state_of(&run.cursor)).collect()
}

impl<'a> Progress<'a> {
    pub fn of(runs: &'a RunGroup) -> Self {
        let (passes, iterations) = runs.passes_and_iterations();
        let alone = Self::at(&runs.run.cursor, runs.run.target());
        Self { passes, iterations, has_ended: runs.has_ended(), ..alone }
    }

    /// Of a run by itself.
    pub fn at(cursor: &'a RunCursor, target: &Target) -> Self {
        let short = |point: &'a [f64]| &point[..point.len().min(MAX_COORDINATES)];
        let last = cursor
            .latest_pass()
            .map(|pass| pass.record(short(cursor.stepper.x()), short(cursor.stepper.y())));
        Self {
            state: state_of(cursor),
            passes: cursor.position.passes,
            iterations: cursor.position.iterations,
            has_ended: cursor.stepper.has_ended(),
            levels: cursor.position.levels,
            idle_levels: cursor.position.idle_levels,
            inner: cursor.position.iterations - cursor.level_start.iterations,
            delta: cursor.stepper.delta(),
            measures: target.measure(cursor),
            floors: target.floors,
            last,
        }
    }
}

#[derive(Serialize)]
pub struct Level {
    level: u64,
    passes: u64,
    iterations: u64,
    eps: f64,
    norm: f64,
    measures: Measures,
}

/// The first `most` levels of the main run that are known so far.
pub fn known_levels(runs: &RunGroup, most: usize) -> Vec<Level> {
    let mut before = 0;
    let levels = runs.run.computed_levels().iter().take(most).map(|end| Level {
        level: end.pass.level,
        passes: end.position.passes,
        iterations: end.position.iterations
            - std::mem::replace(&mut before, end.position.iterations),
        eps: end.pass.eps,
        norm: end.norm,
        measures: end.measures,
    });
    levels.collect()
}
