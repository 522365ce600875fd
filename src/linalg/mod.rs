//! Numerical kernels: vectors, matrices, the plane, rounding error and one-dimensional searches.

pub mod block;
mod cholesky;
mod dense;
pub mod fourier;
mod lanes;
mod matrix;
mod operator;
mod point;
mod rounded;
pub mod search;
mod shape;
mod sparse;
pub mod spectrum;
mod vector;
mod wide;

pub use cholesky::Cholesky;
pub use lanes::Lanes;
pub use matrix::Matrix;
pub use operator::{Image, LinearOperator};
pub use point::Point;
pub use rounded::Rounded;
pub use shape::Shape;
pub use vector::{
    add_scaled, add_sizes, combine, differs, distance, dot, dot_of_sizes, largest, norm,
    patternless,
};
pub use wide::Wide;
