//! The public JavaScript API.

use super::convert::{read_argument, read_scenario, to_js};
use crate::scenario::field::{COUNT, Field};
use wasm_bindgen::prelude::*;

/// Steps a method one pass at a time.
#[wasm_bindgen]
pub struct Stepper(crate::Stepper);

#[wasm_bindgen]
impl Stepper {
    /// Throws an `InputError` if the scenario is not allowed.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    ) -> Result<Stepper, JsValue> {
        Ok(Self(crate::Stepper::new(&read_scenario(scenario)?)))
    }

    /// Makes one pass of the paper's Step 2, or returns `undefined` once the run has ended.
    #[wasm_bindgen(unchecked_return_type = "StepRecord | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        self.0.step().map_or(Ok(JsValue::UNDEFINED), |record| to_js(&record))
    }

    /// Makes up to `n` passes.
    #[wasm_bindgen(unchecked_return_type = "State")]
    pub fn run(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] n: &JsValue,
    ) -> Result<JsValue, JsValue> {
        let passes = Field::new("n", &read_argument("n", n)?).number(COUNT)?;
        to_js(&self.0.run(passes as u64))
    }

    /// Where the run stands.
    #[wasm_bindgen(unchecked_return_type = "State")]
    pub fn state(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.state())
    }

    /// Goes back to the start.
    pub fn reset(&mut self) {
        self.0.reset();
    }
}

/// Runs a scenario to its end: for at most a million iterations, unless it sets its own limit.
#[wasm_bindgen(unchecked_return_type = "State")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&crate::solve(&read_scenario(scenario)?))
}

/// Computes z(ε), x*ₙ, f* and the solution set of a problem in the plane, without its method.
#[wasm_bindgen(js_name = regularizationPath, unchecked_return_type = "RegularizationPath")]
pub fn regularization_path(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(js_name = epsValues, unchecked_param_type = "Vector")] eps_values: &JsValue,
) -> Result<JsValue, JsValue> {
    let scenario = read_scenario(scenario)?;
    let eps_values = Field::new("epsValues", &read_argument("epsValues", eps_values)?).numbers()?;
    to_js(&crate::regularization_path(&scenario, &eps_values)?)
}
