//! A scenario built with types is the one that its JSON describes.

use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{
    Function, Kernel, Layout, Matrix, Method, Scenario, ScenarioBuilder, Set, Stepper, read_matrix,
};

#[track_caller]
fn assert_same_run(builder: ScenarioBuilder, json: Value) {
    assert_eq!(Stepper::new(&builder.build().unwrap()).run(60), stepper(&json).run(60), "{json}");
}

fn line() -> Function {
    Function::least_squares(Matrix::dense(1, 2, &[1.0, 2.0]), &[4.0])
}

fn room() -> Set {
    Set::bounds(&[-1.0, -1.0], &[4.0, 3.0])
}

#[test]
fn every_objective() {
    let file = read_matrix(b"1,2", Layout::default()).unwrap();
    let q = Matrix::sparse(2, 2, &[(0, 0, 1.0), (0, 0, 1.0), (1, 1, 3.0)]);
    for (function, objective) in [
        (Function::least_squares((&file).into(), &[4.0]), valley(json!({}))["objective"].clone()),
        (
            Function::quadratic(q, &[1.0, -5.0]),
            json!({ "kind": "quadratic", "q": [[2, 0], [0, 3]], "c": [1, -5] }),
        ),
        (Function::formula("cosh(x - y)"), formula("cosh(x - y)")),
    ] {
        assert_same_run(
            Scenario::builder(function, room()).start(&[4.0, 2.5]),
            valley(json!({ "objective": objective })),
        );
    }
    let objective =
        json!({ "kind": "integralEquation", "name": "baart", "n": 16, "noise": 0.1, "seed": 3 });
    assert_same_run(
        Scenario::builder(Function::integral_equation(Kernel::Baart, 16, 0.1, 3), Set::orthant()),
        json!({ "objective": objective, "set": { "kind": "orthant" } }),
    );
}

#[test]
fn every_set() {
    let corners = [[1.0, 0.0], [4.0, 0.0], [3.0, 3.0]];
    for (set, json) in [
        (Set::whole(), json!({ "kind": "whole" })),
        (
            Set::bounds(&[2.0, f64::NEG_INFINITY], &[f64::INFINITY, 0.5]),
            json!({ "kind": "box", "lower": [2, null], "upper": [null, 0.5] }),
        ),
        (Set::ball(&[3.0, 1.0], 1.0), json!({ "kind": "ball", "center": [3, 1], "radius": 1 })),
        (
            Set::l1_ball(&[3.0, 1.0], 1.0),
            json!({ "kind": "l1Ball", "center": [3, 1], "radius": 1 }),
        ),
        (Set::simplex(3.0), json!({ "kind": "simplex", "sum": 3 })),
        (Set::polygon(&corners), json!({ "kind": "polygon", "vertices": corners })),
        (
            Set::ellipse([3.0, 1.0], [2.0, 1.0], 1.0),
            json!({ "kind": "ellipse", "center": [3, 1], "radii": [2, 1], "angle": 1 }),
        ),
        (
            Set::half_planes(Matrix::dense(1, 2, &[-1.0, 1.0]), &[-1.0]),
            json!({ "kind": "halfplanes", "a": [[-1, 1]], "b": [-1] }),
        ),
    ] {
        assert_same_run(
            Scenario::builder(line(), set).start(&[4.0, 2.5]),
            valley(json!({ "set": json })),
        );
    }
}

#[test]
fn every_method_parameter_and_stop_rule() {
    use Method::*;
    let begin = || Scenario::builder(line(), room()).start(&[4.0, 2.5]);
    let params = json!({ "eps0": 2, "nu": 0.3, "sigma": 0.7, "beta": 0.2, "theta": 0.6, "step": 0.1, "tau": 0.4 });
    for (method, name) in
        [Gprm, Cgrm, Gpm, Cgm, Irgp, Ircg, Accelerated, Pairwise].into_iter().zip(METHODS)
    {
        let builder = begin()
            .method(method)
            .nu(0.9)
            .eps0(2.0)
            .nu(0.3)
            .sigma(0.7)
            .beta(0.2)
            .theta(0.6)
            .step(0.1)
            .tau(0.4);
        assert_same_run(builder, valley(json!({ "method": name, "params": params })));
    }
    for (builder, changes) in [
        (begin().delta_ratio(3.0), json!({ "params": { "deltaRatio": 3 } })),
        (begin().final_eps(0.3), json!({ "stop": { "finalEps": 0.3 } })),
        (begin().tolerance(0.3), json!({ "stop": { "tolerance": 0.3 } })),
        (begin().misfit(0.3), json!({ "stop": { "misfit": 0.3 } })),
        (begin().max_iterations(7), json!({ "stop": { "maxIterations": 7 } })),
    ] {
        assert_same_run(builder, valley(changes));
    }
}

#[test]
fn bad_values_are_refused_by_name() {
    let short = Function::least_squares(Matrix::dense(2, 2, &[1.0; 3]), &[1.0; 2]);
    for (builder, field) in [
        (Scenario::builder(line(), room()).nu(f64::NAN), "params.nu"),
        (Scenario::builder(line(), Set::whole()).method(Method::Cgrm), "method"),
        (Scenario::builder(line(), Set::ball(&[0.0; 3], 1.0)), "set.center"),
        (Scenario::builder(short, room()), "objective.a.data"),
    ] {
        let error = builder.build().unwrap_err();
        assert_eq!(error.field, field);
    }
}

#[test]
fn a_measurement_goes_to_its_answer_and_its_range_as_its_json_does() {
    use tikhonov_lab::{EpsRule, Measurement, path_of, range_of, solve};
    let s: Vec<f64> = (1..=60).map(|i| 0.05 * f64::from(i)).collect();
    let b: Vec<f64> =
        s.iter().map(|s| 2.0 * (-s / 0.5).exp() + 0.1 + 0.002 * (1e3 * s * s).sin()).collect();
    let decay =
        Measurement::of_formula("exp(-s/t)", &s, &b).log_grid(0.05, 2.0, 30).background(&["1"]);
    let builder =
        Scenario::builder(decay, Set::orthant()).method(Method::Exact).eps_by(EpsRule::Auto);
    let built = builder.build().unwrap();
    let grid = json!({ "from": 0.05, "to": 2, "n": 30, "scale": "log" });
    let objective = json!({
        "kind": "measurement", "kernel": formula("exp(-s/t)"), "s": s, "b": b, "grid": grid, "background": ["1"],
    });
    let written = json!({ "objective": objective, "set": { "kind": "orthant" }, "method": "exact", "stop": { "eps": "auto" } });
    let state = solve(&built);
    assert!(distance(&state.x, &solve(&scenario(&written)).x) < 1e-9);
    assert!(distance(&state.x, &path_of(&built, &[state.eps]).unwrap().points[0]) < 1e-9);
    let range = range_of(&built, &[40.0_f64.ln() / 30.0; 30], None).unwrap();
    let area = state.x[..30].iter().sum::<f64>() * 40.0_f64.ln() / 30.0;
    let rising = [1.99, range.least, area, range.greatest, 2.02];
    assert!(rising.is_sorted(), "{rising:?}");
}
