//! Tests of the public Rust API.

mod bad_input;
mod builder;
mod cases;
mod custom;
mod endings;
mod exact;
mod exact_random;
mod faster;
mod flat;
mod forms;
mod import;
mod integer_oracle;
mod methods;
mod oracle;
mod pictures;
mod polyhedron;
mod properties;
mod reference;
mod regularizer;
mod settling;
mod slivers;
mod strategies;
mod support;
mod vectors;
