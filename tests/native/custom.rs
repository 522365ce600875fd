//! An objective and a set that come from outside the crate.

use crate::support::*;
use serde_json::json;
use tikhonov_lab::{FeasibleSet, Objective, Scenario, Stepper, regularization_path};

struct Valley(f64);

impl Objective for Valley {
    fn dim(&self) -> usize {
        2
    }

    fn value(&self, x: &[f64]) -> f64 {
        0.5 * (x[0] + 2.0 * x[1] - 4.0).powi(2)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&[1.0, 2.0].map(|a| a * (x[0] + 2.0 * x[1] - 4.0)));
    }

    fn lipschitz(&self) -> f64 {
        self.0
    }
}

struct Room;

impl FeasibleSet for Room {
    fn project(&self, x: &mut [f64]) {
        x.copy_from_slice(&[x[0].clamp(-1.0, 4.0), x[1].clamp(-1.0, 3.0)]);
    }

    fn minimise_linear(&self, g: &[f64], out: &mut [f64]) -> bool {
        out.copy_from_slice(&[
            if g[0] < 0.0 { 4.0 } else { -1.0 },
            if g[1] < 0.0 { 3.0 } else { -1.0 },
        ]);
        true
    }
}

#[test]
fn they_give_the_run_of_the_built_in_ones() {
    for method in ["gprm", "cgrm", "gpm", "cgm", "irgp", "ircg"] {
        let settings = json!({ "start": [4, 2.5], "method": method });
        let own =
            Stepper::new(&Scenario::custom(Valley(5.0), Room, &settings.to_string()).unwrap())
                .run(60);
        assert_near(&own.x, &stepper(&valley(settings)).run(60).x, 1e-9, method);
    }
}

#[test]
fn what_cannot_work_is_refused() {
    assert_eq!(Scenario::custom(Valley(f64::NAN), Room, "{}").unwrap_err().field, "objective");
    assert_eq!(Scenario::custom(Valley(5.0), Room, r#"{ "set": {} }"#).unwrap_err().field, "set");
    let own = Scenario::custom(Valley(5.0), Room, "{}").unwrap();
    assert!(regularization_path(&own, &[1.0]).unwrap_err().message.contains("built-in"));
}
