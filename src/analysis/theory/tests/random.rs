//! No bound is too small: each holds at every level of random runs.

use super::strategies::*;
use super::*;
use proptest::prelude::*;

fn check_every_bound(mut json: Value, method: &str) -> Result<(), TestCaseError> {
    json["method"] = json!(method);
    json["stop"] = json!({ "finalEps": 1e-4, "maxIterations": 3000 });
    let plane = surveyed(setup(&json));
    let theory = Theory::of(&plane.run, &plane).unwrap();
    let checks = theory.tightest_checks();
    // A bound that is NaN makes no check, and only five need a second level or an iteration.
    prop_assert!(checks.len() >= 7 || theory.levels == 0, "{checks:?}");
    for check in checks {
        // The checks allow for noise themselves, and this keeps that allowance honest.
        prop_assert!(check.holds && check.left <= check.right + 1e-8, "{check:?}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_bound_holds_for_gprm(json in least_squares(2..=2, any_set)) {
        check_every_bound(json, "gprm")?;
    }

    #[test]
    fn every_bound_holds_for_cgrm(json in least_squares(2..=2, bounded_set)) {
        check_every_bound(json, "cgrm")?;
    }

    #[test]
    fn every_bound_holds_for_exact_to_its_end(
        mut json in least_squares(2..=2, any_set),
        tolerance in proptest::option::of(Just(1e-9)),
    ) {
        prop_assume!(json["set"]["kind"] != "ellipse");
        json["method"] = json!("exact");
        json["stop"] = tolerance.map_or(json!({}), |tolerance| json!({ "tolerance": tolerance }));
        let plane = surveyed(setup(&json));
        let checks = Theory::of(&plane.run, &plane).unwrap().tightest_checks();
        prop_assert!(checks.len() >= 5, "{checks:?}");
        prop_assert!(checks.iter().all(|check| check.holds), "{checks:?}");
    }

    #[test]
    fn every_bound_holds_for_gprm_with_any_regularizer(
        json in (least_squares(2..=2, any_set), plane_regularizer()).prop_map(with_regularizer),
    ) {
        check_every_bound(json, "gprm")?;
    }

    #[test]
    fn every_bound_holds_for_cgrm_with_any_regularizer(
        json in (least_squares(2..=2, bounded_set), plane_regularizer()).prop_map(with_regularizer),
    ) {
        check_every_bound(json, "cgrm")?;
    }
}
