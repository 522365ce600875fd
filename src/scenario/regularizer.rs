//! Reads a scenario's `regularizer`.

use super::field::{ANY, Field, Range};
use crate::analysis::diagnosis::{Flaw, FlawKind, Sampled, find_curvatures};
use crate::linalg::spectrum::LARGEST_FACTORISED;
use crate::linalg::{LinearOperator, Point, Shape};
use crate::problem::objective::Formula;
use crate::problem::picture::SmoothPicture;
use crate::problem::regularizer::{
    Bending, FormulaRegularizer, QuadraticRegularizer, Regularizer, Smooth, SquaredNorm,
};
use crate::problem::set::FeasibleSet;
use crate::{Error, ErrorCode};
use std::sync::Arc;

/// A formula whose least curvature is below this share of its greatest counts as flat there.
const FLAT: f64 = 1e-9;

type Read = Result<Arc<dyn Regularizer>, Error>;
type Reader = fn(&Field, &dyn FeasibleSet, &[f64], Option<Shape>) -> Read;

/// `start` is a point of the set, and has this `shape` if it is a picture.
pub fn read(root: &Field, set: &dyn FeasibleSet, start: &[f64], shape: Option<Shape>) -> Read {
    let Some(field) = root.optional("regularizer") else { return Ok(Arc::new(SquaredNorm)) };
    let kinds: [(_, Reader); 3] =
        [("quadratic", quadratic), ("smooth", smooth), ("formula", formula)];
    field.required("kind")?.choice(&kinds)?(&field, set, start, shape)
}

fn center(field: &Field, dim: usize) -> Result<Vec<f64>, Error> {
    let read = |center: Field| center.each_or_all(dim, |entry| entry.number(ANY));
    field.optional("center").map_or_else(|| Ok(vec![0.0; dim]), read)
}

fn not_strongly_convex(field: &Field, message: impl Into<String>) -> Error {
    field.error(message).coded(ErrorCode::NotConvex)
}

fn quadratic(field: &Field, _: &dyn FeasibleSet, start: &[f64], _: Option<Shape>) -> Read {
    field.allow_only(&["kind", "center", "weights", "q", "standardised"])?;
    // It says what the weights mean, and changes no run.
    field.optional("standardised").map(|flag| flag.boolean()).transpose()?;
    let (dim, center) = (start.len(), center(field, start.len())?);
    let weight = |entry: Field| match entry.number(ANY)? {
        weight if weight > 0.0 => Ok(weight),
        _ => Err(not_strongly_convex(&entry, "must be greater than 0 for φ to be strongly convex")),
    };
    Ok(match (field.optional("weights"), field.optional("q")) {
        (Some(weights), Some(_)) => {
            return Err(weights.error("stands for a diagonal q, so give only one of the two"));
        }
        (Some(weights), None) => {
            Arc::new(QuadraticRegularizer::weighted(center, weights.each_or_all(dim, weight)?))
        }
        (None, Some(q)) => Arc::new(full_quadratic(&q, center)?),
        (None, None) if center.iter().all(|&entry| entry == 0.0) => Arc::new(SquaredNorm),
        (None, None) => Arc::new(QuadraticRegularizer::weighted(center, vec![1.0; dim])),
    })
}

fn full_quadratic(field: &Field, center: Vec<f64>) -> Result<QuadraticRegularizer, Error> {
    if center.len() > LARGEST_FACTORISED {
        let message =
            format!("may have at most {LARGEST_FACTORISED} rows; use weights, or the kind smooth");
        return Err(field.error(message).coded(ErrorCode::TooLarge));
    }
    let q = field.symmetric_matrix()?;
    if q.cols() != center.len() {
        let (dim, found) = (center.len(), q.cols());
        return Err(field.error(format!("must have a row for each variable: {dim}, not {found}")));
    }
    QuadraticRegularizer::full(center, q).ok_or_else(|| {
        let message = "must be positive definite for φ to be strongly convex, but it has an eigenvalue that is 0 or less, to rounding error. If it is only singular, as DᵀD is, add a small multiple of the identity to it, or use the kind smooth";
        not_strongly_convex(field, message)
    })
}

fn smooth(field: &Field, _: &dyn FeasibleSet, start: &[f64], shape: Option<Shape>) -> Read {
    const LENGTH: Range = (|length| (0.0..=1e6).contains(&length), "a number from 0 to 1000000");
    const EDGE: Range = (|edge| edge >= 1e-150, "a number, 1e-150 or greater");
    field.allow_only(&["kind", "length", "order", "edge", "center"])?;
    let along = Smooth {
        length: field.required("length")?.number(LENGTH)?,
        edge: field.optional_number("edge", EDGE)?,
        center: center(field, start.len())?,
    };
    const ORDER: Range = (|order| order == 1.0 || order == 2.0, "1 or 2");
    Ok(match shape {
        _ if field.optional_number("order", ORDER)? == Some(2.0) => {
            if shape.is_some() || along.edge.is_some() {
                return Err(field
                    .required("order")?
                    .error("must be 1 with an edge, or on a picture"));
            }
            Arc::new(Bending { center: along.center, weight: along.length.powi(4) })
        }
        Some(shape) => Arc::new(SmoothPicture { along, shape }),
        None => Arc::new(along),
    })
}

fn formula(field: &Field, set: &dyn FeasibleSet, start: &[f64], _: Option<Shape>) -> Read {
    field.allow_only(&["kind", "text"])?;
    if start.len() != 2 {
        let message = format!("is a formula in two variables, but f has {}", start.len());
        return Err(field.required("kind")?.error(message).coded(ErrorCode::NeedsPlane));
    }
    let text = field.required("text")?;
    let formula =
        Formula::parse(text.text()?).map_err(|error| error.in_field("regularizer.text"))?;
    let (sampled, start) = (Sampled { objective: &formula, set }, Point::of(start));
    // Adding 0 turns −0 into 0.
    let near = |at: Point| {
        let [x, y] = at.to_array().map(|coordinate| (1e3 * coordinate).round() / 1e3 + 0.0);
        format!("near ({x}, {y})")
    };
    if let Some(Flaw { kind, at }) = Flaw::find(sampled, start) {
        return Err(match kind {
            FlawKind::Undefined => {
                text.error(format!("must be defined on all of D, but is not {}", near(at)))
            }
            FlawKind::NonSmooth => text.error(format!(
                "must be smooth, but its gradient jumps or has no Lipschitz constant {}",
                near(at)
            )),
            FlawKind::NonConvex => not_strongly_convex(
                &text,
                format!("must be strongly convex, but it curves downward {}", near(at)),
            ),
        });
    }
    let (curvatures @ [least, greatest], at) = find_curvatures(sampled, start);
    if least > FLAT * greatest && greatest.is_finite() {
        return Ok(Arc::new(FormulaRegularizer { formula, curvatures }));
    }
    let message = format!(
        "must be strongly convex, but in some direction it hardly curves upward {}; adding a multiple of x₁² + x₂² mends that",
        near(at)
    );
    Err(not_strongly_convex(&text, message))
}
