//! The six methods of the paper and two faster ones, one pass at a time.

mod accelerated;
mod anatomy;
mod armijo;
mod cgm;
mod cgrm;
mod gpm;
mod gprm;
mod ircg;
mod irgp;
mod outcome;
mod pairwise;
mod pilot;
mod settings;
mod sprint;
mod stepper;
mod two_level;
mod workspace;

pub use anatomy::Anatomy;
pub use outcome::{Pass, State, Status, StepKind, StepRecord};
pub use settings::{Method, Params, Setup, Stop};
pub use stepper::Stepper;
