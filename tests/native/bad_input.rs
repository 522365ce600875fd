//! Every refusal names its field and says what is allowed.

use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{ErrorCode, Scenario, regularization_path};

#[track_caller]
fn assert_refused(changes: Value, field: &str, fragment: &str) {
    let error = Scenario::from_json(&valley(changes).to_string()).unwrap_err();
    assert_eq!(error.field, field, "{error}");
    assert!(error.message.contains(fragment), "{error}");
}

#[test]
fn parameters() {
    for (name, value, allowed) in [
        ("eps0", json!(0), "greater than 0"),
        ("eps0", json!(1e200), "at most 1e150"),
        ("nu", json!(1), "(0, 1)"),
        ("nu", json!("0.5"), "(0, 1)"),
        ("sigma", json!(1.01), "(0, 1]"),
        ("beta", json!(null), "(0, 1)"),
        ("theta", json!(-0.5), "(0, 1)"),
        ("tau", json!(0.5), "(0, 0.5)"),
        ("sigam", json!(0.5), "sigma"),
    ] {
        assert_refused(json!({ "params": { name: value } }), &format!("params.{name}"), allowed);
    }
    assert_refused(
        json!({ "method": "gpm", "params": { "step": 0.4 } }),
        "params.step",
        "2/L = 0.4",
    );
    assert_refused(json!({ "stop": { "maxIterations": 1.5 } }), "stop.maxIterations", "whole");
}

#[test]
fn the_scenario_itself() {
    assert_refused(json!({ "version": 2, "future": 1 }), "version", "newer");
    assert_refused(json!({ "methd": "gpm" }), "methd", "not a known field");
    assert_refused(json!({ "method": "newton" }), "method", "gprm, cgrm");
    assert_refused(json!({ "method": "cgrm", "set": { "kind": "orthant" } }), "method", "bounded");
    assert_refused(json!({ "start": [1, 2, 3] }), "start", "2, not 3");
    assert_refused(json!({ "start": [-1, 0], "objective": formula("ln(x)") }), "start", "defined");
    assert_eq!(Scenario::from_json("{}").unwrap_err().field, "objective");
    assert_eq!(Scenario::from_json("{,").unwrap_err().field, "scenario");
}

#[test]
fn objectives() {
    let squares = |a, b| json!({ "objective": { "kind": "leastSquares", "a": a, "b": b } });
    assert_refused(squares(json!([[1, 2]]), json!([1, 2])), "objective.b", "1, not 2");
    assert_refused(squares(json!([[1, 2], [3]]), json!([1, 2])), "objective.a[1]", "2, not 1");
    assert_refused(squares(json!([[1, "2"]]), json!([1])), "objective.a[0][1]", "a number");
    assert_refused(squares(json!([]), json!([])), "objective.a", "at least one row");
    let claimed = json!({ "rows": 1e6, "cols": 1e6, "data": [1] });
    assert_refused(squares(claimed, json!([1])), "objective.a.data", "not 1");

    let quadratic = |q| json!({ "objective": { "kind": "quadratic", "q": q, "c": [0, 0] } });
    assert_refused(quadratic(json!([[1, 2], [2, 1]])), "objective.q", "semidefinite");
    assert_refused(quadratic(json!([[1, 1], [0, 1]])), "objective.q", "symmetric");
    assert_refused(quadratic(json!([[1, 1]])), "objective.q", "square");

    let nested = format!("{}x{}", "(".repeat(500), ")".repeat(500));
    assert_refused(json!({ "objective": formula(&nested) }), "objective.text", "at most 64");
    assert_refused(json!({ "objective": formula("x + z") }), "objective.text", "character 5");
}

#[test]
fn sets() {
    let polygon = |vertices| json!({ "set": { "kind": "polygon", "vertices": vertices } });
    let star = json!([[0, 10], [6, -8], [-10, 3], [10, 3], [-6, -8]]);
    assert_refused(
        polygon(json!([[0, 0], [4, 0], [1, 1], [0, 4]])),
        "set.vertices",
        "[2] is a dent",
    );
    assert_refused(polygon(star), "set.vertices", "cross");
    assert_refused(polygon(json!([[0, 0], [1, 1], [1, 0], [0, 1]])), "set.vertices", "cross");
    assert_refused(polygon(json!([[0, 0], [1, 1], [2, 2]])), "set.vertices", "no area");
    assert_refused(polygon(json!([])), "set.vertices", "three or more");
    assert_refused(polygon(json!(vec![[0, 0]; 1001])), "set.vertices", "at most 1000");

    let halfplanes = |a, b| json!({ "set": { "kind": "halfplanes", "a": a, "b": b } });
    assert_refused(halfplanes(json!([[1, 1], [-1, -1]]), json!([1, -2])), "set", "empty");
    assert_refused(
        halfplanes(json!([[-1, 0], [0, -1], [1, 1]]), json!([0, 0, -1])),
        "set",
        "empty",
    );
    assert_refused(halfplanes(json!([[0, 0]]), json!([-1])), "set", "empty");

    assert_refused(json!({ "set": rectangle([0.0, 2.0], [1.0, 1.0]) }), "set.lower", "empty");
    assert_refused(json!({ "set": { "kind": "simplex", "sum": -1 } }), "set.sum", "0 or greater");
    let ball = json!({ "kind": "ball", "center": [0, 0], "radius": -1 });
    assert_refused(json!({ "set": ball }), "set.radius", "0 or greater");
    let ellipse = json!({ "kind": "ellipse", "center": [0, 0], "radii": [1, 0] });
    assert_refused(json!({ "set": ellipse }), "set.radii[1]", "greater than 0");
    let in_space = json!({ "kind": "leastSquares", "a": [[1, 2, 3]], "b": [4] });
    assert_refused(json!({ "objective": in_space, "set": ellipse }), "set.kind", "3 variables");
}

#[test]
fn paths() {
    let error = regularization_path(&scenario(&valley(json!({}))), &[1.0, f64::NAN]).unwrap_err();
    assert_eq!(error.field, "epsValues[1]");
    let saddle = scenario(&valley(json!({ "objective": formula("xy") })));
    assert!(regularization_path(&saddle, &[1.0]).unwrap_err().message.contains("convex"));
    let line = json!({ "kind": "leastSquares", "a": [[1]], "b": [4] });
    let json = json!({ "objective": line, "set": { "kind": "whole" } });
    assert_eq!(regularization_path(&scenario(&json), &[1.0]).unwrap_err().field, "objective");
}

#[test]
fn each_kind_of_fault_has_its_code() {
    use ErrorCode::*;
    let three = json!({ "kind": "leastSquares", "a": [[1, 2, 3]], "b": [1] });
    for (changes, code) in [
        (json!({ "params": { "nu": 2 } }), Invalid),
        (json!({ "set": { "kind": "ball", "center": 0 } }), Missing),
        (json!({ "stop": { "after": 1 } }), UnknownField),
        (json!({ "objective": formula("x +") }), Syntax),
        (json!({ "set": { "kind": "polygon", "vertices": vec![[0, 0]; 1001] } }), TooLarge),
        (json!({ "version": 2 }), NewerVersion),
        (json!({ "objective": three, "set": { "kind": "polygon" } }), NeedsPlane),
        (json!({ "method": "cgm", "set": { "kind": "whole" } }), NeedsBoundedSet),
        (json!({ "set": rectangle([1.0, 1.0], [0.0, 2.0]) }), EmptySet),
        (
            json!({ "objective": { "kind": "quadratic", "q": [[1, 0], [0, -1]], "c": [0, 0] } }),
            NotConvex,
        ),
    ] {
        assert_eq!(Scenario::from_json(&valley(changes).to_string()).unwrap_err().code, code);
    }
}
