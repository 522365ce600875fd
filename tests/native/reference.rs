//! The reference path on problems whose answer is known in closed form.

use crate::support::*;
use serde_json::{Value, json};

fn whole() -> Value {
    json!({ "kind": "whole" })
}

fn room() -> Value {
    rectangle([-1.0, -1.0], [4.0, 3.0])
}

fn problem(text: &str, set: Value) -> Value {
    json!({ "objective": formula(text), "set": set, "start": [1, 1] })
}

/// Checks x*ₙ and, in any order, the vertices of the solution set.
#[track_caller]
fn assert_solution(json: Value, min_norm: [f64; 2], vertices: &[[f64; 2]]) {
    let found = path(&json, &[]);
    assert_near(&found.min_norm.unwrap_or_else(|| panic!("none: {json}")), &min_norm, 1e-6, &json);
    assert_eq!(found.solution_set.len(), vertices.len(), "{json}: {:?}", found.solution_set);
    for vertex in vertices {
        let is_found = found.solution_set.iter().any(|found| distance(found, vertex) < 1e-6);
        assert!(is_found, "{json}: no {vertex:?} in {:?}", found.solution_set);
    }
}

#[test]
fn a_valley_is_a_segment_however_it_is_written() {
    for text in [
        "(x + 2y - 4)^2",
        "1e-12(x + 2y - 4)^2",
        "1e12(x + 2y - 4)^2 + 7",
        "0.1x^2 + 0.4xy + 0.4y^2 - 0.8x - 1.6y",
        "(x + 2y - 4)^4",
        "(0.1x + 0.2y - 0.4)^10",
        "exp(0.3x + 0.6y - 1.2) - 0.3x - 0.6y",
        "|x + 2y - 4|",
    ] {
        assert_solution(problem(text, room()), [0.8, 1.6], &[[-1.0, 2.5], [4.0, 0.0]]);
    }
    assert_solution(problem("(x - 2)^2", room()), [2.0, 0.0], &[[2.0, -1.0], [2.0, 3.0]]);
}

#[test]
fn a_nearly_flat_valley_has_one_minimiser() {
    for text in
        ["(x + 2y - 4)^2 + 1e-12(x - 2)^2", "(x + 2y - 4)^2 + (x - 2y)^4", "(x - 2)^8 + (y - 1)^8"]
    {
        assert_solution(problem(text, room()), [2.0, 1.0], &[[2.0, 1.0]]);
        assert_solution(problem(text, whole()), [2.0, 1.0], &[[2.0, 1.0]]);
    }
    assert_solution(problem("(x + 2y - 4)^2 - 1e-10x", room()), [4.0, 0.0], &[[4.0, 0.0]]);
}

#[test]
fn a_whole_edge_can_be_the_solution_set() {
    let triangle = json!({ "kind": "polygon", "vertices": [[0.3, 2.9], [3.1, 0.1], [4, 4]] });
    for text in ["0.7x + 0.7y", "(x + y - 1)^2"] {
        assert_solution(problem(text, triangle.clone()), [1.6, 1.6], &[[0.3, 2.9], [3.1, 0.1]]);
    }
    let simplex = json!({ "kind": "simplex", "sum": 3 });
    assert_solution(problem("x + y", simplex.clone()), [1.5, 1.5], &[[0.0, 3.0], [3.0, 0.0]]);
    assert_solution(problem("(x - 2y)^2", simplex), [2.0, 1.0], &[[2.0, 1.0]]);
}

#[test]
fn a_flat_bottom_is_a_region() {
    let band = "max(0, |x + y - 3| - 1)^2";
    let corners = [[-1.0, 3.0], [3.0, -1.0], [4.0, -1.0], [4.0, 0.0], [1.0, 3.0]];
    assert_solution(problem(band, room()), [1.0, 1.0], &corners);
    let corners = [[1.0, 2.0], [4.0, 2.0], [4.0, 3.0], [1.0, 3.0]];
    assert_solution(problem("max(0, 1 - x)^2 + max(0, 2 - y)^3", room()), [1.0, 2.0], &corners);
    let corners = [[-1.0, -1.0], [4.0, -1.0], [4.0, 3.0], [-1.0, 3.0]];
    assert_solution(problem("3", room()), [0.0, 0.0], &corners);

    let disc = path(&problem("max(0, (x - 3)^2 + (y - 4)^2 - 4)^2", whole()), &[]);
    assert_near(&disc.min_norm.unwrap(), &[1.8, 2.4], 1e-6, "disc");
    assert!(disc.solution_set.len() > 50);
    for vertex in disc.solution_set {
        assert_near(&[distance(&vertex, &[3.0, 4.0])], &[2.0], 1e-6, "rim");
    }
}

#[test]
fn degenerate_sets() {
    let valley = "(x + 2y - 4)^2";
    let point = json!({ "kind": "ball", "center": [3, 3], "radius": 0 });
    assert_solution(problem(valley, point), [3.0, 3.0], &[[3.0, 3.0]]);
    assert_solution(problem(valley, rectangle([2.0, -5.0], [2.0, 5.0])), [2.0, 1.0], &[[2.0, 1.0]]);
    let line = json!({ "kind": "halfplanes", "a": [[0.1, -0.1], [-3, 3]], "b": [0.1, -3] });
    assert_solution(problem(valley, line), [2.0, 1.0], &[[2.0, 1.0]]);
    let tangent = json!({ "kind": "ball", "center": [3, 3], "radius": 5.0_f64.sqrt() });
    assert_solution(problem(valley, tangent), [2.0, 1.0], &[[2.0, 1.0]]);
}

#[test]
fn f_need_only_be_defined_on_d() {
    let quadrant = json!({ "kind": "orthant" });
    let e = (-1.0_f64).exp();
    assert_solution(problem("x ln(x) + y ln(y)", quadrant.clone()), [e, e], &[[e, e]]);
    assert_solution(problem("x - 2ln(x) + y^1.5", quadrant), [2.0, 0.0], &[[2.0, 0.0]]);
}

#[test]
fn unbounded_solution_sets_have_a_nearest_point() {
    for (text, min_norm) in [
        ("(x + 2y - 4)^2", [0.8, 1.6]),
        ("x^2 + 4xy + 4y^2 - 8x - 16y", [0.8, 1.6]),
        ("ln(exp(x + 2y - 4) + exp(4 - x - 2y))", [0.8, 1.6]),
        ("max(0, 4 - x - 2y)^2", [0.8, 1.6]),
        ("(x - 1e6)^2", [1e6, 0.0]),
        ("0", [0.0, 0.0]),
    ] {
        let found = path(&problem(text, whole()), &[]);
        assert_near(&found.min_norm.expect(text), &min_norm, 1e-6, text);
        assert!(found.solution_set.iter().any(|end| distance(end, &min_norm) > 1e3), "{text}");
    }
}

#[test]
fn a_problem_without_a_minimiser_still_has_a_path() {
    let half = json!({ "kind": "halfplanes", "a": [[-1, 0]], "b": [-1] });
    for (text, set) in [
        ("x", whole()),
        ("exp(x)", whole()),
        ("exp(-x) + (y - 1)^2", whole()),
        ("exp(x - y) + max(0, x)^2", whole()),
        ("(x - y)^2 - 1e-6(x + y)", whole()),
        ("sqrt(1 + x^2) - x + y^2", whole()),
        ("ln(exp(x) + exp(-x)) - x", whole()),
        ("1/x + y^2", half.clone()),
        ("-ln(x)", half),
    ] {
        let found = path(&problem(text, set), &[0.5]);
        assert_eq!((found.min_norm, found.f_star), (None, None), "{text}");
        assert!(found.solution_set.is_empty() && distance(&found.points[0], &[0.0; 2]) < 3.0);
    }
    assert_near(&path(&problem("x", whole()), &[1e-3]).points[0], &[-1e3, 0.0], 1e-6, "z(ε)");
}

#[test]
fn the_path_holds_its_accuracy_for_any_eps() {
    let eps: Vec<f64> = (-40..=12).map(|power| 10.0_f64.powi(power)).collect();
    for text in ["(x + 2y - 4)^2/2", "0.5x^2 + 2xy + 2y^2 - 4x - 8y"] {
        for (z, eps) in path(&problem(text, whole()), &eps).points.iter().zip(&eps) {
            assert_near(z, &[4.0 / (5.0 + eps), 8.0 / (5.0 + eps)], 1e-6, format!("{text}, {eps}"));
        }
    }
    // For ¼(x + 2y − 4)⁴, z(ε) = t(1, 2) with ε = (4 − 5t)³/t.
    for power in 0..10 {
        let t = 0.8 - 0.5 * 10.0_f64.powi(-power);
        let found = path(&problem("(x + 2y - 4)^4/4", room()), &[(4.0 - 5.0 * t).powi(3) / t]);
        assert_near(&found.points[0], &[t, 2.0 * t], 1e-6, power);
    }
}
