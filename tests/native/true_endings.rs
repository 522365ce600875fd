//! Problems on which a run could end with a false claim, each with its answer.

use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{ErrorCode, Scenario, State, Status, solve};

fn run(problem: &Value, method: &str) -> State {
    let stop = json!({ "tolerance": 1e-6, "maxIterations": 20_000 });
    solve(&scenario(&with(problem, json!({ "method": method, "stop": stop }))))
}

#[track_caller]
fn assert_settled_at(state: &State, goal: &[f64], context: impl ToString) {
    let (error, context) = (relative_error(&state.x, goal), context.to_string());
    assert!(
        state.status == Status::Settled && error <= 1e-6,
        "{context}: {error:e} off, {state:?}"
    );
}

#[track_caller]
fn assert_right_or_unsettled(state: &State, goal: &[f64], context: impl ToString) {
    if ![Status::PrecisionLimit, Status::IterationLimit].contains(&state.status) {
        assert_settled_at(state, goal, context);
    }
}

fn made_up() -> Vec<Value> {
    serde_json::from_str(include_str!("../cases/endings.json")).unwrap()
}

#[test]
fn a_path_that_rests_on_the_way_is_followed_to_its_end() {
    for case in made_up() {
        let (problem, goal, name) = (&case["scenario"], numbers(&case["minNorm"]), &case["name"]);
        let own = run(problem, problem["method"].as_str().unwrap());
        match name == "groups-and-age" {
            true => assert_right_or_unsettled(&own, &goal, name),
            false => assert_settled_at(&own, &goal, name),
        }
        let on_box = (problem["set"]["kind"] == "box").then_some(["pairwise", "cgrm"]);
        for method in ["accelerated", "gprm"].into_iter().chain(on_box.into_iter().flatten()) {
            assert_right_or_unsettled(&run(problem, method), &goal, format!("{name} by {method}"));
        }
    }
}

#[test]
fn so_it_is_where_exact_would_cost_too_much_to_check_it() {
    let pad = |list: &mut Value| list.as_array_mut().unwrap().extend(vec![json!(0); 300]);
    for mut case in made_up().into_iter().filter(|case| case["minNorm"][7].is_number()) {
        for matrix in ["/scenario/objective/a", "/scenario/set/equalities/a"] {
            case.pointer_mut(matrix)
                .and_then(Value::as_array_mut)
                .into_iter()
                .flatten()
                .for_each(pad);
        }
        pad(&mut case["scenario"]["regularizer"]["center"]);
        pad(&mut case["minNorm"]);
        let state = run(&case["scenario"], "accelerated");
        assert_right_or_unsettled(&state, &numbers(&case["minNorm"]), &case["name"]);
    }
}

#[test]
fn a_slope_along_a_valley_counts_however_faint_it_is() {
    for power in 1..=24 {
        let text = format!("(x+y-2)^2 + 1e-{power}*(x-y-4)^2");
        let problem = json!({ "objective": formula(&text), "set": { "kind": "whole" } });
        assert_right_or_unsettled(&run(&problem, "accelerated"), &[3.0, -1.0], text);
    }
}

#[test]
fn a_linear_f_at_rest_at_the_origin_does_not_diverge() {
    let case = made_up().into_iter().find(|case| case["name"] == "bounded-yet-diverged").unwrap();
    let state = solve(&scenario(&with(&case["scenario"], json!({ "stop": {} }))));
    assert_eq!((state.status, state.x), (Status::PrecisionLimit, vec![0.0; 3]));
}

/// The rows of P − I and a sum, for a chain whose states swap in pairs at these rates.
fn stationary(rates: &[[f64; 2]], total: f64) -> Value {
    let dim = 2 * rates.len();
    let mut rows = vec![vec![0.0; dim]; dim];
    for (pair, &[out, back]) in rates.iter().enumerate() {
        rows[2 * pair][2 * pair..][..2].copy_from_slice(&[(1.0 - out) - 1.0, back]);
        rows[2 * pair + 1][2 * pair..][..2].copy_from_slice(&[out, (1.0 - back) - 1.0]);
    }
    rows.push(vec![1.0; dim]);
    let b = [vec![0.0; dim], vec![total]].concat();
    json!({
        "objective": { "kind": "leastSquares", "a": [vec![0; dim]], "b": [0] },
        "set": { "kind": "polyhedron", "lower": 0, "equalities": { "a": rows, "b": b } },
    })
}

#[test]
fn equalities_that_differ_by_a_rounding_are_taken_to_agree() {
    for rate in [1e-2, 1e-4, 1e-7] {
        let one = settle(&stationary(&[[rate, 3.0 * rate]], 1.0));
        assert_settled_at(&one, &[0.75, 0.25], rate);
        assert!(one.notes[0].contains("taken to agree"), "{:?}", one.notes);
        // Of two classes, one has no rounding error. The least norm still shares x between them.
        let two = settle(&stationary(&[[rate, 3.0 * rate], [0.25, 0.25]], 9.0));
        assert_settled_at(&two, &[3.0, 1.0, 2.5, 2.5], rate);
    }
    let mut apart = stationary(&[[1e-4, 3e-4]], 1.0);
    apart["set"]["equalities"]["a"][1][0] = json!(1e-4 + 1e-13);
    assert_eq!(Scenario::from_json(&apart.to_string()).unwrap_err().code, ErrorCode::EmptySet);
}

#[test]
fn so_are_bounds_and_inequalities() {
    let sum = json!({ "a": [[1, 1, 1]], "b": [1] });
    let sets = |excess: f64| {
        [
            json!({ "kind": "box", "lower": [0.25, 0.25, 0.5 + excess], "upper": 0.5 }),
            json!({ "kind": "polyhedron", "lower": [0.25, 0.25, 0.5 + 100.0 * excess], "inequalities": sum }),
        ]
    };
    let objective = json!({ "kind": "leastSquares", "a": [[1, 1, 1]], "b": [0] });
    for (near, far) in sets(f64::EPSILON / 2.0).into_iter().zip(sets(1e-12)) {
        let state = run(&json!({ "objective": objective, "set": near }), "accelerated");
        assert_settled_at(&state, &[0.25, 0.25, 0.5], &near);
        assert!(state.notes[0].contains("rounding error"), "{:?}", state.notes);
        let refused =
            Scenario::from_json(&json!({ "objective": objective, "set": far }).to_string());
        assert_eq!(refused.unwrap_err().code, ErrorCode::EmptySet);
    }
}

#[test]
fn a_tilt_that_rounding_explains_is_taken_for_none() {
    let laplacian = |mean: f64, tilt: f64| {
        let given = [-0.5, -0.1, 0.7].map(|entry| entry + mean);
        let c = given.map(|entry| entry - given.iter().sum::<f64>() / 3.0 + tilt);
        let q = [[1, -1, 0], [-1, 2, -1], [0, -1, 1]];
        json!({ "objective": { "kind": "quadratic", "q": q, "c": c }, "set": { "kind": "whole" } })
    };
    let goal = [26.0 / 45.0, 2.0 / 45.0, -28.0 / 45.0];
    for (mean, method) in [(20.0, "exact"), (300.0, "exact"), (20.0, "accelerated")] {
        let state = run(&laplacian(mean, 4e-15), method);
        assert_settled_at(&state, &goal, mean);
        assert!(state.notes[0].contains("taken to be 0"), "{:?}", state.notes);
    }
    assert_eq!(settle(&laplacian(0.0, 1e-11)).status, Status::Diverged);
}

#[test]
fn a_singular_regularizer_is_refused_with_a_remedy() {
    let singular =
        valley(json!({ "regularizer": { "kind": "quadratic", "q": [[1, -1], [-1, 1]] } }));
    let error = Scenario::from_json(&singular.to_string()).unwrap_err();
    assert!(
        error.code == ErrorCode::NotConvex && error.message.contains("multiple of the identity")
    );
}

#[test]
fn the_weights_of_a_wide_ill_conditioned_matrix_count_in_the_estimate() {
    // Each column comes three times, and the third is the sum of the others: x*ₙ has no part along
    // (1, 1, −1). The entries are whole multiples of 2⁻⁴⁴, so that the sums are exact.
    let (rows, grid) = (160, 2.0_f64.powi(44));
    let entry = |i: usize, j: usize| {
        let apart = (i as f64 - j as f64 / 2.0) / 4.0;
        (grid * (1.0 + apart * apart).powf(-1.5)).round() / grid
    };
    let row = |i| {
        (0..rows).flat_map(move |j| {
            let (first, second) = (entry(i, 2 * j), entry(i, 2 * j + 1));
            [first, second, first + second]
        })
    };
    let a: Vec<Vec<f64>> = (0..rows).map(|i| row(i).collect()).collect();
    let b: Vec<f64> = (0..rows).map(|i| ((i * i) as f64).sin()).collect();
    let state = settle(
        &json!({ "objective": { "kind": "leastSquares", "a": a, "b": b }, "set": { "kind": "whole" } }),
    );
    let idle: Vec<f64> = state.x.chunks(3).map(|x| (x[0] + x[1] - x[2]) / 3.0_f64.sqrt()).collect();
    let least_error = (dot(&idle, &idle) / dot(&state.x, &state.x)).sqrt();
    assert!(least_error <= state.estimate.unwrap(), "{least_error:e} {:?}", state.estimate);
}

#[test]
#[ignore = "needs TIKHONOV_TEST_DATA"]
fn linear_programmes_from_netlib_settle_on_their_least_norm() {
    let path = outside_data("endings.json");
    let cases: Vec<Value> = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    for name in ["israel", "brandy"] {
        let case = cases.iter().find(|case| case["name"] == name).unwrap();
        assert_settled_at(&settle(&case["scenario"]), &numbers(&case["minNorm"]), name);
    }
}
