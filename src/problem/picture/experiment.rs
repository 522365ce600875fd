//! A least-squares problem on a picture: its description, which is cheap, and building it.

use super::drawing::{Canvas, Painter, Stroke};
use super::{Blur, Border, Psf, Tomography};
use crate::linalg::{LinearOperator, Shape, norm};
use crate::problem::objective::{LeastSquares, add_noise};

pub enum Device {
    Blur(Psf, Border),
    Scan { angles: Vec<f64>, rays: usize, axis: f64 },
}

pub enum Source {
    Drawn(Painter, Vec<Stroke>),
    /// A number for each channel of each pixel in turn, and that of white.
    Photograph {
        samples: Vec<u16>,
        white: f64,
        is_decoded: bool,
    },
}

/// The light that a value stands for in sRGB. Both run from 0 to 1.
fn light_of(stored: f64) -> f64 {
    if stored <= 0.04045 { stored / 12.92 } else { ((stored + 0.055) / 1.055).powf(2.4) }
}

pub fn stored_of(light: f64) -> f64 {
    if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

pub enum Data {
    /// b itself.
    Given(Vec<f64>),
    /// b is made from a known picture, with noise of this size relative to it. A scan has L = 1.
    Simulated { source: Source, noise: f64, seed: u64 },
    /// The picture is b, and this is a guess at its noise: relative to it, or else that of one pixel.
    Observed { source: Source, noise: f64, is_relative: bool },
}

pub struct Imaging {
    /// That of x, but for what an open border adds.
    pub shape: Shape,
    pub device: Device,
    pub data: Data,
}

pub struct Experiment {
    pub objective: LeastSquares,
    pub truth: Option<Vec<f64>>,
}

impl Source {
    pub fn pixels(&self, shape: Shape) -> Vec<f64> {
        match self {
            Self::Drawn(painter, strokes) => Canvas::blank(shape).painted(*painter, strokes),
            Self::Photograph { samples, white, is_decoded } => {
                let lights: Vec<f64> =
                    (0..=255).map(|byte| light_of(f64::from(byte) / 255.0)).collect();
                let planes = (0..shape.channels)
                    .flat_map(|channel| samples[channel..].iter().step_by(shape.channels));
                planes
                    .map(|&sample| {
                        if *is_decoded {
                            lights[usize::from(sample)]
                        } else {
                            f64::from(sample) / white
                        }
                    })
                    .collect()
            }
        }
    }
}

impl Imaging {
    pub fn unknowns(&self) -> Shape {
        match &self.device {
            Device::Blur(psf, border) => border.shape_behind(self.shape, psf),
            Device::Scan { .. } => self.shape,
        }
    }

    /// Whether x is light, which is shown as sRGB.
    pub fn is_decoded(&self) -> bool {
        matches!(
            self.data,
            Data::Observed { source: Source::Photograph { is_decoded: true, .. }, .. }
        )
    }

    /// How b is laid out. A scan has a row for each angle.
    pub fn data_shape(&self) -> Shape {
        match &self.device {
            Device::Blur(..) => self.shape,
            Device::Scan { angles, rays, .. } => Shape::grey(*rays, angles.len()),
        }
    }

    pub fn build(self) -> Experiment {
        let Self { shape, device, data } = self;
        match device {
            Device::Blur(psf, border) => data.through(Blur::new(shape, &psf, border), shape),
            Device::Scan { angles, rays, axis } => {
                let scan = Tomography::new(shape.width, &angles, rays, axis);
                let is_given = matches!(data, Data::Given(_));
                data.through(if is_given { scan } else { scan.normalised() }, shape)
            }
        }
    }
}

impl Data {
    fn through(self, a: impl LinearOperator + 'static, shape: Shape) -> Experiment {
        let (b, truth, noise) = match self {
            Self::Given(b) => (b, None, None),
            Self::Simulated { source, noise, seed } => {
                let (truth, mut b) = (source.pixels(shape), vec![0.0; a.rows()]);
                a.apply(&truth, &mut b);
                let size = noise * norm(&b);
                add_noise(&mut b, noise, seed);
                (b, Some(truth), Some(size))
            }
            Self::Observed { source, noise, is_relative } => {
                let b = source.pixels(shape);
                let size = noise * if is_relative { norm(&b) } else { (b.len() as f64).sqrt() };
                (b, None, Some(size))
            }
        };
        Experiment { objective: LeastSquares::new(a, b).with_noise(noise), truth }
    }
}
