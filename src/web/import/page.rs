//! A file as the page's editor sees it: read again at each choice, and shown a window at a time.

use super::arguments::{read_bytes, read_choices, read_numbers};
use super::file_to_js;
use crate::import::document::{Document, GridRow};
use crate::import::fit;
use crate::import::outline::{Area, Holds};
use crate::import::remark::{Remark, Remedy};
use crate::web::convert::to_js;
use crate::{Choices, Role, Separator};
use js_sys::Reflect;
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen]
pub struct PageTable(Document<'static>);

#[derive(Serialize)]
struct Reading<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    fault: Option<PageRemark>,
    warnings: Vec<PageRemark>,
    found: Found<'a>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Found<'a> {
    is_text: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    separator: Option<Separator>,
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    decimal_comma: Option<bool>,
    first_line: usize,
    last_line: usize,
    lines: usize,
    width: usize,
    tables: &'a [Area],
    variables: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    variable: Option<&'a str>,
}

#[derive(Serialize)]
struct PageRemark {
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
    remedies: Vec<PageRemedy>,
}

#[derive(Serialize)]
struct PageRemedy {
    label: String,
    choices: serde_json::Value,
}

#[derive(Serialize)]
struct Window<'a> {
    columns: Vec<WindowColumn<'a>>,
    rows: Vec<GridRow>,
}

#[derive(Serialize)]
struct WindowColumn<'a> {
    column: usize,
    name: &'a str,
    holds: &'static str,
    role: Role,
}

impl PageRemark {
    fn new(remark: &Remark, message: String) -> Self {
        let [line, column] = remark.error.place.map_or([None; 2], |place| place.map(Some));
        let remedy =
            |remedy: &Remedy| PageRemedy { label: remedy.label(), choices: choices_of(remedy) };
        Self { message, line, column, remedies: remark.remedies.iter().map(remedy).collect() }
    }

    /// With its message as a sentence.
    fn of_fault(fault: &Remark) -> Self {
        let error = &fault.error;
        let message = match error.message.strip_prefix("line ") {
            Some(rest) => format!("Line {rest}."),
            None if error.field == "file" => format!("The file {}.", error.message),
            None => format!("A choice does not suit this file: {}.", error.message),
        };
        Self::new(fault, message)
    }
}

fn choices_of(remedy: &Remedy) -> serde_json::Value {
    match remedy {
        Remedy::Separator(separator) => json!({ "separator": separator }),
        Remedy::Header(header) => json!({ "header": header }),
        Remedy::DecimalComma(is_comma) => json!({ "decimalComma": is_comma }),
        Remedy::FirstLine(line) => json!({ "firstLine": line }),
        Remedy::LastLine(line) => json!({ "lastLine": line }),
        Remedy::DropIncomplete => json!({ "dropIncomplete": true }),
        Remedy::DropUnreadable => json!({ "dropUnreadable": true }),
        Remedy::Table(name, _) => json!({ "table": name }),
        Remedy::Role(column, role) => json!({ "columns": [{ "column": column, "role": role }] }),
        Remedy::Variable(name) => json!({ "variable": name }),
    }
}

#[wasm_bindgen]
impl PageTable {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: &JsValue,
    ) -> Result<Self, JsValue> {
        Ok(Self(Document::new(&read_bytes(bytes, &Choices::default())?)?.into_owned()))
    }

    /// NaN counts as a missing cell.
    #[wasm_bindgen(js_name = ofMatrix)]
    pub fn of_matrix(
        #[wasm_bindgen(unchecked_param_type = "MatrixData")] matrix: &JsValue,
    ) -> Result<Self, JsValue> {
        Ok(Self(Document::of_numbers(read_numbers(matrix)?)))
    }

    /// Applies the roles. The weights, the intercept and standardising are left to `pagePrepare`.
    #[wasm_bindgen(unchecked_return_type = "TableReading")]
    pub fn read(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Choices")] choices: &JsValue,
    ) -> Result<JsValue, JsValue> {
        let outcome = self.0.read(&read_choices(choices)?);
        let (outline, selection, lines) = (&self.0.outline, self.0.selection(), self.0.lines());
        let warning = |warning: &Remark| PageRemark::new(warning, warning.error.message.clone());
        let reading = to_js(&Reading {
            fault: outcome.as_ref().err().map(PageRemark::of_fault),
            warnings: outline.warnings.iter().map(warning).collect(),
            found: Found {
                is_text: self.0.is_text(),
                separator: outline.layout.separator,
                header: outline.layout.header,
                decimal_comma: outline.layout.decimal_comma,
                first_line: outline.first_line.max(1),
                last_line: if outline.last_line > 0 { outline.last_line } else { lines },
                lines,
                width: self.width(),
                tables: &outline.areas,
                variables: selection.map_or(&[], |selection| &selection.names),
                variable: selection.and_then(|selection| selection.name.as_deref()),
            },
        })?;
        if let Ok(file) = outcome {
            Reflect::set(&reading, &"matrix".into(), &file_to_js(file)?)?;
        }
        Ok(reading)
    }

    /// As of the latest reading, even one that failed. Lines and columns count from 1.
    #[wasm_bindgen(unchecked_return_type = "TableWindow")]
    pub fn window(
        &self,
        line: usize,
        column: usize,
        lines: usize,
        columns: usize,
    ) -> Result<JsValue, JsValue> {
        let first = column.max(1) - 1;
        let range = first..first.saturating_add(columns);
        let rows = self.0.rows(line.max(1), lines, range.clone());
        let width =
            self.width().max(first + rows.iter().map(|row| row.cells.len()).max().unwrap_or(0));
        let describe = |j: usize| {
            let found = self.0.outline.columns.get(j);
            let holds = match found.map(|column| column.holds) {
                Some(Holds::Numbers | Holds::Flags) => "numbers",
                Some(Holds::Text) => "text",
                Some(Holds::Nothing) | None => "nothing",
            };
            let (name, role) =
                found.map_or(("", Role::Ignored), |column| (&column.name, column.role));
            WindowColumn { column: j + 1, name, holds, role }
        };
        to_js(&Window { columns: range.take_while(|&j| j < width).map(describe).collect(), rows })
    }

    /// That of the table, or if none was found, of the first lines.
    fn width(&self) -> usize {
        let widest = || self.0.rows(1, 20, 0..1000).iter().map(|row| row.cells.len()).max();
        Some(self.0.outline.columns.len()).filter(|&width| width > 0).or_else(widest).unwrap_or(0)
    }
}

/// The last stage of `readMatrix`: the rows' weights, the intercept and standardising.
#[wasm_bindgen(js_name = pagePrepare, unchecked_return_type = "MatrixFile")]
pub fn page_prepare(
    #[wasm_bindgen(unchecked_param_type = "MatrixData & { b: Float64Array }")] table: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Pick<Choices, 'intercept' | 'standardise'>")]
    choices: &JsValue,
) -> Result<JsValue, JsValue> {
    let (mut file, choices) = (read_numbers(table)?, read_choices(choices)?);
    fit::prepare(&mut file, choices.intercept, choices.standardise)?;
    file_to_js(file)
}
