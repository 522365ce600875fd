//! Points of the path z(ε), with and without noise in the data.

use super::PageLab;
use crate::analysis::reference::{random_tilt, tilted_minimiser};
use crate::linalg::Point;
use crate::web::convert::to_js;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl PageLab {
    /// z(ε), if it has a meaning.
    #[wasm_bindgen(js_name = pointOfPath, unchecked_return_type = "Page.Pair | null")]
    pub fn point_of_path(&self, eps: f64) -> Result<JsValue, JsValue> {
        to_js(&self.plane.solved.regularized(eps))
    }

    /// The minimiser of φ_ε under the seeded tilt of this index, whose length is at most `noise`.
    /// The search starts at (x, y). For ε = 0 there may be none.
    #[wasm_bindgen(unchecked_return_type = "Page.Pair | null")]
    pub fn shaken(
        &self,
        index: u32,
        noise: f64,
        eps: f64,
        x: f64,
        y: f64,
    ) -> Result<JsValue, JsValue> {
        let tilt = random_tilt(index) * noise;
        to_js(&tilted_minimiser(&self.plane.solved.problem, tilt, eps, Point::new(x, y)))
    }
}
