//! The public JavaScript API.

use super::convert::{read_argument, read_sized_scenario, to_js};
use super::memory::{self, RunCost, Size};
use crate::analysis::study::Study;
use crate::exact::MOST_UNKNOWNS;
use crate::scenario::Value;
use crate::scenario::field::{COUNT, Field, NON_NEGATIVE};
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

/// Computes z(ε), x*ₙ, f* and, in the plane, the solution set, without the scenario’s method.
#[wasm_bindgen(js_name = regularizationPath, unchecked_return_type = "RegularizationPath")]
pub fn regularization_path(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(js_name = epsValues, unchecked_param_type = "Vector")] eps_values: &JsValue,
) -> Result<JsValue, JsValue> {
    let scenario = read_for_analysis(scenario)?;
    let eps_values = read_argument("epsValues", eps_values)?;
    memory::require(Size::of(&eps_values).to_build())?;
    let eps_values = Field::new("epsValues", &eps_values).numbers()?;
    if scenario.require_plane().is_ok() {
        return to_js(&crate::regularization_path(&scenario, &eps_values)?);
    }
    memory::require(
        4.0 * memory::NUMBER * eps_values.len() as f64 * scenario.setup.start.len() as f64,
    )?;
    to_js(&crate::path_of(&scenario, &eps_values)?)
}

/// With room for a run of `exact`, if that serves it, and for the singular values.
pub fn read_for_analysis(scenario: &JsValue) -> Result<Scenario, Error> {
    let (scenario, _) = read_run(scenario)?;
    let (rows, dim) = Study::size_of(&scenario.setup.problem);
    let side = dim.min(MOST_UNKNOWNS) as f64;
    memory::require(
        memory::NUMBER * side * (12.0 * side + 2.0 * (rows.unwrap_or(0) as f64).min(2.5e7 / side)),
    )?;
    Ok(scenario)
}

/// The least and the greatest ⟨weights, x⟩ over the x in the set that fit the data, whatever φ is.
/// `noise` is the standard deviation of an entry of b, and is estimated if it is left out.
#[wasm_bindgen(js_name = rangeOf, unchecked_return_type = "Range")]
pub fn range_of(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Vector")] weights: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ noise?: number }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let scenario = read_for_analysis(scenario)?;
    let weights = Field::new("weights", &read_argument("weights", weights)?).numbers()?;
    let options = if options.is_undefined() {
        Value::Object(Vec::new())
    } else {
        read_argument("options", &options)?
    };
    let options = Field::new("options", &options);
    options.allow_only(&["noise"])?;
    to_js(&crate::range_of(&scenario, &weights, options.optional_number("noise", NON_NEGATIVE)?)?)
}

/// Estimates the blur and the noise of a photograph from one channel of its light, from 0 to 1.
#[wasm_bindgen(js_name = guessBlur, unchecked_return_type = "BlurGuess")]
pub fn guess_blur(
    #[wasm_bindgen(
        unchecked_param_type = "{ width: number; height: number; pixels: Vector | Float32Array }"
    )]
    picture: &JsValue,
) -> Result<JsValue, JsValue> {
    let value = read_argument("picture", picture)?;
    memory::require(Size::of(&value).to_build() + 1e7)?;
    let picture = Field::new("", &value);
    picture.allow_only(&["width", "height", "pixels"])?;
    let side = |key| Ok::<_, Error>(picture.required(key)?.number(COUNT)? as usize);
    to_js(&crate::guess_blur(
        side("width")?,
        side("height")?,
        &picture.required("pixels")?.numbers()?,
    )?)
}
