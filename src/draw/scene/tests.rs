use super::*;
use crate::draw::figure::Piece;
use crate::draw::recording::{Recording, assert_at, colors, halving_run, theme};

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
        shows_phi: false,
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
