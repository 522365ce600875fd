//! Charts whose curves the page supplies.

use super::convert::{from_js, to_js};
use super::surface::Target;
use crate::draw::chart::{Axis, Chart, Name, Series, Style};
use crate::draw::{Color, Theme};
use crate::linalg::Point;
use js_sys::Float64Array;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

#[derive(Deserialize)]
struct Figure {
    axes: [Axis; 2],
    curves: Vec<Curve>,
    theme: Theme,
}

#[derive(Deserialize)]
struct Curve {
    /// x and y in turn.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    points: Float64Array,
    color: Color,
    style: Style,
    name: Option<String>,
}

/// @internal Draws a chart, and returns the corners of its plotting area in CSS pixels. It is not
/// part of the API.
#[wasm_bindgen(js_name = pageFigure, unchecked_return_type = "Page.Bounds")]
pub fn page_figure(
    target: Target,
    scale: f64,
    #[wasm_bindgen(unchecked_param_type = "Page.Figure")] figure: JsValue,
) -> Result<JsValue, JsValue> {
    let Figure { axes, curves, theme } = from_js(figure)?;
    let place = |at: &[f64; 2]| Point::new(axes[0].scale.place(at[0]), axes[1].scale.place(at[1]));
    let mut chart = Chart { axes, ..Chart::default() };
    for Curve { points, color, style, name } in curves {
        let points: Vec<Point> = points.to_vec().as_chunks().0.iter().map(place).collect();
        chart.names.extend(name.and_then(|text| Name::of_curve(&text, &points, color)));
        chart.series.push(Series { points, color, style });
    }
    to_js(&target.draw_chart(&chart, scale, &theme)?)
}
