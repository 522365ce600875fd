//! Least squares with a linear operator of the user's own.

use crate::Error;
use crate::linalg::{self, Shape, dot, norm, patternless};
use crate::problem::ObjectivePart;
use crate::problem::objective::LeastSquares;

/// Powers of AᵀA that find ‖A‖ to within a small factor.
const POWER_STEPS: usize = 8;
/// ⟨Ax, y⟩ and ⟨x, Aᵀy⟩ may differ by this share of their scale, which allows for single precision.
const MISMATCH: f64 = 1e-6;

/// A linear map A, known by its products. [`Function::of_operator`](crate::Function::of_operator)
/// makes ½‖Ax − b‖² of it, finds L, and checks that the two products belong together.
///
/// ```
/// use tikhonov_lab::{Function, LinearOperator, Method, Scenario, Set, solve};
///
/// /// Sees only the sum of each pair of neighbours.
/// struct Pairs;
/// impl LinearOperator for Pairs {
///     fn rows(&self) -> usize { 2 }
///     fn cols(&self) -> usize { 4 }
///     fn apply(&self, x: &[f64], out: &mut [f64]) { out.copy_from_slice(&[x[0] + x[1], x[2] + x[3]]) }
///     fn adjoint(&self, y: &[f64], out: &mut [f64]) { out.copy_from_slice(&[y[0], y[0], y[1], y[1]]) }
/// }
/// let builder = Scenario::builder(Function::of_operator(Pairs, &[2.0, 6.0]), Set::whole());
/// let x = solve(&builder.method(Method::Accelerated).tolerance(1e-6).build()?).x;
/// assert!((x[0] - 1.0).hypot(x[3] - 3.0) < 1e-5);
/// # Ok::<(), tikhonov_lab::Error>(())
/// ```
pub trait LinearOperator: Send + Sync + 'static {
    /// The length of Ax.
    fn rows(&self) -> usize;

    /// The length of x.
    fn cols(&self) -> usize;

    /// Writes Ax over whatever `out` holds.
    fn apply(&self, x: &[f64], out: &mut [f64]);

    /// Writes Aᵀy in the same way.
    fn adjoint(&self, y: &[f64], out: &mut [f64]);

    /// If x is a picture, row by row: its width. A smooth regularizer then works across and down.
    fn picture_width(&self) -> Option<usize> {
        None
    }
}

pub(crate) fn objective_part(a: impl LinearOperator, b: &[f64]) -> Result<ObjectivePart, Error> {
    let (rows, cols) = (a.rows(), a.cols());
    let refuse = |message: &str| Err(Error::new("objective.a", message));
    if rows == 0 || cols == 0 {
        return refuse("must have a row and a column");
    }
    if a.picture_width().is_some_and(|width| !cols.is_multiple_of(width)) {
        return refuse("must have a picture width that divides its columns");
    }
    if b.len() != rows || !norm(b).is_finite() {
        let message = format!("must have a finite entry for each of the {rows} rows of a");
        return Err(Error::new("objective.b", message));
    }

    let mut x: Vec<f64> = (0..cols).map(patternless).collect();
    let (mut image, mut back, mut size) = (vec![0.0; rows], vec![0.0; cols], 0.0_f64);
    for _ in 0..POWER_STEPS {
        a.apply(&x, &mut image);
        // A y apart from the range of A shows faults there too.
        let shake = norm(&image).max(f64::MIN_POSITIVE.sqrt()) / (rows as f64).sqrt();
        let y: Vec<f64> =
            image.iter().zip(cols..).map(|(y, i)| y + shake * patternless(i)).collect();
        a.adjoint(&y, &mut back);
        let (length, scale) = (norm(&back), norm(&image) * norm(&y) + norm(&x) * norm(&back));
        if !scale.is_finite() {
            return refuse("must give finite products");
        }
        if (dot(&image, &y) - dot(&x, &back)).abs() > MISMATCH * scale {
            return refuse("must have an adjoint that matches it, but ⟨Ax, y⟩ is not ⟨x, Aᵀy⟩");
        }
        size = size.max(norm(&image) / norm(&x));
        if length > 0.0 {
            x.iter_mut().zip(&back).for_each(|(entry, back)| *entry = back / length);
        }
    }
    let operator = CustomOperator { a, magnitude: 4.0 * size };
    Ok(ObjectivePart::general(LeastSquares::new(operator, b.to_vec())))
}

struct CustomOperator<A> {
    a: A,
    magnitude: f64,
}

impl<A: LinearOperator> linalg::LinearOperator for CustomOperator<A> {
    fn rows(&self) -> usize {
        self.a.rows()
    }

    fn cols(&self) -> usize {
        self.a.cols()
    }

    fn apply(&self, x: &[f64], out: &mut [f64]) {
        self.a.apply(x, out);
    }

    fn adjoint(&self, y: &[f64], out: &mut [f64]) {
        self.a.adjoint(y, out);
    }

    fn magnitude(&self) -> f64 {
        self.magnitude
    }

    fn shape(&self) -> Option<Shape> {
        self.a.picture_width().map(|width| Shape::grey(width, self.a.cols() / width))
    }
}
