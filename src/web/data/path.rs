//! The path of the coefficients, which is traced in a worker.

use crate::analysis::coefficient_path::CoefficientPath;
use crate::web::convert::{from_js, read_scenario};
use wasm_bindgen::prelude::*;

/// @internal It is not part of the API.
#[wasm_bindgen]
pub struct PagePath(CoefficientPath);

#[wasm_bindgen]
impl PagePath {
    /// For a scenario whose method is `exact` or `accelerated`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Page.PathHints")] hints: JsValue,
    ) -> Result<PagePath, JsValue> {
        Ok(Self(CoefficientPath::new(read_scenario(scenario)?.setup, from_js(hints)?)))
    }

    /// Makes one pass. If that ends a level of the path, it returns ε and then z(ε).
    pub fn advance(&mut self) -> Option<Vec<f64>> {
        self.0.advance().map(|(eps, x)| [&[eps], &x[..]].concat())
    }

    /// Whether the path is whole.
    #[wasm_bindgen(js_name = hasEnded)]
    pub fn has_ended(&self) -> bool {
        self.0.has_ended
    }

    /// Whether it should have begun at a larger ε than a scenario can ask for.
    #[wasm_bindgen(js_name = beginsLate)]
    pub fn begins_late(&self) -> bool {
        self.0.begins_late
    }

    /// x*ₙ, if that was found.
    pub fn limit(&self) -> Option<Vec<f64>> {
        self.0.limit()
    }
}
