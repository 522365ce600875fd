//! Problems that are rank-deficient, degenerate and badly scaled, with their answers from an oracle
//! that does not round. Their numbers are small integers times powers of two, so it sees the same ones.

use crate::integer_oracle::Quadratic;
use crate::strategies::rows;
use crate::support::*;
use serde_json::{Value, json};

pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, count: usize) -> usize {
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

pub struct Case {
    pub scenario: Value,
    pub limit: Vec<f64>,
    pub is_unique: bool,
    /// The distance between two minimisers that lie far apart, if any do.
    pub spread: f64,
}

#[derive(Clone, Copy)]
pub struct Family {
    /// How many powers of two the sizes of the columns span, and those of the rows.
    pub bits: usize,
    pub row_bits: usize,
    /// f's numbers are multiplied by this for the library alone, which leaves x*ₙ as it is but for
    /// their rounding.
    pub factor: f64,
    /// If it is not 0, φ's centre is up to this many powers of two from D, and its weights span as many.
    pub far_bits: usize,
    /// Whether f is linear, with costs that span `bits`.
    pub is_linear: bool,
}

pub const WELL_SCALED: Family =
    Family { bits: 2, row_bits: 0, factor: 1.0, far_bits: 0, is_linear: false };

pub fn random_case(seed: u64, family: Family) -> Case {
    let Family { bits, row_bits, factor, far_bits, is_linear } = family;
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
    let (objective, f) = if is_linear {
        let (q, c) =
            (vec![vec![0.0; n]; n], each(&dice.list(n, 5), &scales, |cost, scale| cost * scale));
        (json!({ "kind": "quadratic", "q": q, "c": times(&c) }), Quadratic::new(&q, &c))
    } else if dice.one_in(3) && row_bits == 0 {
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
    if dice.one_in(4) || far_bits > 0 {
        (weights, center) = ((0..n).map(|_| dice.scale(8)).collect(), dice.list(n, 3));
        if far_bits > 0 {
            let spread = if dice.one_in(2) { far_bits } else { 0 };
            weights.fill_with(|| dice.scale(spread));
            center.iter_mut().for_each(|entry| *entry *= f64::from(1 << dice.below(far_bits + 1)));
        }
        scenario["regularizer"] =
            json!({ "kind": "quadratic", "weights": weights, "center": center });
    }
    let limit = f.limit(&sides, &weights, &center);
    let others = [1e9, -1e9].map(|far| {
        let center: Vec<f64> = (0..n).map(|j| far * (17 + 37 * j * j % 101) as f64).collect();
        f.limit(&sides, &weights, &center)
    });
    let is_same = |(other, own): (&f64, &f64)| (other - own).abs() <= 1e-15 * own.abs() + 1e-35;
    let is_unique = others.iter().all(|other| other.iter().zip(&limit).all(is_same));
    let spread = distance(&others[0], &others[1]);
    Case { scenario, limit, is_unique, spread }
}

/// Problems side by side, each in variables of its own. Their sets must be boxes or polyhedra, and
/// their objectives of one kind.
pub fn joined(cases: &[Case]) -> Case {
    let dim: usize = cases.iter().map(|case| case.limit.len()).sum();
    let stack = |matrix: &dyn Fn(&Case) -> Vec<Vec<f64>>| {
        let (mut entries, mut height, mut width) = (Vec::new(), 0, 0);
        for case in cases {
            for row in matrix(case) {
                let filled = row.into_iter().enumerate().filter(|entry| entry.1 != 0.0);
                entries.extend(filled.map(|(j, entry)| (height, width + j, entry)));
                height += 1;
            }
            width += case.limit.len();
        }
        let (i, j, data): (Vec<_>, Vec<_>, Vec<_>) = entries.into_iter().collect();
        let sparse =
            json!({ "rows": height, "cols": dim, "rowIndices": i, "colIndices": j, "data": data });
        if height == 0 { json!([]) } else { sparse }
    };
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let matrix = |at: &str| {
        stack(&|case| {
            case.scenario.pointer(at).map_or(Vec::new(), |a| list(a).iter().map(numbers).collect())
        })
    };
    let vector = |at: &str| -> Vec<Value> {
        cases.iter().flat_map(|case| case.scenario.pointer(at).map(list)).flatten().collect()
    };
    let by_variable = |at: &str, default: &dyn Fn(&Case) -> Value| -> Vec<Value> {
        let of = |case: &Case| match case.scenario.pointer(at) {
            Some(Value::Array(given)) => given.clone(),
            _ => vec![default(case); case.limit.len()],
        };
        cases.iter().flat_map(of).collect()
    };
    let part = |key: &str| json!({ "a": matrix(&format!("/set/{key}/a")), "b": vector(&format!("/set/{key}/b")) });
    let floor = |case: &Case| json!((case.scenario["set"]["kind"] == "orthant").then_some(0));
    let objective = match cases[0].is_least_squares() {
        true => {
            json!({ "kind": "leastSquares", "a": matrix("/objective/a"), "b": vector("/objective/b") })
        }
        false => {
            json!({ "kind": "quadratic", "q": matrix("/objective/q"), "c": vector("/objective/c") })
        }
    };
    let changes = json!({
        "objective": objective,
        "set": {
            "kind": "polyhedron", "equalities": part("equalities"), "inequalities": part("inequalities"),
            "lower": by_variable("/set/lower", &floor), "upper": by_variable("/set/upper", &|_| Value::Null),
        },
        "regularizer": {
            "kind": "quadratic",
            "weights": by_variable("/regularizer/weights", &|_| json!(1)),
            "center": by_variable("/regularizer/center", &|_| json!(0)),
        },
        "start": vector("/start"),
    });
    Case {
        scenario: with(&cases[0].scenario, changes),
        limit: cases.iter().flat_map(|case| case.limit.clone()).collect(),
        is_unique: cases.iter().all(|case| case.is_unique),
        spread: cases.iter().map(|case| case.spread).sum(),
    }
}

impl Case {
    pub fn is_least_squares(&self) -> bool {
        self.scenario["objective"]["kind"] == "leastSquares"
    }

    pub fn is_unbounded(&self) -> bool {
        dot(&self.limit, &self.limit) > 1e120
    }

    pub fn can_be_joined(&self) -> bool {
        !self.is_unbounded()
            && !["simplex", "l1Ball"].map(Value::from).contains(&self.scenario["set"]["kind"])
    }

    /// The same with this many more variables, on which nothing depends.
    pub fn padded(self, count: usize) -> Self {
        let objective = match self.is_least_squares() {
            true => json!({ "a": [], "b": [] }),
            false => json!({ "q": vec![[0; 0]; count], "c": vec![0; count] }),
        };
        let scenario = json!({ "objective": objective, "start": vec![0; count], "set": {} });
        joined(&[
            self,
            Self { scenario, limit: vec![0.0; count], is_unique: false, spread: f64::INFINITY },
        ])
    }

    /// The same with f typed out, if it has two variables.
    pub fn as_formula(&self) -> Option<Self> {
        (self.limit.len() == 2).then_some(())?;
        let f = &self.scenario["objective"];
        let linear = |row: &[f64]| format!("(({:e})*x + ({:e})*y)", row[0], row[1]);
        let text = if self.is_least_squares() {
            let square = |(row, b): (Vec<f64>, f64)| format!("({} - ({b:e}))^2/2", linear(&row));
            rows(&f["a"])
                .into_iter()
                .zip(numbers(&f["b"]))
                .map(square)
                .collect::<Vec<_>>()
                .join(" + ")
        } else {
            let (q, c) = (rows(&f["q"]), numbers(&f["c"]));
            format!("x*{}/2 + y*{}/2 + {}", linear(&q[0]), linear(&q[1]), linear(&c))
        };
        let scenario = with(&self.scenario, json!({ "objective": formula(&text) }));
        Some(Self { scenario, limit: self.limit.clone(), ..*self })
    }
}
