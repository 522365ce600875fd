//! The construction behind one pass.

use super::Scene;
use super::labels::Span;
use super::marker::Marker;
use crate::draw::Color;
use crate::draw::figure::{Figure, Pen};
use crate::linalg::Point;
use crate::method::Anatomy;
use crate::problem::plane::Ellipse;

/// Trials that stand this many pixels apart are labelled.
const LABEL_SPACING: f64 = 34.0;

/// A label that waits until everything is drawn, so that it can keep clear.
type Name = (Vec<Span>, Point, Color);

impl Scene<'_> {
    pub(super) fn draw_anatomy(&mut self, anatomy: &Anatomy, color: Color) {
        let (ink, &Anatomy { x, y, .. }) = (self.theme.ink, anatomy);
        let mut names =
            vec![(vec![Span::Italic("x")], x, color), (vec![Span::Italic("y")], y, ink)];
        match anatomy.unprojected {
            Some(unprojected) => self.draw_projection(anatomy, unprojected, &mut names),
            None if anatomy.is_on_path() => {
                names.pop();
                names[0].0.extend([Span::roman(" = "), Span::Italic("y")]);
            }
            None => self.draw_support(anatomy, &mut names),
        }
        self.outline(&self.view.polyline([x, anatomy.aim]), Pen::solid(ink, 1.0));
        self.mark_landmark(Marker::Ring, y, 6.5, ink);
        self.mark_landmark(Marker::Ring, x, 4.5, color);
        self.draw_trials(anatomy, color, &mut names);
        for (spans, point, color) in names {
            self.name_point(spans, point, color, 18.0, 8.0);
        }
    }

    fn draw_projection(&mut self, anatomy: &Anatomy, unprojected: Point, names: &mut Vec<Name>) {
        let (muted, &Anatomy { x, y, pass, .. }) = (self.theme.muted, anatomy);
        if let Some(radius) = anatomy.stop_radius {
            let circle = self.view.ellipse(&Ellipse::new(x, [radius; 2], 0.0));
            self.surface.fill(&Figure::polygon(&self.view.polygon(&circle)), muted.faded(0.1));
            self.outline(&self.view.polyline(circle), Pen::solid(muted, 1.2));
            let away = Some((x - y).unit())
                .filter(|unit| unit.is_finite())
                .unwrap_or(Point::new(0.0, 1.0));
            let name = vec![
                Span::Italic(if anatomy.is_unit_step { "δ" } else { "λδ" }),
                Span::Subscript(pass.level.to_string()),
            ];
            names.push((name, x + away.toward(away.perpendicular(), 0.5).unit() * radius, muted));
        }
        self.outline(&self.view.polyline([unprojected, y]), Pen::dashed(muted, 1.2));
        let tip = self.draw_arrow(x, unprojected, muted);
        let step = Span::Italic(if anatomy.is_unit_step { "g" } else { "λg" });
        let mut name = vec![Span::Italic("x"), Span::roman(" − "), step];
        if (unprojected - y).norm() * self.view.scale < 0.5 {
            names[1].0.push(Span::roman(" = "));
            names[1].0.append(&mut name);
        } else {
            if tip != unprojected {
                name.insert(0, Span::roman("to "));
            }
            names.push((name, tip, muted));
        }
    }

    fn draw_support(&mut self, anatomy: &Anatomy, names: &mut Vec<Name>) {
        let Some(foot) = anatomy.gap_foot() else { return };
        let (muted, view) = (self.theme.muted, self.view);
        let along = anatomy.g.unit().perpendicular();
        let reach = (view.center() - foot).norm() + (view.width + view.height) / view.scale;
        self.outline(
            &view.polyline([foot - along * reach, foot + along * reach]),
            Pen::dashed(self.theme.ink, 1.4),
        );
        self.draw_arrow(anatomy.x, foot, muted);
        let gap = vec![Span::Italic("μ"), Span::roman(" / ‖"), Span::Italic("g"), Span::roman("‖")];
        names.push((gap, anatomy.x.toward(foot, 0.5), muted));
        let beyond = along * (70.0 / view.scale).copysign(along.dot(anatomy.y - foot));
        names.push((vec![Span::roman("supporting line")], anatomy.y + beyond, muted));
    }

    /// Returns the furthest point of the arrow that is well in view.
    fn draw_arrow(&mut self, from: Point, to: Point, color: Color) -> Point {
        let (view, direction) = (self.view, (to - from).unit());
        let back =
            |angle: f64| to - Point::at_angle(angle).out_of_frame(direction) * (11.0 / view.scale);
        self.outline(&view.polyline([from, to]), Pen::solid(color, 1.8));
        if (to - from).norm() * view.scale > 14.0 {
            self.outline(&view.polyline([back(0.4), to, back(-0.4)]), Pen::solid(color, 1.8));
        }
        if view.visible(to).is_some() {
            to
        } else {
            from + direction * (0.3 * view.width.min(view.height) / view.scale)
        }
    }

    /// A cross for each rejected trial, and the step that was taken in bold.
    fn draw_trials(&mut self, anatomy: &Anatomy, color: Color, names: &mut Vec<Name>) {
        let on_ray = |t: f64| anatomy.x.toward(anatomy.aim, t);
        let reached = on_ray(anatomy.taken.x);
        self.outline(&self.view.polyline([anatomy.x, reached]), Pen::solid(color, 3.5));
        self.mark_landmark(Marker::Dot, reached, 4.5, color);

        let mut last_named = f64::NEG_INFINITY;
        let pixels_per_t = (anatomy.aim - anatomy.x).norm() * self.view.scale;
        for (age, trial) in anatomy.trials.iter().rev().enumerate() {
            let color = if age == 0 { color } else { self.theme.warning };
            if age > 0 {
                self.mark_landmark(Marker::Cross, on_ray(trial.t), 5.5, color);
            }
            if (trial.t - last_named) * pixels_per_t >= LABEL_SPACING {
                let name = vec![Span::Italic("m"), Span::Roman(format!(" = {}", trial.backtracks))];
                names.push((name, on_ray(trial.t), color));
                last_named = trial.t;
            }
        }
    }
}
