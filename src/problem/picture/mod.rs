//! Pictures: the operators that blur and scan them, their regularizer, and made-up experiments.
//!
//! A picture is a vector, row by row from the top. The channels of a colour picture follow each other.

mod blur;
pub mod drawing;
mod experiment;
pub mod guess;
mod smooth;
#[cfg(test)]
mod tests;
mod tomography;

pub use blur::{Blur, Border, Psf};
pub use experiment::{Data, Device, Experiment, Imaging, Source, stored_of};
pub use smooth::SmoothPicture;
pub use tomography::Tomography;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Room that an operator works in, so that a product allocates nothing.
#[derive(Default)]
struct Scratch<T>(Mutex<T>);

impl<T> Scratch<T> {
    fn take(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
