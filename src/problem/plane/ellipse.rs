//! A filled ellipse in the plane.

use super::{PlaneSet, Shape};
use crate::linalg::Point;
use crate::problem::set::{Answer, FeasibleSet, WarmStart, remove_part};

#[derive(Clone, Copy, Debug)]
pub struct Ellipse {
    pub center: Point,
    pub radii: [f64; 2],
    /// The unit vector along the first radius.
    pub axis: Point,
}

impl Ellipse {
    /// The radii are positive; `angle` is in radians, anticlockwise.
    pub fn new(center: Point, radii: [f64; 2], angle: f64) -> Self {
        Self { center, radii, axis: Point::at_angle(angle) }
    }

    /// The image of a point of the unit disc.
    pub fn point(&self, on_disc: Point) -> Point {
        self.center + self.stretch(on_disc).out_of_frame(self.axis)
    }

    /// The linear function ⟨g, ·⟩ as it acts on the unit disc.
    pub fn pull_back(&self, g: Point) -> Point {
        self.stretch(g.in_frame(self.axis))
    }

    /// In the ellipse's frame: half the gradient of the form that is 1 on the rim.
    fn normal_at(&self, at: &[f64]) -> Point {
        let (offset, [a, b]) = ((Point::of(at) - self.center).in_frame(self.axis), self.radii);
        Point::new(offset.x / a / a, offset.y / b / b)
    }

    fn stretch(&self, point: Point) -> Point {
        Point::new(point.x * self.radii[0], point.y * self.radii[1])
    }
}

impl FeasibleSet for Ellipse {
    /// With radii r and the point at p, the projection is the image of w(t) = (pᵢ/(rᵢ + t/rᵢ)) for
    /// the t with ‖w(t)‖ = 1. As 1/‖w‖ is concave in t, Newton's method climbs straight to it.
    fn project(&self, x: &mut [f64], _: &mut WarmStart) -> Answer {
        let longest = self.radii[0].max(self.radii[1]);
        let [a, b] = self.radii.map(|radius| radius / longest);
        let p = (Point::of(x) - self.center).in_frame(self.axis) * (1.0 / longest);
        let on_disc = |t: f64| Point::new(p.x / (a + t / a), p.y / (b + t / b));
        if on_disc(0.0).norm() <= 1.0 {
            return Ok(());
        }
        let mut t = (a * (p.x.abs() - a)).max(b * (p.y.abs() - b)).max(0.0);
        for _ in 0..100 {
            let w = on_disc(t);
            let decay = w.x * w.x / (a * a + t) + w.y * w.y / (b * b + t);
            let next = t + (w.norm() - 1.0) * w.dot(w) / decay;
            if next > t { t = next } else { break }
        }
        x.copy_from_slice(&self.point(on_disc(t).unit()).to_array());
        Ok(())
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn minimise_linear(&self, g: &[f64], _: &mut WarmStart, out: &mut [f64]) -> Answer {
        let uphill = self.pull_back(Point::of(g)).unit();
        let lowest = if uphill.is_finite() { self.point(-uphill) } else { self.center };
        out.copy_from_slice(&lowest.to_array());
        Ok(())
    }

    fn along_face(&self, outside: &[f64], nearest: &[f64], _: &WarmStart, vector: &mut [f64]) {
        if outside != nearest {
            remove_part(
                vector,
                self.normal_at(nearest).out_of_frame(self.axis).to_array().into_iter(),
            );
        }
    }

    fn boundary_curvature(&self, at: &[f64]) -> f64 {
        let curvature =
            (self.radii[0] * self.radii[1]).powi(-2) / self.normal_at(at).norm().powi(3);
        if curvature.is_finite() { curvature } else { 0.0 }
    }

    fn magnitude(&self) -> f64 {
        self.center.norm() + self.radii[0].max(self.radii[1])
    }
}

impl PlaneSet for Ellipse {
    fn shape(&self) -> Shape {
        Shape::Ellipse(*self)
    }
}
