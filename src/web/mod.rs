//! The JavaScript surface: conversions and errors only.

mod api;
mod callbacks;
mod convert;
mod data;
mod equation;
mod figure;
mod import;
mod lab;
mod memory;
mod picture;
mod reports;
mod study;
mod surface;
mod sweep;
mod typed;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(typescript_custom_section)]
const API_TYPES: &str = include_str!("api.d.ts");

#[wasm_bindgen(start, private)]
fn report_panics() {
    console_error_panic_hook::set_once();
}
