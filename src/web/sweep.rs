//! The parameter map's engine, which runs in a worker.

use super::convert::{from_js, read_scenario};
use crate::Error;
use crate::analysis::sweep::Sweep;
use crate::method::Params;
use wasm_bindgen::prelude::*;

/// @internal It is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct PageSweep(Sweep);

#[wasm_bindgen]
impl PageSweep {
    /// For a problem in the plane that has a minimiser.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Page.Demand")] demand: JsValue,
    ) -> Result<PageSweep, JsValue> {
        let scenario = read_scenario(scenario)?;
        scenario.require_plane()?;
        let sweep = Sweep::new(&scenario.setup, from_js(demand)?);
        Ok(Self(sweep.ok_or_else(|| Error::new("objective", "has no minimiser on D"))?))
    }

    /// The iterations for the gap and for the distance, with these parameters, each in its range.
    pub fn work(&mut self, eps0: f64, nu: f64, sigma: f64, beta: f64, theta: f64) -> Vec<f64> {
        self.0.work(Params { eps0, nu, sigma, beta, theta, ..self.0.setup.params }).to_vec()
    }
}
