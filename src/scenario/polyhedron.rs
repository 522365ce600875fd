//! Reads a `polyhedron`: Ax = b, Ax ≤ b and bounds, each of which may be left out.

use super::field::{Field, LARGEST};
use super::sides::{MAX_SIDES, read_intervals};
use super::value::Value;
use crate::linalg::{LinearOperator, Point, norm};
use crate::problem::SetPart;
use crate::problem::plane::{HalfPlane, Polygon};
use crate::problem::set::polyhedron::{Polyhedron, Refusal, near_repeats, power_of_two_below};
use crate::problem::set::{Bounds, Constraints};
use crate::{Error, ErrorCode};

/// The most rows times variables. The rows are stored dense.
pub const MAX_PLACES: usize = 4_000_000;
/// The most constraints that a message names.
const MAX_NAMED: usize = 6;

/// Each part's key, and what one of its rows is called.
const PARTS: [(&str, &str); 2] = [("equalities", "equality"), ("inequalities", "inequality")];

/// The constraints so far, with the name and the index of each row.
struct Reader<'a> {
    field: &'a Field<'a>,
    dim: usize,
    constraints: Constraints,
    names: Vec<(&'static str, usize)>,
    /// The rows given so far, with those that say nothing.
    given: usize,
    notes: Vec<String>,
}

pub fn read(field: &Field, dim: usize) -> Result<SetPart, Error> {
    let mut notes = Vec::new();
    let intervals = read_intervals(field, dim, "polyhedron", &mut notes)?;
    let constraints = Constraints { rows: Vec::new(), intervals };
    let mut reader = Reader { field, dim, constraints, names: Vec::new(), given: 0, notes };
    for (key, name) in PARTS {
        field.optional(key).map(|part| reader.add_part(&part, name)).transpose()?;
    }
    let part = reader.build()?;
    Ok(SetPart { notes: reader.notes, ..part })
}

impl Reader<'_> {
    fn build(&mut self) -> Result<SetPart, Error> {
        let constraints = std::mem::take(&mut self.constraints);
        if constraints.rows.is_empty() {
            return Ok(SetPart::with_geometry(Bounds { intervals: constraints.intervals }));
        }
        let set = Polyhedron::new(self.dim, constraints).map_err(|refusal| self.refuse(refusal))?;
        if !set.near_conflict().is_empty() {
            let names = self.named(set.near_conflict());
            self.notes.push(format!(
                "Only rounding error keeps {names} apart, so they were taken to agree."
            ));
        }
        if self.dim != 2 {
            return Ok(SetPart::general(set));
        }
        let polygon = Polygon::intersection(&half_planes(set.constraints()));
        Ok(SetPart::with_geometry(polygon.ok_or_else(|| self.refuse(Refusal::Undecided))?))
    }

    fn add_part(&mut self, part: &Field, name: &'static str) -> Result<(), Error> {
        part.allow_only(&["a", "b"])?;
        let (a_field, b_field, dim) = (part.required("a")?, part.required("b")?, self.dim);
        if matches!(a_field.value, Value::Numbers(none) if none.is_empty()) {
            return b_field.one_each(b_field.numbers()?, 0, "row of a").map(drop);
        }
        let a = a_field.matrix()?;
        if a.cols() != dim {
            let message = format!("must have a column for each variable: {dim}, not {}", a.cols());
            return Err(a_field.error(message));
        }
        self.given += a.rows();
        let most = MAX_SIDES.min(MAX_PLACES / dim);
        if self.given > most {
            let message = format!(
                "is too large: in {dim} variables a polyhedron may have {most} equalities and \
                 inequalities in all, not {}. Bounds in lower and upper do not count",
                self.given
            );
            return Err(a_field.error(message).coded(ErrorCode::TooLarge));
        }
        let b = b_field.one_each(b_field.numbers()?, a.rows(), "row of a")?;
        let mut dense = vec![0.0; a.rows() * dim];
        a.for_each_entry(|i, j, value| dense[i * dim + j] += value);
        self.constraints.rows.reserve_exact(dense.len());

        let is_equality = name == PARTS[0].1;
        let repeats = if is_equality { near_repeats(&dense, &b) } else { Vec::new() };
        if !repeats.is_empty() {
            let names = listed(repeats.iter().map(|i| format!("{name} [{i}]")));
            self.notes.push(format!(
                "The other equalities imply {names} but for rounding error, so they were taken to agree."
            ));
        }
        let rows = dense.chunks_exact(dim).zip(b).enumerate();
        for (i, (row, b)) in rows.filter(|(i, _)| !repeats.contains(i)) {
            // A power of two changes no digit.
            let (length, holds_at_origin) = (norm(row), b == 0.0 || (b > 0.0 && !is_equality));
            let scale = power_of_two_below(std::f64::consts::SQRT_2 * length);
            let end = b / scale;
            if length >= f64::MIN_POSITIVE && end.abs() <= LARGEST {
                let lower = if is_equality { end } else { f64::NEG_INFINITY };
                self.constraints.add_row(row.iter().map(|entry| entry / scale), (lower, end));
                self.names.push((name, i));
            } else if !holds_at_origin && length == 0.0 {
                return Err(self.empty(&format!("{name} [{i}], whose coefficients are all 0")));
            } else if !holds_at_origin {
                let message = "is too large for its row of a: x would be over 1e150 in size";
                return Err(b_field.item(i, b_field.value).error(message));
            }
        }
        Ok(())
    }

    fn empty(&self, what: &str) -> Error {
        self.field.error(format!("is empty: no point satisfies {what}")).coded(ErrorCode::EmptySet)
    }

    fn refuse(&self, refusal: Refusal) -> Error {
        let Refusal::Empty(conflict) = refusal else {
            return self.field.error(
                "may be empty: the search for a point that satisfies all of the constraints gave \
                 up. Look for constraints that are nearly, but not exactly, the same",
            );
        };
        self.empty(&format!("{} together", self.named(&conflict)))
    }

    /// The rows say more than the bounds, so they come first.
    fn named(&self, members: &[(usize, f64)]) -> String {
        let (bounds, rows) =
            members.split_at(members.partition_point(|member| member.0 < self.dim));
        listed(rows.iter().chain(bounds).map(|&(constraint, side)| {
            match constraint.checked_sub(self.dim) {
                Some(row) => format!("{} [{}]", self.names[row].0, self.names[row].1),
                None => {
                    format!("{} bound [{constraint}]", if side > 0.0 { "upper" } else { "lower" })
                }
            }
        }))
    }
}

/// As in "a, b and 3 more".
fn listed(mut all: impl Iterator<Item = String>) -> String {
    let mut names: Vec<String> = all.by_ref().take(MAX_NAMED).collect();
    let last = match all.count() {
        0 => names.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

/// The sides of a polyhedron in two variables.
fn half_planes(Constraints { rows, intervals }: &Constraints) -> Vec<HalfPlane> {
    let normals = [1.0, 0.0, 0.0, 1.0].chunks(2).chain(rows.chunks(2)).map(Point::of);
    let sides = normals.zip(intervals).flat_map(|(normal, &(lower, upper))| {
        [HalfPlane::new(-normal, -lower), HalfPlane::new(normal, upper)]
    });
    sides.filter(|side| side.offset.is_finite()).collect()
}
