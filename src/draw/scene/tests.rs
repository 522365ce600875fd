use super::held::{Cloud, Note};
use super::*;
use crate::draw::figure::{Figure, Piece};
use crate::draw::recording::{Recording, assert_at, colors, halving_run, theme};
use crate::method::{Method, Setup};

/// The point (x, y) is at the pixel (250 + 100x, 400 − 100y).
const VIEW: View = View { x: 1.5, y: 1.0, scale: 100.0, width: 800.0, height: 600.0 };

fn options() -> SceneOptions {
    SceneOptions {
        view: VIEW,
        theme: theme(),
        colors: colors(),
        blend: 1.0,
        purpose: Purpose::Export,
        shows_anatomy: false,
        shows_discs: false,
        landscape_eps: 0.0,
        held: None,
        pointed: None,
    }
}

fn record(plane: &PlaneRuns, options: SceneOptions) -> Recording {
    let mut recording = Recording::new(VIEW.width, VIEW.height, 1.0);
    draw(&mut recording, plane, &mut Contours::default(), &options);
    recording
}

#[test]
fn the_set_the_minimisers_and_the_star_stand_where_they_are() {
    let (scene, theme) = (record(&halving_run(0), options()), theme());
    let set = &scene.lines(theme.set)[0];
    // The view widens a set by a hundredth of a pixel.
    assert_at(&Point::bounds(set), &[(149.99, 99.99), (650.01, 500.01)], 1e-9);
    let minimisers = &scene.lines(theme.solution.faded(0.6))[0];
    assert_at(&Point::bounds(minimisers), &[(150.0, 150.0), (650.0, 400.0)], 1e-3);
    let star = &scene.polygons(theme.solution)[0];
    assert_at(&[Point::mean(star)], &[(330.0, 240.0)], 1e-3);
    assert_at(&scene.places("*"), &[(330.0, 240.0)], 50.0);
    for &at in &scene.lines(theme.solution)[0] {
        let radius = (at - Point::new(250.0, 400.0)).norm();
        assert!((radius - 80.0_f64.hypot(160.0)).abs() < 1e-3, "the circle passes {at:?}");
    }
}

#[test]
fn contours_keep_to_a_level() {
    let scene = record(&halving_run(0), options());
    let (contours, _) = &scene.strokes[0];
    let residual = |pixel| VIEW.point(pixel).dot(Point::new(1.0, 2.0)) - 4.0;
    let (mut level, mut segments) = (0.0, 0);
    for piece in &contours.0 {
        match *piece {
            Piece::MoveTo(at) => level = residual(at).abs(),
            Piece::LineTo(at) => {
                assert!((residual(at).abs() - level).abs() < 0.02, "{at:?} is off {level}");
                segments += 1;
            }
            _ => {}
        }
    }
    assert!(segments >= 10);
}

#[test]
fn a_run_goes_through_its_iterates_and_plays_out_the_latest_pass() {
    let scene = record(&halving_run(3), SceneOptions { blend: 0.5, ..options() });
    let lines = scene.lines(colors().main);
    assert_at(&lines[0], &[(650.0, 150.0), (600.0, 250.0), (575.0, 300.0)], 1e-9);
    assert_at(&lines[1], &[(575.0, 300.0), (568.75, 312.5)], 1e-9);
    assert_at(&scene.rings(colors().main), &[(650.0, 150.0)], 1e-9);
    assert_at(&scene.dots(colors().main)[3..], &[(568.75, 312.5)], 1e-9);
}

#[test]
fn a_ring_marks_the_iterate_that_is_pointed_at() {
    let rings =
        |pointed| record(&halving_run(3), SceneOptions { pointed, ..options() }).rings(theme().ink);
    assert_at(&rings(Some(Point::new(3.5, 1.5))), &[(600.0, 250.0)], 1e-9);
    assert_at(&rings(None), &[], 0.0);
}

#[test]
fn each_number_of_the_scales_is_at_its_coordinate() {
    let plane = halving_run(0);
    // Centred over the bottom edge, and level with its tick on the left one.
    assert_at(&record(&plane, options()).places("2"), &[(446.0, 591.0), (9.0, 205.0)], 0.5);
    let thumbnail = record(&plane, SceneOptions { purpose: Purpose::Thumbnail, ..options() });
    assert!(thumbnail.texts.is_empty());
}

#[test]
fn a_deep_zoom_sends_nothing_far_outside_the_window() {
    let mut plane = halving_run(3);
    plane.add_many_starts();
    let view = View { x: 0.8, y: 1.6, scale: 1e9, ..VIEW };
    let scene = record(&plane, SceneOptions { view, shows_anatomy: true, ..options() });
    assert_at(&Point::bounds(&scene.all_vertices()), &[(0.0, 0.0), (800.0, 600.0)], 30.0);
    assert_at(&[Point::mean(&scene.polygons(theme().solution)[0])], &[(400.0, 300.0)], 1.0);
}

/// The opacity of the shade at a point of the plane, by the winding rule that surfaces fill with.
fn shade_at(scene: &Recording, point: Point) -> f64 {
    let pixel = VIEW.pixel(point);
    let covers = |figure: &Figure| {
        let (mut first, mut last, mut angle) = (pixel, pixel, 0.0);
        for piece in &figure.0 {
            let to = match *piece {
                Piece::MoveTo(at) => {
                    (first, last) = (at - pixel, at - pixel);
                    continue;
                }
                Piece::LineTo(at) => at - pixel,
                _ => first,
            };
            angle += last.cross(to).atan2(last.dot(to));
            last = to;
        }
        angle.abs() > 1.0
    };
    let Theme { paper, muted, set, .. } = theme();
    let ground = scene.fills.iter().take_while(|(_, color)| color.rgb != set.rgb);
    let (_, top) = ground.filter(|(figure, _)| covers(figure)).last().unwrap();
    assert_eq!(top.alpha, 1.0);
    f64::from(paper.rgb[0] - top.rgb[0]) / f64::from(paper.rgb[0] - muted.rgb[0])
}

#[test]
fn the_shade_grows_with_the_height() {
    let plane = halving_run(0);
    for landscape_eps in [0.0, 0.01, 3.0] {
        let scene = record(&plane, SceneOptions { landscape_eps, ..options() });
        let mut samples: Vec<(f64, f64)> = (0..300)
            .map(|i| Point::new(f64::from(i * 37 % 300) / 0.375, f64::from(2 * i) + 0.3))
            .map(|pixel| VIEW.point(pixel))
            .map(|at| (plane.solved.problem.phi_at(landscape_eps, at), shade_at(&scene, at)))
            .collect();
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        assert_eq!(samples[0].1, 0.0);
        assert!((0.1..0.3).contains(&samples[299].1), "{:?}", samples[299]);
        for pair in samples.windows(2) {
            let is_level = pair[1].0 - pair[0].0 < 0.01 * pair[0].0;
            assert!(pair[0].1 <= pair[1].1 || is_level, "ε = {landscape_eps}: {pair:?}");
        }
    }
}

#[test]
fn the_lowest_contour_is_one_ellipse_that_rounds_as_eps_grows() {
    let (problem, a) = (&halving_run(0).solved.problem, Point::new(1.0, 2.0));
    for eps in [0.003, 0.03, 0.3, 3.0, 30.0] {
        let mut contours = Contours::default();
        let lowest = &contours.levels(problem, eps, &VIEW)[0];
        assert_eq!(lowest.lines.len(), 1, "ε = {eps}");
        let z = a * (4.0 / (5.0 + eps));
        let about_z: Vec<_> =
            lowest.lines[0].iter().map(|&at| (at - z).in_frame(a.unit())).collect();
        let [low, high] = Point::bounds(&about_z);
        assert!((low + high).norm() < 0.02 * high.norm(), "ε = {eps}: {low:?}, {high:?}");
        let elongation = high.y / high.x / ((5.0 + eps) / eps).sqrt();
        assert!((elongation - 1.0).abs() < 0.1, "ε = {eps}: {elongation}");
    }
}

#[test]
fn a_held_eps_shows_its_point_disc_and_clouds_and_no_run() {
    let (main, warning) = (colors().main, theme().warning);
    let notes = vec![Note { x: 4.0, y: 0.0, text: "97 land here".into() }];
    let points = vec![Point::new(4.0, 0.0)];
    let crosses = Cloud { points, color: warning, is_crossed: true, notes };
    let dots = Cloud {
        points: vec![Point::new(0.6, 1.0)],
        color: warning,
        is_crossed: false,
        notes: Vec::new(),
    };
    let held = Some(Held { radius: 0.5, clouds: vec![crosses, dots] });
    let scene = record(&halving_run(3), SceneOptions { landscape_eps: 3.0, held, ..options() });
    // z(3) = (½, 1).
    assert_at(&scene.dots(theme().ink), &[(250.0, 400.0), (300.0, 300.0)], 1e-6);
    assert!(scene.lines(main).is_empty() && scene.dots(main).is_empty());
    assert_at(&Point::bounds(&scene.lines(warning)[0]), &[(250.0, 250.0), (350.0, 350.0)], 1e-6);
    assert_at(&[Point::mean(&scene.polygons(warning.faded(0.8))[0])], &[(650.0, 400.0)], 1e-6);
    assert_at(&scene.dots(warning.faded(0.8)), &[(310.0, 300.0)], 1e-6);
    assert_at(&scene.places("97 land here"), &[(650.0, 400.0)], 130.0);
}

#[test]
fn a_barrier_through_the_middle_of_the_view_leaves_its_contours() {
    let json = r#"{ "objective": { "kind": "formula", "text": "x^2 + y - ln(y)" },
                    "set": { "kind": "whole" }, "start": [1, 1] }"#;
    let problem = crate::Scenario::from_json(json).unwrap().setup.problem.plane.clone().unwrap();
    let mut contours = Contours::default();
    let levels = contours.levels(&problem, 0.0, &View { x: 0.0, y: 0.0, ..VIEW });
    assert!(levels.len() > 15, "{}", levels.len());
    assert!(levels.iter().flat_map(|level| &level.rings).flatten().all(|at| at.y > -0.01));
}

#[test]
fn the_path_is_marked_until_the_star_would_hide_the_marks() {
    let plain = halving_run(0);
    let setup = Setup { method: Method::Gprm, ..(*plain.run.setup).clone() };
    let plane = PlaneRuns::new(plain.solved, setup.into());
    let all: Vec<Point> = (1..=plane.marked_levels()).map(|level| plane.mark(level)).collect();
    for radius in [0.3, 1e-2, 1e-5] {
        let shown: Vec<Point> = plane.marks_beyond(radius).collect();
        let (first, rest) = all.split_at(shown.len());
        assert_eq!(shown, first);
        let is_near = |mark: &Point| (*mark - Point::new(0.8, 1.6)).norm() < radius;
        assert!(!rest.is_empty() && rest.iter().all(is_near), "{radius}: {rest:?}");
        assert!(shown.iter().filter(|mark| is_near(mark)).count() <= 3, "{radius}: {shown:?}");
    }
}
