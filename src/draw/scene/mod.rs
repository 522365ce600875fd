//! The picture of the plane, drawn in layers from the back.

mod axes;
mod contours;
mod labels;
mod landscape;
mod layered;
mod marker;
mod naming;
mod trajectory;
mod view;

pub use layered::LayeredScene;
pub use view::View;

use super::surface::{Figure, Surface};
use super::{Color, Theme};
use crate::analysis::study::Study;
use contours::Contours;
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

impl<'a> Scene<'a> {
    fn new(
        surface: &'a mut dyn Surface,
        labeller: Labeller,
        study: &'a Study,
        theme: &'a Theme,
        options: &SceneOptions,
    ) -> Self {
        let view = options.view;
        let size = view.width.min(view.height);
        let zoom = if options.is_thumbnail { 0.6 } else { (size / 520.0).clamp(0.9, 1.5) };
        Self { surface, labeller, study, theme, view, zoom }
    }
}

/// Draws what no run changes. Returns the space that this leaves for labels.
fn draw_backdrop(
    surface: &mut dyn Surface,
    study: &Study,
    contours: &mut Contours,
    theme: &Theme,
    options: &SceneOptions,
) -> Labeller {
    let view = options.view;
    surface.fill(&Figure::polygon(&view.corners()), theme.paper);
    let mut scene =
        Scene::new(surface, Labeller::new(view, theme.paper.faded(0.8)), study, theme, options);
    scene.draw_contours(contours.lines(&study.landscape.problem, &view));
    scene.draw_set();
    scene.draw_axes();
    scene.draw_solution_set();
    scene.draw_path();
    if !options.is_thumbnail {
        scene.draw_ticks();
    }
    scene.labeller
}

fn draw_foreground(
    surface: &mut dyn Surface,
    labeller: Labeller,
    study: &Study,
    theme: &Theme,
    options: &SceneOptions,
) {
    let mut scene = Scene::new(surface, labeller, study, theme, options);
    scene.draw_marks();
    scene.draw_trajectory(&study.run, options.color);
    scene.draw_goal();
    scene.draw_start(&study.run, options.color);
    scene.draw_head(&study.run, options.color, options.blend);
    if !options.is_thumbnail {
        scene.name_things(options.color);
    }
}
