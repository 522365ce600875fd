//! Reads a scenario's `objective`.

use super::field::{COUNT, Field, Range, SHARE};
use super::picture;
use crate::linalg::LinearOperator;
use crate::problem::ObjectivePart;
use crate::problem::objective::{Equation, Formula, Kernel, LeastSquares, Quadratic};
use crate::problem::plane::PlaneSquares;
use crate::{Error, ErrorCode};

pub const KERNELS: [(&str, Kernel); 6] = [
    ("shaw", Kernel::Shaw),
    ("phillips", Kernel::Phillips),
    ("deriv2", Kernel::Deriv2),
    ("baart", Kernel::Baart),
    ("gravity", Kernel::Gravity),
    ("foxgood", Kernel::Foxgood),
];

type Read = Result<ObjectivePart, Error>;
type Reader = fn(&Field) -> Read;

pub fn read(field: &Field) -> Read {
    let kinds: [(_, Reader); 8] = [
        ("leastSquares", least_squares),
        ("quadratic", quadratic),
        ("formula", formula),
        ("integralEquation", |field| Ok(ObjectivePart::general(equation(field)?.discretise()))),
        ("measurement", |field| Ok(ObjectivePart::general(super::measurement::read(field)?))),
        ("blur", of_picture),
        ("tomography", of_picture),
        ("imaging", of_picture),
    ];
    field.required("kind")?.choice(&kinds)?(field)
}

fn of_picture(field: &Field) -> Read {
    Ok(ObjectivePart::general(picture::read(field)?.build().objective))
}

fn least_squares(field: &Field) -> Read {
    field.allow_only(&["kind", "a", "b"])?;
    let (a, b) = (field.required("a")?.matrix()?, field.required("b")?);
    let b = b.one_each(b.numbers()?, a.rows(), "row of a")?;
    Ok(match a.cols() {
        2 => ObjectivePart::with_geometry(PlaneSquares::new(a, b)),
        _ => ObjectivePart::general(LeastSquares::new(a, b)),
    })
}

fn quadratic(field: &Field) -> Read {
    field.allow_only(&["kind", "q", "c"])?;
    let q_field = field.required("q")?;
    let q = q_field.symmetric_matrix()?;
    let c = field.required("c")?.vector(q.cols())?;
    Quadratic::new(q, c).map(ObjectivePart::with_geometry).ok_or_else(|| {
        let message =
            "must be positive semidefinite for f to be convex, but it has a negative eigenvalue";
        q_field.error(message).coded(ErrorCode::NotConvex)
    })
}

fn formula(field: &Field) -> Read {
    field.allow_only(&["kind", "text"])?;
    let text = field.required("text")?.text()?;
    let formula = Formula::parse(text).map_err(|error| error.in_field("objective.text"))?;
    Ok(ObjectivePart::with_geometry(formula))
}

pub fn equation(field: &Field) -> Result<Equation, Error> {
    const SIZE: Range =
        (|n| (16.0..=1024.0).contains(&n) && n.fract() == 0.0, "a whole number from 16 to 1024");
    field.allow_only(&["kind", "name", "n", "noise", "seed"])?;
    Ok(Equation {
        kernel: field.required("name")?.choice(&KERNELS)?,
        n: field.required("n")?.number(SIZE)? as usize,
        noise: field.optional_number("noise", SHARE)?.unwrap_or(0.0),
        seed: field.optional_number("seed", COUNT)?.map_or(1, |seed| seed as u64),
    })
}
