//! The scene without runs: z(ε) for an ε that is held, and where noise sends the minimisers.

use super::Scene;
use super::labels::Span;
use super::marker::Marker;
use super::naming::z;
use crate::draw::Color;
use crate::draw::figure::{Figure, Pen};
use crate::linalg::Point;
use crate::problem::plane::Ellipse;
use serde::Deserialize;

#[derive(Default, Deserialize)]
pub struct Held {
    /// Of the disc about z(ε) that holds it under noise; 0 for none.
    pub radius: f64,
    pub clouds: Vec<Cloud>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Cloud {
    pub points: Vec<Point>,
    pub color: Color,
    pub is_crossed: bool,
    /// What is written beside the spots where many points lie.
    pub notes: Vec<Note>,
}

#[derive(Deserialize)]
pub struct Note {
    pub x: f64,
    pub y: f64,
    pub text: String,
}

impl Scene<'_> {
    pub(super) fn draw_held(&mut self, held: &Held, eps: f64, color: Color) {
        let point = self.plane.solved.regularized(eps);
        if let Some(center) = point.filter(|_| held.radius > 0.0) {
            self.draw_disc(&Ellipse::new(center, [held.radius; 2], 0.0), color, true);
        }
        for cloud in &held.clouds {
            let (marker, radius) =
                if cloud.is_crossed { (Marker::Cross, 6.5) } else { (Marker::Dot, 2.0) };
            let figure =
                marker.figure(&self.spaced(cloud.points.iter().copied(), 0.0), radius * self.zoom);
            self.surface.fill(&figure, cloud.color.faded(0.8));
        }
        self.draw_goal(0.0);
        if let Some(point) = point {
            // An open ring, through which a small cloud still shows.
            let ring = Figure::circles(self.view.visible(point), 9.0 * self.zoom);
            self.surface.fill(&ring, self.theme.ink.faded(0.1));
            self.surface.stroke(&ring, Pen::solid(self.theme.ink, 1.5 * self.zoom));
            self.mark_landmark(Marker::Dot, point, 4.0, self.theme.ink);
            self.name_point(z(None), point, self.theme.ink, 19.0, 13.0);
        }
        for cloud in &held.clouds {
            for Note { x, y, text } in &cloud.notes {
                self.name_point(
                    vec![Span::roman(text)],
                    Point::new(*x, *y),
                    cloud.color,
                    16.0,
                    12.0,
                );
            }
        }
        self.name_landmarks(None);
    }
}
