//! Reads a scenario's `objective`.

use super::field::Field;
use crate::Error;
use crate::problem::objective::{Formula, LeastSquares, Objective, Quadratic};

type Read = Result<Box<dyn Objective>, Error>;
type Reader = fn(&Field) -> Read;

pub fn read(field: &Field) -> Read {
    let kinds: [(_, Reader); 3] =
        [("leastSquares", least_squares), ("quadratic", quadratic), ("formula", formula)];
    field.required("kind")?.choice(&kinds)?(field)
}

fn least_squares(field: &Field) -> Read {
    field.allow_only(&["kind", "a", "b"])?;
    let (a, b) = (field.required("a")?.matrix()?, field.required("b")?);
    let b = b.one_each(b.numbers()?, a.rows(), "row of a")?;
    Ok(Box::new(LeastSquares::new(a, b)))
}

fn quadratic(field: &Field) -> Read {
    field.allow_only(&["kind", "q", "c"])?;
    let q_field = field.required("q")?;
    let q = q_field.matrix()?;
    let (rows, cols) = (q.rows(), q.cols());
    if rows != cols {
        return Err(q_field.error(format!("must be square, not {rows}×{cols}")));
    }
    let c = field.required("c")?.vector(cols)?;
    Ok(Box::new(Quadratic::new(q, c).map_err(|why| q_field.error(why))?))
}

fn formula(field: &Field) -> Read {
    field.allow_only(&["kind", "text"])?;
    let text = field.required("text")?.text()?;
    let formula = Formula::parse(text).map_err(|error| error.in_field("objective.text"))?;
    Ok(Box::new(formula))
}
