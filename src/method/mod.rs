//! The six methods of the paper three faster ones and one that is typed, one pass at a time.

mod accelerated;
mod anatomy;
mod armijo;
mod cgm;
mod cgrm;
mod construction;
mod definition;
mod descent;
mod exact;
mod gpm;
mod gprm;
mod ircg;
mod irgp;
mod level;
mod method_run;
mod noise;
mod outcome;
mod pairwise;
mod plane_fast_path;
pub mod schedule;
mod settings;
mod solver;
mod stepper;
mod substeps;
mod two_level;
mod typed;
mod workspace;
mod yardstick;

pub use anatomy::Anatomy;
pub use definition::{Accuracy, Definition, Family, Guarantees, Schedule, StepTerms, Tested};
pub use level::Stride;
pub use outcome::{Pass, State, Status, StepKind, StepRecord};
pub use settings::{Params, Setup, Stop};
pub use stepper::Stepper;

/// The registry: each method's name in Rust, and the file that defines it.
macro_rules! methods {
    ($($(#[$doc:meta])* $variant:ident => $module:ident,)*) => {
        /// The methods.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Method {
            $($(#[$doc])* $variant,)*
        }

        impl Method {
            /// Each with its name in a scenario.
            pub(crate) const ALL: &[(&str, Self)] = &[$((stringify!($module), Self::$variant),)*];

            pub(crate) fn definition(self) -> &'static Definition {
                match self {
                    $(Self::$variant => &$module::DEFINITION,)*
                }
            }
        }
    };
}

methods! {
    /// Two-level gradient projection with regularization.
    Gprm => gprm,
    /// Two-level conditional gradient with regularization. D must be bounded.
    Cgrm => cgrm,
    /// Plain gradient projection, which ends at any minimiser.
    Gpm => gpm,
    /// Plain conditional gradient, which ends at any minimiser. D must be bounded.
    Cgm => cgm,
    /// Gradient projection with a new ε at each iteration.
    Irgp => irgp,
    /// Conditional gradient with a new ε at each iteration. D must be bounded.
    Ircg => ircg,
    /// The two-level loop with a quasi-Newton inner solver. It is not from the paper.
    Accelerated => accelerated,
    /// CGRM with pairwise steps. It is not from the paper. D must be bounded.
    Pairwise => pairwise,
    /// The two-level loop with each level solved by factorisations. It is not from the paper. f and φ
    /// must be quadratic, and D a polyhedron or a ball.
    Exact => exact,
    /// Gradient projection whose ε, step and momentum are formulas in k. It is not from the paper.
    Typed => typed,
}

impl Method {
    /// `None` for a method without levels.
    pub(crate) fn guarantees(self) -> Option<&'static Guarantees> {
        if let Schedule::Levels(guarantees) = &self.definition().schedule {
            Some(guarantees)
        } else {
            None
        }
    }

    pub(crate) fn is_two_level(self) -> bool {
        self.guarantees().is_some()
    }

    /// Whether its ε_l and δ_l can be typed.
    pub(crate) fn takes_typed_levels(self) -> bool {
        self.guarantees().is_some_and(|given| given.has_papers_delta)
    }

    pub(crate) fn needs_bounded_set(self) -> bool {
        self.definition().family == Family::ConditionalGradient
    }
}
