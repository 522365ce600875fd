//! What one singular value decomposition says of ½‖Ax − b‖² + εφ(x), with no constraint.
//!
//! A quadratic φ is ½⟨x − c, H(x − c)⟩. With H = CCᵀ and x̄ = Cᵀ(x − c), the problem takes the standard
//! form ½‖Āx̄ − b̄‖² + ½ε‖x̄‖², where Ā = AC⁻ᵀ and b̄ = b − Ac. If Ā = UΣVᵀ and β = Uᵀb̄, then
//! z(ε) = c + C⁻ᵀĀᵀU(Σ² + ε)⁻¹β. So V is not needed.

mod corner;
mod rules;
#[cfg(test)]
mod tests;

pub use corner::corner_of_points;
pub use rules::Spectrum;

use crate::linalg::{LinearOperator, Matrix};
use crate::problem::regularizer::Regularizer;
use nalgebra::{Cholesky, DMatrix, DVector, Dyn};
use std::sync::Arc;

/// The decomposition gives up after so many sweeps for each singular value. It needs about two.
const MAX_SWEEPS: usize = 50;
/// What is smaller than this share of σ₁ may be taken for 0. nalgebra's last step on a 2×2 block can
/// turn its two vectors by a rounding error over this, so a finer tolerance gives worse vectors.
const RESOLUTION: f64 = 1e-12;

/// It depends on A and H alone, so it serves every b and every c.
pub struct Decomposition {
    /// `None` if H = I.
    hessian: Option<Cholesky<f64, Dyn>>,
    standard: DMatrix<f64>,
    u: DMatrix<f64>,
    /// From the greatest down.
    singular_values: DVector<f64>,
}

fn hessian_of(regularizer: &dyn Regularizer, dim: usize) -> DMatrix<f64> {
    let (mut unit, mut entries) = (vec![0.0; dim], vec![0.0; dim * dim]);
    for (i, column) in entries.chunks_exact_mut(dim).enumerate() {
        unit[i] = 1.0;
        regularizer.add_hessian_product(1.0, &unit, column);
        unit[i] = 0.0;
    }
    DMatrix::from_vec(dim, dim, entries)
}

impl Decomposition {
    /// For an A with no more rows than columns. `None` if φ is not quadratic, or rounding defeats a factorisation.
    pub fn new(a: &Matrix, regularizer: &dyn Regularizer) -> Option<Arc<Self>> {
        let dim = a.cols();
        let h = regularizer.is_quadratic().then(|| hessian_of(regularizer, dim))?;
        let hessian = if h.is_identity(0.0) { None } else { Some(h.cholesky()?) };
        let mut transposed = DMatrix::from_fn(dim, a.rows(), |col, row| a.at(row, col));
        if let Some(hessian) = &hessian {
            hessian.l_dirty().solve_lower_triangular_unchecked_mut(&mut transposed);
        }
        let standard = transposed.transpose();
        let svd = standard.clone().try_svd(true, false, RESOLUTION, MAX_SWEEPS * dim)?;
        Some(Arc::new(Self { hessian, standard, u: svd.u?, singular_values: svd.singular_values }))
    }

    /// The first so many columns of U, one after another.
    pub fn directions(&self, count: usize) -> &[f64] {
        &self.u.as_slice()[..count * self.u.nrows()]
    }

    /// `regularizer` has the Hessian that this was made with, and any centre.
    pub fn expand(self: &Arc<Self>, b: &[f64], regularizer: &dyn Regularizer) -> Expansion {
        // −φ′(0) is Hc, so C⁻¹ takes it to Cᵀc.
        let mut shift = DVector::zeros(self.standard.ncols());
        regularizer.add_gradient(-1.0, &vec![0.0; shift.len()], shift.as_mut_slice());
        if let Some(hessian) = &self.hessian {
            hessian.l_dirty().solve_lower_triangular_unchecked_mut(&mut shift);
        }
        let coefficients =
            self.u.tr_mul(&(DVector::from_column_slice(b) - &self.standard * &shift));
        let spectrum = Spectrum {
            singular_values: self.singular_values.as_slice().to_vec(),
            coefficients: coefficients.as_slice().to_vec(),
            ..Spectrum::default()
        };
        Expansion { decomposition: self.clone(), shift, spectrum }
    }
}

/// The data in the basis of the singular vectors.
pub struct Expansion {
    decomposition: Arc<Decomposition>,
    /// Cᵀc.
    shift: DVector<f64>,
    pub spectrum: Spectrum,
}

impl Expansion {
    /// That of other data.
    pub fn of_other(&self, b: &[f64], regularizer: &dyn Regularizer) -> Self {
        self.decomposition.expand(b, regularizer)
    }

    /// z(ε).
    pub fn solution(&self, eps: f64) -> Vec<f64> {
        let Decomposition { hessian, standard, u, .. } = &*self.decomposition;
        let weights = self.spectrum.terms().map(|(sigma, beta)| beta / (sigma * sigma + eps));
        let mut z = standard.tr_mul(&(u * DVector::from_vec(weights.collect()))) + &self.shift;
        if let Some(hessian) = hessian {
            hessian.l_dirty().tr_solve_lower_triangular_unchecked_mut(&mut z);
        }
        z.data.into()
    }
}
