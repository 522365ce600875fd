//! Reads a scenario's `set`.

use super::field::{ANY, Field, NON_NEGATIVE, POSITIVE};
use super::polyhedron;
use super::sides::{MAX_SIDES, read_intervals};
use crate::linalg::{LinearOperator, Point};
use crate::problem::SetPart;
use crate::problem::plane::{Ellipse, HalfPlane, Polygon};
use crate::problem::set::{Ball, Bounds, L1Ball, Simplex};
use crate::{Error, ErrorCode};

type Read = Result<SetPart, Error>;

/// A kind of set: its fields, whether it exists in the plane only, and its reader.
type Kind = (&'static [&'static str], bool, fn(&Field, usize) -> Read);

const KINDS: [(&str, Kind); 10] = [
    ("whole", (&["kind"], false, |_, dim| at_least(f64::NEG_INFINITY, dim))),
    ("orthant", (&["kind"], false, |_, dim| at_least(0.0, dim))),
    ("box", (&["kind", "lower", "upper"], false, bounds)),
    ("ball", (&["kind", "center", "radius"], false, ball)),
    ("l1Ball", (&["kind", "center", "radius"], false, l1_ball)),
    ("simplex", (&["kind", "sum"], false, simplex)),
    (
        "polyhedron",
        (&["kind", "equalities", "inequalities", "lower", "upper"], false, polyhedron::read),
    ),
    ("polygon", (&["kind", "vertices"], true, polygon)),
    ("ellipse", (&["kind", "center", "radii", "angle"], true, ellipse)),
    ("halfplanes", (&["kind", "a", "b"], true, halfplanes)),
];

pub fn read(field: &Field, dim: usize) -> Read {
    let kind = field.required("kind")?;
    let (keys, is_planar, read) = kind.choice(&KINDS)?;
    field.allow_only(keys)?;
    if is_planar && dim != 2 {
        return Err(kind
            .error(format!("is a set in the plane, but f has {dim} variables"))
            .coded(ErrorCode::NeedsPlane));
    }
    read(field, dim)
}

fn at_least(lower: f64, dim: usize) -> Read {
    Ok(SetPart::with_geometry(Bounds { intervals: vec![(lower, f64::INFINITY); dim] }))
}

fn bounds(field: &Field, dim: usize) -> Read {
    field.required("lower").and(field.required("upper"))?;
    let mut notes = Vec::new();
    let intervals = read_intervals(field, dim, "box", &mut notes)?;
    Ok(SetPart { notes, ..SetPart::with_geometry(Bounds { intervals }) })
}

fn center_and_radius(field: &Field, dim: usize) -> Result<(Vec<f64>, f64), Error> {
    Ok((
        field.required("center")?.each_or_all(dim, |entry| entry.number(ANY))?,
        field.required("radius")?.number(NON_NEGATIVE)?,
    ))
}

fn ball(field: &Field, dim: usize) -> Read {
    let (center, radius) = center_and_radius(field, dim)?;
    Ok(SetPart::with_geometry(Ball { center, radius }))
}

fn l1_ball(field: &Field, dim: usize) -> Read {
    let (center, radius) = center_and_radius(field, dim)?;
    Ok(SetPart::with_geometry(L1Ball { center, radius }))
}

fn simplex(field: &Field, _: usize) -> Read {
    Ok(SetPart::with_geometry(Simplex { sum: field.required("sum")?.number(NON_NEGATIVE)? }))
}

fn ellipse(field: &Field, _: usize) -> Read {
    let center = field.required("center")?.point()?;
    let radii_field = field.required("radii")?;
    let radii = radii_field.one_each(radii_field.items(|r| r.number(POSITIVE))?, 2, "axis")?;
    if radii[0].min(radii[1]) < 1e-12 * radii[0].max(radii[1]) {
        return Err(radii_field.error("must be within a factor 1e12 of each other"));
    }
    let angle = field.optional_number("angle", ANY)?.unwrap_or(0.0);
    Ok(SetPart::with_geometry(Ellipse::new(center, [radii[0], radii[1]], angle)))
}

fn limit_sides(field: &Field, count: usize) -> Result<(), Error> {
    if count <= MAX_SIDES {
        return Ok(());
    }
    Err(field
        .error(format!("may have at most {MAX_SIDES} entries, not {count}"))
        .coded(ErrorCode::TooLarge))
}

fn polygon(field: &Field, _: usize) -> Read {
    let vertices = field.required("vertices")?;
    let corners = vertices.items(|vertex| vertex.point())?;
    limit_sides(&vertices, corners.len())?;
    Ok(SetPart::with_geometry(Polygon::through(&corners).map_err(|why| vertices.error(why))?))
}

fn halfplanes(field: &Field, _: usize) -> Read {
    let (a_field, b) = (field.required("a")?, field.required("b")?);
    let a = a_field.matrix()?;
    if a.cols() != 2 {
        return Err(a_field.error(format!("must have 2 columns, not {}", a.cols())));
    }
    limit_sides(&a_field, a.rows())?;
    let b = b.one_each(b.numbers()?, a.rows(), "row of a")?;

    let empty = || {
        field
            .error("is empty: no point satisfies all of the inequalities")
            .coded(ErrorCode::EmptySet)
    };
    let mut sides = Vec::new();
    for (i, b) in b.into_iter().enumerate() {
        // A zero row has no boundary: it holds everywhere or nowhere.
        match HalfPlane::new(Point::new(a.at(i, 0), a.at(i, 1)), b) {
            side if side.offset.is_finite() => sides.push(side),
            _ if b < 0.0 => return Err(empty()),
            _ => {}
        }
    }
    Ok(SetPart::with_geometry(Polygon::intersection(&sides).ok_or_else(empty)?))
}
