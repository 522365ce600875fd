//! An objective and a set that come from outside the crate.

use crate::support::*;
use serde_json::json;
use tikhonov_lab::{
    FeasibleSet, Function, Method, Objective, Scenario, Set, Status, Stepper, regularization_path,
    solve,
};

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

#[test]
fn either_can_stand_beside_a_built_in_part() {
    let wanted = stepper(&valley(json!({}))).run(60).x;
    for builder in [
        Scenario::builder(Valley(5.0), Set::bounds(&[-1.0, -1.0], &[4.0, 3.0])),
        Scenario::builder(Function::formula("(x + 2y - 4)^2/2"), Room),
    ] {
        let scenario = builder.start(&[4.0, 2.5]).build().unwrap();
        assert_near(&Stepper::new(&scenario).run(60).x, &wanted, 1e-9, "mixed");
    }
}

/// Counts a run's projections in that run's memory, and gives up after so many.
struct Tiring(f64);

impl FeasibleSet for Tiring {
    fn project(&self, x: &mut [f64]) {
        Room.project(x);
    }

    fn try_project(&self, x: &mut [f64], memory: &mut Vec<f64>) -> bool {
        memory.resize(1, 0.0);
        memory[0] += 1.0;
        let has_strength = memory[0] <= self.0;
        if has_strength {
            self.project(x)
        } else {
            x.fill(1e3)
        }
        has_strength
    }
}

#[test]
fn a_projection_keeps_state_for_each_run_and_can_fail() {
    let tiring = |most, method| {
        Scenario::builder(Valley(5.0), Tiring(most)).start(&[4.0, 2.5]).method(method).build()
    };
    // GPRM projects once in a pass.
    let scenario = tiring(7.0, Method::Gprm).unwrap();
    for state in [solve(&scenario), solve(&scenario)] {
        assert_eq!(state.status, Status::Failed);
        assert_near(&state.x, &stepper(&valley(json!({}))).run(7).x, 1e-12, "the last good point");
    }
    for (method, most) in
        [Method::Irgp, Method::Accelerated].into_iter().flat_map(|m| (1..20).map(move |n| (m, n)))
    {
        let state = solve(&tiring(most.into(), method).unwrap());
        assert!(state.status == Status::Failed && state.x[0] <= 4.0, "{state:?}");
    }
    assert_eq!(tiring(0.0, Method::Gprm).unwrap_err().field, "start");
}
