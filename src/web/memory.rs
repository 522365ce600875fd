//! Turns a lack of memory into an error.
//!
//! An allocation that fails in wasm is a trap, which leaves the module unusable. So a call first
//! makes sure of room for a generous estimate, in bytes, of all that it will allocate.

use crate::method::{Setup, Stepper};
use crate::scenario::Value;
use crate::scenario::matrix::MAX_SIDE;
use crate::scenario::measurement::MOST_PLACES;
use crate::scenario::picture::MOST_ENTRIES;
use crate::scenario::polyhedron::MAX_PLACES;
use crate::{Error, ErrorCode};

pub const NUMBER: f64 = size_of::<f64>() as f64;
/// Covers the small allocations, which are not counted.
const MARGIN: f64 = 250_000.0;

/// A run gets twice the room that it needs, but at most so many numbers more.
const MOST_SPARE: f64 = 8e6;

/// Fails unless so many bytes can be allocated now.
pub fn require(bytes: f64) -> Result<(), Error> {
    let mut room = Vec::<u8>::new();
    let outcome = room.try_reserve_exact((bytes + MARGIN) as usize);
    // Otherwise the optimiser removes an allocation that is never used.
    std::hint::black_box(&mut room);
    outcome.map_err(|_| {
        let megabytes = ((bytes + MARGIN) / 1e6) as u64 + 1;
        let message = format!(
            "has run out: this needs up to {megabytes} MB more. Use a smaller problem, \
             or call free() on each Stepper that is finished with"
        );
        Error::new("memory", message).coded(ErrorCode::OutOfMemory)
    })
}

/// For the bytes, their text and its cells, and the largest matrix that a short file can declare.
/// Indicators and an intercept can fill a whole matrix, whatever the file's size.
pub fn to_read_file(bytes: f64, has_new_columns: bool) -> f64 {
    let described = 8.0 * bytes + (64.0 * bytes).min(5e8);
    described + 1.1e6 * NUMBER * if has_new_columns { 20.0 } else { 10.0 }
}

/// How large an argument is, found before any of it is checked.
#[derive(Clone, Copy, Default)]
pub struct Size {
    /// In all of its lists.
    numbers: f64,
    /// At least the number of rows of its matrix, and of columns.
    side: f64,
    /// In matrices that are computed: an integral equation's, or the factor of Q.
    computed: f64,
    /// In the dense rows of a polyhedron, and in the vectors that go with them.
    constraining: f64,
    has_rule: bool,
}

/// What a run allocates when it starts, in its passes, and to report its state.
#[derive(Clone, Copy)]
pub struct RunCost {
    pub start: f64,
    pub pass: f64,
    pub state: f64,
}

/// At least the unknowns of an objective on a picture, or else 0.
fn picture_entries(objective: &Value) -> f64 {
    let holder = objective.get("picture").unwrap_or(objective);
    let number =
        |key| if let Some(&Value::Number(number)) = holder.get(key) { number } else { 0.0 };
    number("size").powi(2).max(number("width") * number("height") * number("channels").max(1.0))
}

fn angles(objective: &Value) -> f64 {
    match objective.get("through").unwrap_or(objective).get("angles") {
        Some(Value::Numbers(list)) => list.len() as f64,
        Some(&Value::Number(count)) => count.max(0.0),
        _ => 0.0,
    }
}

/// The room, in numbers, for the steps that a scan keeps.
pub fn scan_steps(pixels: f64, angles: f64) -> f64 {
    (2.0 * pixels * angles).min(2.1e7)
}

impl Size {
    pub fn of(value: &Value) -> Self {
        let list = |length: usize| {
            // A list's own record takes about as much as four numbers.
            Self { numbers: length as f64 + 4.0, side: length as f64, ..Self::default() }
        };
        match value {
            Value::Numbers(numbers) => list(numbers.len()),
            Value::List(items) => items.iter().map(Self::of).fold(list(items.len()), Self::with),
            Value::Object(entries) => entries
                .iter()
                .map(|(key, entry)| Self::of_field(key, entry))
                .fold(Self::default(), Self::with),
            _ => Self::default(),
        }
    }

    fn of_field(key: &str, value: &Value) -> Self {
        let size = Self::of(value);
        match (key, value) {
            ("rows" | "cols", &Value::Number(side)) if side <= MAX_SIDE as f64 => {
                Self { side, ..size }
            }
            ("n", &Value::Number(side @ 0.0..=1024.0)) => {
                Self { side, computed: 3.0 * side * side, ..size }
            }
            ("objective", _) if value.get("grid").is_some() => {
                let cells = value.get("grid").map_or(0.0, |grid| Self::of(grid).side);
                let rows = size.side * if value.get("imaginary").is_some() { 2.0 } else { 1.0 };
                // A, and its copy for a factorisation.
                Self {
                    computed: size.computed + 2.2 * (rows * cells).min(MOST_PLACES as f64),
                    ..size
                }
            }
            // A rule for ε factorises while the scenario is read.
            ("eps", Value::Text(_)) => Self { has_rule: true, ..size },
            ("objective", _) => {
                let side = picture_entries(value).min(MOST_ENTRIES as f64);
                // The picture, and copies with a border as wide as the largest blur's.
                let computed = if side > 0.0 {
                    8.0 * side + 6e6 + scan_steps(side, angles(value))
                } else {
                    0.0
                };
                size.with(Self { side, computed, ..Self::default() })
            }
            ("q", _) => Self { computed: size.side.min(2048.0).powi(2), ..size },
            ("equalities" | "inequalities", _) => {
                let rows = value.get("b").map_or(0.0, |b| Self::of(b).side);
                let places = (rows * size.side).min(MAX_PLACES as f64);
                Self { constraining: places + 5.0 * size.side, ..size }
            }
            ("data" | "rowIndices" | "colIndices", _) => Self { side: 0.0, ..size },
            _ => size,
        }
    }

    fn with(self, other: Self) -> Self {
        Self {
            numbers: self.numbers + other.numbers,
            side: self.side.max(other.side),
            computed: self.computed + other.computed,
            constraining: self.constraining + other.constraining,
            has_rule: self.has_rule || other.has_rule,
        }
    }

    /// To check a scenario and build its problem: copies of its lists, and a dozen vectors. A
    /// polyhedron has its rows, and two factorisations of up to twice their size.
    pub fn to_build(self) -> f64 {
        let for_rule = f64::from(self.has_rule) * 12.0 * self.side.min(1500.0).powi(2);
        NUMBER
            * (3.0 * self.numbers
                + 12.0 * self.side
                + self.computed
                + for_rule
                + 5.0 * self.constraining)
    }

    pub fn to_run(self, setup: &Setup) -> RunCost {
        let vector = NUMBER * setup.start.len() as f64;
        // The guard of the tolerance copies a matrix whose m²n is at most 4e7, with m ≤ n.
        let copied = (self.side * self.side).min((4e7 * self.side).sqrt());
        // The searches for a polyhedron's vertices begin in a pass, and each copies the rows.
        let vertices =
            if setup.method.needs_bounded_set() { 10.0 * self.constraining } else { 0.0 };
        let held = Stepper::size(setup) as f64;
        RunCost {
            // A run and the one that checks its tolerance each factorise a face of a polyhedron.
            start: NUMBER * (held + held.min(MOST_SPARE) + 8.0 * self.constraining),
            pass: 2.0 * vector
                + NUMBER * vertices
                + if setup.stop.tolerance.is_some() { NUMBER * copied } else { 0.0 },
            state: vector,
        }
    }
}
