//! The whole path of a least-squares problem with a quadratic φ, and what can be read off it.

pub mod curve;
mod path_solver;
mod posedness;
mod rules;

pub use path_solver::PathSolver;
pub use rules::EpsRule;

use super::spectral::{Decomposition, Expansion, Spectrum};
use crate::active_set::Squares;
use crate::exact::{self, MOST_UNKNOWNS, Ranges};
use crate::linalg::{LinearOperator, Matrix, add_scaled, norm};
use crate::problem::objective::{LeastSquares, Measurement, fill_with_gaussian, misfit};
use crate::problem::regularizer::Regularizer;
use crate::problem::set::{FeasibleSet, Region};
use crate::problem::{ObjectivePart, Problem};
use crate::{Error, ErrorCode};
use std::sync::Arc;

/// The path is traced for so many decades below σ₁², at so many values of ε in each.
const DECADES: usize = 18;
const PER_DECADE: usize = 3;
/// 95% of a χ² with one degree of freedom lies below this.
const CHI_SQUARED: f64 = 3.84;

pub struct PathPoint {
    pub eps: f64,
    pub x: Vec<f64>,
    pub misfit: f64,
    /// √(2φ).
    pub norm: f64,
}

pub struct Study {
    problem: Arc<Problem>,
    /// f, with as many rows as its rank.
    reduced: Squares,
    /// The entries of b, less those that a background uses up.
    rows: usize,
    expansion: Expansion,
    /// With no constraint there is none: the expansion gives z(ε).
    solver: Option<PathSolver>,
    /// With ε falling.
    pub points: Vec<PathPoint>,
    is_traced: bool,
}

impl Study {
    /// Refuses, as a fault of this field, a problem that cannot be studied. `rows` are those of its matrix.
    pub fn check(
        field: &str,
        (rows, dim): (Option<usize>, usize),
        set: &dyn FeasibleSet,
        regularizer: &dyn Regularizer,
    ) -> Result<(), Error> {
        let refuse = |code, need| Err(Error::new(field, format!("needs {need}")).coded(code));
        match rows {
            None => refuse(ErrorCode::NeedsStructure, "f to be least squares, given by a matrix"),
            Some(rows) if dim > MOST_UNKNOWNS || !exact::is_small_enough(rows, dim) => refuse(
                ErrorCode::TooLarge,
                "at most 1,500 unknowns, and a matrix that exact can take",
            ),
            _ if !regularizer.is_quadratic() => {
                refuse(ErrorCode::NeedsStructure, "a quadratic regularizer")
            }
            _ if set.region(dim).is_none() => {
                refuse(ErrorCode::NeedsStructure, "D to be a ball or to have flat sides")
            }
            _ => Ok(()),
        }
    }

    /// The rows of A, if f is least squares with a matrix, and the unknowns.
    pub fn size_of(Problem { objective: f, .. }: &Problem) -> (Option<usize>, usize) {
        (f.equations().and(f.matrix()).map(Matrix::rows), f.dim())
    }

    /// With none of its path traced yet.
    pub fn new(problem: &Arc<Problem>, field: &str) -> Result<Self, Error> {
        let Problem { objective: f, set, regularizer, .. } = &**problem;
        let (rows, dim) = Self::size_of(problem);
        Self::check(field, (rows, dim), &**set, &**regularizer)?;
        let is_blind =
            || Error::new(field, "needs data that depend on x, but A is 0 or too small to square");
        let (reduced, survey) =
            exact::reduced(problem).filter(|found| found.1.rank > 0).ok_or_else(is_blind)?;
        let decomposition =
            Decomposition::new(&Matrix::new(dim, reduced.rows.clone()), &**regularizer)
                .ok_or_else(|| {
                    Error::new(field, "needs the singular values, which could not be computed")
                })?;
        let mut expansion = decomposition.expand(&reduced.targets, &**regularizer);
        let rows = f.measurement().map(Measurement::free_rows).or(rows).unwrap_or(0);
        (expansion.spectrum.spare_rows, expansion.spectrum.unreached) =
            (rows.saturating_sub(survey.rank), reduced.unreached);
        let least_eps =
            expansion.spectrum.singular_values[0].powi(2) / 10.0_f64.powi(DECADES as i32);
        least_eps.is_normal().then_some(()).ok_or_else(is_blind)?;
        let intervals = set.region(dim).and_then(Region::into_box);
        let is_free = intervals
            .is_some_and(|all| all.iter().all(|(a, b)| a.is_infinite() && b.is_infinite()));
        let solver = (!is_free).then(|| PathSolver::new(problem, None)).flatten();
        let (problem, points) = (problem.clone(), Vec::new());
        Ok(Self { problem, reduced, rows, expansion, solver, points, is_traced: false })
    }

    /// With all of its path.
    pub fn whole(problem: &Arc<Problem>, field: &str) -> Result<Self, Error> {
        let mut study = Self::new(problem, field)?;
        while study.advance() < 1.0 {}
        let failure =
            || Error::new(field, "needs the path, and rounding error hides even its start");
        if study.points.is_empty() { Err(failure()) } else { Ok(study) }
    }

    pub fn spectrum(&self) -> &Spectrum {
        &self.expansion.spectrum
    }

    /// Traces one more point, and returns the share of the path that is done. It ends early where
    /// rounding defeats a level.
    pub fn advance(&mut self) -> f64 {
        let fall = 10.0_f64.powf(-(self.points.len() as f64) / PER_DECADE as f64);
        let eps = self.spectrum().singular_values[0].powi(2) * fall;
        let x = match &mut self.solver {
            _ if self.is_traced => None,
            Some(solver) => solver.solve(eps),
            None => Some(self.expansion.solution(eps)),
        };
        self.is_traced = x.is_none() || self.points.len() == DECADES * PER_DECADE;
        self.points.extend(x.map(|x| self.point_of(eps, x)));
        if self.is_traced {
            1.0
        } else {
            self.points.len() as f64 / (DECADES * PER_DECADE + 1) as f64
        }
    }

    fn point_of(&self, eps: f64, x: Vec<f64>) -> PathPoint {
        let norm_of_x = misfit(self.problem.regularizer.value(&x));
        let misfit = match self.solver {
            Some(_) => norm(&self.reduced.residual(&x)).hypot(self.reduced.unreached),
            None => self.spectrum().misfit(eps),
        };
        PathPoint { eps, x, misfit, norm: norm_of_x }
    }

    /// z(ε), from the nearest point that was traced.
    pub fn at(&self, eps: f64) -> Option<PathPoint> {
        let Some(solver) = &self.solver else {
            return Some(self.point_of(eps, self.expansion.solution(eps)));
        };
        let apart = |point: &&PathPoint| (point.eps / eps).ln().abs();
        let near = self.points.iter().min_by(|a, b| apart(a).total_cmp(&apart(b)))?;
        let x = if near.eps == eps {
            near.x.clone()
        } else {
            solver.taken_up_at(&near.x).solve(eps)?
        };
        Some(self.point_of(eps, x))
    }

    /// The standard deviation of an entry of b, going by the misfit of z(ε).
    pub fn noise_at(&self, eps: f64) -> f64 {
        self.at(eps).map_or(f64::NAN, |point| point.misfit / self.spectrum().rows_left(eps).sqrt())
    }

    /// The same at the ε of `auto`.
    pub fn noise(&self) -> f64 {
        self.choose(EpsRule::Auto).map_or(f64::NAN, |choice| self.noise_at(choice.eps))
    }

    /// Where this point of the path moves to once noise of this deviation is added to the data.
    pub fn shaken(&self, point: &PathPoint, noise: f64, seed: u64) -> Option<Vec<f64>> {
        // Turned as b was, noise stays noise, and only its part in the reduced rows can move x.
        let (mut b, mut draw) =
            (self.reduced.targets.clone(), vec![0.0; self.reduced.targets.len()]);
        fill_with_gaussian(&mut draw, seed);
        add_scaled(&mut b, noise, &draw);
        if self.solver.is_none() {
            return Some(
                self.expansion.of_other(&b, &*self.problem.regularizer).solution(point.eps),
            );
        }
        let f = LeastSquares::new(Matrix::new(point.x.len(), self.reduced.rows.clone()), b);
        let problem = Arc::new(self.problem.with_objective(ObjectivePart::general(f)));
        PathSolver::new(&problem, Some(&point.x))?.solve(point.eps)
    }
}

/// The least and the greatest ⟨weights, x⟩ over the x in D that fit data with this much noise.
pub fn range_of(ranges: &Ranges, weights: &[f64], noise: f64) -> Option<[f64; 2]> {
    let allowance = CHI_SQUARED * noise * noise;
    let opposite: Vec<f64> = weights.iter().map(|weight| -weight).collect();
    Some([ranges.least(weights, allowance)?, 0.0 - ranges.least(&opposite, allowance)?])
}
