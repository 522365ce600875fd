//! The engine of the view for pictures. `PagePicture` and its films run in a worker.

mod film;

use super::convert::{read_argument, to_js};
use super::memory::{self, NUMBER};
use crate::Scenario;
use crate::analysis::run::Target;
use crate::linalg::{Shape, largest, norm};
use crate::method::Stepper;
use crate::problem::ObjectivePart;
use crate::problem::picture::{Data, Device, Experiment, Imaging};
use crate::scenario::field::Field;
use crate::scenario::{PictureOutline, picture};
use film::PageFilm;
use js_sys::Int16Array;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// The value of white in the pixels that the page gets. It leaves room for eight times as much.
const WHITE: f64 = 4096.0;

#[derive(Serialize)]
struct Pixels(#[serde(with = "serde_wasm_bindgen::preserve")] Int16Array);

impl Pixels {
    fn of(values: &[f64], white: f64) -> Self {
        let factor = WHITE / white;
        Self(values.iter().map(|value| (factor * value) as i16).collect::<Vec<_>>()[..].into())
    }
}

fn read(objective: &JsValue) -> Result<Imaging, JsValue> {
    Ok(picture::read(&Field::new("objective", &read_argument("objective", objective)?))?)
}

/// @internal Checks an objective on a picture without building it.
#[wasm_bindgen(js_name = pagePictureOutline, unchecked_return_type = "Page.PictureOutline")]
pub fn page_picture_outline(
    #[wasm_bindgen(unchecked_param_type = "Objective")] objective: &JsValue,
) -> Result<JsValue, JsValue> {
    let Imaging { shape, device, data } = read(objective)?;
    let (is_blur, knows_noise) =
        (matches!(device, Device::Blur(_)), !matches!(data, Data::Given(_)));
    to_js(&PictureOutline { shape, is_blur, knows_noise })
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PictureData {
    shape: Shape,
    data_shape: Shape,
    data: Pixels,
    truth: Option<Pixels>,
    truth_norm: f64,
    noise: f64,
    lipschitz: f64,
    white: f64,
}

/// @internal An objective on a picture. It is not part of the API.
#[wasm_bindgen]
pub struct PagePicture {
    objective: ObjectivePart,
    target: Target,
    white: f64,
    picture_data: JsValue,
}

#[wasm_bindgen]
impl PagePicture {
    /// Builds it.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Objective")] objective: &JsValue,
    ) -> Result<PagePicture, JsValue> {
        let imaging = read(objective)?;
        let (shape, data_shape) = (imaging.shape, imaging.data_shape());
        let is_scan = matches!(imaging.device, Device::Scan { .. });
        let angles = if is_scan { data_shape.height as f64 } else { 0.0 };
        let vectors = 12.0 * (shape.entries() + data_shape.entries()) as f64;
        memory::require(NUMBER * (vectors + memory::scan_steps(shape.pixels() as f64, angles)))?;
        let Experiment { objective, truth } = imaging.build();
        let objective = ObjectivePart::general(objective);
        let f = &*objective.core;
        let (a, b) = f.equations().ok_or("f must be least squares")?;
        let or_one = |size: f64| if size.is_normal() { size } else { 1.0 };
        let brightest = or_one(largest(b.iter().copied()));
        // Data that were given can be on any scale. A ray sees the mean of what it crosses.
        let white = f.noise().map_or_else(
            || {
                let mut of_ones = vec![0.0; b.len()];
                a.apply(&vec![1.0; a.cols()], &mut of_ones);
                or_one(brightest / largest(of_ones) * if a.is_blur() { 1.0 } else { 2.0 })
            },
            |_| 1.0,
        );
        let is_like_x = a.is_blur() && f.noise().is_some();
        let picture_data = to_js(&PictureData {
            shape,
            data_shape,
            data: Pixels::of(b, if is_like_x { white } else { brightest }),
            truth: truth.as_ref().map(|truth| Pixels::of(truth, white)),
            truth_norm: truth.as_deref().map_or(0.0, norm),
            noise: f.noise().unwrap_or(0.0),
            lipschitz: f.lipschitz().unwrap_or(0.0),
            white,
        })?;
        let target = Target::toward(truth.unwrap_or_else(|| vec![0.0; shape.entries()]));
        Ok(Self { objective, target, white, picture_data })
    }

    /// What depends on the objective alone.
    #[wasm_bindgen(js_name = pictureData, unchecked_return_type = "Page.PictureData")]
    pub fn picture_data(&self) -> JsValue {
        self.picture_data.clone()
    }

    /// A run on this objective, which the scenario leaves out.
    pub fn film(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Page.RunSpec")] scenario: &JsValue,
    ) -> Result<PageFilm, JsValue> {
        memory::require(12.0 * NUMBER * self.objective.core.dim() as f64)?;
        let value = read_argument("scenario", scenario)?;
        let setup = Scenario::read_on(&value, Some(self.objective.clone()), None)?.setup;
        memory::require(1.2 * NUMBER * Stepper::size(&setup) as f64)?;
        Ok(PageFilm::new(setup, self.target.clone(), self.white))
    }
}
