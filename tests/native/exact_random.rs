//! `exact` against an oracle that does not round, on problems that are rank-deficient, degenerate
//! and badly scaled. Their numbers are small integers times powers of two, so both see the same one.

use crate::integer_oracle::Quadratic;
use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{Status, solve};

struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        ((mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB) >> 33) as usize % count
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    /// Whole numbers up to this size, of which many are 0.
    fn list(&mut self, count: usize, size: usize) -> Vec<f64> {
        let mut draw =
            || (self.below(2 * size + 1) as f64 - size as f64) * f64::from(!self.one_in(5));
        (0..count).map(|_| draw()).collect()
    }

    fn scale(&mut self, bits: usize) -> f64 {
        2.0_f64.powi(self.below(bits + 1) as i32 - bits as i32 / 2)
    }
}

fn each(a: &[f64], b: &[f64], join: fn(f64, f64) -> f64) -> Vec<f64> {
    a.iter().zip(b).map(|(&a, &b)| join(a, b)).collect()
}

type Side = (Vec<f64>, f64);

fn opposite((a, b): &Side) -> Side {
    (a.iter().map(|a| -a).collect(), -b)
}

/// A set, its sides, and a point of it that many of them pass through. Its sizes are in `units`.
fn random_set(dice: &mut Dice, units: &[f64]) -> (Value, Vec<Side>, Vec<f64>) {
    let n = units.len();
    let axis = |j: usize| (0..n).map(|i| f64::from(i == j)).collect::<Vec<_>>();
    let above = |lower: &[f64]| (0..n).map(|j| opposite(&(axis(j), lower[j]))).collect::<Vec<_>>();
    let counts: Vec<f64> = dice.list(n, 3).iter().map(|count| count.max(0.0)).collect();
    let (point, zeros) = (each(&counts, units, |count, unit| count * unit), vec![0.0; n]);
    match dice.below(8) {
        0 => (json!({ "kind": "whole" }), Vec::new(), point),
        1 => (json!({ "kind": "orthant" }), above(&zeros), point),
        2 => {
            let upper: Vec<f64> =
                (0..n).map(|j| point[j] + units[j] * dice.below(3) as f64).collect();
            let sides = [above(&zeros), (0..n).map(|j| (axis(j), upper[j])).collect()].concat();
            (json!({ "kind": "box", "lower": zeros, "upper": upper }), sides, point)
        }
        3 if counts.iter().any(|&count| count > 0.0) => {
            let total = (vec![1.0; n], counts.iter().sum());
            let set = json!({ "kind": "simplex", "sum": total.1 });
            (set, [above(&zeros), vec![opposite(&total), total]].concat(), counts)
        }
        4 if n <= 4 => {
            let (center, radius) = (dice.list(n, 2), 1.0 + dice.below(4) as f64);
            let signs =
                |bits: usize| (0..n).map(|j| [1.0, -1.0][bits >> j & 1]).collect::<Vec<_>>();
            let sides = (0..1 << n).map(|bits| (signs(bits), radius + dot(&signs(bits), &center)));
            (
                json!({ "kind": "l1Ball", "center": center, "radius": radius }),
                sides.collect(),
                center,
            )
        }
        _ => {
            let mut rows: Vec<Vec<f64>> =
                (0..1 + dice.below(n + 1)).map(|_| dice.list(n, 3)).collect();
            if dice.one_in(2) {
                rows.push(each(&rows[0], &rows[dice.below(rows.len())], |a, b| a + 2.0 * b));
            }
            let (mut equalities, mut inequalities) = (Vec::new(), Vec::new());
            for row in rows {
                let (scale, is_equality) = (dice.scale(20), dice.one_in(4));
                let room = if is_equality || dice.one_in(2) { 0.0 } else { 2.0 };
                let a = (0..n).map(|j| scale * row[j] / units[j]).collect();
                let side = (a, scale * (dot(&row, &counts) + room));
                if is_equality { &mut equalities } else { &mut inequalities }.push(side);
            }
            let part = |sides: &[Side]| {
                let (a, b): (Vec<_>, Vec<_>) = sides.iter().cloned().unzip();
                json!({ "a": a, "b": b })
            };
            let lower = dice.one_in(2).then_some(&zeros);
            let set = json!({
                "kind": "polyhedron",
                "equalities": part(&equalities),
                "inequalities": part(&inequalities),
                "lower": lower,
            });
            inequalities.extend(equalities.iter().map(opposite).chain(equalities.clone()));
            inequalities.extend(lower.into_iter().flat_map(|lower| above(lower)));
            (set, inequalities, point)
        }
    }
}

/// Of any rank, with columns that repeat.
fn random_matrix(dice: &mut Dice, scales: &[f64]) -> Vec<Vec<f64>> {
    let (m, n) = (1 + dice.below(scales.len() + 3), scales.len());
    let mut patterns: Vec<Vec<f64>> = (0..1 + dice.below(n)).map(|_| dice.list(n, 3)).collect();
    if dice.one_in(2) {
        let (from, to) = (dice.below(n), dice.below(n));
        patterns.iter_mut().for_each(|pattern| pattern[to] = pattern[from]);
    }
    let mut row = || {
        let shares = dice.list(patterns.len(), 3);
        let entry =
            |j: usize| patterns.iter().zip(&shares).map(|(p, share)| p[j] * share).sum::<f64>();
        (0..n).map(|j| scales[j] * entry(j)).collect()
    };
    (0..m).map(|_| row()).collect()
}

struct Case {
    scenario: Value,
    limit: Vec<f64>,
    is_unique: bool,
}

#[derive(Clone, Copy)]
struct Family {
    /// How many powers of two the sizes of the columns span, and those of the rows.
    bits: usize,
    row_bits: usize,
    /// f's numbers are multiplied by this for the library alone, which leaves x*ₙ as it is but for
    /// their rounding.
    factor: f64,
}

const WELL_SCALED: Family = Family { bits: 2, row_bits: 0, factor: 1.0 };

fn random_case(seed: u64, Family { bits, row_bits, factor }: Family) -> Case {
    let dice = &mut Dice(seed << 20);
    let n = 1 + dice.below(7);
    let scales: Vec<f64> = (0..n).map(|_| dice.scale(bits)).collect();
    let is_in_own_units = dice.one_in(2);
    let units: Vec<f64> =
        scales.iter().map(|s| if is_in_own_units { 1.0 / s } else { 1.0 }).collect();
    let ((set, sides, point), mut a) = (random_set(dice, &units), random_matrix(dice, &scales));
    let mut b: Vec<f64> = match dice.one_in(2) {
        true => a.iter().map(|row| dot(row, &point)).collect(),
        false => dice.list(a.len(), 9),
    };

    for (row, b) in a.iter_mut().zip(&mut b) {
        let scale = dice.scale(row_bits);
        row.iter_mut().chain([b]).for_each(|entry| *entry *= scale);
    }
    let times = |row: &[f64]| row.iter().map(|entry| factor * entry).collect::<Vec<_>>();
    let all_times = |rows: &[Vec<f64>]| rows.iter().map(|row| times(row)).collect::<Vec<_>>();
    let (objective, f) = if dice.one_in(3) && row_bits == 0 {
        let column = |j: usize| a.iter().map(|row| row[j]).collect::<Vec<_>>();
        let q: Vec<Vec<f64>> =
            (0..n).map(|i| (0..n).map(|j| dot(&column(i), &column(j))).collect()).collect();
        let (pull, is_tilted) = (dice.list(a.len().max(n), 5), dice.one_in(2));
        let slope = |j: usize| if is_tilted { pull[j] / units[j] } else { dot(&column(j), &pull) };
        let c: Vec<f64> = (0..n).map(slope).collect();
        (json!({ "kind": "quadratic", "q": all_times(&q), "c": times(&c) }), Quadratic::new(&q, &c))
    } else {
        let objective = json!({ "kind": "leastSquares", "a": all_times(&a), "b": times(&b) });
        (objective, Quadratic::least_squares(&a, &b))
    };

    let mut scenario = json!({
        "objective": objective,
        "set": set,
        "start": if dice.one_in(2) { dice.list(n, 9) } else { vec![0.0; n] },
        "method": "exact",
        "stop": { "tolerance": 1e-6 },
    });
    let (mut weights, mut center) = (vec![1.0; n], vec![0.0; n]);
    if dice.one_in(4) {
        (weights, center) = ((0..n).map(|_| dice.scale(8)).collect(), dice.list(n, 3));
        scenario["regularizer"] =
            json!({ "kind": "quadratic", "weights": weights, "center": center });
    }
    let limit = f.limit(&sides, &weights, &center);
    let is_unique = [1e9, -1e9].into_iter().all(|far| {
        let center: Vec<f64> = (0..n).map(|j| far * (17 + 37 * j * j % 101) as f64).collect();
        let other = f.limit(&sides, &weights, &center);
        other
            .iter()
            .zip(&limit)
            .all(|(other, own)| (other - own).abs() <= 1e-15 * own.abs() + 1e-35)
    });
    Case { scenario, limit, is_unique }
}

/// None may be falsely settled, and only so many that have an x*ₙ may be unsettled.
fn check(seeds: std::ops::Range<u64>, family: Family, most_unsettled: usize) {
    let mut unsettled = Vec::new();
    for seed in seeds {
        let Case { scenario: json, limit, is_unique } = random_case(seed, family);
        let state = solve(&scenario(&json));
        let context = format!("seed {seed}, {json}: {state:?} for {limit:?}");
        let is_unbounded = dot(&limit, &limit) > 1e120;
        assert_eq!(state.status == Status::Diverged, is_unbounded, "{context}");
        if state.status == Status::Settled {
            // The estimate is of the numbers as they are stored.
            let allowed = if family.factor == 1.0 { state.estimate.unwrap() + 1e-13 } else { 1e-9 };
            assert!(relative_error(&state.x, &limit) <= allowed, "{context}");
            assert_eq!(state.unique, Some(is_unique), "{context}");
        } else if !is_unbounded {
            unsettled.push(context);
        }
    }
    assert!(unsettled.len() <= most_unsettled, "{}", unsettled.join("\n"));
}

#[test]
fn well_scaled_problems_all_settle_on_the_right_answer() {
    check(0..300, WELL_SCALED, 0);
}

#[test]
fn dependence_that_rounding_has_blurred_is_still_seen() {
    check(300..600, Family { bits: 6, factor: 0.1, ..WELL_SCALED }, 0);
}

#[test]
fn with_columns_over_twelve_orders_of_magnitude_none_is_falsely_settled() {
    check(600..1200, Family { bits: 40, ..WELL_SCALED }, 5);
}

#[test]
fn with_rows_over_twelve_orders_of_magnitude_none_is_falsely_settled() {
    check(1200..1500, Family { row_bits: 40, ..WELL_SCALED }, 5);
}
