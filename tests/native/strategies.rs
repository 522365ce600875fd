//! Random problems, and membership tests written independently of the sets' own code.

use super::vectors::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};
use std::f64::consts::TAU;

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

pub fn vector(dim: usize) -> impl Strategy<Value = Vec<f64>> {
    vec(-3.0..3.0, dim)
}

pub fn params() -> impl Strategy<Value = Value> {
    (0.1..5.0, 0.2..0.8, 0.1..1.0, 0.1..0.9, 0.1..0.9).prop_map(|(eps0, nu, sigma, beta, theta)| {
        json!({ "eps0": eps0, "nu": nu, "sigma": sigma, "beta": beta, "theta": theta })
    })
}

/// Rows through or near a point, of which some repeat or add up others. A box bounds it if asked.
pub fn polyhedron(dim: usize, is_bounded: bool) -> impl Strategy<Value = Value> {
    let room = || prop_oneof![1 => Just(0.0), 3 => 0.1..2.0];
    let inequalities = vec((vector(dim), room()), 1..=dim + 2);
    let margins = vec((room(), 0.1..3.0), dim);
    (vector(dim), vec(vector(dim), 0..=dim / 2), inequalities, margins, any::<[bool; 2]>())
        .prop_map(
            move |(inside, mut equalities, mut inequalities, margins, [repeats, has_lower])| {
                if repeats {
                    equalities.extend(equalities.first().map(|row| times(row, -3.0)));
                    let (first, last) = (&inequalities[0], &inequalities[inequalities.len() - 1]);
                    inequalities.push((minus(&first.0, &times(&last.0, -1.0)), first.1 + last.1));
                }
                let part = |rows: Vec<(Vec<f64>, f64)>| {
                    let b: Vec<f64> = rows.iter().map(|(a, room)| dot(a, &inside) + room).collect();
                    json!({ "a": rows.into_iter().map(|row| row.0).collect::<Vec<_>>(), "b": b })
                };
                let (below, above): (Vec<f64>, Vec<f64>) = margins.into_iter().unzip();
                json!({
                    "kind": "polyhedron",
                    "equalities": part(equalities.into_iter().map(|a| (a, 0.0)).collect()),
                    "inequalities": part(inequalities),
                    "lower": (is_bounded || has_lower).then(|| minus(&inside, &below)),
                    "upper": is_bounded.then(|| minus(&inside, &times(&above, -1.0))),
                })
            },
        )
}

pub fn times(vector: &[f64], factor: f64) -> Vec<f64> {
    vector.iter().map(|entry| factor * entry).collect()
}

pub fn bounded_set(dim: usize) -> BoxedStrategy<Value> {
    let round = |kind: &'static str| {
        (vector(dim), 0.1..3.0).prop_map(
            move |(center, radius)| json!({ "kind": kind, "center": center, "radius": radius }),
        )
    };
    let any_dim = prop_oneof![
        (vector(dim), vec(0.0..4.0, dim)).prop_map(|(lower, sides)| {
            let upper: Vec<f64> =
                lower.iter().zip(sides).map(|(lower, side)| lower + side).collect();
            json!({ "kind": "box", "lower": lower, "upper": upper })
        }),
        round("ball"),
        round("l1Ball"),
        polyhedron(dim, true),
        (0.1..4.0).prop_map(|sum| json!({ "kind": "simplex", "sum": sum })),
    ];
    if dim != 2 {
        return any_dim.boxed();
    }
    let ellipse = (vector(2), vec(0.05..3.0, 2), 0.0..TAU).prop_map(|(center, radii, angle)| {
        json!({ "kind": "ellipse", "center": center, "radii": radii, "angle": angle })
    });
    let polygon = (vector(2), vec(0.0..0.9, 3..8)).prop_map(|(center, jitter): (_, Vec<f64>)| {
        let angles =
            jitter.iter().enumerate().map(|(i, j)| (i as f64 + j) * TAU / jitter.len() as f64);
        let vertices: Vec<_> =
            angles.map(|a| [center[0] + 2.0 * a.cos(), center[1] + a.sin()]).collect();
        json!({ "kind": "polygon", "vertices": vertices })
    });
    prop_oneof![4 => any_dim, 1 => ellipse, 1 => polygon].boxed()
}

pub fn any_set(dim: usize) -> BoxedStrategy<Value> {
    let mut sets = vec![
        (5, bounded_set(dim)),
        (1, polyhedron(dim, false).boxed()),
        (
            1,
            prop_oneof![Just("whole"), Just("orthant")]
                .prop_map(|kind| json!({ "kind": kind }))
                .boxed(),
        ),
    ];
    if dim == 2 {
        let halfplanes =
            (vector(2), vec((vector(2), 0.0..2.0), 1..6)).prop_map(|(inside, sides)| {
                let (a, b): (Vec<_>, Vec<f64>) =
                    sides.into_iter().map(|(a, room)| (a.clone(), dot(&a, &inside) + room)).unzip();
                json!({ "kind": "halfplanes", "a": a, "b": b })
            });
        sets.push((2, halfplanes.boxed()));
    }
    proptest::strategy::Union::new_weighted(sets).boxed()
}

/// Least squares with 2 to 5 unknowns, often rank-deficient, on a set from `sets`.
pub fn least_squares(
    dims: std::ops::RangeInclusive<usize>,
    sets: fn(usize) -> BoxedStrategy<Value>,
) -> impl Strategy<Value = Value> {
    (dims, 1..=3_usize).prop_flat_map(move |(dim, rows)| {
        (vec(vector(dim), rows), vector(rows), sets(dim), vector(dim), params()).prop_map(
            |(a, b, set, start, params)| {
                let objective = json!({ "kind": "leastSquares", "a": a, "b": b });
                json!({ "objective": objective, "set": set, "start": start, "params": params })
            },
        )
    })
}

/// A quadratic φ of each kind.
pub fn quadratic_regularizer(dim: usize) -> BoxedStrategy<Value> {
    let full =
        (vec(vector(dim), dim), 0.05..2.0).prop_map(move |(roots, shift): (Vec<Vec<f64>>, f64)| {
            let entry = |i: usize, j: usize| {
                dot(&roots[i], &roots[j]) / dim as f64 + shift * f64::from(i == j)
            };
            let q: Vec<Vec<f64>> =
                (0..dim).map(|i| (0..dim).map(|j| entry(i, j)).collect()).collect();
            json!({ "kind": "quadratic", "q": q })
        });
    let kinds = prop_oneof![
        Just(json!({ "kind": "quadratic" })),
        vec(0.05..5.0, dim).prop_map(|weights| json!({ "kind": "quadratic", "weights": weights })),
        full,
        (0.0..3.0).prop_map(|length| json!({ "kind": "smooth", "length": length })),
    ];
    (kinds, vector(dim))
        .prop_map(|(mut regularizer, center)| {
            regularizer["center"] = json!(center);
            regularizer
        })
        .boxed()
}

/// In the plane: those, and a φ of each kind that is not quadratic.
pub fn plane_regularizer() -> BoxedStrategy<Value> {
    let edged = (0.0..3.0, 0.05..2.0, vector(2))
        .prop_map(|(length, edge, center)| json!({ "kind": "smooth", "length": length, "edge": edge, "center": center }));
    let formula = (0.1..2.0, 0.2..1.0, vector(2)).prop_map(|(weight, blunt, at)| {
        let text = format!(
            "{weight}(x^2 + y^2) + sqrt({blunt} + (x - {})^2) + sqrt(1 + (x - y + {})^2) - 7",
            at[0], at[1]
        );
        json!({ "kind": "formula", "text": text })
    });
    prop_oneof![4 => quadratic_regularizer(2), 1 => edged, 1 => formula].boxed()
}

pub fn with_regularizer((mut json, regularizer): (Value, Value)) -> Value {
    json["regularizer"] = regularizer;
    json
}

pub fn rows(matrix: &Value) -> Vec<Vec<f64>> {
    matrix.as_array().unwrap().iter().map(numbers).collect()
}

/// φ_ε and its gradient for a least-squares scenario.
pub fn phi(scenario: &Value, eps: f64, x: &[f64]) -> (f64, Vec<f64>) {
    let mut value = 0.5 * eps * dot(x, x);
    let mut gradient: Vec<f64> = x.iter().map(|x| eps * x).collect();
    for (row, b) in
        rows(&scenario["objective"]["a"]).iter().zip(numbers(&scenario["objective"]["b"]))
    {
        let residual = dot(row, x) - b;
        value += 0.5 * residual * residual;
        gradient.iter_mut().zip(row).for_each(|(g, a)| *g += residual * a);
    }
    (value, gradient)
}

/// By how much `x` breaks the set's defining inequalities.
pub fn violation(set: &Value, x: &[f64]) -> f64 {
    let worst = |amounts: Vec<f64>| amounts.into_iter().fold(0.0, f64::max);
    let number = |key: &str| set[key].as_f64().unwrap();
    let offset = || minus(x, &numbers(&set["center"]));
    let negative = || worst(x.iter().map(|x| -x).collect());
    match set["kind"].as_str().unwrap() {
        "whole" => 0.0,
        "orthant" => negative(),
        "box" => {
            worst(minus(&numbers(&set["lower"]), x)).max(worst(minus(x, &numbers(&set["upper"]))))
        }
        "ball" => distance(x, &numbers(&set["center"])) - number("radius"),
        "l1Ball" => offset().iter().map(|d| d.abs()).sum::<f64>() - number("radius"),
        "simplex" => negative().max((x.iter().sum::<f64>() - number("sum")).abs()),
        "polyhedron" => {
            let [equalities, inequalities] = linear_constraints(set, x.len());
            let excess = |(a, b): &(Vec<f64>, f64)| dot(a, x) - b;
            let misses = equalities.iter().map(|row| excess(row).abs());
            worst(misses.chain(inequalities.iter().map(excess)).collect())
        }
        "ellipse" => {
            let ((sin, cos), radii) = (number("angle").sin_cos(), numbers(&set["radii"]));
            (dot(&offset(), &[cos, sin]) / radii[0]).hypot(dot(&offset(), &[-sin, cos]) / radii[1])
                - 1.0
        }
        _ => worst(half_planes(set).iter().map(|(a, b)| dot(a, x) - b).collect()),
    }
}

/// A polygon, anticlockwise, or half-planes, as ⟨a, x⟩ ≤ b.
pub fn half_planes(set: &Value) -> Vec<(Vec<f64>, f64)> {
    if set["kind"] != "polygon" {
        return rows(&set["a"]).into_iter().zip(numbers(&set["b"])).collect();
    }
    let vertices = rows(&set["vertices"]);
    let edges = vertices.iter().zip(vertices.iter().cycle().skip(1));
    edges.map(|(a, b)| (vec![b[1] - a[1], a[0] - b[0]], a[0] * b[1] - a[1] * b[0])).collect()
}

/// A polyhedron's rows with ⟨a, x⟩ = b, and those with ⟨a, x⟩ ≤ b, among which are its bounds.
pub fn linear_constraints(set: &Value, dim: usize) -> [Vec<(Vec<f64>, f64)>; 2] {
    let part = |key: &str| if set[key].is_null() { Vec::new() } else { half_planes(&set[key]) };
    let bounds = [("lower", -1.0), ("upper", 1.0)].into_iter().flat_map(|(key, sign)| {
        (0..dim).filter_map(move |j| {
            let bound = set[key].as_f64().or(set[key][j].as_f64())?;
            Some(((0..dim).map(|i| sign * f64::from(i == j)).collect(), sign * bound))
        })
    });
    [part("equalities"), part("inequalities").into_iter().chain(bounds).collect()]
}
