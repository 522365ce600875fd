//! The engine of the view for pictures. `PagePicture` and its films run in a worker.

mod film;

use super::convert::{read_argument, to_js};
use super::memory::{self, NUMBER};
use crate::Scenario;
use crate::analysis::run::Target;
use crate::linalg::{Shape, add_scaled, largest, norm};
use crate::method::Stepper;
use crate::problem::ObjectivePart;
use crate::problem::picture::guess::{guess_blur, guess_scan};
use crate::problem::picture::{Data, Device, Experiment, Imaging, stored_of};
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
    fn of(values: impl Iterator<Item = f64>) -> Self {
        Self(values.map(|value| (WHITE * value + 0.5) as i16).collect::<Vec<_>>()[..].into())
    }
}

/// How a vector is shown.
#[derive(Clone, Copy)]
struct Print {
    /// Its own shape, and that of the part in its middle that is shown.
    shape: Shape,
    frame: Shape,
    white: f64,
    is_light: bool,
}

impl Print {
    /// With white at 1.
    fn values(self, x: &[f64]) -> impl Iterator<Item = f64> {
        let Self { shape, frame, white, is_light } = self;
        let [left, top] = shape.inset_of(frame);
        let rows = x
            .chunks(shape.pixels())
            .flat_map(move |plane| plane.chunks(shape.width).skip(top).take(frame.height));
        let values = rows.flat_map(move |row| &row[left..][..frame.width]);
        values.map(move |value| if is_light { stored_of(*value) } else { value / white })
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
    let imaging = read(objective)?;
    let (is_blur, knows_noise) =
        (matches!(imaging.device, Device::Blur(..)), !matches!(imaging.data, Data::Given(_)));
    to_js(&PictureOutline { shape: imaging.unknowns(), is_blur, knows_noise })
}

/// @internal The blur and the noise of an objective's data, which are a photograph's light.
#[wasm_bindgen(js_name = pagePhotoGuess, unchecked_return_type = "BlurGuess")]
pub fn page_photo_guess(
    #[wasm_bindgen(unchecked_param_type = "Objective")] objective: &JsValue,
) -> Result<JsValue, JsValue> {
    const LUMINANCE: [f64; 3] = [0.2126, 0.7152, 0.0722];
    let Imaging { shape, data: Data::Observed { source, .. }, .. } = read(objective)? else {
        return Err("the picture must be a blurred one".into());
    };
    let mut light = vec![0.0; shape.pixels()];
    for (plane, share) in source.pixels(shape).chunks(shape.pixels()).zip(LUMINANCE) {
        add_scaled(&mut light, if shape.channels > 1 { share } else { 1.0 }, plane);
    }
    to_js(&guess_blur(&light, shape.width))
}

/// @internal The ray through the axis of a sinogram, and the standard deviation of its noise.
#[wasm_bindgen(js_name = pageScanGuess)]
pub fn page_scan_guess(b: &[f64], angles: &[f64]) -> Vec<f64> {
    guess_scan(b, angles).into()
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
    print: Print,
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
        let (shape, frame, data_shape) = (imaging.unknowns(), imaging.shape, imaging.data_shape());
        let is_light = imaging.is_decoded();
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
                let mean = brightest / largest(of_ones);
                // An object may fill little of a scan. An even disc has the density 0.79·brightest²/mass.
                let mass = b.iter().map(|ray| ray.abs()).sum::<f64>() / angles;
                or_one(if is_scan {
                    (0.9 * brightest * (brightest / mass)).max(2.0 * mean)
                } else {
                    mean
                })
            },
            |_| 1.0,
        );
        let print = Print { shape, frame, white, is_light };
        let of_data = if !is_scan && f.noise().is_some() { white } else { brightest };
        let picture_data = to_js(&PictureData {
            shape: frame,
            data_shape,
            data: Pixels::of(
                Print { shape: data_shape, frame: data_shape, white: of_data, is_light }.values(b),
            ),
            truth: truth.as_ref().map(|truth| Pixels::of(print.values(truth))),
            truth_norm: truth.as_deref().map_or(0.0, norm),
            noise: f.noise().unwrap_or(0.0),
            lipschitz: f.lipschitz().unwrap_or(0.0),
            white,
        })?;
        let target = Target::toward(truth.unwrap_or_else(|| vec![0.0; shape.entries()]));
        Ok(Self { objective, target, print, picture_data })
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
        Ok(PageFilm::new(setup, self.target.clone(), self.print))
    }
}
