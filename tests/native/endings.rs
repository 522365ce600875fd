//! Floating-point traps: every run ends, with a true status.

use crate::support::*;
use serde_json::json;
use tikhonov_lab::{Scenario, Status, StepKind, solve};

#[test]
fn final_eps_ends_the_run_after_that_level() {
    let mut stepper = stepper(&valley(json!({ "stop": { "finalEps": 0.1 } })));
    let state = stepper.run(10_000);
    assert_eq!((state.status, state.level, state.eps), (Status::Done, 4, 0.0625));
    assert!(stepper.step().is_none());
    assert_eq!(stepper.state(), state);
}

#[test]
fn max_iterations_counts_inner_passes() {
    for (method, limit) in [("gprm", 0), ("gprm", 25), ("ircg", 25)] {
        let json = valley(json!({ "method": method, "stop": { "maxIterations": limit } }));
        let state = solve(&scenario(&json));
        assert_eq!((state.status, state.iterations), (Status::IterationLimit, limit));
    }
}

#[test]
fn a_gradient_that_dwarfs_the_set_is_named_as_the_cause() {
    let steep = json!({ "objective": { "kind": "formula", "text": "exp(10x) + y^2" } });
    for (changes, cause) in
        [(steep, "gradient"), (json!({ "set": rectangle([1.5, -1.0], [4.0, 3.0]) }), "tolerance")]
    {
        let state = solve(&scenario(&valley(changes)));
        assert_eq!(state.status, Status::PrecisionLimit);
        assert!(state.reason.unwrap().contains(cause), "{:?}", state.reason);
    }
}

#[test]
fn the_precision_limit_keeps_the_last_outer_iterate() {
    let mut stepper = stepper(&valley(json!({ "set": rectangle([1.5, -1.0], [4.0, 3.0]) })));
    let mut last = (0, Vec::new());
    while let Some(record) = stepper.step() {
        if record.kind == StepKind::Level {
            assert!(record.radius.unwrap() > 1e-16, "a radius includes rounding error");
            last = (record.level, record.x.to_vec());
        }
    }
    let state = stepper.state();
    assert_eq!((state.status, state.level, &state.x), (Status::PrecisionLimit, last.0, &last.1));
    assert_near(&state.x, &[1.5, 1.25], 1e-9, "edge");
}

#[test]
fn rounding_never_pushes_the_step_below_gamma() {
    // A gradient normal to a slanted edge, and a large constant in f, both drown the decrease.
    let slanted = json!({ "kind": "polygon", "vertices": [[3.1, 0.3], [6, 4], [0.7, 3.3]] });
    let offset = formula("1000 + sqrt(1 + (x + 2y - 4)^2)");
    for changes in [
        json!({ "set": slanted }),
        json!({ "set": slanted, "objective": offset }),
        json!({ "objective": offset }),
    ] {
        let mut stepper = stepper(&with(&valley(changes), json!({ "params": { "sigma": 1 } })));
        let gamma = 2.0 * 0.5 * 0.5 / 6.0;
        let mut least_delta = 1.0;
        for _ in 0..60_000 {
            let Some(record) = stepper.step() else { break };
            assert!(record.step.is_none_or(|step| step >= gamma), "{record:?}");
            least_delta = record.delta;
        }
        assert!(least_delta < 1e-8);
    }

    let mut stepper = stepper(&valley(json!({ "method": "cgrm", "params": { "sigma": 1 } })));
    let gamma = 0.5 / (6.0 * 41.0);
    while let Some(record) = stepper.step().filter(|record| record.level <= 14) {
        assert!(record.backtracks.is_none_or(|m| 0.5_f64.powi(m as i32) >= gamma), "{record:?}");
    }
    assert_eq!(stepper.state().level, 15);
}

#[test]
fn a_huge_start_is_not_mistaken_for_the_precision_limit() {
    let mut stepper = stepper(&json!({
        "objective": formula("0"), "set": { "kind": "whole" }, "start": [1e150, 0],
        "params": { "sigma": 0.1 }, "stop": { "finalEps": 0.5 },
    }));
    let state = stepper.run(1000);
    assert_eq!((state.status, state.iterations), (Status::Done, 499));
}

#[test]
fn levels_without_iterations_take_a_pass_each_and_come_to_an_end() {
    let at_rest = json!({ "objective": formula("x^2"), "set": { "kind": "whole" } });
    assert_eq!(stepper(&at_rest).run(3).level, 3);
    assert_eq!(solve(&scenario(&at_rest)).status, Status::PrecisionLimit);
    let endless = with(&at_rest, json!({ "params": { "nu": 1.0 - 1e-15 } }));
    assert_eq!(solve(&scenario(&endless)).status, Status::IterationLimit);
}

#[test]
fn a_theta_next_to_one_still_finds_the_least_m() {
    // The longest acceptable first step is (74.375 − 18.625)/81.3125.
    let theta = 1.0 - 1e-12;
    let mut stepper = stepper(&valley(json!({ "params": { "theta": theta } })));
    let step = stepper.step().unwrap().step.unwrap();
    assert!(step <= 55.75 / 81.3125 && step / theta > 55.75 / 81.3125);
}

#[test]
fn a_step_too_short_to_move_is_not_convergence() {
    for changes in [
        json!({ "params": { "theta": 1e-30 } }),
        json!({ "method": "gpm", "params": { "step": 1e-30 } }),
        json!({ "method": "cgm", "params": { "step": 1e-30 } }),
    ] {
        assert_eq!(solve(&scenario(&valley(changes))).status, Status::PrecisionLimit);
    }
}

#[test]
fn plain_methods_are_done_at_a_minimiser() {
    for (method, step) in [("gpm", 0.2), ("gpm", 0.01), ("gpm", 0.39), ("cgm", 0.2), ("cgm", 0.01)]
    {
        let json = valley(json!({ "method": method, "params": { "step": step } }));
        let state = solve(&scenario(&json));
        assert_eq!(state.status, Status::Done, "{json}");
        assert!(state.value < 1e-24);
    }
}

#[test]
fn irgp_diverges_on_a_steep_unbounded_problem_and_says_why() {
    let state = solve(&scenario(&valley(json!({
        "objective": { "kind": "leastSquares", "a": [[100, 200]], "b": [4] },
        "set": { "kind": "whole" },
        "method": "irgp",
    }))));
    assert_eq!(state.status, Status::Diverged);
    assert!(state.reason.unwrap().contains("overflow"));
    assert!(state.value.is_finite() && state.x.iter().all(|x| x.is_finite()));
}

#[test]
fn leaving_the_domain_of_f_is_reported() {
    let json = valley(json!({ "objective": formula("5x - ln(x)"), "method": "irgp" }));
    let state = solve(&scenario(&json));
    assert_eq!(state.status, Status::Diverged);
    assert!(state.reason.unwrap().contains("undefined"));
    assert!(state.value.is_finite());
}

#[test]
fn no_run_ever_stands_where_f_is_not_finite() {
    let mut diverged = 0;
    for text in ["ln(|y|) + y^2", "-1/(x^2 + y^2)", "5x - ln(x)", "sqrt(x) + y", "-exp(200x)"] {
        for (method, lower) in METHODS.into_iter().flat_map(|m| [(m, 0.0), (m, -1.0)]) {
            let mut stepper = stepper(&valley(json!({
                "objective": formula(text), "set": rectangle([lower; 2], [4.0, 3.0]),
                "start": [1, 1], "method": method, "stop": { "maxIterations": 200 },
            })));
            while stepper.step().is_some() {
                assert!(stepper.state().value.is_finite(), "{method} on {text}");
            }
            assert!(stepper.state().value.is_finite(), "{method} on {text}");
            diverged += u32::from(stepper.state().status == Status::Diverged);
        }
    }
    assert!(diverged >= 30, "{diverged}");

    let changes =
        json!({ "objective": formula("ln(|y|) + y^2"), "set": rectangle([0.0; 2], [4.0, 3.0]) });
    let state = solve(&scenario(&valley(changes)));
    assert_eq!((state.status, state.x), (Status::Diverged, vec![4.0, 2.5]));
}

#[test]
fn a_misfit_ends_the_run_at_the_first_level_or_plain_iteration_within_it() {
    for method in METHODS {
        let json = valley(json!({ "method": method, "params": { "step": 0.05 } }));
        let mut unwatched = stepper(&json);
        let wanted = loop {
            let record = unwatched.step().unwrap();
            let is_outer = record.kind == StepKind::Level || record.level == 0;
            if is_outer && (record.x[0] + 2.0 * record.x[1] - 4.0).abs() <= 0.2 {
                break record.x.to_vec();
            }
        };
        let state = solve(&scenario(&with(&json, json!({ "stop": { "misfit": 0.2 } }))));
        assert_eq!((state.status, state.x), (Status::Done, wanted), "{method}");
        assert!(state.reason.unwrap().contains("misfit"));
    }
    let changes = json!({ "objective": formula("x"), "stop": { "misfit": 1 } });
    let error = Scenario::from_json(&valley(changes).to_string()).unwrap_err();
    assert!(error.field == "stop.misfit" && error.message.contains("least-squares"));
}

#[test]
fn a_gradient_that_underflows_is_not_taken_for_a_minimiser() {
    for (a, b) in [(1e-170, 1e-170), (1e-200, 1e-200), (1e-100, 1e-250)] {
        let problem = json!({
            "objective": { "kind": "leastSquares", "a": [[a, 0], [0, a]], "b": [b, 2.0 * b] },
            "set": rectangle([0.0; 2], [3.0; 2]),
            "start": [0, 0],
            "stop": { "tolerance": 1e-6, "maxIterations": 1000 },
        });
        for method in ["gprm", "accelerated", "gpm", "exact"] {
            let state = solve(&scenario(&with(&problem, json!({ "method": method }))));
            assert_eq!((state.status, state.estimate), (Status::PrecisionLimit, None), "{method}");
            assert!(state.reason.unwrap().contains("underflows"), "{method}, {a:e}");
        }
        let x = settle(&with(&problem, json!({ "set": { "kind": "whole" } }))).x;
        assert_near(&[x[0] * a / b, x[1] * a / b], &[1.0, 2.0], 1e-12, a);
    }
}
