//! The methods on problems small enough to follow on paper.

use crate::support::*;
use serde_json::json;
use tikhonov_lab::{StepKind, solve};

#[test]
fn first_gprm_pass_matches_the_paper() {
    // ε₁ = ½, g = 5(1, 2) + ½(4, 2.5) = (7, 11.25), y = (−1, −1), d = (−5, −3.5). Along d, φ changes
    // by −74.375t + 81.3125t², which is at most −½t‖d‖² = −18.625t for t = ½ but not for t = 1.
    let mut stepper = stepper(&valley(json!({})));
    let record = stepper.step().unwrap();
    assert_eq!((record.kind, record.level, record.eps), (StepKind::Inner, 1, 0.5));
    assert_eq!((record.y, record.x), (&[-1.0, -1.0][..], &[1.5, 0.75][..]));
    assert_eq!((record.backtracks, record.step), (Some(1), Some(0.5)));
    assert_near(&[record.delta, record.residual], &[0.125_f64.sqrt(), 37.25_f64.sqrt()], 1e-15, "");
}

#[test]
fn first_cgrm_pass_matches_the_paper() {
    // With the same g and y, μ = 74.375, and t = μ/2ᵐ must be at most ½μ/81.3125: m = 8.
    let mut stepper = stepper(&valley(json!({ "method": "cgrm" })));
    let record = stepper.step().unwrap();
    let t = 74.375 / 256.0;
    assert_eq!((record.residual, record.backtracks, record.step), (74.375, Some(8), Some(t)));
    assert_eq!(record.x, [4.0 - 5.0 * t, 2.5 - 3.5 * t]);
}

#[test]
fn the_default_step_is_one_over_l() {
    // L = 5, so one step of 1/5 lands on the line.
    let mut stepper = stepper(&valley(json!({ "method": "gpm" })));
    assert_near(stepper.step().unwrap().x, &[3.0, 0.5], 1e-14, "gpm");
}

#[test]
fn iteration_counts_match_a_run_in_40_digit_arithmetic() {
    let mut stepper = stepper(&valley(json!({ "params": { "sigma": 1 } })));
    let mut iterations_to = |tolerance: f64| loop {
        let record = stepper.step().unwrap();
        if record.kind == StepKind::Level && distance(record.x, &[0.8, 1.6]) <= tolerance {
            return stepper.state().iterations;
        }
    };
    assert_eq!([4e-3, 2e-3, 1e-3].map(&mut iterations_to), [566, 1180, 2233]);
}

#[test]
fn a_flat_row_major_matrix_and_a_formula_give_the_same_run() {
    let end = |objective| {
        solve(&scenario(&valley(json!({ "objective": objective, "stop": { "finalEps": 1e-2 } }))))
    };
    let flat = json!({ "rows": 2, "cols": 2, "data": [1, 2, 0, 0.1] });
    let matrix = end(json!({ "kind": "leastSquares", "a": flat, "b": [4, 0] }));
    let typed = end(formula("(x + 2y - 4)^2/2 + (0.1y)^2/2"));
    assert_eq!(matrix.iterations, typed.iterations);
    assert_near(&matrix.x, &typed.x, 1e-12, "formula");
}

#[test]
fn reset_repeats_the_run() {
    for method in METHODS {
        let mut stepper = stepper(&valley(json!({ "method": method })));
        let (at_start, first) = (stepper.state(), stepper.run(200));
        stepper.reset();
        assert_eq!(stepper.state(), at_start);
        assert_eq!(stepper.run(200), first);
    }
}

#[test]
fn a_start_outside_is_projected_with_a_note() {
    let state = stepper(&valley(json!({ "start": [9, 0] }))).state();
    assert_eq!(state.x, [4.0, 0.0]);
    assert!(state.notes[0].contains("projected"));
    assert!(stepper(&valley(json!({}))).state().notes.is_empty());
}

#[test]
fn a_pass_allocates_nothing() {
    let objectives = [
        json!({ "kind": "leastSquares", "a": [[1, 2]], "b": [4] }),
        json!({ "kind": "quadratic", "q": [[2, 1], [1, 1]], "c": [-9, 1] }),
        formula("cosh(x + 2y - 4)"),
    ];
    let sets = [
        rectangle([-1.0, -1.0], [4.0, 3.0]),
        json!({ "kind": "ball", "center": [3, 1], "radius": 1 }),
        json!({ "kind": "l1Ball", "center": [3, 1], "radius": 1 }),
        json!({ "kind": "simplex", "sum": 3 }),
        json!({ "kind": "polygon", "vertices": [[1, 0], [4, 0], [3, 3]] }),
        json!({ "kind": "ellipse", "center": [3, 1], "radii": [2, 1], "angle": 1 }),
    ];
    for (objective, set) in objectives.iter().flat_map(|f| sets.iter().map(move |set| (f, set))) {
        for method in METHODS {
            let stop = json!({ "tolerance": 1e-6 });
            let json = valley(
                json!({ "objective": objective, "set": set, "method": method, "stop": stop }),
            );
            let mut stepper = stepper(&json);
            let allocations =
                allocation_counter::measure(|| (0..300).for_each(|_| _ = stepper.step()));
            assert_eq!(allocations.count_total, 0, "{json}");
        }
    }
}
