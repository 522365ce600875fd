//! The objective `custom`, whose value and gradient are JavaScript functions.

use crate::Error;
use crate::custom::careful_rounding;
use crate::problem::ObjectivePart;
use crate::problem::objective::{Objective, Rounding};
use crate::scenario::field::{Field, NON_NEGATIVE, Range};
use js_sys::{Float64Array, Function, Reflect};
use std::sync::{Mutex, PoisonError};
use wasm_bindgen::prelude::*;

struct Callbacks {
    dim: usize,
    lipschitz: Option<f64>,
    value: Function,
    gradient: Function,
    failure: Mutex<Option<String>>,
}

/// `given` is the objective itself, and `field` its copy, which has no functions.
pub fn read(given: &JsValue, field: &Field) -> Result<ObjectivePart, Error> {
    const SIZE: Range =
        (|n| (1.0..=1e6).contains(&n) && n.fract() == 0.0, "a whole number from 1 to 1,000,000");
    field.allow_only(&["kind", "dim", "value", "gradient", "lipschitz"])?;
    let function = |key: &str| {
        let refusal =
            field.required(key)?.error("must be a function, which only a program can give");
        Reflect::get(given, &key.into()).ok().and_then(|found| found.dyn_into().ok()).ok_or(refusal)
    };
    Ok(ObjectivePart::general(Callbacks {
        dim: field.required("dim")?.number(SIZE)? as usize,
        lipschitz: field.optional_number("lipschitz", NON_NEGATIVE)?,
        value: function("value")?,
        gradient: function("gradient")?,
        failure: Mutex::new(None),
    }))
}

fn words_for(thrown: JsValue) -> String {
    let message = || Reflect::get(&thrown, &"message".into()).ok()?.as_string();
    let text = thrown
        .as_string()
        .or_else(message)
        .unwrap_or_else(|| "something that has no message".into());
    format!("threw: {}", text.chars().take(500).collect::<String>())
}

impl Callbacks {
    fn failure_mut(&self) -> std::sync::MutexGuard<'_, Option<String>> {
        self.failure.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls a function with a copy of x, and has `take` check its result. Returns whether all went well.
    fn call(
        &self,
        name: &str,
        function: &Function,
        x: &[f64],
        take: impl FnOnce(JsValue) -> Result<(), String>,
    ) -> bool {
        // An x that has overflowed is the method's fault, and not the function's.
        if self.failure_mut().is_some() || !x.iter().all(|entry| entry.is_finite()) {
            return false;
        }
        let outcome = function
            .call1(&JsValue::UNDEFINED, &Float64Array::from(x))
            .map_err(words_for)
            .and_then(take);
        *self.failure_mut() =
            outcome.as_ref().err().map(|cause| format!("the objective's {name} {cause}"));
        outcome.is_ok()
    }
}

impl Objective for Callbacks {
    fn dim(&self) -> usize {
        self.dim
    }

    fn value(&self, x: &[f64]) -> f64 {
        let mut value = f64::NAN;
        self.call("value", &self.value, x, |result| {
            value = result
                .as_f64()
                .filter(|number| !number.is_nan())
                .ok_or("returned something that is not a number")?;
            Ok(())
        });
        value
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        let is_taken = self.call("gradient", &self.gradient, x, |result| {
            let length =
                Reflect::get(&result, &"length".into()).ok().and_then(|length| length.as_f64());
            if length != Some(out.len() as f64) {
                return Err(format!("must return an array of {} numbers", out.len()));
            }
            for (i, entry) in out.iter_mut().enumerate() {
                let number = Reflect::get_u32(&result, i as u32).map_err(words_for)?.as_f64();
                *entry = number.filter(|number| !number.is_nan()).ok_or_else(|| {
                    format!("returned something that is not a number at index {i}")
                })?;
            }
            Ok(())
        });
        if !is_taken {
            out.fill(f64::NAN);
        }
    }

    fn lipschitz(&self) -> Option<f64> {
        self.lipschitz
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        careful_rounding(x, self.value(x), self.lipschitz.unwrap_or(0.0))
    }

    fn failure(&self) -> Option<String> {
        self.failure_mut().clone()
    }

    fn forget_failure(&self) {
        *self.failure_mut() = None;
    }
}
