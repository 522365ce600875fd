//! What the page reads from the lab. `types.d.ts` describes each report.

use super::PageLab;
use crate::State;
use crate::analysis::diagnosis::Flaw;
use crate::analysis::landscape::Bowl;
use crate::analysis::run::Measures;
use crate::analysis::theory::{Check, Complexity, Constants, Theory};
use crate::linalg::Point;
use crate::method::{Params, StepRecord};
use crate::web::convert::to_js;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Facts {
    start: Point,
    params: Params,
    lipschitz: f64,
    is_lipschitz_estimate: bool,
    is_bounded: bool,
    flaw: Option<Flaw>,
    has_reference: bool,
    min_norm: Option<Point>,
    bowl: Option<Bowl>,
    bounds: [Point; 2],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Progress<'a> {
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

#[derive(Serialize)]
struct Level {
    level: u64,
    passes: u64,
    iterations: u64,
    eps: f64,
    measures: Measures,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Anatomy {
    x: Point,
    g: Point,
    change: f64,
    required_rate: Option<f64>,
    bounds: [Point; 2],
}

#[derive(Serialize)]
struct TheoryReport {
    levels: usize,
    constants: Constants,
    checks: Vec<Check>,
    complexity: Complexity,
}

#[wasm_bindgen]
impl PageLab {
    /// The bounds beside the main run, as far as that is known, if they apply to it.
    #[wasm_bindgen(unchecked_return_type = "Page.Theory | null")]
    pub fn theory(&self) -> Result<JsValue, JsValue> {
        to_js(&Theory::of(&self.study).map(|theory| TheoryReport {
            levels: theory.levels,
            constants: theory.constants,
            checks: theory.tightest_checks(),
            complexity: theory.complexity(),
        }))
    }

    /// What stays the same throughout the main run.
    #[wasm_bindgen(unchecked_return_type = "Page.Facts")]
    pub fn facts(&self) -> Result<JsValue, JsValue> {
        let (setup, landscape) = (&self.study.run.setup, &self.study.landscape);
        to_js(&Facts {
            start: Point::of(&setup.start),
            params: setup.params,
            lipschitz: setup.lipschitz.value,
            is_lipschitz_estimate: setup.lipschitz.is_estimate,
            is_bounded: setup.problem.set.is_bounded(),
            flaw: landscape.flaw,
            has_reference: landscape.has_reference(),
            min_norm: landscape.min_norm(),
            bowl: landscape.bowl(),
            bounds: self.study.bounds(),
        })
    }

    /// Where the runs stand.
    #[wasm_bindgen(unchecked_return_type = "Page.Progress")]
    pub fn progress(&self) -> Result<JsValue, JsValue> {
        let run = &self.study.run;
        let (cursor, (passes, iterations)) = (&run.cursor, self.study.passes_and_iterations());
        to_js(&Progress {
            state: cursor.stepper.state(),
            last: cursor.stepper.last_record(),
            passes,
            iterations,
            has_ended: self.study.has_ended(),
            levels: cursor.position.levels,
            idle_levels: cursor.position.idle_levels,
            inner: cursor.position.iterations - cursor.level_start.iterations,
            delta: run.setup.params.delta_for(self.study.eps()),
            measures: run.yardstick().measure(cursor),
            floors: run.yardstick().floors,
        })
    }

    /// The state of each compared run.
    #[wasm_bindgen(js_name = comparedStates, unchecked_return_type = "State[]")]
    pub fn compared_states(&self) -> Result<JsValue, JsValue> {
        to_js(&self.study.compared.iter().map(|run| run.cursor.stepper.state()).collect::<Vec<_>>())
    }

    /// The passes at which the level in progress begins and, as far as is known, ends.
    #[wasm_bindgen(js_name = levelSpan, unchecked_return_type = "Page.Pair")]
    pub fn level_span(&self) -> Result<JsValue, JsValue> {
        to_js(&self.study.level_span())
    }

    /// The passes that are known so far, ahead of the position too.
    #[wasm_bindgen(js_name = knownLength)]
    pub fn known_length(&self) -> f64 {
        self.study.known_length() as f64
    }

    /// The first `most` levels of the main run that are known so far.
    #[wasm_bindgen(js_name = knownLevels, unchecked_return_type = "Page.Level[]")]
    pub fn known_levels(&self, most: usize) -> Result<JsValue, JsValue> {
        let mut before = 0;
        let levels = self.study.run.scouted_levels().iter().take(most).map(|end| Level {
            level: end.pass.level,
            passes: end.position.passes,
            iterations: end.position.iterations
                - std::mem::replace(&mut before, end.position.iterations),
            eps: end.pass.eps,
            measures: end.measures,
        });
        to_js(&levels.collect::<Vec<_>>())
    }

    /// The main run's latest pass, taken apart.
    #[wasm_bindgen(unchecked_return_type = "Page.Anatomy | null")]
    pub fn anatomy(&self) -> Result<JsValue, JsValue> {
        to_js(&self.study.anatomy().map(|anatomy| Anatomy {
            x: anatomy.x,
            g: anatomy.g,
            change: anatomy.taken.y,
            required_rate: anatomy.required_rate,
            bounds: Point::bounds(&anatomy.extent()),
        }))
    }
}
