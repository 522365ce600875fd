//! The bytes, the choices and the matrices that the reader is given.

use crate::import::{check_shape, check_size};
use crate::scenario::Value;
use crate::scenario::field::{COUNT, Field};
use crate::web::convert::read_argument;
use crate::web::memory;
use crate::{Choices, Column, Error, Layout, MatrixFile, Role, Separator};
use js_sys::{ArrayBuffer, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

const SEPARATORS: [(&str, Separator); 6] = [
    ("comma", Separator::Comma),
    ("semicolon", Separator::Semicolon),
    ("tab", Separator::Tab),
    ("bar", Separator::Bar),
    ("blank", Separator::Blank),
    ("none", Separator::None),
];

const ROLES: [(&str, Role); 6] = [
    ("a", Role::A),
    ("b", Role::B),
    ("weights", Role::Weights),
    ("labels", Role::Labels),
    ("indicators", Role::Indicators),
    ("ignored", Role::Ignored),
];

pub fn read_choices(layout: &JsValue) -> Result<Choices, Error> {
    if layout.is_undefined() {
        return Ok(Choices::default());
    }
    let value = read_argument("layout", layout)?;
    let field = Field::new("layout", &value);
    field.allow_only(&[
        "separator",
        "header",
        "labelColumn",
        "decimalComma",
        "firstLine",
        "lastLine",
        "dropIncomplete",
        "dropUnreadable",
        "table",
        "columns",
        "variable",
        "intercept",
        "standardise",
    ])?;
    let flag = |key| field.optional(key).map(|flag| flag.boolean()).transpose();
    let count =
        |key| Ok::<_, Error>(field.optional_number(key, COUNT)?.map(|count| count as usize));
    let text = |key| field.optional(key).map(|name| name.text().map(String::from)).transpose();
    let columns = field.optional("columns").map(|list| list.items(|item| read_role(&item)));
    Ok(Choices {
        layout: Layout {
            separator: field
                .optional("separator")
                .map(|name| name.choice(&SEPARATORS))
                .transpose()?,
            header: flag("header")?,
            label_column: count("labelColumn")?,
            decimal_comma: flag("decimalComma")?,
        },
        first_line: count("firstLine")?,
        last_line: count("lastLine")?,
        drop_incomplete: flag("dropIncomplete")? == Some(true),
        drop_unreadable: flag("dropUnreadable")? == Some(true),
        table: text("table")?,
        columns: columns.transpose()?.unwrap_or_default(),
        variable: text("variable")?,
        intercept: flag("intercept")? == Some(true),
        standardise: flag("standardise")? == Some(true),
    })
}

fn read_role(field: &Field) -> Result<(Column, Role), Error> {
    field.allow_only(&["column", "role"])?;
    let column = field.required("column")?;
    let column = match column.value {
        Value::Text(name) => Column::Name(name.clone()),
        _ => Column::Number(column.number((COUNT.0, "a column's number or name"))? as usize),
    };
    Ok((column, field.required("role")?.choice(&ROLES)?))
}

/// Refuses too many bytes before copying any.
pub fn read_bytes(bytes: &JsValue, choices: &Choices) -> Result<Vec<u8>, Error> {
    let wrong = || Error::new("bytes", "must be a Uint8Array or an ArrayBuffer");
    let length = Reflect::get(bytes, &"byteLength".into())
        .ok()
        .and_then(|length| length.as_f64())
        .ok_or_else(wrong)?;
    check_size(length as usize)?;
    memory::require(memory::to_read_file(
        length,
        !choices.columns.is_empty() || choices.intercept,
    ))?;
    match bytes.dyn_ref::<Uint8Array>() {
        _ if length == 0.0 => Ok(Vec::new()),
        Some(array) => Ok(array.to_vec()),
        None if bytes.has_type::<ArrayBuffer>() => Ok(Uint8Array::new(bytes).to_vec()),
        None => Err(wrong()),
    }
}

/// Unlike a scenario's matrix, it may hold NaN, and may have no columns.
pub fn read_numbers(matrix: &JsValue) -> Result<MatrixFile, Error> {
    let value = read_argument("matrix", matrix)?;
    let field = Field::new("matrix", &value);
    let list = |key| match value.get(key) {
        Some(Value::Numbers(numbers)) => Some(numbers.clone()),
        _ => None,
    };
    let names = |key| match field.optional(key) {
        Some(names) => names.items(|name| name.text().map(String::from)),
        None => Ok(Vec::new()),
    };
    let [rows, cols] = ["rows", "cols"].map(|key| field.required(key)?.number(COUNT));
    let (rows, cols, data) = (rows? as usize, cols? as usize, list("data").unwrap_or_default());
    let indices = list("rowIndices").zip(list("colIndices")).map(<[_; 2]>::from);
    check_shape(rows, cols, indices.as_ref().map(|_| data.len()))?;
    let (b, weights) = (list("b"), list("weights"));
    let fits = |(list, size): (&Vec<f64>, usize)| {
        list.len() == data.len() && list.iter().all(|&at| at < size as f64)
    };
    let is_whole = indices
        .as_ref()
        .map_or(data.len() == rows * cols, |lists| lists.iter().zip([rows, cols]).all(fits));
    if !is_whole || b.iter().chain(&weights).any(|list| list.len() != rows) {
        return Err(field.error("must have lists that agree with its size"));
    }
    Ok(MatrixFile {
        indices: indices
            .map(|lists| lists.map(|list| list.into_iter().map(|at| at as u32).collect())),
        column_names: names("columnNames")?,
        row_names: names("rowNames")?,
        b_name: field.optional("bName").and_then(|name| name.text().ok().map(String::from)),
        rows,
        cols,
        data,
        b,
        weights,
        ..MatrixFile::default()
    })
}
