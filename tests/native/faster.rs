//! The two methods that are not from the paper, the tolerance, and the tuned paths.

use crate::strategies::*;
use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};
use tikhonov_lab::{State, Status, solve};

fn squares(a: impl serde::Serialize, b: impl serde::Serialize) -> Value {
    json!({ "kind": "leastSquares", "a": a, "b": b })
}

fn settle(json: &Value, method: &str, tolerance: f64) -> State {
    solve(&scenario(&with(json, json!({ "method": method, "stop": { "tolerance": tolerance } }))))
}

#[test]
fn accelerated_needs_few_gradients_at_any_scale() {
    for scale in [1e-6, 1.0, 1e6] {
        let json = valley(json!({ "objective": squares([[scale, 2.0 * scale]], [4.0 * scale]) }));
        let state = settle(&json, "accelerated", 1e-6);
        assert!(state.status == Status::Settled && state.gradients <= 300, "{state:?}");
        assert!(relative_error(&state.x, &[0.8, 1.6]) <= state.estimate.unwrap() + 1e-14);
    }
}

#[test]
fn pairwise_ends_the_zigzag() {
    let edge = valley(json!({ "set": rectangle([1.5, -1.0], [4.0, 3.0]) }));
    let pairwise = settle(&edge, "pairwise", 5e-5);
    assert_near(&pairwise.x, &[1.5, 1.25], 1e-4, "pairwise");
    let stop = json!({ "maxIterations": 100 * pairwise.iterations });
    let cgrm = solve(&scenario(&with(&edge, json!({ "method": "cgrm", "stop": stop }))));
    assert!(distance(&cgrm.x, &[1.5, 1.25]) > 1e-4);
}

#[test]
fn the_papers_methods_settle_without_changing_course() {
    for method in ["gprm", "cgrm"] {
        let state = settle(&valley(json!({})), method, 1e-2);
        assert!(state.status == Status::Settled && relative_error(&state.x, &[0.8, 1.6]) <= 1e-2);
        let unwatched =
            stepper(&valley(json!({ "method": method }))).run(state.iterations + state.level);
        assert_eq!(unwatched.x, state.x);
    }
    assert_eq!(settle(&valley(json!({})), "gpm", 1e-2).status, Status::Done);
}

#[test]
fn a_path_that_pauses_is_not_settled() {
    for power in 2..=11 {
        let small = 10.0_f64.powi(-power);
        // The second direction comes in only when ε falls to small².
        let turned = [[0.6, 0.8], [-0.8 * small, 0.6 * small]];
        let problems = [
            squares([[1.0, 0.0], [0.0, small]], [1.0, small]),
            squares([[1.0, 0.0], [0.0, small], [0.0, 0.0]], [1.0, small, 1.0]),
            squares(turned, turned.map(|row| row[0] + row[1])),
            squares([turned[0], turned[1], [0.0; 2]], [1.4, -0.2 * small, 1.0]),
        ];
        for (objective, tolerance) in problems.iter().flat_map(|f| [(f, 1e-2), (f, 1e-6)]) {
            for method in ["accelerated", "gprm"] {
                let stop = json!({ "tolerance": tolerance, "maxIterations": 3000 });
                let json = json!({ "objective": objective, "set": { "kind": "whole" }, "method": method, "stop": stop });
                let state = solve(&scenario(&json));
                let is_right = relative_error(&state.x, &[1.0, 1.0]) <= 2.0 * tolerance;
                assert!(state.status != Status::Settled || is_right, "{json}: {state:?}");
                assert!(
                    state.status == Status::Settled || power > 3 || method == "gprm",
                    "{json}: {state:?}"
                );
            }
        }
    }
}

#[test]
fn accelerated_handles_every_example_and_claims_no_more_than_is_true() {
    let gallery: Vec<Value> =
        serde_json::from_str(include_str!("../../www/plane/gallery.json")).unwrap();
    for entry in gallery {
        let json = with(&entry["scenario"], json!({ "params": {} }));
        let state = settle(&json, "accelerated", 1e-3);
        assert!(state.gradients < 1000, "{}: {state:?}", entry["id"]);
        match path(&json, &[]).min_norm {
            Some(goal) => assert!(
                state.status == Status::Settled && relative_error(&state.x, &goal) <= 1e-3,
                "{}: {state:?}",
                entry["id"]
            ),
            None => assert_eq!(state.status, Status::PrecisionLimit),
        }
    }
}

#[test]
fn the_problems_that_other_solvers_failed_on() {
    let Some(path) = outside_data("real.json") else { return };
    let text = std::fs::read_to_string(path).unwrap();
    for case in serde_json::from_str::<Vec<Value>>(&text).unwrap() {
        let state = settle(&case["scenario"], "accelerated", 1e-6);
        let error = relative_error(&state.x, &numbers(&case["minNorm"]));
        let is_excused = case["name"] == "nnls-condition-5e13" && state.status != Status::Settled;
        assert!(
            is_excused || (state.status == Status::Settled && error <= 1e-5),
            "{}: {error} {:?} {}",
            case["name"],
            state.status,
            state.gradients
        );
    }
}

#[test]
fn entries_with_indices_give_the_dense_run() {
    let n = 90;
    let entries: Vec<_> =
        (0..n - 1).flat_map(|i| [(i, i + 1, 2.0), (i, i, -0.5), (i, i, -0.5)]).collect();
    let mut dense = vec![vec![0.0; n]; n - 1];
    entries.iter().for_each(|&(i, j, value)| dense[i][j] += value);
    let (i, j, data): (Vec<_>, Vec<_>, Vec<_>) = entries.into_iter().collect();
    let sparse =
        json!({ "rows": n - 1, "cols": n, "rowIndices": i, "colIndices": j, "data": data });
    let [a, b] = [json!(dense), sparse].map(
        |a| json!({ "objective": squares(a, vec![1.0; n - 1]), "set": { "kind": "orthant" } }),
    );
    let state = settle(&b, "accelerated", 1e-7);
    assert_near(&settle(&a, "accelerated", 1e-7).x, &state.x, 1e-5, "sparse");
    assert!(state.status == Status::Settled && phi(&a, 0.0, &state.x).0 < 1e-10);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn running_gives_exactly_what_stepping_does(
        json in least_squares(2..=2, bounded_set),
        method in select(&["gprm", "cgrm"][..]),
        limit in 1..4000_u64,
    ) {
        let json = with(&json, json!({ "method": method, "stop": { "maxIterations": limit } }));
        let (mut stepped, mut ran) = (stepper(&json), stepper(&json));
        for passes in [1, 700, 1300] {
            (0..passes).for_each(|_| _ = stepped.step());
            prop_assert_eq!(ran.run(passes), stepped.state());
        }
    }
}
