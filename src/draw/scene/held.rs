//! The scene without runs: z(ε) for an ε that is held, and where noise sends the minimisers.

use super::Scene;
use super::labels::Span;
use super::marker::Marker;
use super::naming::z;
use crate::draw::Color;
use crate::draw::figure::Figure;
use crate::linalg::Point;
use crate::problem::plane::Ellipse;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Held {
    /// Of the disc about z(ε) that holds the cloud of dots.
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
    pub(super) fn draw_held(&mut self, Held { radius, clouds }: &Held, eps: f64) {
        let point = self.plane.solved.regularized(eps);
        for cloud in clouds {
            if let Some(center) = point.filter(|_| !cloud.is_crossed) {
                self.draw_disc(&Ellipse::new(center, [*radius; 2], 0.0), cloud.color, true);
            }
            let (marker, radius) =
                if cloud.is_crossed { (Marker::Cross, 6.5) } else { (Marker::Dot, 2.0) };
            let pixels = self.spaced(cloud.points.iter().copied(), 0.0);
            self.surface.fill(&marker.figure(&pixels, radius * self.zoom), cloud.color.faded(0.8));
            for pixel in pixels {
                self.labeller.reserve(pixel, Point::new(2.0, 2.0));
            }
        }
        self.draw_goal(0.0);
        if let Some(point) = point {
            // The halo says that it can be dragged, as the start's does.
            let halo = Figure::circles(self.view.visible(point), 13.0 * self.zoom);
            self.surface.fill(&halo, self.theme.ink.faded(0.16));
            self.mark_landmark(
                Marker::Dot,
                point,
                if clouds.is_empty() { 6.0 } else { 3.5 },
                self.theme.ink,
            );
            self.name_point(z(None), point, self.theme.ink, 19.0, 13.0);
        }
        for cloud in clouds {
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
