//! The study of a measurement or a table, which runs in a worker. `types.d.ts` describes its reports.

use super::api::read_for_analysis;
use super::convert::{Numbers, read_argument, to_js};
use crate::Error;
use crate::analysis::study::{self, EpsRule, PathPoint, PathSolver, Study, curve};
use crate::exact::Ranges;
use crate::problem::Problem;
use crate::problem::objective::formula::KernelFormula;
use crate::problem::objective::{Measurement, add_noise};
use crate::scenario::field::Field;
use crate::scenario::measurement::{self, read_device, read_grid};
use serde::Serialize;
use std::collections::BTreeMap;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// @internal It is not part of the API.
#[wasm_bindgen]
pub struct PageStudy {
    problem: Arc<Problem>,
    /// A further signal is only solved, and needs none.
    study: Option<Study>,
    solver: Option<PathSolver>,
    ranges: Option<Ranges>,
    latest: Option<PathPoint>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Place {
    eps: f64,
    misfit: f64,
    norm: f64,
    error: f64,
    is_at_end: bool,
}

impl Place {
    fn of(&PathPoint { eps, misfit, norm, .. }: &PathPoint) -> Self {
        Self { eps, misfit, norm, error: f64::NAN, is_at_end: false }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Survey<'a> {
    path: Vec<Place>,
    rules: BTreeMap<&'a str, Option<Place>>,
    noise_level: f64,
    singular_values: &'a [f64],
    coefficients: &'a [f64],
    signal_length: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Answer {
    eps: f64,
    x: Numbers,
    t: Numbers,
    s: Numbers,
    fit: Numbers,
    residuals: Numbers,
    background: Vec<f64>,
    peaks: Vec<curve::Peak>,
    area: f64,
    mean: Option<f64>,
    piles: [bool; 2],
    has_long_runs: bool,
}

fn lost_in_rounding() -> Error {
    Error::new("stop.eps", "is so small that rounding error hides z(ε)")
}

#[wasm_bindgen]
impl PageStudy {
    /// For a scenario with no stop rules. Only if it `is_traced` does it have a path.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
        is_traced: bool,
    ) -> Result<PageStudy, JsValue> {
        let problem = read_for_analysis(scenario)?.setup.problem.clone();
        let study = is_traced.then(|| Study::new(&problem, "objective")).transpose()?;
        let solver = (!is_traced).then(|| PathSolver::new(&problem, None)).flatten();
        Ok(Self { problem, study, solver, ranges: None, latest: None })
    }

    /// Traces one more point, and returns the share of the path that is done.
    pub fn advance(&mut self) -> f64 {
        self.study.as_mut().map_or(1.0, Study::advance)
    }

    /// What the whole path says.
    #[wasm_bindgen(unchecked_return_type = "Page.Survey")]
    pub fn survey(&self) -> Result<JsValue, JsValue> {
        let study =
            self.study.as_ref().filter(|it| !it.points.is_empty()).ok_or_else(lost_in_rounding)?;
        let chosen = |rule| {
            let choice = study.choose(rule)?;
            Some(Place { is_at_end: choice.is_at_end, ..Place::of(&study.at(choice.eps)?) })
        };
        let (spectrum, noise_level) = (study.spectrum(), study.noise());
        to_js(&Survey {
            path: study.points.iter().map(Place::of).collect(),
            rules: EpsRule::ALL.into_iter().map(|(name, rule)| (name, chosen(rule))).collect(),
            noise_level,
            singular_values: &spectrum.singular_values[..spectrum.rank()],
            coefficients: &spectrum.coefficients[..spectrum.rank()],
            signal_length: spectrum.signal_length(noise_level),
        })
    }

    /// z(ε) of a measurement.
    #[wasm_bindgen(unchecked_return_type = "Page.Answer")]
    pub fn answer(&mut self, eps: f64) -> Result<JsValue, JsValue> {
        self.latest = self.study.as_ref().and_then(|study| study.at(eps));
        let of_study = self.latest.as_ref().map(|point| point.x.clone());
        let x =
            of_study.or_else(|| self.solver.as_mut()?.solve(eps)).ok_or_else(lost_in_rounding)?;
        let f = &self.problem.objective;
        let (measurement, equations) = f
            .measurement()
            .zip(f.equations())
            .ok_or_else(|| Error::new("objective", "must be a measurement"))?;
        let (grid, order, s) = (measurement.grid, measurement.order(), &measurement.readings.s);
        let sorted = |rows: &[f64]| order.iter().map(|&i| rows[i % rows.len()]).collect::<Vec<_>>();
        let residuals = Measurement::residuals(equations, &x);
        to_js(&Answer {
            eps,
            t: Numbers::of(&(0..x.len()).map(|j| grid.middle(j)).collect::<Vec<_>>()),
            s: Numbers::of(&sorted(s)),
            fit: Numbers::of(&sorted(&measurement.fit(&residuals))),
            has_long_runs: curve::has_long_runs(&sorted(&residuals)),
            residuals: Numbers::of(&sorted(&residuals)),
            background: measurement.background(&x),
            peaks: curve::peaks(grid, &x),
            area: grid.width * x.iter().sum::<f64>(),
            mean: curve::mean(grid, &x),
            piles: curve::piles(&x),
            x: Numbers::of(&x),
        })
    }

    /// The latest answer's x, once noise of this deviation is added to the data.
    pub fn shaken(&self, noise: f64, seed: u32) -> Option<Vec<f64>> {
        self.study.as_ref()?.shaken(self.latest.as_ref()?, noise, seed.into())
    }

    /// The least and the greatest area from one cell up to another, if they can be found.
    pub fn range(&mut self, first: usize, end: usize, noise: f64) -> Option<Vec<f64>> {
        let (problem, width) = (&self.problem, self.problem.objective.measurement()?.grid.width);
        if self.ranges.is_none() {
            self.ranges = Ranges::new(problem, &problem.corner()?);
        }
        let weight = |j| width * f64::from((first..end).contains(&j));
        let weights: Vec<f64> = (0..problem.objective.dim()).map(weight).collect();
        study::range_of(self.ranges.as_ref()?, &weights, noise).map(Vec::from)
    }
}

/// @internal Whether x*ₙ of this scenario would be mostly noise.
#[wasm_bindgen(js_name = pageIsIllPosed)]
pub fn page_is_ill_posed(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
) -> Result<bool, JsValue> {
    Ok(Study::is_ill_posed(&read_for_analysis(scenario)?.setup.problem))
}

/// @internal The rows and the cells of a measurement, which is checked as far as is quick.
#[wasm_bindgen(js_name = pageMeasurementSize)]
pub fn page_measurement_size(
    #[wasm_bindgen(unchecked_param_type = "Measurement")] objective: &JsValue,
) -> Result<Vec<usize>, JsValue> {
    Ok(measurement::check(&Field::new("objective", &read_argument("objective", objective)?))?
        .into())
}

/// @internal Checks a measurement's kernel and grid, and returns the readings that this x would give,
/// with so much noise.
#[wasm_bindgen(js_name = pageReadings)]
pub fn page_readings(
    #[wasm_bindgen(unchecked_param_type = "Pick<Measurement, 'kernel' | 'grid'>")] model: &JsValue,
    s: &[f64],
    x: &[f64],
    noise: f64,
) -> Result<Vec<f64>, JsValue> {
    let value = read_argument("objective", model)?;
    let field = Field::new("objective", &value);
    let (device, (grid, cells)) =
        (read_device(&field.required("kernel")?)?, read_grid(&field.required("grid")?)?);
    let row_times_x = |row: &[f64]| row.iter().zip(x).map(|(a, x)| a * x).sum();
    let mut readings: Vec<f64> =
        device.matrix(s, grid, cells).chunks_exact(cells).map(row_times_x).collect();
    add_noise(&mut readings, noise, 1);
    Ok(readings)
}

/// @internal A formula in s and t, as it is understood.
#[wasm_bindgen(js_name = pageKernelText)]
pub fn page_kernel_text(text: &str) -> Result<String, JsValue> {
    Ok(KernelFormula::parse(text).map_err(|error| error.in_field("objective.kernel.text"))?.text)
}
