//! `readMatrix`.

mod arguments;
mod page;

use super::convert::to_js;
use crate::MatrixFile;
use arguments::{read_bytes, read_choices};
use js_sys::{Float64Array, Object, Reflect, Uint32Array};
use wasm_bindgen::prelude::*;

/// Reads a CSV, TSV, blank-separated, Matrix Market or Octave text file, or an array written as
/// code. `layout` settles what is ambiguous, and chooses the lines and the columns' roles.
#[wasm_bindgen(js_name = readMatrix, unchecked_return_type = "MatrixFile")]
pub fn read_matrix(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Choices")] layout: &JsValue,
) -> Result<JsValue, JsValue> {
    let choices = read_choices(layout)?;
    file_to_js(crate::read_matrix_with(&read_bytes(bytes, &choices)?, &choices)?)
}

fn file_to_js(file: MatrixFile) -> Result<JsValue, JsValue> {
    let result = Object::new();
    let set = |key: &str, value: JsValue| Reflect::set(&result, &key.into(), &value);
    let numbers = |list: &[f64]| JsValue::from(Float64Array::from(list));
    set("rows", file.rows.into())?;
    set("cols", file.cols.into())?;
    set("data", numbers(&file.data))?;
    set("notes", to_js(&file.notes)?)?;
    for (key, list) in ["rowIndices", "colIndices"].into_iter().zip(file.indices.iter().flatten()) {
        set(key, Uint32Array::from(&list[..]).into())?;
    }
    for (key, names) in [("columnNames", file.column_names), ("rowNames", file.row_names)] {
        if !names.is_empty() {
            set(key, to_js(&names)?)?;
        }
    }
    if file.layout.separator.is_some() {
        set("layout", to_js(&file.layout)?)?;
    }
    for (key, list) in [("b", file.b), ("weights", file.weights)] {
        list.map(|list| set(key, numbers(&list))).transpose()?;
    }
    file.b_name.map(|name| set("bName", name.into())).transpose()?;
    if !file.dropped_rows.is_empty() {
        let places: Vec<u32> = file.dropped_rows.iter().map(|&place| place as u32).collect();
        set("droppedRows", Uint32Array::from(&places[..]).into())?;
    }
    if let Some(weights) = file.regularizer_weights {
        let regularizer = Object::new();
        Reflect::set(&regularizer, &"kind".into(), &"quadratic".into())?;
        Reflect::set(&regularizer, &"weights".into(), &to_js(&weights)?)?;
        set("regularizer", regularizer.into())?;
    }
    Ok(result.into())
}
