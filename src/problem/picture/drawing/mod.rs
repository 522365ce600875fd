//! Draws shapes with smooth edges. Lengths are thousandths of the picture's width, from its top left.

pub mod gallery;

use crate::linalg::{Point, Shape};

pub type Painter = fn(&mut Canvas);

/// A line that someone has drawn.
pub struct Stroke {
    pub shade: f64,
    pub width: f64,
    pub points: Vec<[f64; 2]>,
}

pub struct Canvas {
    pub shape: Shape,
    pub pixels: Vec<f64>,
}

fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y)
}

impl Canvas {
    pub fn blank(shape: Shape) -> Self {
        Self { shape, pixels: vec![0.0; shape.entries()] }
    }

    pub fn painted(mut self, painter: Painter, strokes: &[Stroke]) -> Vec<f64> {
        painter(&mut self);
        strokes.iter().for_each(|stroke| self.line(&stroke.points, stroke.width, stroke.shade));
        self.pixels
    }

    /// Shades a shape that lies between two heights, and at each height within `span`.
    /// `outside` is a point's distance from its outline, and is negative within it.
    fn fill(
        &mut self,
        heights: [f64; 2],
        span: &dyn Fn(f64, f64) -> [f64; 2],
        outside: &dyn Fn(Point) -> f64,
        shade: f64,
    ) {
        let (Shape { width, height, .. }, pixel) = (self.shape, 1000.0 / self.shape.width as f64);
        let cells = |[low, high]: [f64; 2], count: usize| {
            (low / pixel - 1.0) as usize..((high / pixel + 2.0) as usize).min(count)
        };
        for i in cells(heights, height) {
            let y = (i as f64 + 0.5) * pixel;
            for j in cells(span(y, pixel), width) {
                let distance = outside(Point::new((j as f64 + 0.5) * pixel, y));
                let cover = (0.5 - distance / pixel).clamp(0.0, 1.0);
                for entry in self.pixels[i * width + j..].iter_mut().step_by(width * height) {
                    *entry += cover * (shade - *entry);
                }
            }
        }
    }

    /// It is turned clockwise by `degrees`.
    fn ellipse(&mut self, [x, y]: [f64; 2], [a, b]: [f64; 2], degrees: f64, shade: f64) {
        let ((sin, cos), reach) = (degrees.to_radians().sin_cos(), a.max(b));
        let outside = |at: Point| {
            let (dx, dy) = (at.x - x, at.y - y);
            let scaled = Point::new((cos * dx + sin * dy) / a, (cos * dy - sin * dx) / b);
            let (level, steepness) = (scaled.norm(), Point::new(scaled.x / a, scaled.y / b).norm());
            if level > 0.0 { (level - 1.0) * level / steepness } else { -a.min(b) }
        };
        self.fill([y - reach, y + reach], &|_, _| [x - reach, x + reach], &outside, shade);
    }

    fn disc(&mut self, center: [f64; 2], radius: f64, shade: f64) {
        self.ellipse(center, [radius; 2], 0.0, shade);
    }

    /// A convex one, with its corners clockwise.
    fn polygon(&mut self, corners: &[[f64; 2]], shade: f64) {
        let ends = |axis: usize| {
            let places = corners.iter().map(|corner| corner[axis]);
            [places.clone().fold(f64::NAN, f64::min), places.fold(f64::NAN, f64::max)]
        };
        let outside = |at: Point| {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let beyond = sides.map(|(&from, &to)| {
                let (side, offset) = (point(to) - point(from), at - point(from));
                offset.cross(side) / side.norm()
            });
            beyond.fold(f64::NEG_INFINITY, f64::max)
        };
        self.fill(ends(1), &|_, _| ends(0), &outside, shade);
    }

    fn rectangle(&mut self, [left, top]: [f64; 2], [width, height]: [f64; 2], shade: f64) {
        let (right, bottom) = (left + width, top + height);
        self.polygon(&[[left, top], [right, top], [right, bottom], [left, bottom]], shade);
    }

    /// With round ends and corners. One point makes a dot.
    fn line(&mut self, points: &[[f64; 2]], width: f64, shade: f64) {
        let radius = 0.5 * width;
        for (&from, &to) in points.iter().zip(&points[usize::from(points.len() > 1)..]) {
            let (from, along) = (point(from), point(to) - point(from));
            let span = |y: f64, pixel: f64| {
                let share = |dy: f64| (y + dy - from.y) / (along.y + 1e-9_f64.copysign(along.y));
                let ends = [-radius - pixel, radius + pixel];
                let [a, b] = ends.map(|dy| from.x + share(dy).clamp(0.0, 1.0) * along.x);
                [a.min(b) - radius, a.max(b) + radius]
            };
            let outside = |at: Point| at.distance_to_segment(from, from + along) - radius;
            let heights = [from.y.min(to[1]) - radius, from.y.max(to[1]) + radius];
            self.fill(heights, &span, &outside, shade);
        }
    }
}
