//! No method settles on a wrong point, whichever way its run is judged. The answers are the oracle's.

use crate::random_problems::*;
use crate::support::*;
use serde_json::json;
use std::collections::BTreeMap;
use std::ops::Range;
use tikhonov_lab::{ErrorCode, Scenario, Status, solve};

const FAR: Family = Family { far_bits: 20, ..WELL_SCALED };
const FAMILIES: [Family; 8] = [
    WELL_SCALED,
    FAR,
    Family { far_bits: 10, bits: 12, ..FAR },
    Family { bits: 40, ..FAR },
    Family { row_bits: 40, ..FAR },
    Family { is_linear: true, ..FAR },
    Family { is_linear: true, bits: 20, ..FAR },
    Family { is_linear: true, bits: 40, ..FAR },
];
/// With so many more variables, `exact` is too costly to check another method's run.
const PADDING: usize = 280;

fn case(seed: u64) -> Case {
    random_case(seed, FAMILIES[seed as usize % FAMILIES.len()])
}

/// For each way of running, how many runs had an x*ₙ and how many settled; and every false ending.
#[derive(Default)]
struct Tally {
    counts: BTreeMap<String, [usize; 2]>,
    faults: Vec<String>,
}

impl Tally {
    fn run(&mut self, way: &str, seed: u64, case: &Case, method: &str, tolerance: f64) {
        let stop = json!({ "tolerance": tolerance, "maxIterations": if method == "exact" { 100_000 } else { 1500 } });
        let json = with(&case.scenario, json!({ "method": method, "stop": stop }));
        let state = match Scenario::from_json(&json.to_string()) {
            Ok(scenario) => solve(&scenario.forcing_newton(way.ends_with("by Newton"))),
            Err(error) => {
                return assert_eq!(error.code, ErrorCode::NeedsBoundedSet, "{error} in {json}");
            }
        };
        let (error, is_settled) =
            (relative_error(&state.x, &case.limit), state.status == Status::Settled);
        // The plain iterative rules may really overflow: their steps ignore the curvature.
        let is_falsely_diverged =
            state.status == Status::Diverged && !case.is_unbounded() && method != "irgp";
        let is_wrong_on_uniqueness = match state.unique.filter(|_| is_settled) {
            Some(true) => case.spread > 1e-9 * dot(&case.limit, &case.limit).sqrt(),
            Some(false) => case.is_unique,
            None => false,
        };
        if (is_settled && error > 1.001 * tolerance)
            || is_falsely_diverged
            || is_wrong_on_uniqueness
        {
            let shown = if case.limit.len() < 10 { &json } else { &self::case(seed).scenario };
            self.faults.push(format!(
                "{way} {method}, seed {seed}: {:?} {error:e} off, {shown}",
                state.status
            ));
        }
        let counts = self.counts.entry(format!("{way} {method}")).or_default();
        *counts =
            [counts[0] + usize::from(!case.is_unbounded()), counts[1] + usize::from(is_settled)];
    }

    /// Each way must settle at least this share of its runs, so that giving up does not pass.
    fn check(&self, least_shares: &[(&str, f64)]) {
        println!("{:?}", self.counts);
        assert!(
            self.faults.is_empty(),
            "{} faults:\n{}",
            self.faults.len(),
            self.faults.join("\n")
        );
        for (way, least) in least_shares {
            let [runs, settled] = self.counts[*way];
            assert!(settled as f64 >= least * runs as f64, "{way}: {settled} of {runs}");
        }
    }
}

fn small(seeds: Range<u64>) {
    let mut tally = Tally::default();
    for seed in seeds {
        let case = case(seed);
        tally.run("small", seed, &case, "exact", 1e-6);
        tally.run("small by Newton", seed, &case, "exact", 1e-6);
        tally.run("small", seed, &case, "accelerated", 1e-6);
        tally.run(
            "small",
            seed,
            &case,
            METHODS[seed as usize / FAMILIES.len() % METHODS.len()],
            1e-3,
        );
    }
    tally.check(&[
        ("small exact", 0.99),
        ("small by Newton exact", 0.99),
        ("small accelerated", 0.85),
        ("small gprm", 0.5),
    ]);
}

fn beyond_exact(seeds: Range<u64>) {
    let mut tally = Tally::default();
    for seed in seeds {
        let (case, slow) = (case(seed), ["gprm", "pairwise", "cgrm"][seed as usize % 3]);
        if let Some(typed) = case.as_formula() {
            tally.run("formula", seed, &typed, "accelerated", 1e-6);
            tally.run("formula", seed, &typed, slow, 1e-3);
        }
        if case.can_be_joined() {
            tally.run(
                "padded",
                seed,
                &case.padded(PADDING),
                "accelerated",
                [1e-6, 1e-3][seed as usize / 8 % 2],
            );
        }
    }
    tally.check(&[("formula accelerated", 0.75), ("padded accelerated", 0.65)]);
}

/// Many small problems side by side make one of at least `dim` variables.
fn large(seed: u64, dim: usize, family: Family, is_box: bool) -> Case {
    let is_least_squares = family.row_bits > 0 || !(family.is_linear || seed.is_multiple_of(3));
    let mut size = 0;
    let parts = (seed << 16..).map(|seed| random_case(seed, family));
    let parts =
        parts.filter(|part| part.can_be_joined() && part.is_least_squares() == is_least_squares);
    let parts = parts.filter(|part| !is_box || part.scenario["set"]["kind"] != "polyhedron");
    let has_room = |part: &Case| {
        size += part.limit.len();
        size - part.limit.len() < dim
    };
    joined(&parts.take_while(has_room).collect::<Vec<_>>())
}

/// The sizes lie on both sides of those at which the levels are cut short, `exact` stops checking
/// other methods, and the dependence of columns is sampled instead of corrected.
fn of_each_size(seeds: Range<u64>, sizes: &[usize]) {
    let mut tally = Tally::default();
    for seed in seeds {
        for (&dim, offset) in sizes.iter().zip(0..) {
            let family = FAMILIES[(seed as usize + offset) % FAMILIES.len()];
            tally.run("box by Newton", seed, &large(seed, dim, family, true), "exact", 1e-6);
            let case = large(seed, dim, family, false);
            tally.run("large", seed, &case, "exact", 1e-6);
            tally.run("large", seed, &case, "accelerated", 1e-6);
        }
    }
    tally.check(&[("large exact", 0.5), ("box by Newton exact", 0.5)]);
}

#[test]
fn with_far_centres_linear_costs_and_unequal_sizes() {
    small(0..640);
}

#[test]
fn where_exact_cannot_check_the_run() {
    beyond_exact(1000..1320);
}

#[test]
fn on_both_sides_of_each_limit_on_size() {
    of_each_size(0..2, &[25, 70, 150, 260, 420]);
}

#[test]
#[ignore = "takes about a quarter of an hour"]
fn a_hundred_thousand_small_problems() {
    small(first_seed()..first_seed() + 100_000);
}

#[test]
#[ignore = "takes minutes"]
fn ten_thousand_that_exact_cannot_check() {
    beyond_exact(first_seed()..first_seed() + 10_000);
}

#[test]
#[ignore = "takes minutes"]
fn many_of_each_size() {
    of_each_size(first_seed()..first_seed() + 16, &[25, 70, 150, 260, 420, 600]);
}

/// For the long runs.
fn first_seed() -> u64 {
    std::env::var("SEED").map_or(10_000, |seed| seed.parse().unwrap())
}
