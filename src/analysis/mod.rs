//! What is worked out about a problem or a run, apart from the methods themselves.

pub mod coefficient_path;
pub mod diagnosis;
pub mod far_reference;
pub mod inverse_problem;
pub mod level_curve;
pub mod plane_runs;
pub mod reference;
pub mod run;
pub mod run_group;
pub mod solved_problem;
pub mod spectral;
pub mod study;
pub mod sweep;
pub mod theory;
