//! The picture of the plane, drawn in layers from the back.

mod axes;
mod contours;
mod labels;
mod landscape;
mod marker;
mod naming;
mod trajectory;
mod view;

pub use contours::Contours;
pub use view::View;

use super::surface::{Figure, Surface};
use super::{Color, Theme};
use crate::analysis::study::Study;
use labels::Labeller;
use serde::Deserialize;

/// How to show a study.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SceneOptions {
    pub view: View,
    pub color: Color,
    /// How far the latest pass has been played out, from 0 to 1.
    pub blend: f64,
    /// A thumbnail has no axes or labels.
    pub is_thumbnail: bool,
}

/// What every layer draws with.
struct Scene<'a> {
    surface: &'a mut dyn Surface,
    labeller: Labeller,
    study: &'a Study,
    theme: &'a Theme,
    view: View,
    /// Line widths, markers and labels grow with the picture, for a projector.
    zoom: f64,
}

pub fn draw(
    surface: &mut dyn Surface,
    study: &Study,
    contours: &mut Contours,
    theme: &Theme,
    options: &SceneOptions,
) {
    let view = options.view;
    let zoom = if options.is_thumbnail {
        0.6
    } else {
        (view.width.min(view.height) / 520.0).clamp(0.9, 1.5)
    };
    surface.fill(&Figure::polygon(&view.corners()), theme.paper);
    let labeller = Labeller::new(view, theme.paper.faded(0.8));
    let mut scene = Scene { surface, labeller, study, theme, view, zoom };

    scene.draw_contours(contours.lines(&study.landscape.problem, &view));
    scene.draw_set();
    scene.draw_axes();
    scene.draw_solution_set();
    scene.draw_path();
    scene.draw_trajectory(&study.run, options.color);
    scene.draw_goal();
    scene.draw_start(&study.run, options.color);
    scene.draw_head(&study.run, options.color, options.blend);
    if !options.is_thumbnail {
        scene.draw_ticks();
        scene.name_things(options.color);
    }
}
