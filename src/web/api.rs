//! The public JavaScript API.

use super::convert::{read_argument, read_scenario, read_sized_scenario, to_js};
use super::memory::{self, RunCost, Size};
use crate::scenario::field::{COUNT, Field};
use crate::{Error, Scenario};
use wasm_bindgen::prelude::*;

/// Steps a method one pass at a time. It holds its problem in the module's memory until `free()` is
/// called or it is garbage-collected, which never happens in the middle of a loop.
#[wasm_bindgen]
pub struct Stepper {
    inner: crate::Stepper,
    cost: RunCost,
}

fn read_run(scenario: &JsValue) -> Result<(Scenario, RunCost), Error> {
    let (scenario, size) = read_sized_scenario(scenario)?;
    let cost = size.to_run(&scenario.setup);
    memory::require(cost.start + cost.pass)?;
    Ok((scenario, cost))
}

#[wasm_bindgen]
impl Stepper {
    /// Throws an `InputError` if the scenario is not allowed, or if there is no memory left for it.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    ) -> Result<Stepper, JsValue> {
        let (scenario, cost) = read_run(scenario)?;
        Ok(Self { inner: crate::Stepper::new(&scenario), cost })
    }

    /// Makes one pass of the paper's Step 2, or returns `undefined` once the run has ended.
    #[wasm_bindgen(unchecked_return_type = "StepRecord | undefined")]
    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        memory::require(self.cost.pass)?;
        self.inner.step().map_or(Ok(JsValue::UNDEFINED), |record| to_js(&record))
    }

    /// Makes up to `n` passes.
    #[wasm_bindgen(unchecked_return_type = "State")]
    pub fn run(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] n: &JsValue,
    ) -> Result<JsValue, JsValue> {
        let passes = Field::new("n", &read_argument("n", n)?).number(COUNT)?;
        memory::require(self.cost.pass)?;
        to_js(&self.inner.run(passes as u64))
    }

    /// Where the run stands.
    #[wasm_bindgen(unchecked_return_type = "State")]
    pub fn state(&self) -> Result<JsValue, JsValue> {
        memory::require(self.cost.state)?;
        to_js(&self.inner.state())
    }

    /// Goes back to the start.
    pub fn reset(&mut self) -> Result<(), JsValue> {
        memory::require(self.cost.start)?;
        self.inner.reset();
        Ok(())
    }
}

/// Runs a scenario to its end: for at most a million iterations, unless it sets its own limit.
#[wasm_bindgen(unchecked_return_type = "State")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&crate::solve(&read_run(scenario)?.0))
}

/// Computes z(ε), x*ₙ, f* and the solution set of a problem in the plane, without its method.
#[wasm_bindgen(js_name = regularizationPath, unchecked_return_type = "RegularizationPath")]
pub fn regularization_path(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(js_name = epsValues, unchecked_param_type = "Vector")] eps_values: &JsValue,
) -> Result<JsValue, JsValue> {
    let scenario = read_scenario(scenario)?;
    let eps_values = read_argument("epsValues", eps_values)?;
    memory::require(Size::of(&eps_values).to_build())?;
    let eps_values = Field::new("epsValues", &eps_values).numbers()?;
    to_js(&crate::regularization_path(&scenario, &eps_values)?)
}
