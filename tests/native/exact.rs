//! The `exact` method on problems whose answers are known, and at its limits.

use crate::integer_oracle::Quadratic;
use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{ErrorCode, Scenario, Status, StepKind, solve};

fn fit(a: &[Vec<f64>], b: &[f64]) -> Value {
    json!({ "objective": { "kind": "leastSquares", "a": a, "b": b }, "set": { "kind": "whole" } })
}

fn table(rows: usize, row: impl Fn(f64) -> Vec<f64>) -> Vec<Vec<f64>> {
    (0..rows).map(|i| row(i as f64)).collect()
}

/// Sixty-fourths from −1 to 1, with no pattern.
fn scatter(seed: f64) -> f64 {
    (64.0 * (seed * seed + 1.0).sin()).round() / 64.0
}

#[test]
fn a_step_goes_toward_the_minimiser_on_the_face_until_a_side_stops_it() {
    // With ε = 1, ½(x + 2y − 4)² + ½‖x‖² is least at (⅔, 4⁄3), and on y = 1 at (1, 1).
    let mut stepper = stepper(&valley(json!({
        "set": rectangle([-1.0, -1.0], [4.0, 1.0]), "start": [0, 0],
        "method": "exact", "params": { "eps0": 2, "nu": 0.5 },
    })));
    let first = stepper.step().unwrap();
    assert_near(first.y, &[2.0 / 3.0, 4.0 / 3.0], 1e-15, "y");
    assert_near(&[first.x[0], first.x[1], first.step.unwrap()], &[0.5, 1.0, 0.75], 1e-15, "x");
    assert_near(stepper.step().unwrap().x, &[1.0, 1.0], 1e-15, "along the side");
    let level = stepper.step().unwrap();
    assert_eq!((level.kind, level.residual, level.delta), (StepKind::Level, 0.0, 0.0));
    assert!(level.radius.unwrap() < 1e-12);
}

#[test]
fn with_a_tolerance_the_last_pass_goes_to_the_limit() {
    let mut stepper = stepper(&exactly(&valley(json!({}))));
    let mut levels = Vec::new();
    while let Some(record) = stepper.step() {
        levels.extend((record.kind == StepKind::Level).then_some(record.eps));
    }
    assert!(levels.len() > 3 && levels.pop() == Some(0.0) && levels.iter().all(|&eps| eps > 0.0));
    let state = stepper.state();
    assert_near(&state.x, &[0.8, 1.6], 1e-15, "x*ₙ");
    assert_eq!((state.status, state.rank, state.unique), (Status::Settled, Some(1), Some(false)));
}

#[test]
fn with_no_stop_rule_it_ends_where_eps_is_lost_in_rounding() {
    let state = solve(&scenario(&valley(json!({ "method": "exact" }))));
    assert_eq!(state.status, Status::PrecisionLimit);
    assert_near(&state.x, &[0.8, 1.6], 1e-14, "the last level");
}

#[test]
fn everyday_regressions_are_right_in_every_coefficient() {
    let house =
        |i: f64| vec![1.0, 1500.0 + 640.0 * scatter(i), 3.0 + scatter(i + 50.0), 1960.0 + i];
    for a in [
        table(30, |i| vec![1.0, 1990.0 + i]),
        table(60, |i| vec![1.0, 1.7e9 + 3600.0 * i]),
        table(40, |i| (0..6).map(|power| (2.5 * i).powi(power)).collect()),
        table(50, house),
    ] {
        let b: Vec<f64> =
            (0..a.len()).map(|i| 3e5 + 900.0 * i as f64 + 8e3 * scatter(i as f64 + 0.5)).collect();
        let (n, state) = (a[0].len(), settle(&fit(&a, &b)));
        assert_eq!(
            (state.status, state.rank, state.unique),
            (Status::Settled, Some(n), Some(true))
        );
        let goal = Quadratic::least_squares(&a, &b).limit(&[], &vec![1.0; n], &vec![0.0; n]);
        assert!(
            state.x.iter().zip(&goal).all(|(x, goal)| (x / goal - 1.0).abs() < 1e-12),
            "{state:?}"
        );
    }
}

#[test]
fn rescaling_a_column_does_not_change_the_rank() {
    for (scale, column) in [1e-100, 3e-13, 0.1, 7e11, 1e60].into_iter().zip([0, 1, 2, 3, 1]) {
        let a = table(12, |i| {
            let (u, v) = (0.1 * scatter(i), 0.3 * scatter(i + 20.0));
            let mut row = vec![u, v, u + v, scatter(i + 40.0)];
            row[column] *= scale;
            row
        });
        let state = settle(&fit(&a, &[1.0; 12]));
        assert_eq!((state.rank, state.rank_in_doubt), (Some(3), Some(false)), "{scale}");
        assert_eq!((state.status, state.unique), (Status::Settled, Some(false)), "{scale}");
    }
}

#[test]
fn a_rank_in_doubt_is_said_and_never_settled() {
    let twins = |apart: f64| {
        let a = table(20, |i| vec![1.0 + i, (1.0 + i) * (1.0 + apart * scatter(i))]);
        settle(&fit(&a, &a.iter().map(|row| scatter(row[0])).collect::<Vec<_>>()))
    };
    let shaw = json!({ "kind": "integralEquation", "name": "shaw", "n": 64 });
    for state in [twins(5e-15), settle(&json!({ "objective": shaw, "set": { "kind": "orthant" } }))]
    {
        assert_eq!((state.status, state.rank_in_doubt), (Status::PrecisionLimit, Some(true)));
        assert!(state.reason.unwrap().contains("rank is in doubt"));
        assert_eq!((state.estimate, state.unique), (None, None));
    }
    for (apart, rank) in [(0.0, 1), (1e-10, 2)] {
        assert_eq!((twins(apart).status, twins(apart).rank), (Status::Settled, Some(rank)));
    }
}

#[test]
fn a_tolerance_finer_than_the_estimate_is_not_met() {
    let json = valley(json!({ "method": "exact", "stop": { "tolerance": 1e-18 } }));
    let state = solve(&scenario(&json));
    assert_eq!(state.status, Status::PrecisionLimit);
    assert_near(&state.x, &[0.8, 1.6], 1e-15, "x stays at the limit");
}

#[test]
fn a_multiplier_made_of_rounding_error_binds_nothing() {
    // b is at right angles to the columns but for rounding, so every x ≥ 0 with x₁ = 2x₂ fits.
    let a = vec![vec![0.3, -0.6], vec![0.1, -0.2], vec![0.0, 0.0]];
    let state = settle(&with(
        &fit(&a, &[0.2, -0.6000000000000001, 0.2]),
        json!({
            "set": { "kind": "orthant" }, "regularizer": { "kind": "quadratic", "center": [2, 1] },
        }),
    ));
    assert_near(&state.x, &[2.0, 1.0], 1e-12, "the guess is a minimiser");
}

#[test]
fn it_stops_short_of_a_point_where_f_overflows() {
    let far_minimiser = json!({
        "objective": { "kind": "quadratic", "q": [[1, 0], [0, 0]], "c": [1, -1e150] },
        "set": {
            "kind": "polyhedron", "lower": 0, "upper": [3, null],
            "equalities": { "a": [[1, 1e-300]], "b": [2] },
        },
    });
    let state = settle(&far_minimiser);
    assert_eq!(state.status, Status::PrecisionLimit, "{state:?}");
    assert!(state.value.is_finite() && state.reason.unwrap().contains("overflows"));
}

#[test]
fn a_ball_holds_the_free_answer_or_another_minimiser_or_none() {
    for (center, radius, goal, unique) in [
        ([0.0, 0.0], 3.0, [0.8, 1.6], false),
        ([4.0, 0.0], 5.0_f64.sqrt(), [2.0, 1.0], false),
        ([-1.0, -1.0], 5.0_f64.sqrt(), [0.0, 1.0], true),
        ([3.0, 3.0], 0.0, [3.0, 3.0], true),
    ] {
        let set = json!({ "kind": "ball", "center": center, "radius": radius });
        let state = settle(&valley(json!({ "set": set })));
        assert_eq!((state.status, state.unique), (Status::Settled, Some(unique)), "{set}");
        assert_near(&state.x, &goal, 1e-13, set);
    }
    let state = settle(&json!({
        "objective": { "kind": "quadratic", "q": [[0, 0], [0, 0]], "c": [3, 4] },
        "set": { "kind": "ball", "center": [1, 1], "radius": 5 },
    }));
    assert_near(&state.x, &[-2.0, -3.0], 1e-13, "a linear f");
}

#[test]
fn an_f_that_is_unbounded_below_is_called_so() {
    let falling = json!({
        "objective": { "kind": "quadratic", "q": [[1, -1, 0], [-1, 1, 0], [0, 0, 2]], "c": [-1, 0, 1] },
        "set": { "kind": "polyhedron", "inequalities": { "a": [[1, -2, 1]], "b": [1] } },
    });
    for method in ["exact", "accelerated", "gprm", "gpm"] {
        let state = solve(&scenario(&with(&falling, json!({ "method": method }))));
        assert_eq!((state.status, state.iterations), (Status::Diverged, 0), "{method}");
        assert!(state.reason.unwrap().contains("unbounded below"));
    }
    let levels = with(&falling, json!({ "method": "exact", "stop": { "finalEps": 0.01 } }));
    let state = solve(&scenario(&levels));
    assert!(state.status == Status::Done && state.notes[0].contains("unbounded below"));

    let capped = json!({ "kind": "polyhedron", "inequalities": { "a": [[1, 1, 0]], "b": [1] } });
    assert_near(
        &settle(&with(&falling, json!({ "set": capped }))).x,
        &[0.75, 0.25, -0.5],
        1e-14,
        "x",
    );
}

#[test]
fn what_it_cannot_serve_is_refused_with_the_method_that_can() {
    let diagonal = |rows: usize, cols: usize| {
        let a = json!({ "rows": rows, "cols": cols, "data": [1], "rowIndices": [0], "colIndices": [0] });
        json!({ "objective": { "kind": "leastSquares", "a": a, "b": vec![1; rows] }, "set": { "kind": "whole" } })
    };
    let ellipse = json!({ "kind": "ellipse", "center": [3, 1], "radii": [2, 1], "angle": 1 });
    let edges = json!({ "kind": "smooth", "length": 2, "edge": 0.1 });
    for (problem, code) in [
        (valley(json!({ "objective": formula("cosh(x + y)") })), ErrorCode::NeedsStructure),
        (valley(json!({ "set": ellipse })), ErrorCode::NeedsStructure),
        (valley(json!({ "regularizer": edges })), ErrorCode::NeedsStructure),
        (
            with(&diagonal(2, 1501), json!({ "set": { "kind": "simplex", "sum": 1 } })),
            ErrorCode::TooLarge,
        ),
        (
            with(&diagonal(2, 1501), json!({ "regularizer": { "kind": "smooth", "length": 2 } })),
            ErrorCode::TooLarge,
        ),
        (diagonal(2, 100_001), ErrorCode::TooLarge),
        (diagonal(10_001, 1000), ErrorCode::TooLarge),
    ] {
        let error = Scenario::from_json(&exactly(&problem).to_string()).unwrap_err();
        assert_eq!((error.code, &error.field[..]), (code, "method"), "{error}");
        assert!(error.message.contains("accelerated"));
        scenario(&with(&problem, json!({ "method": "accelerated" })));
    }
}

#[test]
#[ignore = "needs TIKHONOV_TEST_DATA"]
fn problems_from_public_reports_settle_on_their_exact_answers() {
    for file in ["ordinary.json", "polyhedra.json", "real.json"] {
        let path = outside_data(file);
        let text = std::fs::read_to_string(path).unwrap();
        for case in serde_json::from_str::<Vec<Value>>(&text).unwrap() {
            let (state, name) = (settle(&case["scenario"]), &case["name"]);
            assert_eq!(state.status, Status::Settled, "{name}");
            assert!(relative_error(&state.x, &numbers(&case["minNorm"])) <= 1e-6, "{name}");
        }
    }
}
