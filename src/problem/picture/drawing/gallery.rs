//! The built-in pictures. Saved links name them, so none may change.

use super::{Canvas, Painter};

pub const PICTURES: [(&str, Painter); 5] =
    [("blank", |_| ()), ("face", face), ("head", head), ("coast", coast), ("chart", chart)];

fn around([x, y]: [f64; 2], radius: f64, degrees: f64) -> [f64; 2] {
    let (sin, cos) = degrees.to_radians().sin_cos();
    [x + radius * cos, y + radius * sin]
}

fn face(canvas: &mut Canvas) {
    let mut arc = |center, radius, from: f64, to: f64| {
        let at = |i| around(center, radius, from + (to - from) * f64::from(i) / 48.0);
        canvas.line(&(0..=48).map(at).collect::<Vec<_>>(), 18.0, 1.0);
    };
    arc([500.0, 500.0], 270.0, 0.0, 360.0);
    arc([500.0, 500.0], 175.0, 25.0, 155.0);
    arc([405.0, 410.0], 32.0, 0.0, 360.0);
    arc([595.0, 410.0], 32.0, 0.0, 360.0);
}

/// A made-up slice through a head: the skull, the brain, two ventricles and some spots.
fn head(canvas: &mut Canvas) {
    for (center, radii, degrees, shade) in [
        ([500.0, 500.0], [385.0, 460.0], 0.0, 0.9),
        ([500.0, 503.0], [355.0, 425.0], 0.0, 0.35),
        ([435.0, 505.0], [42.0, 125.0], -12.0, 0.18),
        ([565.0, 505.0], [42.0, 125.0], 12.0, 0.18),
        ([500.0, 205.0], [95.0, 48.0], 0.0, 0.48),
        ([715.0, 690.0], [42.0, 30.0], -40.0, 0.62),
        ([440.0, 835.0], [20.0, 20.0], 0.0, 0.55),
        ([505.0, 845.0], [15.0, 15.0], 0.0, 0.55),
        ([560.0, 835.0], [11.0, 11.0], 0.0, 0.55),
    ] {
        canvas.ellipse(center, radii, degrees, shade);
    }
}

/// A lighthouse at night, with details of every size.
fn coast(canvas: &mut Canvas) {
    for band in (0..50).map(f64::from) {
        canvas.rectangle([0.0, 13.0 * band], [1000.0, 30.0], 0.16 + 0.008 * band);
    }
    for star in (1..32).map(f64::from) {
        let place = [1000.0 * (0.618 * star).fract(), 340.0 * (0.755 * star).fract() + 15.0];
        canvas.disc(place, 3.0 + 3.0 * (0.41 * star).fract(), 1.0);
    }
    canvas.disc([790.0, 170.0], 72.0, 0.96);
    canvas.disc([770.0, 150.0], 15.0, 0.78);
    canvas.disc([815.0, 195.0], 10.0, 0.78);
    canvas.rectangle([0.0, 640.0], [1000.0, 360.0], 0.24);
    for wave in (0..44).map(f64::from) {
        let [x, y] = [480.0 + 500.0 * (0.618 * wave).fract(), 655.0 + 5.5 * wave];
        canvas.line(&[[x, y], [x + 14.0 + wave, y]], 5.0, 0.6);
    }
    canvas.polygon(&[[765.0, 440.0], [860.0, 660.0], [765.0, 660.0]], 0.95);
    canvas.polygon(&[[750.0, 480.0], [750.0, 660.0], [680.0, 660.0]], 0.82);
    canvas.polygon(&[[665.0, 675.0], [880.0, 675.0], [845.0, 712.0], [700.0, 712.0]], 0.04);
    canvas.ellipse([170.0, 1010.0], [640.0, 290.0], 0.0, 0.08);

    for (storey, shade) in [0.95, 0.2].into_iter().cycle().take(7).enumerate() {
        let (top, half) = (290.0 + 68.0 * storey as f64, 44.0 + 5.0 * storey as f64);
        let edge = |side: f64, down: f64| [210.0 + side * (half + down / 13.6), top + down];
        canvas
            .polygon(&[edge(-1.0, 0.0), edge(1.0, 0.0), edge(1.0, 70.0), edge(-1.0, 70.0)], shade);
    }
    canvas.rectangle([175.0, 215.0], [70.0, 65.0], 1.0);
    for bar in [172.0, 196.0, 219.0, 243.0] {
        canvas.rectangle([bar, 215.0], [6.0, 65.0], 0.03);
    }
    canvas.rectangle([148.0, 276.0], [124.0, 16.0], 0.03);
    canvas.polygon(&[[210.0, 160.0], [262.0, 216.0], [158.0, 216.0]], 0.03);
    canvas.rectangle([310.0, 675.0], [190.0, 110.0], 0.8);
    canvas.polygon(&[[335.0, 610.0], [475.0, 610.0], [518.0, 677.0], [292.0, 677.0]], 0.1);
    for pane in [328.0, 350.0, 385.0, 407.0] {
        canvas.rectangle([pane, 698.0], [16.0, 20.0], 0.05);
        canvas.rectangle([pane, 724.0], [16.0, 20.0], 0.05);
    }
    canvas.rectangle([448.0, 705.0], [32.0, 80.0], 0.15);

    let (mut left, mut gap) = (20.0, 62.0);
    while gap > 14.0 {
        canvas.rectangle([left, 935.0 - 1.5 * gap], [0.45 * gap, 2.2 * gap], 0.88);
        (left, gap) = (left + gap, 0.925 * gap);
    }
}

/// A chart for testing a lens: spokes, bars and dots that grow ever finer.
fn chart(canvas: &mut Canvas) {
    canvas.rectangle([0.0, 0.0], [1000.0, 1000.0], 0.88);
    let center = [350.0, 350.0];
    for spoke in (0..360).step_by(20).map(f64::from) {
        let rim = [spoke, spoke + 10.0].map(|degrees| around(center, 300.0, degrees));
        canvas.polygon(&[center, rim[0], rim[1]], 0.1);
    }
    let mut place = 50.0;
    for bar in [36.0, 28.0, 22.0, 17.0, 13.0, 10.0, 8.0] {
        for offset in [0.0, 2.0 * bar, 4.0 * bar] {
            canvas.rectangle([place + offset, 730.0], [bar, 120.0], 0.1);
        }
        canvas.disc([place + 2.5 * bar, 915.0], bar, 0.1);
        place += 6.8 * bar;
    }
    for step in (0..6).map(f64::from) {
        canvas.rectangle([720.0, 50.0 + 100.0 * step], [230.0, 100.0], 0.1 + 0.13 * step);
        canvas.disc([835.0, 100.0 + 100.0 * step], 30.0 - 4.0 * step, 1.0);
    }
}
