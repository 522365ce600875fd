//! What the page shows of an integral equation itself: its kernel, and what its singular values say.

use super::convert::{Numbers, from_js, read_argument, to_js};
use crate::Scenario;
use crate::analysis::inverse_problem::{DISCREPANCY_FACTOR, InverseProblem};
use crate::analysis::spectral::{Decomposition, corner_of_points};
use crate::linalg::{Point, distance};
use crate::problem::objective::Equation;
use crate::scenario::field::Field;
use crate::scenario::objective;
use serde::Serialize;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

const MOST_DIRECTIONS: usize = 64;
const SAMPLES_PER_DECADE: f64 = 8.0;
/// The kernel's picture is drawn from so many cells along each side.
const PICTURE_CELLS: usize = 200;

#[derive(Serialize)]
struct PathPoint {
    eps: f64,
    misfit: f64,
    norm: f64,
    error: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report<'a> {
    singular_values: &'a [f64],
    coefficients: &'a [f64],
    directions: Numbers,
    noise_level: f64,
    signal_length: usize,
    path: Vec<PathPoint>,
    discrepancy: Option<PathPoint>,
    corner: Option<PathPoint>,
    cross_validation: Option<PathPoint>,
}

/// @internal Keeps a singular value decomposition, in a worker. It is not part of the API.
#[wasm_bindgen]
#[derive(Default)]
pub struct PageSpectrum(Option<Arc<Decomposition>>);

#[wasm_bindgen]
impl PageSpectrum {
    /// The first report makes the decomposition.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// For an integral equation, whatever its set. From one call to the next only the noise and the
    /// centre of φ may change. Null if φ is not quadratic, or the decomposition fails.
    #[wasm_bindgen(unchecked_return_type = "Page.Spectrum | null")]
    pub fn report(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    ) -> Result<JsValue, JsValue> {
        let value = read_argument("scenario", scenario)?;
        let equation = objective::equation(&Field::new("", &value).required("objective")?)?;
        let problem = Scenario::read(&value)?.setup.problem.clone();
        let Some((a, b)) = problem.objective.equations() else { return Ok(JsValue::NULL) };
        if self.0.is_none() {
            self.0 = a.matrix().and_then(|a| Decomposition::new(a, &*problem.regularizer));
        }
        let Some(decomposition) = &self.0 else { return Ok(JsValue::NULL) };

        let expansion = decomposition.expand(b, &*problem.regularizer);
        let (spectrum, truth) = (&expansion.spectrum, equation.true_solution());
        let point_at = |eps| PathPoint {
            eps,
            misfit: spectrum.misfit(eps),
            norm: spectrum.norm(eps),
            error: distance(&expansion.solution(eps), &truth),
        };
        let noise = InverseProblem::new(&*problem.objective, Some(equation)).noise;
        let chosen = |eps: Option<f64>| eps.filter(|_| noise > 0.0).map(point_at);
        let (rank, noise_level) = (spectrum.rank(), noise / (b.len() as f64).sqrt());
        to_js(&Report {
            singular_values: &spectrum.singular_values[..rank],
            coefficients: &spectrum.coefficients[..rank],
            directions: Numbers::of(decomposition.directions(rank.min(MOST_DIRECTIONS))),
            noise_level,
            signal_length: spectrum.signal_length(noise_level),
            path: spectrum.samples(SAMPLES_PER_DECADE).into_iter().map(point_at).collect(),
            discrepancy: chosen(spectrum.eps_for_misfit(DISCREPANCY_FACTOR * noise)),
            corner: chosen(spectrum.corner()),
            cross_validation: chosen(spectrum.cross_validation()),
        })
    }
}

/// @internal The index of the L-curve's corner among the misfits and norms of a run's levels.
#[wasm_bindgen(js_name = pageSpectrumCorner)]
pub fn page_spectrum_corner(
    #[wasm_bindgen(unchecked_param_type = "Page.Pair[]")] points: JsValue,
) -> Result<Option<usize>, JsValue> {
    let points: Vec<[f64; 2]> = from_js(points)?;
    Ok(corner_of_points(&points.iter().map(|point| Point::of(point)).collect::<Vec<_>>()))
}

#[derive(Serialize)]
struct KernelPicture {
    range: [f64; 2],
    regions: Vec<Vec<Vec<[f64; 2]>>>,
}

/// @internal An integral equation's kernel, in so many bands of equal height.
#[wasm_bindgen(js_name = pageSpectrumKernel, unchecked_return_type = "Page.KernelPicture")]
pub fn page_spectrum_kernel(
    #[wasm_bindgen(unchecked_param_type = "Objective")] objective: &JsValue,
    bands: u32,
) -> Result<JsValue, JsValue> {
    let equation =
        objective::equation(&Field::new("objective", &read_argument("objective", objective)?))?;
    let values = Equation { n: PICTURE_CELLS, ..equation }.kernel_values();
    let range @ [least, greatest] =
        [f64::min, f64::max].map(|pick| values.iter().copied().fold(f64::NAN, pick));
    let height = |band| least + (greatest - least) * f64::from(band) / f64::from(bands);
    let heights: Vec<f64> = (1..bands).map(height).collect();
    let builder = contour::ContourBuilder::new(PICTURE_CELLS, PICTURE_CELLS, true);
    let outlines = builder.lines(&values, &heights).unwrap_or_default();
    let share = |cells: f64| cells / PICTURE_CELLS as f64;
    let regions = outlines.iter().map(|outline| {
        let rings = outline.geometry().iter();
        rings.map(|ring| ring.coords().map(|at| [at.x, at.y].map(share)).collect()).collect()
    });
    to_js(&KernelPicture { range, regions: regions.collect() })
}
