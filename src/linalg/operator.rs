//! A linear map known by its products. A matrix is one kind.

use super::fourier::RealTransform;
use super::{Matrix, Shape, add_scaled, dot, spectrum};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Room for Ax, which an operator takes only if it needs it.
#[derive(Default)]
pub struct Image(Mutex<Vec<f64>>);

impl Image {
    pub fn room(&self, length: usize) -> MutexGuard<'_, Vec<f64>> {
        let mut image = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        image.resize(length, 0.0);
        image
    }

    /// Ax − b. An empty b stands for 0.
    fn of(
        &self,
        a: &(impl LinearOperator + ?Sized),
        x: &[f64],
        b: &[f64],
    ) -> MutexGuard<'_, Vec<f64>> {
        let mut image = self.room(a.rows());
        a.apply(x, &mut image);
        add_scaled(&mut image, -1.0, b);
        image
    }
}

pub trait LinearOperator: Send + Sync {
    fn rows(&self) -> usize;

    fn cols(&self) -> usize;

    /// `out = Ax`.
    fn apply(&self, x: &[f64], out: &mut [f64]);

    /// `out = Aᵀy`.
    fn adjoint(&self, y: &[f64], out: &mut [f64]);

    /// A bound on the spectral norm of the matrix of the entries' sizes, and so on its own.
    fn magnitude(&self) -> f64;

    /// The entries, if they are stored.
    fn matrix(&self) -> Option<&Matrix> {
        None
    }

    /// That of x, if it is a picture.
    fn shape(&self) -> Option<Shape> {
        None
    }

    /// That of Ax, if it is a picture of x, or of the middle of x.
    fn frame(&self) -> Option<Shape> {
        None
    }

    /// If AᵀA is nearly a convolution of pictures: its gain at each frequency of this transform.
    fn gains(&self, _: &mut RealTransform) -> Option<Vec<f32>> {
        None
    }

    /// ‖A‖², if the operator has a quick way to it.
    fn squared_norm(&self) -> Option<f64> {
        None
    }

    /// The same by any means.
    fn squared_norm_or_estimate(&self) -> f64 {
        self.squared_norm().unwrap_or_else(|| {
            let (size, image) = (self.magnitude(), Image::default());
            spectrum::largest_eigenvalue(self.cols(), size * size, &|x, out| {
                self.normal_product(x, &[], &image, out)
            })
        })
    }

    /// The relative rounding error to allow for in a product, against the magnitude.
    fn product_error(&self) -> f64 {
        f64::EPSILON * ((self.rows() + self.cols()) as f64).sqrt()
    }

    /// ‖Ax − b‖². Here and below, an empty b stands for 0.
    fn squared_misfit(&self, x: &[f64], b: &[f64], image: &Image) -> f64 {
        let residual = image.of(self, x, b);
        dot(&residual, &residual)
    }

    /// `out = Aᵀ(Ax − b)`, without forming AᵀA.
    fn normal_product(&self, x: &[f64], b: &[f64], image: &Image, out: &mut [f64]) {
        self.adjoint(&image.of(self, x, b), out);
    }
}
