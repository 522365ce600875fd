//! `settled` is never false, and a run that cannot settle ends on its best-supported point.

use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{FeasibleSet, Objective, Scenario, State, Status, solve};

/// Q = MᵀM and c = Mᵀ1, where M holds 0, 1, …, n² − 1 row by row. Its rank is 2.
fn counting_matrix(n: usize, stop: Value) -> (State, f64) {
    let (size, indices) = (n as f64, || (0..n).map(|i| i as f64));
    let (sum, squares) = (indices().sum::<f64>(), indices().map(|i| i * i).sum::<f64>());
    let entry = |j: f64, k: f64| size * (size * squares + sum * (j + k) + j * k);
    let q: Vec<Vec<f64>> = indices().map(|j| indices().map(|k| entry(j, k)).collect()).collect();
    let c: Vec<f64> = indices().map(|j| size * (sum + j)).collect();
    let exact: Vec<f64> = indices()
        .map(|j| -12.0 * (j - (size - 1.0) / 2.0) / (size * (size * size - 1.0)))
        .collect();
    let state = solve(&scenario(&json!({
        "objective": { "kind": "quadratic", "q": q, "c": c }, "set": { "kind": "whole" },
        "method": "accelerated", "stop": stop,
    })));
    let error = relative_error(&state.x, &exact);
    (state, error)
}

#[test]
fn rounding_along_flat_directions_counts_against_the_tolerance() {
    for n in 10..=220 {
        let (state, error) = counting_matrix(n, json!({ "tolerance": 1e-6 }));
        let is_settled = state.status == Status::Settled;
        assert!(error <= if is_settled { 1e-6 } else { 1e-4 }, "n = {n}: {error:e} {is_settled}");
        assert!(is_settled || n > 60, "n = {n} is well within reach");
    }
}

#[test]
fn an_unsettled_run_ends_on_its_best_supported_point() {
    let (state, error) = counting_matrix(1000, json!({ "tolerance": 1e-6 }));
    assert!(state.status == Status::PrecisionLimit && error < 2e-4, "{error:e}");

    let (whole, best) = counting_matrix(300, json!({ "tolerance": 1e-9 }));
    let limit = whole.iterations - 1;
    let (cut, error) = counting_matrix(300, json!({ "tolerance": 1e-9, "maxIterations": limit }));
    assert_eq!(
        (cut.status, cut.iterations, cut.level),
        (Status::IterationLimit, limit, whole.level)
    );
    assert!(error == best && best < 2e-4, "{error:e} {best:e}");
    assert_eq!(counting_matrix(300, json!({})).1, best, "without a tolerance too");
}

#[track_caller]
fn assert_honest(state: &State, exact: &[f64], must_settle: bool, context: &str) {
    let is_settled = state.status == Status::Settled;
    assert!(!is_settled || relative_error(&state.x, exact) <= 1e-6, "{context}: {state:?}");
    assert!(is_settled || !must_settle, "{context}: {state:?}");
}

#[test]
fn a_faint_term_in_a_formula_or_a_quadratic_is_not_overlooked() {
    for power in 1..=30 {
        let small = format!("1e-{power}");
        let weight: f64 = small.parse().unwrap();
        let mut cases = vec![
            (formula(&format!("(x-1)^2 + {small}*(y-1)^2")), [1.0, 1.0]),
            (formula(&format!("cosh(x-1) + {small}*cosh(y-1)")), [1.0, 1.0]),
            (formula(&format!("(x-1)^2 - {small}*y")), [1.0, 3.0]),
            (json!({ "kind": "quadratic", "q": [[1, 0], [0, 0]], "c": [-1, -weight] }), [1.0, 3.0]),
        ];
        // Across the axes, a still fainter term is lost in the rounding of the other.
        if power <= 14 {
            cases.push((formula(&format!("(x+y-2)^2 + {small}*(x-y-1)^2")), [1.5, 0.5]));
            cases.push((formula(&format!("cosh(x+y-2) + {small}*cosh(x-y-1)")), [1.5, 0.5]));
        }
        for (objective, exact) in cases {
            let stop = json!({ "tolerance": 1e-6, "maxIterations": 3000 });
            let changes = json!({ "objective": objective, "start": [0, 0], "stop": stop, "method": "accelerated" });
            assert_honest(
                &solve(&scenario(&valley(changes))),
                &exact,
                power <= 3,
                &objective.to_string(),
            );
        }
    }
}

/// ½Σ(xᵢ − 1)², with a weight on the last term.
struct Lopsided {
    dim: usize,
    weight: f64,
}

impl Lopsided {
    fn weight_of(&self, i: usize) -> f64 {
        if i + 1 == self.dim { self.weight } else { 1.0 }
    }
}

impl Objective for Lopsided {
    fn dim(&self) -> usize {
        self.dim
    }

    fn value(&self, x: &[f64]) -> f64 {
        x.iter().enumerate().map(|(i, x)| 0.5 * self.weight_of(i) * (x - 1.0).powi(2)).sum()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        (0..self.dim).for_each(|i| out[i] = self.weight_of(i) * (x[i] - 1.0));
    }

    fn lipschitz(&self) -> f64 {
        1.0
    }
}

struct Everywhere;

impl FeasibleSet for Everywhere {
    fn project(&self, _: &mut [f64]) {}
}

#[test]
fn nor_is_one_in_an_objective_of_the_users_own() {
    let settings = r#"{ "method": "accelerated", "stop": { "tolerance": 1e-6 } }"#;
    for dim in [2, 7, 600] {
        for weight in [1e-2, 1e-9, 1e-15, 1e-25] {
            let own = Scenario::custom(Lopsided { dim, weight }, Everywhere, settings).unwrap();
            assert_honest(&solve(&own), &vec![1.0; dim], weight > 1e-3, &format!("{dim} {weight}"));
        }
    }
}

#[test]
fn a_tolerance_proportional_to_eps_settles_on_another_minimiser() {
    for method in ["gprm", "cgrm"] {
        let changes = json!({ "method": method, "params": { "deltaRatio": 3 }, "stop": { "finalEps": 1e-9 } });
        let state = solve(&scenario(&valley(changes)));
        assert!(state.value < 1e-15 && distance(&state.x, &[0.8, 1.6]) > 0.1, "{state:?}");
    }
}
