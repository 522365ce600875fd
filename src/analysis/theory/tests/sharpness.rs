//! No bound is too generous: each has its value worked out by hand, or is nearly attained.

use super::Claim::{self, *};
use super::{Value, check, json};

#[track_caller]
fn assert_values<const N: usize>(found: [f64; N], by_hand: [f64; N]) {
    let agree =
        found.iter().zip(by_hand).all(|(found, by_hand)| (found / by_hand - 1.0).abs() < 1e-7);
    assert!(agree, "{found:?} is not {by_hand:?}");
}

/// One level, with ε = 1/8 and δ = 1/64, for f = 2(x − 3)² on [1, 4]×[0, 4] from (4, 0).
///
/// Here L′ = 9/2, ‖x*ₙ‖² = 9 and z(ε) = (32/11, 0), and φ_ε starts 27/11 above its minimum.
fn worked_example(method: &str) -> Value {
    json!({
        "objective": { "kind": "leastSquares", "a": [[2, 0]], "b": [6] },
        "set": { "kind": "box", "lower": [1, 0], "upper": [4, 4] },
        "start": [4, 0], "method": method, "stop": { "finalEps": 0.125 },
        "params": { "eps0": 0.5, "nu": 0.25, "sigma": 1, "beta": 0.25, "theta": 0.6 },
    })
}

fn assert_bounds(method: &str, [gamma, c1, c2, n1]: [f64; 4], [radius, excess]: [f64; 2]) {
    let (step, found) = check(worked_example(method), StepSize);
    assert_values(
        [found.lipschitz, found.gamma, found.c1, found.c2, found.n1],
        [4.5, gamma, c1, c2, n1],
    );
    assert_values([step.left], [gamma]);
    // ν⁻¹ν⁻⁶ = 16384, and (2³ − 1)/(ν(1 − ν³)) = 256/9.
    assert_values(
        [found.iterations_in(2), found.iterations_for(c1 / 2.0), found.iterations_for(2.0 * c1)],
        [16384.0 * c2, n1 + c2 * 256.0 / 9.0, n1],
    );
    let (total, _) = check(worked_example(method), Complexity);
    let (gap, _) = check(worked_example(method), Gap);
    assert_values([total.right], [found.iterations_for(gap.left)]);
    assert_values(
        [Distance, Excess, Gap, FiniteLevel, LevelWork]
            .map(|claim| check(worked_example(method), claim).0.right),
        [radius, excess, excess + 9.0 / 16.0, n1, n1],
    );
}

#[test]
fn the_bounds_of_gprm_have_the_values_worked_out_by_hand() {
    // γ = 0.9/4.5, C₁ = 121/16 + 9/4, C₂ = 320 C₁ and βγδ² = 1/81920.
    let constants = [0.2, 9.8125, 3140.0, 27.0 / 11.0 * 81920.0];
    assert_bounds("gprm", constants, [89.0 / 64.0, 121.0 / 1024.0]);
}

#[test]
fn the_bounds_of_cgrm_have_the_values_worked_out_by_hand() {
    // B = 5 and L″ = 8 + 1/2 + 45/2, so λ″ = 1/155 is below λ′ = 1/75. C₁ = 1/4 + 9/4.
    let constants = [0.6 / 155.0, 2.5, 124_000.0 / 3.0, 114_278_400.0 / 11.0];
    assert_bounds("cgrm", constants, [0.5, 1.0 / 64.0]);
}

#[test]
fn the_bounds_of_accelerated_have_the_values_worked_out_by_hand() {
    let (excess, constants) = check(worked_example("accelerated"), Excess);
    let (radius, _) = check(worked_example("accelerated"), Distance);
    // It chooses δ itself. Whatever that is, δ²/2ε is ε/2 times the square of δ/ε.
    assert_values(
        [constants.excess(0.125, 1.0 / 64.0), excess.right],
        [1.0 / 1024.0, radius.right.powi(2) / 16.0],
    );
}

/// Asserts that each left side is at least the given share of its bound, and no more than all of it.
#[track_caller]
fn assert_attained(json: Value, shares: &[(Claim, f64)]) {
    for &(claim, least) in shares {
        let (found, _) = check(json.clone(), claim);
        assert!(found.holds && found.left >= least * found.right && found.right > 0.0, "{found:?}");
    }
}

/// One level on the unit square, with ε = 0.01 and δ = 0.0001.
fn one_level(method: &str, f: &str, start: f64) -> Value {
    json!({
        "objective": { "kind": "formula", "text": f },
        "set": { "kind": "box", "lower": [0, 0], "upper": [1, 1] },
        "start": [start, 0], "method": method, "stop": { "finalEps": 0.01 },
        "params": { "eps0": 0.02, "nu": 0.5, "sigma": 1, "beta": 0.5, "theta": 0.5 },
    })
}

#[test]
fn a_start_that_only_just_passes_the_test_nearly_attains_the_bounds() {
    // With f = 0 the residual is ε‖x‖ for GPRM, whose radius is twice what it need be here.
    let shares = [(Growth, 0.99), (Residual, 0.48), (Distance, 0.47), (Excess, 0.23)];
    assert_attained(one_level("gprm", "0", 0.00999), &shares);
    // For CGRM it is ε‖x‖², and with f = x it is about x.
    assert_attained(one_level("cgrm", "0", 0.0999), &[(Growth, 0.99), (Distance, 0.7)]);
    let shares = [(Residual, 0.99), (Excess, 0.99), (Gap, 0.99)];
    assert_attained(one_level("cgrm", "x", 0.0000999), &shares);
}

#[test]
fn one_short_step_nearly_attains_the_bounds_on_its_size_and_on_the_count() {
    // The step 1/4 only just fails, and the start only just fails the test.
    let json = one_level("gprm", "2(x - 0.5)^2", 2.0 / 4.01 + 0.000_025);
    assert_attained(json, &[(StepSize, 0.99), (FiniteLevel, 0.49), (LevelWork, 0.49)]);
}

#[test]
fn neighbouring_levels_nearly_attain_lemma_4_1() {
    let mut json = worked_example("gprm");
    (json["params"]["nu"], json["stop"]["finalEps"]) = (json!(0.98), json!(0.47));
    assert_attained(json, &[(PathValue, 0.98), (PathOptimum, 0.99), (PathNorm, 0.99)]);
}

#[test]
fn the_bounds_under_another_regularizer_have_the_values_worked_out_by_hand() {
    // φ = x² + 2(y − 5)² has κ = 2 and K = 4, so L′ = 6. On D it is least at (1, 4), and x*ₙ = (3, 4) is 8 higher.
    let example = |method| {
        let mut json = worked_example(method);
        json["regularizer"] = json!({ "kind": "quadratic", "center": [0, 5], "weights": [2, 4] });
        json
    };
    let bounds =
        |method| [Distance, Excess, Gap].map(|claim| check(example(method), claim).0.right);
    assert_values(bounds("gprm"), [57.0 / 64.0, 49.0 / 512.0, 49.0 / 512.0 + 1.0]);
    assert_values(bounds("cgrm"), [0.125_f64.sqrt(), 1.0 / 64.0, 1.0 / 64.0 + 1.0]);
    // For CGRM, at x̄ = (1, 0): L″ = 8 + ½‖(2, −20)‖ + 30.
    let gammas = ["gprm", "cgrm"].map(|method| check(example(method), StepSize).1.gamma);
    assert_values(gammas, [0.15, 0.6 / (5.0 * (38.0 + 101.0_f64.sqrt()))]);
}
