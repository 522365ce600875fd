//! Blurs, scans and operators of the user's own, through the public API.

use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{
    ErrorCode, Function, LinearOperator, Matrix, Method, Regularizer, Scenario, Set, Status,
    Stepper, solve,
};

fn least_norm(function: Function) -> Vec<f64> {
    let builder = Scenario::builder(function, Set::whole()).method(Method::Accelerated);
    let state = solve(&builder.tolerance(1e-7).build().unwrap());
    assert_eq!(state.status, Status::Settled);
    state.x
}

#[test]
fn the_builder_makes_a_blur_and_a_scan() {
    // The columns sum to 4 and 6, and the rows, from the bottom, to 7 and 3.
    let angles = [0.0, std::f64::consts::FRAC_PI_2];
    let scan = Function::tomography(2, &angles, 2, &[4.0, 6.0, 7.0, 3.0]);
    assert_near(&least_norm(scan), &[1.0, 2.0, 3.0, 4.0], 1e-6, "scan");
    // Each pixel moves one to the right, so the first is seen twice and the last not at all.
    let shift = Function::blur(3, 1, Matrix::dense(1, 3, &[0.0, 0.0, 1.0]), &[5.0, 5.0, 8.0]);
    assert_near(&least_norm(shift), &[5.0, 8.0, 0.0], 1e-6, "blur");
}

/// Sees the first pixel of a 2×2 picture, `gain` times as strongly on the way back.
struct FirstPixel {
    gain: f64,
}

impl LinearOperator for FirstPixel {
    fn rows(&self) -> usize {
        1
    }

    fn cols(&self) -> usize {
        4
    }

    fn apply(&self, x: &[f64], out: &mut [f64]) {
        out[0] = 3.0 * x[0];
    }

    fn adjoint(&self, y: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&[3.0 * self.gain * y[0], 0.0, 0.0, 0.0]);
    }

    fn picture_width(&self) -> Option<usize> {
        Some(2)
    }
}

#[test]
fn an_operator_of_ones_own_is_smoothed_as_a_picture_and_checked() {
    let builder = |gain, b: &[f64]| {
        Scenario::builder(Function::of_operator(FirstPixel { gain }, b), Set::whole())
    };
    let smooth = builder(1.0, &[21.0]).regularizer(Regularizer::smooth(1.0));
    let x = solve(&smooth.method(Method::Accelerated).final_eps(1e-9).build().unwrap()).x;
    // Each free pixel is a third of the sum of its two neighbours.
    assert_near(&x, &[7.0, 3.0, 3.0, 2.0], 1e-6, "smooth");
    let first = Stepper::new(&builder(1.0, &[21.0]).method(Method::Gpm).build().unwrap()).run(1);
    assert_near(&first.x, &[7.0, 0.0, 0.0, 0.0], 1e-12, "a step of 1/L");

    let refusal = |gain, b| builder(gain, b).build().unwrap_err().to_string();
    assert!(refusal(1.01, &[1.0]).contains("adjoint"));
    assert!(refusal(f64::NAN, &[1.0]).contains("finite products"));
    assert!(refusal(1.0, &[1.0, 2.0]).starts_with("objective.b"));
}

fn head(changes: Value) -> Value {
    let picture = json!({ "name": "head", "size": 24 });
    with(
        &json!({ "kind": "imaging", "picture": picture, "through": { "kind": "scan", "angles": 6 } }),
        changes,
    )
}

#[test]
fn bad_pictures_are_refused_by_name() {
    let blur = |changes| {
        with(
            &json!({ "kind": "blur", "width": 2, "height": 1, "psf": [[1]], "b": [1, 2] }),
            changes,
        )
    };
    let scan = |changes| {
        with(
            &json!({ "kind": "tomography", "size": 2, "angles": [0], "rays": 2, "b": [1, 2] }),
            changes,
        )
    };
    let photograph =
        |pixels| json!({ "picture": { "width": 2, "height": 1, "channels": 1, "pixels": pixels } });
    let stroke = |points| json!({ "picture": { "name": "head", "size": 8, "strokes": [{ "shade": 1, "width": 9, "points": points }] } });
    let (invalid, too_large) = (ErrorCode::Invalid, ErrorCode::TooLarge);
    for (objective, start, code) in [
        (blur(json!({ "border": "fold" })), "objective.border: ", invalid),
        (
            blur(json!({ "psf": vec![vec![1; 257]; 257] })),
            "objective.psf: may have at most 65536 places",
            too_large,
        ),
        (
            blur(json!({ "b": [1] })),
            "objective.b: must have one entry for each pixel: 2, not 1",
            invalid,
        ),
        (blur(json!({ "width": 0 })), "objective.width: must be a whole number", invalid),
        (blur(json!({ "width": 1e12 })), "objective.width: may be at most 4096", too_large),
        (
            blur(json!({ "width": 4096, "height": 1025 })),
            "objective: may have at most 4194304",
            too_large,
        ),
        (scan(json!({ "angles": [] })), "objective.angles: must hold at least one", invalid),
        (scan(json!({ "rays": 3 })), "objective.b: must have one entry for each ray", invalid),
        (
            scan(json!({ "size": 2048, "angles": vec![0; 300] })),
            "objective.angles: times the pixels",
            too_large,
        ),
        (
            head(photograph("AAA=")),
            "objective.through.kind: is a scan, which needs a square",
            invalid,
        ),
        (head(photograph("AA==")), "objective.picture.pixels: must have one entry", invalid),
        (head(photograph("?")), "objective.picture.pixels: must be bytes", invalid),
        (
            head(stroke(vec![1, 2, 3])),
            "objective.picture.strokes[0].points: must hold an x and a y",
            invalid,
        ),
        (
            head(stroke(vec![1; 10_002])),
            "objective.picture.strokes: may hold at most 5000",
            too_large,
        ),
        (
            head(json!({ "through": { "kind": "disc", "radius": 31 } })),
            "objective.through.radius",
            invalid,
        ),
    ] {
        let json = json!({ "objective": objective, "set": { "kind": "whole" } });
        let error = Scenario::from_json(&json.to_string()).unwrap_err();
        assert!(error.to_string().starts_with(start) && error.code == code, "{error}, not {start}");
    }

    let of_head = |changes| {
        with(&json!({ "objective": head(json!({})), "set": { "kind": "whole" } }), changes)
    };
    for (json, field) in [
        (of_head(json!({ "start": { "picture": "data" } })), "start.picture"),
        (of_head(json!({ "method": "exact" })), "method"),
        (valley(json!({ "start": { "picture": "face" } })), "start.picture"),
        (valley(json!({ "stop": { "discrepancy": true } })), "stop.discrepancy"),
    ] {
        assert_eq!(Scenario::from_json(&json.to_string()).unwrap_err().field, field);
    }
}

#[test]
fn a_pass_on_a_picture_allocates_nothing() {
    let throughs = [
        json!({ "kind": "scan", "angles": 6 }),
        json!({ "kind": "gaussian", "deviation": 1 }),
        json!({ "kind": "motion", "length": 5, "angle": 30 }),
        json!({ "kind": "disc", "radius": 20 }),
    ];
    for through in throughs {
        let mut stepper = stepper(&json!({
            "objective": head(json!({ "through": through })),
            "set": { "kind": "box", "lower": 0, "upper": 1 },
            "regularizer": { "kind": "smooth", "length": 2, "edge": 0.1 },
            "method": "accelerated",
        }));
        let counted =
            allocation_counter::measure(|| (0..40).for_each(|_| assert!(stepper.step().is_some())));
        assert_eq!(counted.count_total, 0, "{through}");
    }
}

#[test]
fn the_channels_of_a_photograph_are_restored_apart() {
    // The pixels (255, 0, 0) and (255, 0, 255): no blur mixes the colours, or changes an even one.
    let picture = json!({ "width": 2, "height": 1, "channels": 3, "pixels": "/wAA/wD/" });
    let state = solve(&scenario(&json!({
        "objective": { "kind": "imaging", "picture": picture, "through": { "kind": "gaussian", "deviation": 0.6 } },
        "set": { "kind": "whole" },
        "method": "accelerated",
        "stop": { "tolerance": 1e-7 },
    })));
    assert_near(&state.x, &[1.0, 1.0, 0.0, 0.0, 0.0, 1.0], 1e-6, "red, green, then blue");
}
