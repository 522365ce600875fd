//! The two methods that are not from the paper, the tolerance, and the tuned paths.

use crate::strategies::*;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};
use tikhonov_lab::{State, Status, Stepper, solve};

fn squares(a: impl serde::Serialize, b: impl serde::Serialize) -> Value {
    json!({ "kind": "leastSquares", "a": a, "b": b })
}

fn settle_by(json: &Value, method: &str, tolerance: f64) -> State {
    solve(&scenario(&with(json, json!({ "method": method, "stop": { "tolerance": tolerance } }))))
}

#[test]
fn accelerated_needs_few_gradients_at_any_scale() {
    for scale in [1e-6, 1.0, 1e6] {
        let json = valley(json!({ "objective": squares([[scale, 2.0 * scale]], [4.0 * scale]) }));
        let state = settle_by(&json, "accelerated", 1e-6);
        assert!(state.status == Status::Settled && state.gradients <= 300, "{state:?}");
        assert!(relative_error(&state.x, &[0.8, 1.6]) <= state.estimate.unwrap() + 1e-14);
    }
}

#[test]
fn pairwise_ends_the_zigzag() {
    let edge = valley(json!({ "set": rectangle([1.5, -1.0], [4.0, 3.0]) }));
    let pairwise = settle_by(&edge, "pairwise", 5e-5);
    assert_near(&pairwise.x, &[1.5, 1.25], 1e-4, "pairwise");
    let stop = json!({ "maxIterations": 100 * pairwise.iterations });
    let cgrm = solve(&scenario(&with(&edge, json!({ "method": "cgrm", "stop": stop }))));
    assert!(distance(&cgrm.x, &[1.5, 1.25]) > 1e-4);
}

#[test]
fn the_papers_methods_settle_without_changing_course() {
    for method in ["gprm", "cgrm"] {
        let state = settle_by(&valley(json!({})), method, 1e-2);
        assert!(state.status == Status::Settled && relative_error(&state.x, &[0.8, 1.6]) <= 1e-2);
        let unwatched =
            stepper(&valley(json!({ "method": method }))).run(state.iterations + state.level);
        assert_eq!(unwatched.x, state.x);
    }
    assert_eq!(settle_by(&valley(json!({})), "gpm", 1e-2).status, Status::Done);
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
        let state = settle_by(&json, "accelerated", 1e-3);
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
#[ignore = "needs TIKHONOV_TEST_DATA"]
fn the_problems_that_other_solvers_failed_on() {
    let path = outside_data("real.json");
    let text = std::fs::read_to_string(path).unwrap();
    for case in serde_json::from_str::<Vec<Value>>(&text).unwrap() {
        let state = settle_by(&case["scenario"], "accelerated", 1e-6);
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
fn dense_and_sparse_storage_give_the_same_run() {
    // 2xᵢ₊₁ − xᵢ = 1 with x ≥ 0, whose least solution is xᵢ = 1 − 2⁻ⁱ.
    let (m, n) = (149, 150);
    let band = || (0..m).flat_map(|i| [(i, i + 1, 2.0), (i, i, -0.5), (i, i, -0.5)]);
    let goal: Vec<f64> = (0..n).map(|i| 1.0 - 0.5_f64.powi(i as i32)).collect();
    // Storage follows the number of entries listed, so listing every zero makes it dense.
    let zeros = (0..m * n).map(|place| (place / n, place % n, 0.0));
    let listings: [(Vec<_>, bool); 2] =
        [(band().chain(zeros).collect(), true), (band().collect(), false)];

    let [mut dense, mut sparse] = listings.map(|(entries, is_dense)| {
        let (i, j, data): (Vec<_>, Vec<_>, Vec<_>) = entries.into_iter().collect();
        let a = json!({ "rows": m, "cols": n, "rowIndices": i, "colIndices": j, "data": data });
        let json = json!({ "objective": squares(a, vec![1.0; m]), "set": { "kind": "orthant" } });
        let mut built = None;
        let held = allocation_counter::measure(|| built = Some(scenario(&json))).bytes_current;
        assert_eq!(held as usize >= m * n * size_of::<f64>(), is_dense, "{held} bytes");

        let state = settle_by(&json, "accelerated", 1e-7);
        assert!(state.status == Status::Settled && relative_error(&state.x, &goal) <= 1e-7);
        Stepper::new(&built.unwrap())
    });

    for pass in 0..100 {
        let (a, b) = (dense.run(1), sparse.run(1));
        assert_eq!((a.level, a.iterations), (b.level, b.iterations));
        assert_near(&a.x, &b.x, 1e-12, pass);
        assert_near(&[a.value], &[b.value], 1e-12, pass);
    }
}

/// One least-squares problem in the plane, written in each way that the fast path serves.
fn plane_quadratic(sets: fn(usize) -> BoxedStrategy<Value>) -> impl Strategy<Value = Value> {
    (least_squares(2..=2, sets), 0..3).prop_map(|(json, form)| {
        let (a, b) = (rows(&json["objective"]["a"]), numbers(&json["objective"]["b"]));
        let columns = [0, 1].map(|j| a.iter().map(|row| row[j]).collect::<Vec<_>>());
        let with_columns = |v: &[f64]| columns.each_ref().map(|column| dot(column, v));
        let objective = match form {
            0 => return json,
            1 => {
                let q = columns.each_ref().map(|column| with_columns(column));
                json!({ "kind": "quadratic", "q": q, "c": with_columns(&b).map(|entry| -entry) })
            }
            _ => {
                let square = |(row, b): (&Vec<f64>, _)| {
                    format!("(({})*x + ({})*y - ({b}))^2/2", row[0], row[1])
                };
                formula(&a.iter().zip(b).map(square).collect::<Vec<_>>().join(" + "))
            }
        };
        with(&json, json!({ "objective": objective }))
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn running_gives_exactly_what_stepping_does(
        (json, method) in prop_oneof![
            2 => (plane_quadratic(any_set), Just("gprm")),
            1 => (plane_quadratic(bounded_set), Just("cgrm")),
        ],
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

/// Any formula, convex or not, and defined everywhere or not.
fn any_formula() -> impl Strategy<Value = String> {
    let leaves = prop::sample::select(vec!["x", "y", "(x + 2y - 1)", "0", "1", "2.5", "0.3"]);
    leaves.prop_map(String::from).prop_recursive(3, 10, 2, |part| {
        let unary = "@^2 @^3 @^4 @^0 @^1.5 @^(-1) sqrt(1+@^2) sqrt@ exp@ ln@ abs@ sin@ cos@ sinh@ cosh@ tanh@";
        let binary = "@+# @-# @*# @/# @/(2+#^2) max(@,#) min(@,#) @^#";
        let forms: Vec<&str> = unary.split(' ').chain(binary.split(' ')).collect();
        (prop::sample::select(forms), part.clone(), part).prop_map(|(form, a, b)| {
            form.replace('@', &format!("({a})")).replace('#', &format!("({b})"))
        })
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn running_a_formula_gives_exactly_what_stepping_does(
        text in any_formula(),
        method in prop::sample::select(vec!["gprm", "cgrm"]),
        set in bounded_set(2),
        start in vector(2),
        params in prop_oneof![params(), Just(json!({ "sigma": 1, "nu": 0.2 }))],
    ) {
        let objective = formula(&format!("sqrt(1 + (x - y)^2) + 0.1({text})"));
        let json = json!({ "objective": objective, "set": set, "start": start, "method": method, "params": params });
        let Ok(scenario) = tikhonov_lab::Scenario::from_json(&json.to_string()) else { return Ok(()) };
        let [mut running, mut stepping] = [(); 2].map(|()| tikhonov_lab::Stepper::new(&scenario));
        (0..600).for_each(|_| _ = stepping.step());
        prop_assert_eq!(running.run(600), stepping.state());
    }
}
