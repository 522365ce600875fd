//! `readMatrix`.

use super::convert::{read_argument, to_js};
use super::memory;
use crate::Error;
use crate::import::{Layout, MatrixFile, Separator, check_size};
use crate::scenario::Value;
use crate::scenario::field::{COUNT, Field};
use js_sys::{ArrayBuffer, Float64Array, Object, Reflect, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;

const SEPARATORS: [(&str, Separator); 6] = [
    ("comma", Separator::Comma),
    ("semicolon", Separator::Semicolon),
    ("tab", Separator::Tab),
    ("bar", Separator::Bar),
    ("blank", Separator::Blank),
    ("none", Separator::None),
];

fn read_layout(value: &Value) -> Result<Layout, Error> {
    let field = Field::new("layout", value);
    field.allow_only(&["separator", "header", "labelColumn", "decimalComma"])?;
    let flag = |key| field.optional(key).map(|flag| flag.boolean()).transpose();
    Ok(Layout {
        separator: field.optional("separator").map(|name| name.choice(&SEPARATORS)).transpose()?,
        header: flag("header")?,
        label_column: field.optional_number("labelColumn", COUNT)?.map(|column| column as usize),
        decimal_comma: flag("decimalComma")?,
    })
}

/// Refuses too many bytes before copying any.
fn read_bytes(bytes: &JsValue) -> Result<Vec<u8>, Error> {
    let wrong = || Error::new("bytes", "must be a Uint8Array or an ArrayBuffer");
    let length = Reflect::get(bytes, &"byteLength".into())
        .ok()
        .and_then(|length| length.as_f64())
        .ok_or_else(wrong)?;
    check_size(length as usize)?;
    memory::require(memory::to_read_file(length))?;
    match bytes.dyn_ref::<Uint8Array>() {
        _ if length == 0.0 => Ok(Vec::new()),
        Some(array) => Ok(array.to_vec()),
        None if bytes.has_type::<ArrayBuffer>() => Ok(Uint8Array::new(bytes).to_vec()),
        None => Err(wrong()),
    }
}

/// Reads a CSV, TSV, blank-separated or Matrix Market file. `layout` settles what is ambiguous.
#[wasm_bindgen(js_name = readMatrix, unchecked_return_type = "MatrixFile")]
pub fn read_matrix(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Layout")] layout: &JsValue,
) -> Result<JsValue, JsValue> {
    let layout = if layout.is_undefined() {
        Layout::default()
    } else {
        read_layout(&read_argument("layout", layout)?)?
    };
    let MatrixFile { rows, cols, data, indices, column_names, row_names, layout, notes } =
        crate::read_matrix(&read_bytes(bytes)?, layout)?;

    let result = Object::new();
    let set = |key: &str, value: JsValue| Reflect::set(&result, &key.into(), &value);
    set("rows", rows.into())?;
    set("cols", cols.into())?;
    set("data", Float64Array::from(&data[..]).into())?;
    set("notes", to_js(&notes)?)?;
    for (key, list) in ["rowIndices", "colIndices"].into_iter().zip(indices.iter().flatten()) {
        set(key, Uint32Array::from(&list[..]).into())?;
    }
    for (key, names) in [("columnNames", column_names), ("rowNames", row_names)] {
        if !names.is_empty() {
            set(key, to_js(&names)?)?;
        }
    }
    if layout.separator.is_some() {
        set("layout", to_js(&layout)?)?;
    }
    Ok(result.into())
}
