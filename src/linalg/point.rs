//! Points and directions in the plane.

use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ORIGIN: Self = Self::new(0.0, 0.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The first two entries of `coordinates`.
    pub fn of(coordinates: &[f64]) -> Self {
        Self::new(coordinates[0], coordinates[1])
    }

    /// The unit vector at `angle` radians from the x axis.
    pub fn at_angle(angle: f64) -> Self {
        Self::new(angle.cos(), angle.sin())
    }

    pub fn to_array(self) -> [f64; 2] {
        [self.x, self.y]
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn norm(self) -> f64 {
        super::norm(&self.to_array())
    }

    pub fn unit(self) -> Self {
        let length = self.norm();
        Self::new(self.x / length, self.y / length)
    }

    /// This vector turned a quarter anticlockwise.
    pub fn perpendicular(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The coordinates of this vector in the frame whose first axis is the unit vector `axis`.
    pub fn in_frame(self, axis: Self) -> Self {
        Self::new(axis.dot(self), axis.cross(self))
    }

    /// The inverse of [`Point::in_frame`].
    pub fn out_of_frame(self, axis: Self) -> Self {
        axis * self.x + axis.perpendicular() * self.y
    }

    /// The point a `fraction` of the way to `other`.
    pub fn toward(self, other: Self, fraction: f64) -> Self {
        self + (other - self) * fraction
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        let fraction = (self - from).dot(along) / along.dot(along);
        let fraction = if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
        (self - from.toward(to, fraction)).norm()
    }

    pub fn mean(points: &[Self]) -> Self {
        points.iter().fold(Self::ORIGIN, |sum, &point| sum + point) * (1.0 / points.len() as f64)
    }

    /// The lower left and upper right corners of the least rectangle about some points.
    pub fn bounds(points: &[Self]) -> [Self; 2] {
        [f64::min, f64::max].map(|pick| {
            let corner =
                points.iter().copied().reduce(|a, b| Self::new(pick(a.x, b.x), pick(a.y, b.y)));
            corner.unwrap_or_default()
        })
    }

    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }
}

impl serde::Serialize for Point {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_array().serialize(serializer)
    }
}

impl<'de> serde::Deserialize<'de> for Point {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <[f64; 2]>::deserialize(deserializer).map(|pair| Self::of(&pair))
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1.0
    }
}
