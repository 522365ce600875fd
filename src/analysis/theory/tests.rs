mod random;
mod sharpness;
#[allow(dead_code, reason = "the tests of the public API use the rest")]
#[path = "../../../tests/native/strategies.rs"]
mod strategies;
#[path = "../../../tests/native/vectors.rs"]
mod vectors;

use super::checks::Claim;
use super::*;
use crate::Scenario;
use crate::analysis::plane_runs::PlaneRuns;
use crate::analysis::solved_problem::SolvedProblem;
use crate::linalg::Point;
use crate::method::Setup;
use serde_json::{Value, json};
use std::rc::Rc;
use std::sync::Arc;

fn setup(json: &Value) -> Setup {
    Setup::clone(&Scenario::from_json(&json.to_string()).unwrap().setup)
}

fn surveyed(setup: Setup) -> PlaneRuns {
    let solved = SolvedProblem::new(setup.problem.plane.clone().unwrap(), Point::of(&setup.start));
    let mut plane = PlaneRuns::new(Rc::new(solved), Arc::new(setup));
    plane.runs.compute_ahead(50_000, 50_000);
    plane
}

fn gallery() -> Vec<Value> {
    let entries: Vec<Value> =
        serde_json::from_str(include_str!("../../../www/plane/gallery.json")).unwrap();
    entries.into_iter().map(|entry| entry["scenario"].clone()).collect()
}

fn check(json: Value, claim: Claim) -> (Check, Constants) {
    let plane = surveyed(setup(&json));
    let theory = Theory::of(&plane.run, &plane).unwrap();
    let found = theory.tightest_checks().into_iter().find(|check| check.claim == claim);
    (found.unwrap(), theory.constants)
}

#[test]
fn every_claim_holds_on_every_example() {
    for mut json in gallery() {
        for (method, sigma) in [("gprm", 0.2), ("gprm", 1.0), ("cgrm", 0.2), ("cgrm", 1.0)] {
            if method == "cgrm" && !setup(&json).problem.set.is_bounded() {
                continue;
            }
            (json["method"], json["params"]["sigma"]) = (json!(method), json!(sigma));
            let plane = surveyed(setup(&json));
            let checks = Theory::of(&plane.run, &plane).unwrap().tightest_checks();
            assert!(checks.len() >= 10, "{json}");
            assert!(checks.iter().all(|check| check.holds), "{json}: {checks:?}");
        }
    }
}

#[test]
fn an_understated_l_is_caught() {
    let mut json = gallery()[1].clone();
    (json["method"], json["params"]) = (json!("gprm"), json!({ "eps0": 0.1 }));
    let mut setup = setup(&json);
    setup.lipschitz.value = 0.01;
    let plane = surveyed(setup);
    let checks = Theory::of(&plane.run, &plane).unwrap().tightest_checks();
    assert!(checks.iter().any(|check| check.claim == Claim::StepSize && !check.holds));
}

#[test]
fn lemma_5_1_needs_its_factor_theta() {
    let json = json!({
        "objective": { "kind": "leastSquares", "a": [[1, 2]], "b": [0] },
        "set": { "kind": "box", "lower": [-1, -1], "upper": [1, 1] },
        "start": [1, 0.5], "method": "cgrm", "params": { "theta": 0.1 },
    });
    let (Check { right: least_step, holds, .. }, constants) = check(json, Claim::StepSize);
    // L′ = 6 and B² = 8, so the printed min{θ, λ′, λ″} is 1/48.
    let printed = 1.0 / 48.0;
    assert!((least_step - 0.01).abs() < 1e-15 && least_step < printed);
    assert!(holds && (constants.gamma - 0.1 * printed).abs() < 1e-12);
}

#[test]
fn theorem_5_2_needs_the_exponent_1_plus_sigma() {
    let json = json!({
        "objective": { "kind": "formula", "text": "x" },
        "set": { "kind": "box", "lower": [0, 0], "upper": [1, 1] },
        "start": [0.5, 0], "method": "cgrm", "params": { "eps0": 0.1, "sigma": 1 },
        "stop": { "finalEps": 0.05 },
    });
    let (Check { left: gap, .. }, constants) = check(json, Claim::Gap);
    let printed_c1 = 0.1_f64.powi(3);
    assert!((gap - 2.49e-3).abs() < 1e-5 && gap > printed_c1 * 0.5);
    assert!((constants.c1 - 0.01).abs() < 1e-12 && gap <= constants.c1 * 0.5);
}

#[test]
fn level_1_needs_a_bound_of_its_own() {
    let json = json!({
        "objective": { "kind": "formula", "text": "0" }, "set": { "kind": "whole" },
        "start": [1e150, 0], "params": { "sigma": 0.1 }, "stop": { "finalEps": 0.5 },
    });
    let (Check { left: iterations, holds, .. }, constants) = check(json, Claim::LevelWork);
    let printed = constants.c2 / 0.5 * 0.5_f64.powf(-constants.order());
    assert_eq!((iterations, printed.floor(), holds), (499.0, 147.0, true));
}

#[test]
fn the_fitted_slope_is_that_of_work_doubling_as_the_gap_quarters() {
    let mut json = gallery()[1].clone();
    (json["method"], json["params"]) = (json!("gprm"), json!({ "sigma": 1 }));
    let plane = surveyed(setup(&json));
    let slope = Theory::of(&plane.run, &plane).unwrap().complexity().fitted_slope.unwrap();
    assert!((slope - 0.5).abs() < 0.05, "{slope}");
}
