//! Konnov's two-level gradient methods with Tikhonov regularization, one iteration at a time.
//!
//! Among the minimisers of a smooth convex f on a closed convex set D, they converge to the one
//! of least norm, x*ₙ. Equation numbers throughout are those of I. V. Konnov, *Gradient Methods
//! with Regularization for Constrained Optimization Problems and Their Complexity Estimates*.
//!
//! ```
//! use tikhonov_lab::{Scenario, Status, solve};
//!
//! // Every point with x + 2y = 4 is a minimiser; (0.8, 1.6) is the one nearest the origin.
//! let scenario = Scenario::from_json(r#"{
//!     "objective": { "kind": "leastSquares", "a": [[1, 2]], "b": [4] },
//!     "set": { "kind": "box", "lower": [-1, -1], "upper": [4, 3] },
//!     "start": [4, 2.5],
//!     "params": { "sigma": 1 },
//!     "stop": { "finalEps": 1e-4 }
//! }"#)?;
//! let state = solve(&scenario);
//! assert_eq!(state.status, Status::Done);
//! assert!((state.x[0] - 0.8).hypot(state.x[1] - 1.6) < 1e-4);
//! # Ok::<(), tikhonov_lab::Error>(())
//! ```

// What only the page uses is still compiled and tested natively; the wasm lint finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod custom;
mod decimal;
mod draw;
mod error;
mod import;
mod linalg;
mod method;
mod problem;
mod scenario;
#[cfg(target_arch = "wasm32")]
mod web;

pub use api::{RegularizationPath, regularization_path, solve};
pub use custom::{FeasibleSet, Objective};
pub use error::{Error, ErrorCode};
pub use import::{Layout, MatrixFile, Separator, read_matrix};
pub use method::{State, Status, StepKind, StepRecord, Stepper};
pub use scenario::Scenario;
