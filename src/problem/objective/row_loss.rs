//! f(x) = Σ loss((Ax)ᵢ, bᵢ), for the logistic loss and for Huber's.

use super::{Objective, Rounding};
use crate::linalg::{LinearOperator, Matrix, Point, Rounded, norm};
use crate::problem::plane::{Hessian, PlaneObjective};

#[derive(Clone, Copy)]
pub enum Loss {
    /// ln(1 + exp(u)) − bu, with b 0 or 1.
    Logistic,
    /// ½(u − b)² up to this distance, and then a straight line.
    Huber(f64),
}

fn sigmoid(u: f64) -> f64 {
    1.0 / (1.0 + (-u).exp())
}

impl Loss {
    /// The logistic loss is taken at the margin, so that a well classified row keeps its digits.
    fn value(self, u: f64, b: f64) -> f64 {
        match self {
            Self::Logistic => {
                let against = (1.0 - 2.0 * b) * u;
                against.max(0.0) + (-against.abs()).exp().ln_1p()
            }
            Self::Huber(threshold) => {
                let within = (u - b).abs().min(threshold);
                within * ((u - b).abs() - 0.5 * within)
            }
        }
    }

    fn slope(self, u: f64, b: f64) -> f64 {
        match self {
            Self::Logistic => (1.0 - 2.0 * b) * sigmoid((1.0 - 2.0 * b) * u),
            Self::Huber(threshold) => (u - b).clamp(-threshold, threshold),
        }
    }

    fn curvature(self, u: f64, b: f64) -> f64 {
        match self {
            Self::Logistic => {
                let rarer = sigmoid(-u.abs());
                rarer * (1.0 - rarer)
            }
            Self::Huber(threshold) => f64::from((u - b).abs() <= threshold),
        }
    }
}

pub struct RowLoss {
    a: Matrix,
    pub b: Vec<f64>,
    loss: Loss,
    a_norm: f64,
    lipschitz: f64,
}

impl RowLoss {
    pub fn new(a: Matrix, b: Vec<f64>, loss: Loss) -> Self {
        let lipschitz = loss.curvature(0.0, 0.0) * a.squared_norm_or_estimate();
        Self { a_norm: a.magnitude(), a, b, loss, lipschitz }
    }

    /// What x predicts for each entry of b: for two classes, the probability of a 1.
    pub fn fit(&self, x: &[f64]) -> Vec<f64> {
        let mut fit = vec![0.0; self.b.len()];
        let is_chance = matches!(self.loss, Loss::Logistic);
        self.a.for_each_product(x, |i, u| fit[i] = if is_chance { sigmoid(u) } else { u });
        fit
    }

    fn rows_in_plane(&self) -> impl Iterator<Item = ([f64; 2], f64)> {
        self.b.iter().enumerate().map(|(i, &b)| ([self.a.at(i, 0), self.a.at(i, 1)], b))
    }
}

impl Objective for RowLoss {
    fn dim(&self) -> usize {
        self.a.cols()
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.a.sum_over_products(x, |i, u| self.loss.value(u, self.b[i]))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        self.a.sweep(x, &mut |i, u| self.loss.slope(u, self.b[i]), Some(out));
    }

    fn lipschitz(&self) -> Option<f64> {
        Some(self.lipschitz)
    }

    /// A loss is at most its slope times 1 + |u − b|, and the logistic one curves by no more than its slope.
    fn rounding(&self, x: &[f64]) -> Rounding {
        let (mut squares, mut terms, mut steepest) = (0.0, 0.0, 0.0_f64);
        self.a.for_each_product(x, |i, u| {
            let slope = self.loss.slope(u, self.b[i]).abs();
            (squares, terms) =
                (squares + slope * slope, terms + slope * (1.0 + (u - self.b[i]).abs()));
            steepest = steepest.max(slope);
        });
        let (curvature, given) = match self.loss {
            Loss::Logistic => (steepest.min(0.25), 0.0),
            Loss::Huber(_) => (1.0, norm(&self.b)),
        };
        let (relative, slopes) = (self.a.product_error(), squares.sqrt());
        let of_products = relative * (self.a_norm * norm(x) + given);
        Rounding {
            value: slopes * of_products + relative * terms,
            gradient: self.a_norm * (curvature * of_products + relative * slopes),
        }
    }

    fn has_domain(&self) -> bool {
        false
    }

    fn row_loss(&self) -> Option<&RowLoss> {
        Some(self)
    }
}

impl PlaneObjective for RowLoss {
    fn slope(&self, at: [Rounded; 2], direction: [Rounded; 2]) -> Rounded {
        self.rows_in_plane().fold(Rounded::new(0.0), |sum, (row, b)| {
            let slope = Rounded::affine(&row, at, 0.0).map(|u| self.loss.slope(u, b));
            sum + slope * Rounded::affine(&row, direction, 0.0)
        })
    }

    fn hessian(&self, at: Point) -> Hessian {
        self.rows_in_plane().fold(Hessian { xx: 0.0, xy: 0.0, yy: 0.0 }, |sum, ([p, q], b)| {
            let weight = self.loss.curvature(p * at.x + q * at.y, b);
            Hessian {
                xx: sum.xx + weight * p * p,
                xy: sum.xy + weight * p * q,
                yy: sum.yy + weight * q * q,
            }
        })
    }
}
