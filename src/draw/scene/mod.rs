//! The picture of the plane, drawn in layers from the back.

mod anatomy;
mod axes;
mod contours;
mod ground;
mod held;
mod labels;
#[cfg(target_arch = "wasm32")]
mod layered;
mod marker;
mod naming;
mod problem;
#[cfg(test)]
mod tests;
mod trajectory;
mod view;
mod window;

#[cfg(target_arch = "wasm32")]
pub use layered::LayeredScene;
pub use view::View;

use super::{RunColors, Surface, Theme};
use crate::analysis::plane_runs::PlaneRuns;
use crate::linalg::Point;
use contours::Contours;
use ground::draw_ground;
use held::Held;
use labels::Labeller;
use serde::Deserialize;

/// How to show the plane.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SceneOptions {
    pub view: View,
    pub theme: Theme,
    pub colors: RunColors,
    /// How far the latest pass has been played out, from 0 to 1.
    pub blend: f64,
    pub purpose: Purpose,
    pub shows_anatomy: bool,
    /// Whether each w_l has its disc that must hold z(ε_l).
    pub shows_discs: bool,
    /// The contours and the shade are those of φ_ε for this ε; 0 means f.
    pub landscape_eps: f64,
    /// With this, z(ε) is shown in place of the runs.
    pub held: Option<Held>,
    /// The iterate that the user is pointing at. The page's engine fills it in.
    #[serde(skip)]
    pub pointed: Option<Point>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Purpose {
    Screen,
    /// Without scales or labels.
    Thumbnail,
    /// Drawn all at once, with no cached picture.
    Export,
}

/// What every layer draws with.
struct Scene<'a> {
    surface: &'a mut dyn Surface,
    labeller: Labeller,
    plane: &'a PlaneRuns,
    theme: &'a Theme,
    view: View,
    /// Line widths, markers and labels grow with the picture, for a projector.
    zoom: f64,
}

impl<'a> Scene<'a> {
    fn new(
        surface: &'a mut dyn Surface,
        labeller: Labeller,
        plane: &'a PlaneRuns,
        options: &'a SceneOptions,
    ) -> Self {
        let view = options.view;
        let size = view.width.min(view.height);
        let zoom = if options.purpose == Purpose::Thumbnail {
            0.6
        } else {
            (size / 500.0).clamp(0.9, 1.5)
        };
        Self { surface, labeller, plane, theme: &options.theme, view, zoom }
    }
}

/// Draws the whole scene.
fn draw(
    surface: &mut dyn Surface,
    plane: &PlaneRuns,
    contours: &mut Contours,
    options: &SceneOptions,
) {
    draw_ground(surface, plane, contours, options);
    let labeller = draw_backdrop(surface, plane, options);
    draw_foreground(surface, labeller, plane, options);
}

/// Draws what no run changes, on top of the ground. Returns the space that this leaves for labels.
fn draw_backdrop(surface: &mut dyn Surface, plane: &PlaneRuns, options: &SceneOptions) -> Labeller {
    let labeller = Labeller::new(options.view, options.theme.paper.faded(0.8));
    let mut scene = Scene::new(surface, labeller, plane, options);
    scene.draw_set();
    scene.draw_axes();
    scene.draw_solution_set();
    scene.draw_path();
    if options.purpose != Purpose::Thumbnail {
        scene.draw_ticks();
    }
    if options.purpose == Purpose::Screen {
        // The page's view buttons lie over this corner.
        scene
            .labeller
            .reserve(Point::new(options.view.width, 0.0), Point::new(240.0, 44.0) * scene.zoom);
    }
    scene.labeller
}

fn draw_foreground(
    surface: &mut dyn Surface,
    labeller: Labeller,
    plane: &PlaneRuns,
    options: &SceneOptions,
) {
    let mut scene = Scene::new(surface, labeller, plane, options);
    if let Some(held) = &options.held {
        return scene.draw_held(held, options.landscape_eps);
    }
    let (colors, anatomy) =
        (&options.colors, options.shows_anatomy.then(|| plane.anatomy()).flatten());
    // Behind a pass's anatomy, the runs step back.
    let strength = if anatomy.is_some() { 0.3 } else { 1.0 };

    if options.shows_discs && plane.solved.flaw.is_none() {
        scene.draw_discs(&plane.run, colors.main);
    }
    scene.draw_marks();
    let many = plane
        .many_starts
        .iter()
        .map(|run| (run, colors.of_many_starts(run.setup.method.is_two_level()).faded(strength)));
    many.clone().for_each(|(run, color)| scene.draw_one_of_many(run, color));
    let runs = colors.paint(plane.main_and_compared());
    for &(run, color) in &runs {
        scene.draw_trajectory(run, color.faded(strength));
    }
    scene.draw_goal(plane.eps());
    many.for_each(|(run, color)| scene.draw_end_of_many(run, color));
    for (run, color) in runs {
        let is_main = std::ptr::eq(run, &plane.run);
        scene.draw_start(run, color.faded(strength), is_main);
        scene.draw_head(run, color.faded(strength), if is_main { options.blend } else { 1.0 });
    }
    scene.draw_pointed(options.pointed);
    if let Some(anatomy) = &anatomy {
        scene.draw_anatomy(anatomy, colors.main);
    }
    if options.purpose != Purpose::Thumbnail {
        scene.name_landmarks(Some(colors.main));
        if anatomy.is_none() {
            scene.name_runs(colors);
            scene.name_levels(colors.main);
        }
    }
}
