//! The landscape under everything else: contours, and a shade that grows with the height.

use super::{Contours, SceneOptions};
use crate::analysis::plane_runs::PlaneRuns;
use crate::draw::Surface;
use crate::draw::figure::{Figure, Pen};
use crate::draw::simplify::simplified;
use crate::linalg::Point;

/// The opacity that each contour adds to the shade above it.
const SHADE_STEP: f64 = 0.015;

/// Covers the surface. D makes no difference to it.
pub fn draw_ground(
    surface: &mut dyn Surface,
    plane: &PlaneRuns,
    contours: &mut Contours,
    &SceneOptions { ref view, ref theme, landscape_eps, .. }: &SceneOptions,
) {
    surface.fill(&Figure::polygon(&view.corners()), theme.paper);
    let pixels = Point::new(1.0, 1.0) * (view.scale * surface.scale());
    let (mut lines, mut shade) = (Figure::default(), 0.0);
    for level in contours.levels(&plane.solved.problem, landscape_eps, view) {
        // Covering all that is higher with a solid colour takes half the edges that bands would.
        let mut higher = Figure::default();
        for ring in &level.rings {
            higher.add_polygon(&view.polygon(&simplified(ring, pixels)));
        }
        shade += SHADE_STEP;
        surface.fill(&higher, theme.muted.faded(shade).over(theme.paper));
        for line in &level.lines {
            lines.0.append(&mut view.polyline(simplified(line, pixels)).0);
        }
    }
    // The contours of φ_ε are on show only when asked for, so they stand out more.
    let opacity = if landscape_eps > 0.0 { 0.45 } else { 0.24 };
    surface.stroke(&lines, Pen::solid(theme.muted.faded(opacity), 1.0));
}
