//! What the worker sends to the page. `types.d.ts` describes it.

use super::PageData;
use crate::State;
use crate::analysis::run::{Effort, Measure};
use crate::draw::chart::Traces;
use crate::web::convert::{Numbers, from_js, to_js};
use crate::web::reports::{Level, Progress, compared_states, known_levels};
use serde::Serialize;
use wasm_bindgen::prelude::*;

const MAX_LEVELS: usize = 300;

#[derive(Serialize)]
struct ObjectiveData {
    lipschitz: f64,
    noise: f64,
    truth: Numbers,
    data: Numbers,
}

#[derive(Serialize)]
struct Iterate {
    x: Numbers,
    curve: Numbers,
    fit: Numbers,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Snapshot<'a> {
    progress: Progress<'a>,
    compared: Vec<State>,
    level_span: [u64; 2],
    known_length: u64,
    levels: Vec<Level>,
    discrepancy_level: Option<u64>,
    has_goal: bool,
    traces: [Traces; 3],
    iterates: Vec<Iterate>,
}

#[wasm_bindgen]
impl PageData {
    /// What depends on the objective alone.
    #[wasm_bindgen(js_name = objectiveData, unchecked_return_type = "Page.ObjectiveData")]
    pub fn objective_data(&self) -> Result<JsValue, JsValue> {
        let inverse = &self.inverse;
        to_js(&ObjectiveData {
            lipschitz: self.runs.run.setup.lipschitz.value,
            noise: inverse.noise,
            truth: Numbers::of_curve(
                inverse.truth.as_ref().map_or(Vec::new(), |truth| inverse.solution_curve(truth)),
            ),
            data: Numbers::of_curve(inverse.given_curve(&*self.objective.core)),
        })
    }

    /// Where the runs stand.
    #[wasm_bindgen(unchecked_return_type = "Page.Snapshot")]
    pub fn snapshot(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Page.Effort")] effort: JsValue,
    ) -> Result<JsValue, JsValue> {
        let (runs, inverse, effort): (_, _, Effort) = (&self.runs, &self.inverse, from_js(effort)?);
        let iterates = runs.main_and_compared().map(|run| Iterate {
            x: Numbers::of(run.cursor.stepper.x()),
            curve: Numbers::of_curve(inverse.solution_curve(run.cursor.stepper.x())),
            fit: Numbers::of_curve(inverse.fit_curve(run)),
        });
        to_js(&Snapshot {
            progress: Progress::of(runs),
            compared: compared_states(runs),
            level_span: runs.level_span(),
            known_length: runs.known_length(),
            levels: known_levels(runs, MAX_LEVELS),
            discrepancy_level: inverse.discrepancy_level(runs).map(|end| end.pass.level),
            has_goal: self.reference.1.goal.is_some(),
            traces: [Measure::Gap, Measure::Distance, Measure::Residual]
                .map(|measure| Traces::of(runs, measure, effort, None)),
            iterates: iterates.collect(),
        })
    }
}
