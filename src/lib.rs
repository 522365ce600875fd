//! Konnov's two-level gradient methods with Tikhonov regularization, one iteration at a time.
//!
//! Among the minimisers of a smooth convex f on a closed convex set D, they converge to the one
//! of least norm, x*ₙ, or with another [`Regularizer`] φ, to the one with the least φ.
//! Equation numbers throughout are those of I. V. Konnov, *Gradient Methods
//! with Regularization for Constrained Optimization Problems and Their Complexity Estimates*.
//!
//! A [`Scenario`] is made of an objective and a set. Each can be built in, or be your own.
//!
//! ```
//! use tikhonov_lab::{FeasibleSet, Function, Matrix, Method, Objective, Scenario, Set, Status, solve};
//!
//! // Every point with x + 2y = 4 is a minimiser; (0.8, 1.6) is the one nearest the origin.
//! let line = || Function::least_squares(Matrix::dense(1, 2, &[1.0, 2.0]), &[4.0]);
//! let scenario = Scenario::builder(line(), Set::bounds(&[-1.0, -1.0], &[4.0, 3.0]))
//!     .start(&[4.0, 2.5])
//!     .sigma(1.0)
//!     .final_eps(1e-4)
//!     .build()?;
//! let state = solve(&scenario);
//! assert_eq!(state.status, Status::Done);
//! assert!((state.x[0] - 0.8).hypot(state.x[1] - 1.6) < 1e-4);
//!
//! // The same objective on a set of your own, y ≤ 1.
//! struct Below;
//! impl FeasibleSet for Below {
//!     fn project(&self, x: &mut [f64]) {
//!         x[1] = x[1].min(1.0);
//!     }
//! }
//! let builder = Scenario::builder(line(), Below).method(Method::Accelerated);
//! let x = solve(&builder.tolerance(1e-6).build()?).x;
//! assert!((x[0] - 2.0).hypot(x[1] - 1.0) < 1e-5);
//!
//! // An objective of your own, ½(x − 1)², on a built-in set.
//! struct FirstIsOne;
//! impl Objective for FirstIsOne {
//!     fn dim(&self) -> usize { 3 }
//!     fn value(&self, x: &[f64]) -> f64 { 0.5 * (x[0] - 1.0).powi(2) }
//!     fn gradient(&self, x: &[f64], out: &mut [f64]) { out.copy_from_slice(&[x[0] - 1.0, 0.0, 0.0]) }
//!     fn lipschitz(&self) -> f64 { 1.0 }
//! }
//! let builder = Scenario::builder(FirstIsOne, Set::simplex(2.0)).method(Method::Pairwise);
//! let x = solve(&builder.tolerance(1e-4).build()?).x;
//! assert!((x[0] - 1.0).hypot(x[1] - 0.5) < 1e-3);
//! # Ok::<(), tikhonov_lab::Error>(())
//! ```
//!
//! [`Scenario::from_json`] reads the files that the page saves.

// What only the page uses is still compiled and tested natively; the wasm lint finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod active_set;
mod analysis;
mod api;
mod builder;
mod custom;
mod custom_operator;
#[cfg(any(test, target_arch = "wasm32"))]
mod draw;
mod error;
mod exact;
mod import;
mod linalg;
mod method;
mod path_api;
mod problem;
mod scenario;
#[cfg(target_arch = "wasm32")]
mod web;

pub use analysis::study::EpsRule;
pub use api::{RegularizationPath, guess_blur, regularization_path, solve};
pub use builder::{
    Function, LinearConstraints, Matrix, Measurement, Regularizer, ScenarioBuilder, Set,
};
pub use custom::{FeasibleSet, Objective};
pub use custom_operator::LinearOperator;
pub use error::{Error, ErrorCode};
pub use import::{
    Choices, Column, Layout, MatrixFile, Role, Separator, read_matrix, read_matrix_with,
};
pub use method::{Method, State, Status, StepKind, StepRecord, Stepper};
pub use path_api::{Path, Range, path_of, range_of};
pub use problem::objective::Kernel;
pub use problem::picture::Border;
pub use problem::picture::guess::{BlurGuess, BlurKind};
pub use scenario::Scenario;
