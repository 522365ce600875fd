//! Regularizers other than ½‖x‖².

use crate::strategies::*;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};
use tikhonov_lab::{
    ErrorCode, Function, Matrix, Regularizer, Scenario, Set, Status, Stepper, solve,
};

fn centered(center: [f64; 2]) -> Value {
    json!({ "kind": "quadratic", "center": center })
}

fn settled(json: &Value) -> Vec<f64> {
    let stop = json!({ "tolerance": 1e-6 });
    let state = solve(&scenario(&with(json, json!({ "method": "accelerated", "stop": stop }))));
    assert_eq!(state.status, Status::Settled, "{json}");
    state.x
}

#[test]
fn each_way_of_writing_the_squared_norm_gives_the_papers_run() {
    for regularizer in [
        json!({ "kind": "quadratic" }),
        json!({ "kind": "quadratic", "weights": 1 }),
        json!({ "kind": "quadratic", "q": [[1, 0], [0, 1]] }),
        json!({ "kind": "smooth", "length": 0 }),
        json!({ "kind": "smooth", "length": 0, "edge": 1 }),
        formula("φ(x, y) = (x^2 + y^2)/2"),
    ] {
        // `accelerated` searches exactly only along a parabola, which an edge does not promise.
        let is_alike = |method: &&str| *method != "accelerated" || regularizer["edge"].is_null();
        for method in METHODS.into_iter().filter(is_alike) {
            let plain = valley(json!({ "method": method, "start": [3.7, 2.1] }));
            let found = stepper(&with(&plain, json!({ "regularizer": regularizer }))).run(8);
            assert_near(
                &found.x,
                &stepper(&plain).run(8).x,
                1e-6,
                format!("{method} {regularizer}"),
            );
        }
    }
}

#[test]
fn every_regularized_method_heads_for_the_minimiser_of_least_penalty() {
    // On x + 2y = 4, the point nearest (3, 3) is (2, 1).
    for method in ["gprm", "cgrm", "irgp", "ircg", "accelerated", "pairwise"] {
        let stop = json!({ "maxIterations": 20_000, "finalEps": 1e-4 });
        let changes = json!({ "method": method, "regularizer": centered([3.0, 3.0]), "stop": stop, "params": { "tau": 0.45 } });
        assert_near(&solve(&scenario(&valley(changes))).x, &[2.0, 1.0], 0.02, method);
    }
}

#[test]
fn the_reference_finds_it_on_a_line_in_a_region_and_far_away() {
    let (line, whole) = (formula("(x + 2y - 4)^2"), json!({ "kind": "whole" }));
    let (half_plane, disc) =
        (formula("max(0, x + 2y - 4)^2"), formula("max(0, sqrt(x^2 + y^2) - 1)^2"));
    for (objective, regularizer, wanted) in [
        (&line, centered([3.0, 3.0]), [2.0, 1.0]),
        (&line, centered([2e6 + 1.0, 4.0 - 1e6]), [2e6, 2.0 - 1e6]),
        (&line, json!({ "kind": "quadratic", "weights": [1, 4] }), [2.0, 1.0]),
        (&line, formula("cosh(x - 6) + cosh(y + 1)"), [6.0, -1.0]),
        (&half_plane, centered([3.0, 3.0]), [2.0, 1.0]),
        (&half_plane, centered([-5.0, 1.0]), [-5.0, 1.0]),
        (&disc, centered([3.0, -4.0]), [0.6, -0.8]),
    ] {
        let json =
            valley(json!({ "objective": objective, "set": whole, "regularizer": regularizer }));
        let tolerance = 1e-6 * (1.0 + dot(&wanted, &wanted).sqrt());
        let found = path(&json, &[1e-9]);
        assert_near(&found.min_norm.unwrap(), &wanted, tolerance, &json);
        assert_near(&found.points[0], &wanted, 10.0 * tolerance, &json);
    }
}

#[test]
fn the_origin_settles_when_it_is_the_answer_and_not_when_it_is_only_a_minimiser() {
    let json =
        json!({ "objective": formula("(x - y)^2"), "set": { "kind": "orthant" }, "start": [1, 2] });
    assert_near(
        &settled(&with(&json, json!({ "regularizer": centered([-1.0, -2.0]) }))),
        &[0.0; 2],
        1e-9,
        "corner",
    );
    assert_near(
        &settled(&with(&json, json!({ "regularizer": centered([1.0, 3.0]) }))),
        &[2.0; 2],
        1e-5,
        "line",
    );
}

#[test]
fn smoothness_bridges_a_gap_in_the_data_and_an_edge_keeps_a_jump() {
    // Only the ends are measured. In between, ½‖x‖² falls to 0, and a long length gives a straight line.
    let ends = json!({ "rows": 2, "cols": 11, "rowIndices": [0, 1], "colIndices": [0, 10], "data": [1, 1] });
    let json = json!({ "objective": { "kind": "leastSquares", "a": ends, "b": [1, 2] }, "set": { "kind": "whole" } });
    let smooth =
        |length: f64| with(&json, json!({ "regularizer": { "kind": "smooth", "length": length } }));
    // The entries then satisfy xᵢ₊₁ + xᵢ₋₁ = 2xᵢ cosh r, with cosh r = 1 + 1/2ℓ².
    let rate = (1.0_f64 + 0.5 / 9.0).acosh();
    let exact =
        |i: f64| ((rate * (10.0 - i)).sinh() + 2.0 * (rate * i).sinh()) / (10.0 * rate).sinh();
    assert_near(
        &settled(&smooth(3.0)),
        &(0..11).map(|i| exact(i.into())).collect::<Vec<_>>(),
        1e-5,
        "smooth",
    );

    // Denoising a step, at one ε.
    let step: Vec<f64> = (0..20).map(|i| f64::from(i >= 10)).collect();
    let identity = json!({ "rows": 20, "cols": 20, "rowIndices": (0..20).collect::<Vec<_>>(), "colIndices": (0..20).collect::<Vec<_>>(), "data": vec![1; 20] });
    let jump = |regularizer: Value| {
        let x = solve(&scenario(&json!({
            "objective": { "kind": "leastSquares", "a": identity, "b": step }, "set": { "kind": "whole" },
            "regularizer": regularizer, "method": "accelerated", "stop": { "finalEps": 0.011 },
        })))
        .x;
        x[10] - x[9]
    };
    assert!(jump(json!({ "kind": "smooth", "length": 20 })) < 0.3);
    assert!(jump(json!({ "kind": "smooth", "length": 20, "edge": 0.01 })) > 0.8);
}

#[test]
fn one_that_is_not_strongly_convex_is_refused_with_the_reason() {
    use ErrorCode::*;
    let quadratic = |key: &str, value: Value| json!({ "kind": "quadratic", key: value });
    for (regularizer, field, code, fragment) in [
        (quadratic("weights", json!([1, 0])), "weights[1]", NotConvex, "greater than 0"),
        (quadratic("q", json!([[0.01, 0.03], [0.03, 0.09]])), "q", NotConvex, "positive definite"),
        (quadratic("q", json!([[0, 0], [0, 0]])), "q", NotConvex, "positive definite"),
        (quadratic("q", json!([[1, 2], [2, 1]])), "q", NotConvex, "positive definite"),
        (quadratic("q", json!([[1, 0.5], [0, 1]])), "q", Invalid, "symmetric"),
        (quadratic("q", json!([[1]])), "q", Invalid, "2, not 1"),
        (quadratic("center", json!([1, 2, 3])), "center", Invalid, "2, not 3"),
        (json!({ "kind": "quadratic", "weights": 1, "q": [[1]] }), "weights", Invalid, "only one"),
        (json!({ "kind": "smooth", "length": -1 }), "length", Invalid, "from 0"),
        (json!({ "kind": "smooth", "length": 1, "edge": 0 }), "edge", Invalid, "greater"),
        (formula("x^2"), "text", NotConvex, "hardly curves"),
        (formula("x + y"), "text", NotConvex, "hardly curves"),
        (formula("(x - 0.3)^4 + y^2"), "text", NotConvex, "near (0.3,"),
        (formula("sqrt(1 + x^2) + y^2"), "text", NotConvex, "hardly curves"),
        (formula("exp(x) + y^2"), "text", NotConvex, "hardly curves"),
        (formula("x^2 - y^2"), "text", NotConvex, "curves downward"),
        (formula("x^2 + y^2 + 3sin(x)"), "text", NotConvex, "curves downward"),
        (formula("x^2 + y^2 + |x|"), "text", Invalid, "smooth"),
        (formula("x^2 + y^2 - ln(x)"), "text", Invalid, "defined"),
        (formula("x^2 +"), "text", Syntax, "character 6"),
    ] {
        let json = valley(json!({ "regularizer": regularizer, "set": { "kind": "whole" } }));
        let error = Scenario::from_json(&json.to_string()).expect_err(&regularizer.to_string());
        assert_eq!(
            (&*error.field, error.code),
            (&*format!("regularizer.{field}"), code),
            "{regularizer}: {error}"
        );
        assert!(error.message.contains(fragment), "{regularizer}: {error}");
    }
    // On a bounded set these two are strongly convex.
    for text in ["sqrt(1 + x^2) + y^2", "exp(x) + y^2"] {
        scenario(&valley(json!({ "regularizer": formula(text) })));
    }
}

#[test]
fn the_builder_makes_each_kind() {
    let q = [2.0, 0.5, 0.5, 1.0];
    for (regularizer, json) in [
        (Regularizer::squared_norm().centered_at(&[3.0, 3.0]), centered([3.0, 3.0])),
        (Regularizer::weighted(&[1.0, 4.0]), json!({ "kind": "quadratic", "weights": [1, 4] })),
        (
            Regularizer::quadratic(Matrix::dense(2, 2, &q)),
            json!({ "kind": "quadratic", "q": [&q[..2], &q[2..]] }),
        ),
        (Regularizer::smooth(2.0), json!({ "kind": "smooth", "length": 2 })),
        (
            Regularizer::edge_preserving(2.0, 0.1),
            json!({ "kind": "smooth", "length": 2, "edge": 0.1 }),
        ),
        (Regularizer::formula("cosh(x) + y^2"), formula("cosh(x) + y^2")),
    ] {
        let line = Function::least_squares(Matrix::dense(1, 2, &[1.0, 2.0]), &[4.0]);
        let builder =
            Scenario::builder(line, Set::bounds(&[-1.0, -1.0], &[4.0, 3.0])).start(&[4.0, 2.5]);
        let mut built = Stepper::new(&builder.regularizer(regularizer).build().unwrap());
        let allocations = allocation_counter::measure(|| (0..40).for_each(|_| _ = built.step()));
        assert_eq!(built.state(), stepper(&valley(json!({ "regularizer": json }))).run(40));
        assert_eq!(allocations.count_total, 0, "{json}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_settled_run_and_the_reference_agree_for_any_regularizer(
        json in (least_squares(2..=2, any_set), plane_regularizer()).prop_map(with_regularizer),
    ) {
        let changes = json!({ "method": "accelerated", "params": {}, "stop": { "tolerance": 1e-4 } });
        let (state, goal) = (solve(&scenario(&with(&json, changes))), path(&json, &[]).min_norm.unwrap());
        let is_near = distance(&state.x, &goal) <= 1e-4 * dot(&goal, &goal).sqrt() + 1e-9;
        prop_assert!(state.status == Status::Settled && is_near, "{state:?} is not at {goal:?} in {json}");
    }
}
