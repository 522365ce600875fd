//! Reads a scenario's `objective`.

use super::field::{COUNT, Field, POSITIVE, Range, SHARE};
use super::picture;
use crate::error::show;
use crate::linalg::{LinearOperator, Matrix};
use crate::problem::ObjectivePart;
use crate::problem::objective::{
    Equation, Kernel, LeastSquares, Loss, Quadratic, RowLoss, formula,
};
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
    let kinds: [(_, Reader); 12] = [
        ("leastSquares", least_squares),
        ("quadratic", quadratic),
        ("logistic", logistic),
        ("huber", huber),
        ("linear", linear),
        ("formula", formula),
        ("custom", |field| Err(field.error("can be custom only in a JavaScript program"))),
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

fn rows(field: &Field, keys: &[&str]) -> Result<(Matrix, Vec<f64>), Error> {
    field.allow_only(keys)?;
    let (a, b) = (field.required("a")?.matrix()?, field.required("b")?);
    let b = b.one_each(b.numbers()?, a.rows(), "row of a")?;
    Ok((a, b))
}

fn logistic(field: &Field) -> Read {
    let (a, b) = rows(field, &["kind", "a", "b"])?;
    let low = if b.iter().find(|&&label| label != 1.0) == Some(&-1.0) { -1.0 } else { 0.0 };
    if let Some(i) = b.iter().position(|&label| label != 1.0 && label != low) {
        let message =
            format!("must be {} or 1, as the labels of two classes, not {}", show(low), show(b[i]));
        return Err(Error::new(format!("objective.b[{i}]"), message));
    }
    let labels = b.iter().map(|label| label.max(0.0)).collect();
    Ok(ObjectivePart::with_geometry(RowLoss::new(a, labels, Loss::Logistic)))
}

fn huber(field: &Field) -> Read {
    let (a, b) = rows(field, &["kind", "a", "b", "threshold"])?;
    let loss = Loss::Huber(field.required("threshold")?.number(POSITIVE)?);
    Ok(ObjectivePart::with_geometry(RowLoss::new(a, b, loss)))
}

fn linear(field: &Field) -> Read {
    field.allow_only(&["kind", "c"])?;
    let given = field.required("c")?;
    let c = given.numbers()?;
    let f = Some(c).filter(|c| (1..=1_000_000).contains(&c.len())).and_then(Quadratic::linear);
    f.map(ObjectivePart::with_geometry)
        .ok_or_else(|| given.error("must have from 1 to 1,000,000 entries"))
}

fn least_squares(field: &Field) -> Read {
    let (a, b) = rows(field, &["kind", "a", "b"])?;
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
    formula::objective_of(text).map_err(|error| error.in_field("objective.text"))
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
