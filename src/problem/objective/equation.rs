//! First-kind integral equations ∫K(s, t)x(t)dt = b(s), from P. C. Hansen's Regularization Tools.
//!
//! The midpoint rule turns one into least squares. An entry of x or b is the function's value times
//! the root of the cell's width, so that their norms approximate L² norms at every n.

use super::{Grid, LeastSquares, add_noise};
use crate::linalg::{LinearOperator, Matrix, norm};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The integral equations. The manual gives their kernels and solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Light through a slit.
    Shaw,
    /// A bump convolved with itself.
    Phillips,
    /// The second derivative.
    Deriv2,
    /// Baart's very smooth kernel.
    Baart,
    /// A gravity survey.
    Gravity,
    /// Fox and Goodwin's severely smoothing kernel.
    Foxgood,
}

fn bump(u: f64) -> f64 {
    if u.abs() < 3.0 { 1.0 + (PI * u / 3.0).cos() } else { 0.0 }
}

impl Kernel {
    /// Those of s and of t.
    fn intervals(self) -> [[f64; 2]; 2] {
        match self {
            Self::Shaw => [[-FRAC_PI_2, FRAC_PI_2]; 2],
            Self::Phillips => [[-6.0, 6.0]; 2],
            Self::Baart => [[0.0, FRAC_PI_2], [0.0, PI]],
            Self::Deriv2 | Self::Gravity | Self::Foxgood => [[0.0, 1.0]; 2],
        }
    }

    /// Each argument comes with its sine and cosine, which are shared along rows and columns.
    fn at(self, [s, sin_s, cos_s]: [f64; 3], [t, sin_t, cos_t]: [f64; 3]) -> f64 {
        match self {
            Self::Shaw => {
                let u = PI * (sin_s + sin_t);
                ((cos_s + cos_t) * if u == 0.0 { 1.0 } else { u.sin() / u }).powi(2)
            }
            Self::Phillips => bump(s - t),
            Self::Deriv2 => s.min(t) * (s.max(t) - 1.0),
            Self::Baart => (s * cos_t).exp(),
            Self::Gravity => 0.25 / (0.0625 + (s - t).powi(2)).sqrt().powi(3),
            Self::Foxgood => (s * s + t * t).sqrt(),
        }
    }

    fn solution(self, t: f64) -> f64 {
        match self {
            Self::Shaw => 2.0 * (-6.0 * (t - 0.8).powi(2)).exp() + (-2.0 * (t + 0.5).powi(2)).exp(),
            Self::Phillips => bump(t),
            Self::Deriv2 | Self::Foxgood => t,
            Self::Baart => t.sin(),
            Self::Gravity => (PI * t).sin() + 0.5 * (TAU * t).sin(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Equation {
    pub kernel: Kernel,
    pub n: usize,
    /// The norm of the noise in b, over that of b without it.
    pub noise: f64,
    pub seed: u64,
}

impl Equation {
    /// Those of s and of t.
    pub fn grids(self) -> [Grid; 2] {
        self.kernel.intervals().map(|ends| Grid::new(ends, self.n, false))
    }

    pub fn true_solution(self) -> Vec<f64> {
        let grid = self.grids()[1];
        (0..self.n).map(|j| grid.width.sqrt() * self.kernel.solution(grid.middle(j))).collect()
    }

    /// K at the middles of the cells, with a row for each s.
    pub fn kernel_values(self) -> Vec<f64> {
        let [rows, columns] = self.grids().map(|grid| {
            (0..self.n)
                .map(|i| grid.middle(i))
                .map(|at| [at, at.sin(), at.cos()])
                .collect::<Vec<_>>()
        });
        let mut values = Vec::with_capacity(self.n * self.n);
        for &s in &rows {
            values.extend(columns.iter().map(|&t| self.kernel.at(s, t)));
        }
        values
    }

    /// A, and A times the true solution.
    fn without_noise(self) -> (Matrix, Vec<f64>) {
        let (grids, mut data) = (self.grids(), self.kernel_values());
        let weight = (grids[0].width * grids[1].width).sqrt();
        data.iter_mut().for_each(|entry| *entry *= weight);
        let (a, mut b) = (Matrix::new(self.n, data), vec![0.0; self.n]);
        a.apply(&self.true_solution(), &mut b);
        (a, b)
    }

    /// The norm of b without its noise.
    pub fn data_norm(self) -> f64 {
        norm(&self.without_noise().1)
    }

    /// b is A times the true solution, plus Gaussian noise.
    pub fn discretise(self) -> LeastSquares {
        let (a, mut b) = self.without_noise();
        let noise = self.noise * norm(&b);
        add_noise(&mut b, self.noise, self.seed);
        LeastSquares::new(a, b).with_noise(Some(noise))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::distance;
    use crate::problem::objective::Objective;

    fn data(kernel: Kernel, n: usize, noise: f64) -> Vec<f64> {
        let objective: &dyn Objective = &Equation { kernel, n, noise, seed: 1 }.discretise();
        objective.equations().unwrap().1.to_vec()
    }

    #[test]
    fn the_data_converge_to_the_closed_forms() {
        type Exact = fn(f64) -> f64;
        let cases: [(_, Exact); 4] = [
            (Kernel::Deriv2, |s| (s.powi(3) - s) / 6.0),
            (Kernel::Baart, |s| 2.0 * s.sinh() / s),
            (Kernel::Foxgood, |s| ((1.0 + s * s).powf(1.5) - s.powi(3)) / 3.0),
            (Kernel::Phillips, |s| {
                (6.0 - s.abs()) * (1.0 + 0.5 * (PI * s / 3.0).cos())
                    + 4.5 / PI * (PI * s.abs() / 3.0).sin()
            }),
        ];
        for (kernel, exact) in cases {
            for n in [16, 128, 512] {
                let grid = Equation { kernel, n, noise: 0.0, seed: 1 }.grids()[0];
                let wanted: Vec<f64> =
                    (0..n).map(|i| grid.width.sqrt() * exact(grid.middle(i))).collect();
                assert!(
                    distance(&data(kernel, n, 0.0), &wanted) < 2.0 * norm(&wanted) / (n * n) as f64,
                    "{kernel:?} {n}"
                );
            }
        }
    }

    #[test]
    fn norms_and_noise_mean_the_same_at_every_n() {
        // The largest singular values are those that Hansen's matrices have.
        for (kernel, singular_value) in [(Kernel::Shaw, 2.9933), (Kernel::Gravity, 6.459)] {
            for n in [64, 256] {
                let lipschitz =
                    Equation { kernel, n, noise: 0.0, seed: 1 }.discretise().lipschitz().unwrap();
                assert!(
                    (lipschitz.sqrt() - singular_value).abs() < 2e-3,
                    "{kernel:?}: {}",
                    lipschitz.sqrt()
                );
                let (clean, noisy) = (data(kernel, n, 0.0), data(kernel, n, 0.01));
                assert!((distance(&clean, &noisy) / norm(&clean) - 0.01).abs() < 1e-12);
            }
        }
    }
}
