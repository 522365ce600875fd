//! The objectives, sets, regularizers and matrices that a [`ScenarioBuilder`](super::ScenarioBuilder) takes. None is
//! checked until the scenario is built.

use super::{Fields, kind, name_of, object, put};
use crate::problem::ObjectivePart;
use crate::scenario::objective::KERNELS;
use crate::scenario::picture::BORDERS;
use crate::scenario::{SetMaker, Value};
use crate::{
    Border, Error, FeasibleSet, Kernel, LinearOperator, MatrixFile, Objective, custom,
    custom_operator,
};

/// A matrix, which is stored sparse if it is mostly zeros.
#[derive(Clone, Debug)]
pub struct Matrix(Value);

impl Matrix {
    /// `data` holds the rows one after another.
    pub fn dense(rows: usize, cols: usize, data: &[f64]) -> Self {
        Self(object([("rows", rows.into()), ("cols", cols.into()), ("data", data.into())]))
    }

    /// Each entry is a row, a column, both counted from 0, and a value. Those in one place add up.
    pub fn sparse(rows: usize, cols: usize, entries: &[(usize, usize, f64)]) -> Self {
        let list = |part: fn(&(usize, usize, f64)) -> f64| {
            Value::Numbers(entries.iter().map(part).collect())
        };
        Self(object([
            ("rows", rows.into()),
            ("cols", cols.into()),
            ("rowIndices", list(|entry| entry.0 as f64)),
            ("colIndices", list(|entry| entry.1 as f64)),
            ("data", list(|entry| entry.2)),
        ]))
    }
}

impl From<&MatrixFile> for Matrix {
    fn from(file: &MatrixFile) -> Self {
        let Some([rows, cols]) = &file.indices else {
            return Self::dense(file.rows, file.cols, &file.data);
        };
        let entries = rows
            .iter()
            .zip(cols)
            .zip(&file.data)
            .map(|((&i, &j), &value)| (i as usize, j as usize, value));
        Self::sparse(file.rows, file.cols, &entries.collect::<Vec<_>>())
    }
}

/// A built-in part as the scenario format describes it, or the user's own.
pub(super) enum Source<Own> {
    BuiltIn(Value),
    Own(Own),
}

/// An objective f: one of these kinds, or any [`Objective`] by `into`.
pub struct Function(pub(super) Source<Result<ObjectivePart, Error>>);

impl Function {
    /// ½‖Ax − b‖².
    pub fn least_squares(a: Matrix, b: &[f64]) -> Self {
        Self(Source::BuiltIn(kind("leastSquares", [("a", a.0), ("b", b.into())])))
    }

    /// ½‖Ax − b‖², where A blurs a picture that is mirrored at its border.
    /// x and b run row by row from the top.
    pub fn blur(width: usize, height: usize, psf: Matrix, b: &[f64]) -> Self {
        let fields =
            [("width", width.into()), ("height", height.into()), ("psf", psf.0), ("b", b.into())];
        Self(Source::BuiltIn(kind("blur", fields)))
    }

    /// ½‖Ax − b‖², where A sums a square picture along parallel rays, one pixel apart. The angles are
    /// in radians, and b runs angle by angle.
    pub fn tomography(size: usize, angles: &[f64], rays: usize, b: &[f64]) -> Self {
        let fields = [
            ("size", size.into()),
            ("angles", angles.into()),
            ("rays", rays.into()),
            ("b", b.into()),
        ];
        Self(Source::BuiltIn(kind("tomography", fields)))
    }

    /// Gives a [blur](Function::blur) another border.
    #[must_use]
    pub fn border(self, border: Border) -> Self {
        self.with("border", name_of(border, &BORDERS))
    }

    /// Gives a [scan](Function::tomography) the ray, counted from 0, that passes through its axis of rotation.
    #[must_use]
    pub fn axis(self, ray: f64) -> Self {
        self.with("axis", ray.into())
    }

    fn with(mut self, key: &str, value: Value) -> Self {
        if let Source::BuiltIn(Value::Object(fields)) = &mut self.0 {
            put(fields, key, value);
        }
        self
    }

    /// ½‖Ax − b‖², for an operator of your own.
    pub fn of_operator(a: impl LinearOperator, b: &[f64]) -> Self {
        Self(Source::Own(custom_operator::objective_part(a, b)))
    }

    /// ½xᵀQx + cᵀx, for a symmetric positive semidefinite Q.
    pub fn quadratic(q: Matrix, c: &[f64]) -> Self {
        Self(Source::BuiltIn(kind("quadratic", [("q", q.0), ("c", c.into())])))
    }

    /// Σ ln(1 + exp(uᵢ)) − bᵢuᵢ, with u = Ax. The labels are 0 and 1, or −1 and 1.
    pub fn logistic(a: Matrix, b: &[f64]) -> Self {
        Self(Source::BuiltIn(kind("logistic", [("a", a.0), ("b", b.into())])))
    }

    /// Σ of ½r² up to |r| = `threshold`, and of a straight line beyond, with r = Ax − b.
    pub fn huber(a: Matrix, b: &[f64], threshold: f64) -> Self {
        Self(Source::BuiltIn(kind(
            "huber",
            [("a", a.0), ("b", b.into()), ("threshold", threshold.into())],
        )))
    }

    /// ⟨c, x⟩.
    pub fn linear(c: &[f64]) -> Self {
        Self(Source::BuiltIn(kind("linear", [("c", c.into())])))
    }

    /// A formula in x and y, or in x1 to x100, such as `(x + 2y - 4)^4`.
    pub fn formula(text: &str) -> Self {
        Self(Source::BuiltIn(kind("formula", [("text", text.into())])))
    }

    /// Least squares in `n` unknowns, with `noise` relative to the data.
    pub fn integral_equation(kernel: Kernel, n: usize, noise: f64, seed: u32) -> Self {
        let (name, seed) = (name_of(kernel, &KERNELS), f64::from(seed).into());
        let fields = [("name", name), ("n", n.into()), ("noise", noise.into()), ("seed", seed)];
        Self(Source::BuiltIn(kind("integralEquation", fields)))
    }
}

impl<F: Objective> From<F> for Function {
    fn from(objective: F) -> Self {
        Self(Source::Own(custom::objective_part(objective)))
    }
}

/// A set D: one of these kinds, or any [`FeasibleSet`] by `into`.
pub struct Set(pub(super) Source<SetMaker>);

impl Set {
    fn of<const N: usize>(name: &str, fields: [(&str, Value); N]) -> Self {
        Self(Source::BuiltIn(kind(name, fields)))
    }

    /// No constraint.
    pub fn whole() -> Self {
        Self::of("whole", [])
    }

    /// x ≥ 0.
    pub fn orthant() -> Self {
        Self::of("orthant", [])
    }

    /// A box. An infinite bound is no bound.
    pub fn bounds(lower: &[f64], upper: &[f64]) -> Self {
        Self::of("box", [("lower", lower.into()), ("upper", upper.into())])
    }

    /// ‖x − center‖ ≤ radius.
    pub fn ball(center: &[f64], radius: f64) -> Self {
        Self::of("ball", [("center", center.into()), ("radius", radius.into())])
    }

    /// The same in the ℓ₁ norm.
    pub fn l1_ball(center: &[f64], radius: f64) -> Self {
        Self::of("l1Ball", [("center", center.into()), ("radius", radius.into())])
    }

    /// x ≥ 0, with entries that add up to `sum`.
    pub fn simplex(sum: f64) -> Self {
        Self::of("simplex", [("sum", sum.into())])
    }

    /// Linear equalities, inequalities and bounds, in any number of variables.
    pub fn polyhedron(constraints: LinearConstraints) -> Self {
        let mut fields = constraints.0;
        put(&mut fields, "kind", "polyhedron".into());
        Self(Source::BuiltIn(Value::Object(fields)))
    }

    /// In the plane: a convex polygon, with its vertices in order.
    pub fn polygon(vertices: &[[f64; 2]]) -> Self {
        let vertices = Value::List(vertices.iter().map(|vertex| vertex[..].into()).collect());
        Self::of("polygon", [("vertices", vertices)])
    }

    /// In the plane: `angle` is that of the first radius, in radians.
    pub fn ellipse(center: [f64; 2], radii: [f64; 2], angle: f64) -> Self {
        let fields =
            [("center", center[..].into()), ("radii", radii[..].into()), ("angle", angle.into())];
        Self::of("ellipse", fields)
    }

    /// In the plane: Ax ≤ b.
    pub fn half_planes(a: Matrix, b: &[f64]) -> Self {
        Self::of("halfplanes", [("a", a.0), ("b", b.into())])
    }
}

impl<D: FeasibleSet> From<D> for Set {
    fn from(set: D) -> Self {
        Self(Source::Own(custom::set_maker(set)))
    }
}

/// The parts of a [`Set::polyhedron`]. Each may be left out, and a second call replaces the first.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct LinearConstraints(Fields);

impl LinearConstraints {
    /// No constraint yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ax = b.
    pub fn equalities(self, a: Matrix, b: &[f64]) -> Self {
        self.with("equalities", object([("a", a.0), ("b", b.into())]))
    }

    /// Ax ≤ b.
    pub fn inequalities(self, a: Matrix, b: &[f64]) -> Self {
        self.with("inequalities", object([("a", a.0), ("b", b.into())]))
    }

    /// x ≥ `lower`, where −∞ is no bound.
    pub fn lower(self, lower: &[f64]) -> Self {
        self.with("lower", lower.into())
    }

    /// x ≤ `upper`, where ∞ is no bound.
    pub fn upper(self, upper: &[f64]) -> Self {
        self.with("upper", upper.into())
    }

    fn with(mut self, key: &str, value: Value) -> Self {
        put(&mut self.0, key, value);
        self
    }
}

/// A strongly convex φ. Among the minimisers of f, the two-level methods find the one with the least φ.
#[derive(Clone, Debug)]
pub struct Regularizer(pub(super) Value);

impl Regularizer {
    /// ½‖x‖².
    pub fn squared_norm() -> Self {
        Self(kind("quadratic", []))
    }

    /// ½Σwᵢxᵢ², for positive weights.
    pub fn weighted(weights: &[f64]) -> Self {
        Self(kind("quadratic", [("weights", weights.into())]))
    }

    /// ½xᵀQx, for a symmetric positive definite Q.
    pub fn quadratic(q: Matrix) -> Self {
        Self(kind("quadratic", [("q", q.0)]))
    }

    /// ½‖x‖² + ½ℓ²Σ(xᵢ₊₁ − xᵢ)², where ℓ is `length`, counted in entries. In a picture the
    /// differences run both across and down.
    pub fn smooth(length: f64) -> Self {
        Self(kind("smooth", [("length", length.into())]))
    }

    /// ½‖x‖² + ½ℓ⁴Σ(xᵢ₊₁ − 2xᵢ + xᵢ₋₁)², along a vector.
    pub fn smooth_of_order_2(length: f64) -> Self {
        Self(kind("smooth", [("length", length.into()), ("order", 2.0.into())]))
    }

    /// As [`Regularizer::smooth`] for differences well below `edge`. Larger ones cost far less, so jumps survive.
    pub fn edge_preserving(length: f64, edge: f64) -> Self {
        Self(kind("smooth", [("length", length.into()), ("edge", edge.into())]))
    }

    /// A formula in x and y.
    pub fn formula(text: &str) -> Self {
        Self(kind("formula", [("text", text.into())]))
    }

    /// The same function of x − `center`, which is then a prior guess. A formula takes none.
    #[must_use]
    pub fn centered_at(mut self, center: &[f64]) -> Self {
        if let Value::Object(fields) = &mut self.0 {
            put(fields, "center", center.into());
        }
        self
    }
}
