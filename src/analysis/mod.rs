//! What is worked out about a problem or a run, apart from the methods themselves.

pub mod diagnosis;
pub mod ensemble;
pub mod inverse;
pub mod landscape;
pub mod reference;
pub mod run;
pub mod study;
pub mod sweep;
pub mod theory;
