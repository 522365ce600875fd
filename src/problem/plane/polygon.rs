//! A polygon or any other intersection of half-planes, held as its edges.

use super::{PlaneSet, Shape};
use crate::linalg::{Point, largest};
use crate::problem::set::{
    Answer, Constraints, FeasibleSet, ON_FACE, Region, WarmStart, remove_part,
};
use std::f64::consts::PI;

/// The relative error within which lines count as parallel, or as meeting in one point.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// ⟨normal, x⟩ ≤ offset, with a unit normal.
#[derive(Clone, Copy, Debug)]
pub struct HalfPlane {
    pub normal: Point,
    pub offset: f64,
}

impl HalfPlane {
    /// ⟨a, x⟩ ≤ b, for a ≠ 0.
    pub fn new(a: Point, b: f64) -> Self {
        Self { normal: a.unit(), offset: b / a.norm() }
    }

    /// The four sides of an ℓ₁ ball.
    pub fn diamond(center: Point, radius: f64) -> Vec<Self> {
        let normals = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)];
        normals
            .map(|(x, y)| Point::new(x, y))
            .map(|a| Self::new(a, a.dot(center) + radius))
            .to_vec()
    }

    /// How far outside `point` lies; negative inside.
    pub fn excess(self, point: Point) -> f64 {
        self.normal.dot(point) - self.offset
    }

    /// The direction of the boundary, with the inside on its left.
    fn tangent(self) -> Point {
        self.normal.perpendicular()
    }

    fn boundary_point(self, along: f64) -> Point {
        self.normal * self.offset + self.tangent() * along
    }
}

/// The part of a side's boundary between two, possibly infinite, positions along its tangent.
struct Edge {
    side: HalfPlane,
    from: f64,
    to: f64,
}

pub struct Polygon {
    edges: Vec<Edge>,
    vertices: Vec<Point>,
}

impl Polygon {
    /// The intersection, or `None` if it is empty.
    pub fn intersection(sides: &[HalfPlane]) -> Option<Self> {
        let edges: Vec<Edge> = sides.iter().filter_map(|&side| Edge::within(side, sides)).collect();
        let ends = edges.iter().flat_map(|edge| [(edge.side, edge.from), (edge.side, edge.to)]);
        let vertices = ends
            .filter(|end| end.1.is_finite())
            .map(|(side, at)| side.boundary_point(at))
            .collect();
        (sides.is_empty() || !edges.is_empty()).then_some(Self { edges, vertices })
    }

    pub fn diameter(&self) -> f64 {
        let from = |a: Point| self.vertices.iter().map(move |&b| (a - b).norm());
        self.vertices.iter().copied().flat_map(from).fold(0.0, f64::max)
    }

    /// The polygon with these vertices, in either order round it. The error says why they do not
    /// make a convex one.
    pub fn through(corners: &[Point]) -> Result<Self, String> {
        let mut numbered: Vec<(usize, Point)> = corners.iter().copied().enumerate().collect();
        // The direction of an edge this short would be mostly rounding error.
        let coincide = |a: Point, b: Point| (a - b).norm() <= 1e-12 * a.norm();
        numbered.dedup_by(|a, b| coincide(a.1, b.1));
        if numbered.len() > 1 && coincide(corners[0], corners[corners.len() - 1]) {
            numbered.pop();
        }
        let count = numbered.len();
        let at = |i: usize| numbered[i % count].1;
        let (area, scale) = (1..count).fold((0.0, 0.0), |(area, scale), i| {
            let (a, b) = (at(i) - at(0), at(i + 1) - at(0));
            (area + a.cross(b), scale + a.norm() * b.norm())
        });
        if area.abs() <= ROUNDING * scale {
            return Err("must be three or more points in order round a convex polygon, \
                        but these enclose no area or their edges cross"
                .into());
        }
        let mut turned = 0.0;
        for i in 1..=count {
            let (before, after) = (at(i) - at(i - 1), at(i + 1) - at(i));
            let bend = before.cross(after) * area.signum();
            if bend < -ROUNDING * (at(i).norm() + before.norm()) * (before.norm() + after.norm()) {
                let index = numbered[i % count].0;
                return Err(format!("must make a convex polygon, but vertex [{index}] is a dent"));
            }
            turned += bend.abs().atan2(before.dot(after));
        }
        if turned > 3.0 * PI {
            return Err("must make a convex polygon, but its edges cross".into());
        }
        let mut vertices: Vec<Point> = (0..count).map(at).collect();
        if area < 0.0 {
            vertices.reverse();
        }
        let edges = (0..count).map(|i| Edge::between(vertices[i], vertices[(i + 1) % count]));
        Ok(Self { edges: edges.collect(), vertices })
    }
}

impl Polygon {
    /// The sides that a point of the set lies on.
    fn sides_at(&self, point: Point) -> impl Iterator<Item = HalfPlane> + Clone {
        let tolerance = ON_FACE * (self.magnitude() + point.norm());
        self.edges.iter().map(|edge| edge.side).filter(move |side| side.excess(point) >= -tolerance)
    }
}

/// The point that `beats` every other.
fn best(
    points: impl Iterator<Item = Point>,
    beats: impl Fn(Point, Point) -> bool,
) -> Option<Point> {
    points.reduce(|best, point| if beats(point, best) { point } else { best })
}

impl Edge {
    fn between(start: Point, end: Point) -> Self {
        let tangent = (end - start).unit();
        let normal = -tangent.perpendicular();
        let side = HalfPlane { normal, offset: normal.dot(start) };
        Self { side, from: tangent.dot(start), to: tangent.dot(end) }
    }

    fn faces(&self, point: Point) -> bool {
        (self.from..=self.to).contains(&self.side.tangent().dot(point))
    }

    fn nearest(&self, point: Point) -> Point {
        self.side.boundary_point(self.side.tangent().dot(point).max(self.from).min(self.to))
    }

    /// What `others` leave of the boundary of `side`.
    fn within(side: HalfPlane, others: &[HalfPlane]) -> Option<Self> {
        // Each limit is a position with its rounding error.
        let (mut from, mut to) = ((f64::NEG_INFINITY, 0.0), (f64::INFINITY, 0.0));
        // How far the boundary lies outside the sides that are parallel to it.
        let mut outside = 0.0_f64;
        for other in others {
            let room = -other.excess(side.boundary_point(0.0));
            let slack = ROUNDING * (side.offset.abs() + other.offset.abs());
            let approach = other.normal.dot(side.tangent());
            let limit = (room / approach, (slack + ROUNDING * room.abs()) / approach.abs());
            if approach.abs() <= ROUNDING {
                outside = outside.max(-room - slack);
            } else if approach > 0.0 && limit.0 < to.0 {
                to = limit;
            } else if approach < 0.0 && limit.0 > from.0 {
                from = limit;
            }
        }
        // Lines that are parallel but for rounding may meet on the edge, and be apart at the origin.
        let reach = largest([from.0, to.0].into_iter().filter(|end| end.is_finite()));
        if outside > ROUNDING * reach || from.0 - to.0 > from.1 + to.1 {
            return None;
        }
        let surer = if from.1 < to.1 { from.0 } else { to.0 };
        let (from, to) = if from.0 > to.0 { (surer, surer) } else { (from.0, to.0) };
        Some(Self { side, from, to })
    }
}

impl FeasibleSet for Polygon {
    /// A point outside goes to the edge it lies squarely off, or else to the nearest vertex.
    /// Comparing distances alone would lose half the digits near a vertex.
    fn project(&self, x: &mut [f64], _: &mut WarmStart) -> Answer {
        let point = Point::of(x);
        let mut violated =
            self.edges.iter().filter(|edge| edge.side.excess(point) > 0.0).peekable();
        if violated.peek().is_none() {
            return Ok(());
        }
        let nearer = |a: Point, b: Point| (a - b).dot((point - a) + (point - b)) > 0.0;
        let nearest = match violated.find(|edge| edge.faces(point)) {
            Some(edge) => Some(edge.nearest(point)),
            None => best(self.edges.iter().map(|edge| edge.nearest(point)), nearer),
        };
        x.copy_from_slice(&nearest.unwrap_or(point).to_array());
        Ok(())
    }

    fn is_bounded(&self) -> bool {
        !self.edges.is_empty() && self.edges.iter().all(|edge| (edge.to - edge.from).is_finite())
    }

    fn minimise_linear(&self, g: &[f64], _: &mut WarmStart, out: &mut [f64]) -> Answer {
        let lower = |a: Point, b: Point| Point::of(g).dot(a - b) < 0.0;
        if let Some(vertex) = best(self.vertices.iter().copied(), lower) {
            out.copy_from_slice(&vertex.to_array());
        }
        Ok(())
    }

    fn along_face(&self, outside: &[f64], nearest: &[f64], _: &WarmStart, vector: &mut [f64]) {
        let push = Point::of(outside) - Point::of(nearest);
        let sides = self.sides_at(Point::of(nearest));
        let pressed = sides.clone().map(|side| side.normal);
        let Some(normal) =
            best(pressed, |a, b| a.dot(push) > b.dot(push)).filter(|_| outside != nearest)
        else {
            return;
        };
        if sides.clone().any(|side| side.normal.cross(normal).abs() > ROUNDING) {
            vector.fill(0.0);
        }
        remove_part(vector, normal.to_array().into_iter());
    }

    fn pairwise_move(&self, x: &[f64], g: &[f64], y: &[f64], _: &mut WarmStart, out: &mut [f64]) {
        let (x, g, sides) = (Point::of(x), Point::of(g), self.sides_at(Point::of(x)));
        let tolerance = |vertex: Point| 4.0 * ON_FACE * (self.magnitude() + vertex.norm());
        let face = self
            .vertices
            .iter()
            .copied()
            .filter(|&v| sides.clone().all(|side| side.excess(v) >= -tolerance(v)));
        let Some(away) = best(face, |a, b| g.dot(a - b) > 0.0) else { return };
        let direction = Point::of(y) - away;
        let ahead = self
            .edges
            .iter()
            .map(|edge| edge.side)
            .filter(|side| side.normal.dot(direction) > 2.0 * tolerance(away));
        let longest =
            ahead.map(|side| -side.excess(x) / side.normal.dot(direction)).fold(1.0, f64::min);
        out.copy_from_slice(&(direction * longest).to_array());
    }

    fn region(&self, _: usize) -> Option<Region<'_>> {
        let mut constraints = Constraints::none(2);
        for Edge { side, .. } in &self.edges {
            constraints.add_row(side.normal.to_array(), (f64::NEG_INFINITY, side.offset));
        }
        Some(Region::Polyhedron(constraints))
    }

    fn magnitude(&self) -> f64 {
        self.edges.iter().map(|edge| edge.side.offset.abs()).fold(0.0, f64::max)
    }
}

impl PlaneSet for Polygon {
    fn shape(&self) -> Shape {
        Shape::HalfPlanes(self.edges.iter().map(|edge| edge.side).collect())
    }
}
