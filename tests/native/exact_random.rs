//! `exact` against an oracle that does not round.

use crate::random_problems::*;
use crate::support::*;
use tikhonov_lab::{Status, solve};

/// None may be falsely settled, and only so many that have an x*ₙ may be unsettled.
fn check(seeds: std::ops::Range<u64>, family: Family, most_unsettled: usize) {
    for uses_newton in [false, true] {
        check_one_way(seeds.clone(), family, most_unsettled, uses_newton);
    }
}

fn check_one_way(
    seeds: std::ops::Range<u64>,
    family: Family,
    most_unsettled: usize,
    uses_newton: bool,
) {
    let mut unsettled = Vec::new();
    for seed in seeds {
        let case = random_case(seed, family);
        let (is_unbounded, Case { scenario: json, limit, is_unique, .. }) =
            (case.is_unbounded(), case);
        let state = solve(&scenario(&json).forcing_newton(uses_newton));
        let context = format!("seed {seed}, Newton {uses_newton}, {json}: {state:?} for {limit:?}");
        assert_eq!(state.status == Status::Diverged, is_unbounded, "{context}");
        if state.status == Status::Settled {
            // The estimate is of the numbers as they are stored.
            let allowed = if family.factor == 1.0 { state.estimate.unwrap() + 1e-13 } else { 1e-9 };
            assert!(relative_error(&state.x, &limit) <= allowed, "{context}");
            assert_eq!(state.unique, Some(is_unique), "{context}");
        } else if !is_unbounded {
            unsettled.push(context);
        }
    }
    assert!(unsettled.len() <= most_unsettled, "{}", unsettled.join("\n"));
}

#[test]
fn well_scaled_problems_all_settle_on_the_right_answer() {
    check(0..300, WELL_SCALED, 0);
}

#[test]
fn dependence_that_rounding_has_blurred_is_still_seen() {
    check(300..600, Family { bits: 6, factor: 0.1, ..WELL_SCALED }, 0);
}

#[test]
fn with_columns_over_twelve_orders_of_magnitude_none_is_falsely_settled() {
    check(600..1200, Family { bits: 40, ..WELL_SCALED }, 5);
}

#[test]
fn with_rows_over_twelve_orders_of_magnitude_none_is_falsely_settled() {
    check(1200..1500, Family { row_bits: 40, ..WELL_SCALED }, 5);
}
