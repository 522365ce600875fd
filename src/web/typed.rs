//! Typed formulas, and typed constraints for the plane and for tables alike.

use super::convert::to_js;
use crate::problem::objective::formula;
use crate::scenario::constraints::{Names, parse};
use js_sys::JsString;
use wasm_bindgen::prelude::*;

fn names_of(all: Vec<String>, noun: String) -> Names {
    Names::new(all, noun, |text| JsString::from(text).normalize("NFKC").into())
}

/// @internal Reads linear constraints on unknowns of these names, each of which is called a `noun`.
#[wasm_bindgen(js_name = pageConstraints, unchecked_return_type = "Page.TypedConstraints")]
pub fn page_constraints(text: &str, names: Vec<String>, noun: String) -> Result<JsValue, JsValue> {
    to_js(&parse(text, &names_of(names, noun)))
}

/// @internal A formula as it is understood, or nothing if it is not.
#[wasm_bindgen(js_name = pageFormula)]
pub fn page_formula(text: &str) -> Option<String> {
    Some(formula::understood(text).ok()?.0)
}

/// @internal How many variables a formula has, if it is understood.
#[wasm_bindgen(js_name = pageFormulaSize)]
pub fn page_formula_size(text: &str) -> Option<usize> {
    Some(formula::understood(text).ok()?.1)
}

/// @internal For each word, how many of the names it could mean.
#[wasm_bindgen(js_name = pageMeanings)]
pub fn page_meanings(words: Vec<String>, names: Vec<String>) -> Vec<usize> {
    let names = names_of(names, String::new());
    words.iter().map(|word| names.find(word).len()).collect()
}
