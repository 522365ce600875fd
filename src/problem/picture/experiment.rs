//! A least-squares problem on a picture: its description, which is cheap, and building it.

use super::drawing::{Canvas, Painter, Stroke};
use super::{Blur, Psf, Tomography};
use crate::linalg::{LinearOperator, Shape, norm};
use crate::problem::objective::{LeastSquares, add_noise};

pub enum Device {
    Blur(Psf),
    Scan { angles: Vec<f64>, rays: usize },
}

pub enum Source {
    Drawn(Painter, Vec<Stroke>),
    /// A byte for each channel of each pixel in turn.
    Photograph(Vec<u8>),
}

pub enum Data {
    /// b itself.
    Given(Vec<f64>),
    /// b is made from a known picture, with noise of this size relative to it. A scan has L = 1.
    Simulated { source: Source, noise: f64, seed: u64 },
    /// The picture is b, and this is a guess at its noise.
    Observed { source: Source, noise: f64 },
}

pub struct Imaging {
    pub shape: Shape,
    pub device: Device,
    pub data: Data,
}

pub struct Experiment {
    pub objective: LeastSquares,
    pub truth: Option<Vec<f64>>,
}

impl Source {
    fn pixels(&self, shape: Shape) -> Vec<f64> {
        match self {
            Self::Drawn(painter, strokes) => Canvas::blank(shape).painted(*painter, strokes),
            Self::Photograph(bytes) => (0..shape.channels)
                .flat_map(|channel| bytes[channel..].iter().step_by(shape.channels))
                .map(|&byte| f64::from(byte) / 255.0)
                .collect(),
        }
    }
}

impl Imaging {
    /// How b is laid out. A scan has a row for each angle.
    pub fn data_shape(&self) -> Shape {
        match &self.device {
            Device::Blur(_) => self.shape,
            Device::Scan { angles, rays } => Shape::grey(*rays, angles.len()),
        }
    }

    pub fn build(self) -> Experiment {
        let Self { shape, device, data } = self;
        match device {
            Device::Blur(psf) => data.through(Blur::new(shape, &psf), shape),
            Device::Scan { angles, rays } => {
                let scan = Tomography::new(shape.width, &angles, rays);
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
            Self::Observed { source, noise } => {
                let b = source.pixels(shape);
                let size = noise * norm(&b);
                (b, None, Some(size))
            }
        };
        Experiment { objective: LeastSquares::new(a, b).with_noise(noise), truth }
    }
}
