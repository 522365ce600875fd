//! A formula in more than two variables. Its gradient is taken a few entries at a time.

use super::expr::{Expr, Variables};
use super::real::{Dual, Real};
use crate::linalg::{Matrix, Rounded};
use crate::problem::objective::{Objective, Quadratic, Rounding, Structure};

const AT_ONCE: usize = 6;

pub struct ManyFormula {
    expr: Expr,
    dim: usize,
    /// All but its constant, if it is a convex polynomial of degree two or less.
    quadratic: Option<Quadratic>,
}

/// x, with derivatives in the variables from `first` on.
struct Seeded<'a> {
    x: &'a [f64],
    first: usize,
}

impl<T: Real> Variables<Dual<T, AT_ONCE>> for Seeded<'_> {
    fn at(&self, index: usize) -> Dual<T, AT_ONCE> {
        Dual::variable(T::constant(self.x[index]), index.wrapping_sub(self.first))
    }
}

/// The origin, with a derivative in each of two variables.
struct Crossed([usize; 2]);

impl Variables<Dual<Dual<f64, 1>, 1>> for Crossed {
    fn at(&self, index: usize) -> Dual<Dual<f64, 1>, 1> {
        let [i, j] = self.0.map(|chosen| usize::from(chosen != index));
        Dual::variable(Dual::variable(0.0, i), j)
    }
}

impl ManyFormula {
    pub fn new(expr: Expr) -> Self {
        let dim = expr.dim();
        let mut formula = Self { expr, dim, quadratic: None };
        if formula.expr.degree() <= 2.0 {
            let second = |place: usize| {
                let (i, j) = (place / dim, place % dim);
                formula.expr.evaluate(&Crossed([i.min(j), i.max(j)])).derivatives[0].derivatives[0]
            };
            let (q, mut c): (Vec<f64>, _) = ((0..dim * dim).map(second).collect(), vec![0.0; dim]);
            formula.gradient(&vec![0.0; dim], &mut c);
            let is_tame = q.iter().chain(&c).all(|entry| entry.abs() <= 1e150);
            formula.quadratic = is_tame.then(|| Quadratic::new(Matrix::new(dim, q), c)).flatten();
        }
        formula
    }

    fn sweeps<T: Real>(&self, x: &[f64]) -> impl Iterator<Item = Dual<T, AT_ONCE>> {
        (0..self.dim).step_by(AT_ONCE).map(move |first| self.expr.evaluate(&Seeded { x, first }))
    }
}

impl Objective for ManyFormula {
    fn dim(&self) -> usize {
        self.dim
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.expr.evaluate(x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        for (entries, f) in out.chunks_mut(AT_ONCE).zip(self.sweeps::<f64>(x)) {
            let found = if f.value.is_nan() { [f64::NAN; AT_ONCE] } else { f.derivatives };
            entries.copy_from_slice(&found[..entries.len()]);
        }
    }

    fn lipschitz(&self) -> Option<f64> {
        self.quadratic.as_ref()?.lipschitz()
    }

    fn rounding(&self, x: &[f64]) -> Rounding {
        self.sweeps::<Rounded>(x).fold(Rounding::default(), |so_far, f| Rounding {
            value: f.value.error,
            gradient: f.derivatives.iter().fold(so_far.gradient, |sum, it| sum.hypot(it.error)),
        })
    }

    fn structure(&self) -> Structure<'_> {
        self.quadratic.as_ref().map_or(Structure::Opaque, Quadratic::structure)
    }

    fn curvature(&self, d: &[f64]) -> Option<f64> {
        self.quadratic.as_ref()?.curvature(d)
    }

    fn hessian_product(&self, d: &[f64], out: &mut [f64]) -> bool {
        self.quadratic.as_ref().is_some_and(|f| f.hessian_product(d, out))
    }

    fn hessian_diagonal(&self) -> &[f64] {
        self.quadratic.as_ref().map_or(&[], Quadratic::hessian_diagonal)
    }
}
