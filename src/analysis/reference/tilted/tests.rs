use super::*;
use crate::Scenario;
use crate::analysis::reference::Reference;
use serde_json::{Value, json};

fn problem(f: &str, set: &Value, regularizer: Option<&Value>) -> Arc<PlaneProblem> {
    let mut json = json!({ "objective": { "kind": "formula", "text": f }, "set": set,
                           "start": [1, 1] });
    if let Some(regularizer) = regularizer {
        json["regularizer"] = regularizer.clone();
    }
    Scenario::from_json(&json.to_string()).unwrap().setup.problem.plane.clone().unwrap()
}

fn room() -> Value {
    json!({ "kind": "box", "lower": [-1, -1], "upper": [4, 3] })
}

fn tilts(count: u32, noise: f64) -> impl Iterator<Item = Point> {
    (0..count).map(move |index| random_tilt(index) * noise)
}

const TROUGH: &str = "(x + 2y - 4)^2/2";

#[test]
fn tilts_fill_the_unit_disc_evenly() {
    let all: Vec<Point> = tilts(200, 1.0).collect();
    let longest = all.iter().map(|e| e.norm()).fold(0.0, f64::max);
    assert!((0.99..=1.0).contains(&longest), "{longest}");
    assert!(Point::mean(&all).norm() < 0.1);
    let inner = all.iter().filter(|e| e.norm() < 0.5).count();
    assert!((35..=65).contains(&inner), "{inner} are in a quarter of the area");
}

#[test]
fn however_small_the_tilt_the_minimiser_goes_to_the_lower_end() {
    for f in [TROUGH, "ln(cosh(x + 2y - 4))"] {
        let problem = problem(f, &room(), None);
        for noise in [1e-2, 1e-5, 1e-8] {
            for e in tilts(40, noise) {
                // Along the side x = −1 or x = 4, the slope 2(x + 2y − 4) + e_y vanishes.
                let x = if e.dot(Point::new(2.0, -1.0)) > 0.0 { -1.0 } else { 4.0 };
                let wanted = Point::new(x, (4.0 - x - 0.5 * e.y) / 2.0);
                let found = tilted_minimiser(&problem, e, 0.0, Point::ORIGIN).unwrap();
                assert!((found - wanted).norm() < 1e-7, "{f}, {e:?}: {found:?}");
            }
        }
    }
}

#[test]
fn the_minimiser_is_lost_when_the_tilt_falls_along_a_ray_of_minimisers() {
    let half_plane = json!({ "kind": "halfplanes", "a": [[-1, 0]], "b": [1] });
    for f in [TROUGH, "(x + 2y - 4)^4"] {
        let [ray, line] =
            [&half_plane, &json!({ "kind": "whole" })].map(|set| problem(f, set, None));
        for e in tilts(100, 0.05).chain(tilts(100, 1e-5)) {
            let is_lost = |problem| tilted_minimiser(problem, e, 0.0, Point::ORIGIN).is_none();
            assert_eq!(is_lost(&ray), e.dot(Point::new(2.0, -1.0)) < 0.0, "{f}, {e:?}");
            assert!(is_lost(&line), "{f}, {e:?}");
        }
    }
}

#[test]
fn without_constraints_the_regularized_point_has_a_closed_form() {
    let (problem, a) = (problem(TROUGH, &json!({ "kind": "whole" }), None), Point::new(1.0, 2.0));
    for eps in [10.0, 0.3, 1e-4] {
        for e in tilts(20, 0.1) {
            // (aaᵀ + εI)z = 4a − e, by the Sherman–Morrison formula.
            let right = a * 4.0 - e;
            let wanted = (right - a * (a.dot(right) / (5.0 + eps))) * (1.0 / eps);
            let found = tilted_minimiser(&problem, e, eps, Point::ORIGIN).unwrap();
            assert!((found - wanted).norm() < 1e-8 * wanted.norm(), "{eps}, {e:?}: {found:?}");
        }
    }
}

#[test]
fn the_regularized_point_stays_in_its_disc_and_can_reach_the_rim() {
    let disc = json!({ "kind": "ball", "center": [2, 1], "radius": 1.5 });
    let weighted = json!({ "kind": "quadratic", "center": [1, -1], "weights": [0.25, 3] });
    let mut furthest: f64 = 0.0;
    for f in [TROUGH, "(x + 2y - 4)^4", "exp(x - y) + y", "x + y", "abs(x - 2y)"] {
        for set in [&room(), &disc] {
            for regularizer in [None, Some(&weighted)] {
                let problem = problem(f, set, regularizer);
                let path = Reference::new(&problem).path;
                for (eps, noise) in [(2.0, 0.5), (0.1, 0.01), (1e-3, 1e-4)] {
                    let (z, radius) = (path.at(eps), noise / (problem.regularizer.modulus() * eps));
                    for e in tilts(12, noise) {
                        let moved = (tilted_minimiser(&problem, e, eps, z).unwrap() - z).norm();
                        assert!(moved <= radius * (1.0 + 1e-6), "{f}, {set}, {eps}, {e:?}");
                        furthest = furthest.max(moved / radius);
                    }
                }
            }
        }
    }
    assert!(furthest > 0.9, "{furthest}");
}
