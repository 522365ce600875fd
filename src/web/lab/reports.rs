//! What the page reads from the lab. `types.d.ts` describes each report.

use super::PageLab;
use crate::analysis::diagnosis::Flaw;
use crate::analysis::level_curve::quadratic_form;
use crate::analysis::solved_problem::Bowl;
use crate::analysis::theory::Theory;
use crate::linalg::Point;
use crate::web::convert::to_js;
use crate::web::reports::{BasicFacts, Progress, compared_states, known_levels};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Facts {
    start: Point,
    flaw: Option<Flaw>,
    has_reference: bool,
    min_norm: Option<Point>,
    bowl: Option<Bowl>,
    regularizer_bowl: Option<Bowl>,
    bounds: [Point; 2],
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

#[wasm_bindgen]
impl PageLab {
    /// The bounds beside the main run, as far as that is known, if they apply to it.
    #[wasm_bindgen(unchecked_return_type = "Page.Theory | null")]
    pub fn theory(&self) -> Result<JsValue, JsValue> {
        to_js(&Theory::of(&self.plane.run, &self.plane).map(|theory| theory.report()))
    }

    /// What stays the same throughout the main run.
    #[wasm_bindgen(unchecked_return_type = "Page.Facts")]
    pub fn facts(&self) -> Result<JsValue, JsValue> {
        let (setup, solved) = (&self.plane.run.setup, &self.plane.solved);
        let basic = to_js(&BasicFacts::of(setup))?;
        let own = to_js(&Facts {
            start: Point::of(&setup.start),
            flaw: solved.flaw,
            has_reference: solved.has_reference(),
            min_norm: solved.min_norm(),
            bowl: solved.bowl(),
            regularizer_bowl: quadratic_form(&solved.problem).map(|(center, hessian)| {
                let [least, greatest] = hessian.eigenvalues();
                Bowl { center, axis: hessian.steepest_axis(), curvatures: [greatest, least] }
            }),
            bounds: self.plane.bounds(),
        })?;
        Ok(js_sys::Object::assign(
            basic.unchecked_ref::<js_sys::Object>(),
            own.unchecked_ref::<js_sys::Object>(),
        )
        .into())
    }

    /// Where the runs stand.
    #[wasm_bindgen(unchecked_return_type = "Page.Progress")]
    pub fn progress(&self) -> Result<JsValue, JsValue> {
        to_js(&Progress::of(&self.plane))
    }

    /// The state of each compared run.
    #[wasm_bindgen(js_name = comparedStates, unchecked_return_type = "State[]")]
    pub fn compared_states(&self) -> Result<JsValue, JsValue> {
        to_js(&compared_states(&self.plane))
    }

    /// The passes at which the level in progress begins and, as far as is known, ends.
    #[wasm_bindgen(js_name = levelSpan, unchecked_return_type = "Page.Pair")]
    pub fn level_span(&self) -> Result<JsValue, JsValue> {
        to_js(&self.plane.level_span())
    }

    /// The passes that are known so far, ahead of the position too.
    #[wasm_bindgen(js_name = knownLength)]
    pub fn known_length(&self) -> f64 {
        self.plane.known_length() as f64
    }

    /// The first `most` levels of the main run that are known so far.
    #[wasm_bindgen(js_name = knownLevels, unchecked_return_type = "Page.Level[]")]
    pub fn known_levels(&self, most: usize) -> Result<JsValue, JsValue> {
        to_js(&known_levels(&self.plane, most))
    }

    /// The main run's latest pass, taken apart.
    #[wasm_bindgen(unchecked_return_type = "Page.Anatomy | null")]
    pub fn anatomy(&self) -> Result<JsValue, JsValue> {
        to_js(&self.plane.anatomy().map(|anatomy| Anatomy {
            x: anatomy.x,
            g: anatomy.g,
            change: anatomy.taken.y,
            required_rate: anatomy.required_rate,
            bounds: self.plane.frame_of(&anatomy),
        }))
    }
}
