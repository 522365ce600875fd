//! Reads the objectives on pictures, `blur`, `tomography` and `imaging`, and a start that is drawn.

use super::field::{ANY, COUNT, Field, Range, SHARE};
use crate::linalg::{LinearOperator, Shape};
use crate::problem::picture::drawing::gallery::PICTURES;
use crate::problem::picture::drawing::{Canvas, Painter, Stroke};
use crate::problem::picture::{Border, Data, Device, Imaging, Psf, Source};
use crate::{Error, ErrorCode};
use base64::Engine;

pub const MOST_ENTRIES: usize = 2048 * 2048;
const MOST_SIDE: usize = 4096;
const MOST_PSF_PLACES: usize = 256 * 256;
const MOST_DRAWN_SIDE: usize = 1024;
/// Pixels times angles.
const MOST_SCAN_WORK: f64 = 1e9;
const MOST_STROKE_POINTS: usize = 5000;

pub const BORDERS: [(&str, Border); 4] = [
    ("mirror", Border::Mirror),
    ("zero", Border::Zero),
    ("wrap", Border::Wrap),
    ("open", Border::Open),
];

type Reader<T> = fn(&Field) -> Result<T, Error>;

pub fn read(field: &Field) -> Result<Imaging, Error> {
    let kinds: [(_, Reader<_>); 3] =
        [("blur", blur), ("tomography", tomography), ("imaging", imaging)];
    field.required("kind")?.choice(&kinds)?(field)
}

fn too_large(field: &Field, message: String) -> Error {
    field.error(message).coded(ErrorCode::TooLarge)
}

fn count(parent: &Field, key: &str, most: usize) -> Result<usize, Error> {
    const WHOLE: Range = (|x| x >= 1.0 && x.fract() == 0.0, "a whole number, 1 or greater");
    let field = parent.required(key)?;
    match field.number(WHOLE)? {
        number if number <= most as f64 => Ok(number as usize),
        _ => Err(too_large(&field, format!("may be at most {most}"))),
    }
}

fn shape(field: &Field, channels: usize) -> Result<Shape, Error> {
    let (width, height) = (count(field, "width", MOST_SIDE)?, count(field, "height", MOST_SIDE)?);
    let shape = Shape { width, height, channels };
    if shape.entries() > MOST_ENTRIES {
        let message = format!("may have at most {MOST_ENTRIES} unknowns, not {}", shape.entries());
        return Err(too_large(field, message));
    }
    Ok(shape)
}

fn given(field: &Field, count: usize, thing: &str) -> Result<Data, Error> {
    let b = field.required("b")?;
    Ok(Data::Given(b.one_each(b.numbers()?, count, thing)?))
}

fn psf(parent: &Field, frame: Shape) -> Result<Psf, Error> {
    let field = parent.required("psf")?;
    let matrix = field.matrix()?;
    let (height, width) = (matrix.rows(), matrix.cols());
    let padded = (frame.width + width).saturating_mul(frame.height + height);
    if width.saturating_mul(height) > MOST_PSF_PLACES
        || width.max(height) > MOST_SIDE
        || padded > 2 * MOST_ENTRIES
    {
        let message = format!(
            "may have at most {MOST_PSF_PLACES} places and sides of {MOST_SIDE}, and may not double the largest picture, but it is {height} by {width}"
        );
        return Err(too_large(&field, message));
    }
    let mut weights = vec![0.0; width * height];
    matrix.for_each_entry(|i, j, value| weights[i * width + j] += value);
    Ok(Psf { width, weights })
}

fn blur(field: &Field) -> Result<Imaging, Error> {
    field.allow_only(&["kind", "width", "height", "psf", "b", "border"])?;
    let shape = shape(field, 1)?;
    let border =
        field.optional("border").map_or(Ok(Border::Mirror), |name| name.choice(&BORDERS))?;
    let device = Device::Blur(psf(field, shape)?, border);
    Ok(Imaging { shape, device, data: given(field, shape.pixels(), "pixel")? })
}

fn scan(
    field: &Field,
    size: usize,
    angles: Vec<f64>,
    rays: usize,
    axis: Option<f64>,
) -> Result<Device, Error> {
    if (size * size) as f64 * angles.len() as f64 > MOST_SCAN_WORK {
        return Err(too_large(field, "times the pixels may come to at most a billion".into()));
    }
    Ok(Device::Scan { angles, rays, axis: axis.unwrap_or(0.5 * (rays - 1) as f64) })
}

fn tomography(field: &Field) -> Result<Imaging, Error> {
    const AXIS: Range = (|x| x.abs() <= 1e4, "a number from −10000 to 10000");
    // `about` holds what the page has estimated, and has no bearing on a run.
    field.allow_only(&["kind", "size", "angles", "rays", "axis", "b", "about"])?;
    let axis = field.optional_number("axis", AXIS)?;
    let (size, rays) = (count(field, "size", 2048)?, count(field, "rays", MOST_SIDE)?);
    let list = field.required("angles")?;
    let angles = list.numbers()?;
    match angles.len() {
        0 => return Err(list.error("must hold at least one angle")),
        1..=MOST_SIDE => {}
        _ => return Err(too_large(&list, format!("may hold at most {MOST_SIDE} angles"))),
    }
    let (rows, device) = (angles.len() * rays, scan(&list, size, angles, rays, axis)?);
    let data = given(field, rows, "ray of each angle")?;
    Ok(Imaging { shape: Shape::grey(size, size), device, data })
}

fn imaging(field: &Field) -> Result<Imaging, Error> {
    field.allow_only(&["kind", "picture", "through", "noise", "seed", "camera"])?;
    let picture = field.required("picture")?;
    let read = if picture.optional("pixels").is_some() { photograph } else { drawn };
    let (shape, mut source) = read(&picture)?;
    let is_set =
        |parent: &Field, key| parent.optional(key).map_or(Ok(false), |flag| flag.boolean());
    let is_camera = is_set(field, "camera")?;
    if is_camera && !is_set(&picture, "isBlurred")? {
        return Err(field.required("camera")?.error("needs a photograph that isBlurred"));
    }
    if let Source::Photograph { is_decoded, .. } = &mut source {
        *is_decoded = is_camera && picture.optional("white").is_none();
    }
    let border = if is_camera { Border::Open } else { Border::Mirror };
    let device = device(&field.required("through")?, shape, border)?;
    let noise = field.optional_number("noise", SHARE)?.unwrap_or(0.0);
    let seed = field.optional_number("seed", COUNT)?.map_or(1, |seed| seed as u64);
    let data = match picture.optional("isBlurred") {
        Some(flag) if flag.boolean()? => match device {
            Device::Blur(..) => Data::Observed { source, noise, is_relative: !is_camera },
            Device::Scan { .. } => return Err(flag.error("needs a blur, not a scan")),
        },
        _ => Data::Simulated { source, noise, seed },
    };
    Ok(Imaging { shape, device, data })
}

fn drawn(field: &Field) -> Result<(Shape, Source), Error> {
    field.allow_only(&["name", "size", "strokes"])?;
    let (painter, size) =
        (field.required("name")?.choice(&PICTURES)?, count(field, "size", MOST_DRAWN_SIDE)?);
    Ok((Shape::grey(size, size), Source::Drawn(painter, strokes(field)?)))
}

fn photograph(field: &Field) -> Result<(Shape, Source), Error> {
    const WHITE: Range = (|x| (1.0..=65535.0).contains(&x), "a number from 1 to 65535");
    const CHANNELS: Range = (|x| x == 1.0 || x == 3.0, "1 for grey or 3 for colour");
    field.allow_only(&["width", "height", "channels", "pixels", "white", "isBlurred", "about"])?;
    let shape = shape(field, field.required("channels")?.number(CHANNELS)? as usize)?;
    let pixels = field.required("pixels")?;
    let bytes = base64::prelude::BASE64_STANDARD
        .decode(pixels.text()?)
        .map_err(|_| pixels.error("must be bytes in Base64"))?;
    let white = field.optional_number("white", WHITE)?;
    let samples: Vec<u16> = match white {
        None => bytes.into_iter().map(u16::from).collect(),
        Some(_) => bytes
            .chunks(2)
            .map(|pair| pair.iter().rfold(0, |sum, &byte| sum << 8 | u16::from(byte)))
            .collect(),
    };
    let samples = pixels.one_each(samples, shape.entries(), "channel of each pixel")?;
    Ok((shape, Source::Photograph { samples, white: white.unwrap_or(255.0), is_decoded: false }))
}

fn device(field: &Field, shape: Shape, border: Border) -> Result<Device, Error> {
    const RADIUS: Range = (|x| (0.1..=30.0).contains(&x), "a number of pixels from 0.1 to 30");
    const LENGTH: Range = (|x| (1.0..=100.0).contains(&x), "a number of pixels from 1 to 100");
    const RANGE: Range = (|x| x > 0.0 && x <= 180.0, "a number of degrees in (0, 180]");
    let kind = field.required("kind")?;
    let names = ["gaussian", "disc", "motion", "psf", "scan"].map(|name| (name, name));
    let radius = |key| field.allow_only(&["kind", key]).and(field.required(key))?.number(RADIUS);
    let psf = match kind.choice(&names)? {
        "gaussian" => Psf::gaussian(radius("deviation")?),
        "disc" => Psf::disc(radius("radius")?),
        "psf" => field.allow_only(&["kind", "psf"]).and_then(|()| psf(field, shape))?,
        "motion" => {
            field.allow_only(&["kind", "length", "angle"])?;
            let angle = field.optional_number("angle", ANY)?.unwrap_or(0.0);
            Psf::motion(field.required("length")?.number(LENGTH)?, angle)
        }
        _ => {
            field.allow_only(&["kind", "angles", "range"])?;
            if shape != Shape::grey(shape.width, shape.width) {
                return Err(kind.error("is a scan, which needs a square, grey picture"));
            }
            let count = count(field, "angles", 720)?;
            let step = field.optional_number("range", RANGE)?.unwrap_or(180.0) / count as f64;
            let angles = (0..count).map(|i| (step * i as f64).to_radians()).collect();
            // They cover the diagonal, and at 0° they pass through the pixels' centres.
            let rays = shape.width + 2 * (0.21 * shape.width as f64).ceil() as usize;
            return scan(&field.required("angles")?, shape.width, angles, rays, None);
        }
    };
    Ok(Device::Blur(psf, border))
}

fn strokes(parent: &Field) -> Result<Vec<Stroke>, Error> {
    const WIDTH: Range = (|x| x > 0.0 && x <= 100.0, "a number in (0, 100]");
    const PLACE: Range = (|x| x.abs() <= 1e4, "a number from −10000 to 10000");
    let Some(field) = parent.optional("strokes") else { return Ok(Vec::new()) };
    let strokes = field.items(|stroke| {
        stroke.allow_only(&["shade", "width", "points"])?;
        let list = stroke.required("points")?;
        let places = list.items(|entry| entry.number(PLACE))?;
        let (points @ [_, ..], []) = places.as_chunks::<2>() else {
            return Err(list.error("must hold an x and a y for each of one or more points"));
        };
        let shade = stroke.required("shade")?.number(SHARE)?;
        Ok(Stroke {
            shade,
            width: stroke.required("width")?.number(WIDTH)?,
            points: points.to_vec(),
        })
    })?;
    if strokes.iter().map(|stroke| stroke.points.len()).sum::<usize>() > MOST_STROKE_POINTS {
        return Err(too_large(
            &field,
            format!("may hold at most {MOST_STROKE_POINTS} points in all"),
        ));
    }
    Ok(strokes)
}

/// `data` is b with its shape, if it is a picture of x. Its edge is repeated over an open border.
pub fn start(
    field: &Field,
    shape: Shape,
    data: Option<(Shape, &[f64])>,
) -> Result<Vec<f64>, Error> {
    field.allow_only(&["picture", "strokes"])?;
    let (name, mut canvas) = (field.required("picture")?, Canvas::blank(shape));
    let mut choices: Vec<(&str, Painter)> = PICTURES.to_vec();
    choices.extend(data.map(|_| ("data", PICTURES[0].1)));
    let painter = name.choice(&choices)?;
    if let Some((frame, b)) = data.filter(|(_, b)| name.text() == Ok("data") && !b.is_empty()) {
        let [left, top] = shape.inset_of(frame);
        let nearest =
            |place: usize, inset, length: usize| place.saturating_sub(inset).min(length - 1);
        for (row, line) in canvas.pixels.chunks_mut(shape.width).enumerate() {
            let source =
                row / shape.height * frame.height + nearest(row % shape.height, top, frame.height);
            let source = &b[source * frame.width..];
            line.iter_mut()
                .enumerate()
                .for_each(|(j, pixel)| *pixel = source[nearest(j, left, frame.width)]);
        }
    }
    Ok(canvas.painted(painter, &strokes(field)?))
}
