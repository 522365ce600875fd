use super::*;
use crate::analysis::run::{Effort, Goal, Measure};
use crate::draw::recording::{Recording, assert_at, colors, halving_run, theme};

/// plotters places points to a quarter of a pixel, and ends each axis one such unit early.
const ROUNDING: f64 = 0.6;

/// With linear axes and no names, the plotting area runs from (60, 8) to (460, 208).
fn record(chart: &Chart, scale: f64) -> Recording {
    let mut recording = Recording::new(468.0, 230.0, scale);
    chart.draw(&mut recording, &theme()).unwrap();
    recording
}

fn chart_of(points: &[(f64, f64)], style: Style) -> Chart {
    let points = points.iter().map(|&(x, y)| Point::new(x, y)).collect();
    Chart {
        axes: [Axis::linear(0.0, 4.0), Axis::linear(10.0, 20.0)],
        series: vec![Series { points, color: colors().main, style }],
        ..Chart::default()
    }
}

#[test]
fn a_curve_and_its_scales_agree_at_any_resolution() {
    let chart = chart_of(&[(0.0, 10.0), (1.0, 16.0), (4.0, 20.0)], Style::Line(1.5));
    for scale in [1.0, 1.5, 3.0] {
        let drawn = record(&chart, scale);
        let wanted = [(60.0, 208.0), (160.0, 88.0), (460.0, 8.0)];
        assert_at(&drawn.lines(colors().main)[0], &wanted, ROUNDING);
        assert!((drawn.strokes[0].1.width - 1.5).abs() < 1e-9);
        assert_at(&drawn.places("1"), &[(161.0, 221.0)], ROUNDING);
        assert_at(&drawn.places("16"), &[(55.0, 89.0)], ROUNDING);
    }
}

#[test]
fn points_that_cannot_be_shown_are_left_out() {
    let points = [(1.0, f64::NAN), (2.0, 15.0), (3.0, 1e300), (f64::INFINITY, 12.0)];
    let drawn = record(&chart_of(&points, Style::Dots), 1.0);
    assert_at(&drawn.dots(colors().main), &[(260.0, 108.0)], ROUNDING);
}

#[test]
fn a_name_follows_the_end_of_its_curve() {
    let mut chart = chart_of(&[(0.0, 20.0), (4.0, 15.0)], Style::Line(1.0));
    chart.names.extend(Name::of_curve("GPRM", &chart.series[0].points, colors().main));
    let drawn = record(&chart, 1.0);
    let end = drawn.lines(colors().main)[0][1];
    assert!(end.x + chart.names[0].reach() <= 468.0, "the name has room");
    assert_at(&drawn.places("GPRM"), &[(end.x + 10.0, 111.5)], ROUNDING);
}

#[test]
fn a_convergence_curve_reads_true_against_its_axes() {
    let plane = halving_run(8);
    let pointed = plane.run.glimpse(Goal::Pass(2));
    let traces = Traces::of(&plane, Measure::Gap, Effort::Iterations, Some(&pointed));
    let chart = traces.into_chart(&colors(), &theme());
    let drawn = record(&chart, 1.0);

    // The labels 1 and 10 on the left stand a pixel under their heights. Lower powers have a 10 too.
    let [one, ten] = ["1", "10"].map(|text| {
        let is_on_the_left = |at: &Point| at.x < 40.0;
        drawn.places(text).into_iter().rfind(is_on_the_left).unwrap().y - 1.0
    });
    let curve = &drawn.lines(colors().main)[0];
    assert_eq!(curve.len(), 9);
    for (k, at) in (0..).zip(curve) {
        let gap: f64 = 12.5 / 4.0_f64.powi(k);
        assert!((at.y - (one + (ten - one) * gap.log10())).abs() < 1.5, "iterate {k} at {at:?}");
        assert_eq!(chart.count_at(at.x, 468.0), k as u64);
    }
    assert_eq!(drawn.rings(theme().ink), [curve[2]]);
    assert_eq!(drawn.dots(colors().main), [curve[8]]);
}

#[test]
fn a_surface_too_small_for_a_chart_is_only_cleared() {
    let mut drawn = Recording::new(60.0, 40.0, 2.0);
    chart_of(&[(1.0, 12.0)], Style::Dots).draw(&mut drawn, &theme()).unwrap();
    assert_at(&Point::bounds(&drawn.polygons(theme().paper)[0]), &[(0.0, 0.0), (60.0, 40.0)], 0.2);
    assert_eq!((drawn.fills.len(), drawn.strokes.len(), drawn.texts.len()), (1, 0, 0));
}
