//! Reads the objective `measurement`.

use super::field::{ANY, Field, LARGEST, POSITIVE, Range};
use super::value::Value;
use crate::error::show;
use crate::problem::objective::formula::KernelFormula;
use crate::problem::objective::measurement::{Device, Measurement, Readings};
use crate::problem::objective::{Grid, LeastSquares};
use crate::{Error, ErrorCode};

/// Rows times cells.
pub const MOST_PLACES: usize = 25_000_000;
const MOST_TERMS: usize = 16;
/// Besides one for each term of the background.
const FEWEST_READINGS: usize = 3;

/// So many entries of the matrix are looked at in a quick check.
#[cfg(target_arch = "wasm32")]
const QUICK_PLACES: usize = 100_000;

/// All but the matrix.
struct Parts {
    device: Device,
    grid: Grid,
    cells: usize,
    readings: Readings,
    background: Vec<Vec<f64>>,
}

pub fn read(field: &Field) -> Result<LeastSquares, Error> {
    let parts = read_parts(field)?;
    let a = read_matrix(&parts, 1)?;
    objective_of(parts, a)
}

/// The rows and the cells. It finds every fault but those of the kernel at the readings that it skips.
#[cfg(target_arch = "wasm32")]
pub fn check(field: &Field) -> Result<[usize; 2], Error> {
    let parts = read_parts(field)?;
    let size = [parts.readings.b.len(), parts.cells];
    read_matrix(&parts, (size[0] * size[1]).div_ceil(QUICK_PLACES))?;
    objective_of(parts, vec![0.0; size[0]]).map(|_| size)
}

fn read_parts(field: &Field) -> Result<Parts, Error> {
    // `about` holds the page's names and further signals, and has no bearing on a run.
    field.allow_only(&[
        "kind",
        "kernel",
        "s",
        "b",
        "imaginary",
        "grid",
        "deviations",
        "background",
        "leftOut",
        "about",
    ])?;
    let (kernel, grid) = (field.required("kernel")?, field.required("grid")?);
    let (device, (grid, cells)) = (read_device(&kernel)?, read_grid(&grid)?);
    let readings = read_readings(field, matches!(device, Device::Impedance))?;
    if readings.b.len().saturating_mul(cells) > MOST_PLACES {
        let rows = readings.b.len();
        let message =
            format!("times the rows may be at most 25 million, and this is {cells} by {rows}");
        return Err(Error::new("objective.grid.n", message).coded(ErrorCode::TooLarge));
    }
    let background = read_background(field, &device, &readings.s)?;
    let (least, count) = (FEWEST_READINGS + background.len(), readings.s.len());
    if count < least {
        let message =
            format!("has too few readings in use: {count}, where at least {least} are needed");
        return Err(field.required("s")?.error(message));
    }
    Ok(Parts { device, grid, cells, readings, background })
}

/// Of every `step`-th reading.
fn read_matrix(parts: &Parts, step: usize) -> Result<Vec<f64>, Error> {
    let &Parts { ref device, grid, cells, ref readings, .. } = parts;
    let s: Vec<f64> = readings.s.iter().copied().step_by(step).collect();
    let a = device.matrix(&s, grid, cells);
    let reading_of = |place: usize| place / cells % s.len() * step;
    let is_wild = |&place: &usize| !is_tame(a[place] / readings.deviations[reading_of(place)]);
    let Some(place) = (0..a.len()).find(is_wild) else { return Ok(a) };
    let (s, t) = (rounded(readings.s[reading_of(place)]), rounded(grid.middle(place % cells)));
    let fault = if a[place].is_finite() { "is larger than 1e150" } else { "is not finite" };
    Err(Error::new("objective.kernel", format!("{fault} at s = {s} and t = {t}")))
}

fn objective_of(parts: Parts, a: Vec<f64>) -> Result<LeastSquares, Error> {
    Measurement::objective(parts.readings, parts.grid, a, parts.background).map_err(|index| {
        let message = "is 0 at these readings, or a combination of the terms before it";
        Error::new(format!("objective.background[{index}]"), message)
    })
}

fn is_tame(value: f64) -> bool {
    value.abs() <= LARGEST
}

fn rounded(value: f64) -> String {
    show(format!("{value:.4e}").parse().unwrap_or(value))
}

fn read_formula(field: &Field) -> Result<KernelFormula, Error> {
    KernelFormula::parse(field.text()?).map_err(|error| error.in_field(&field.error("").field))
}

pub fn read_device(field: &Field) -> Result<Device, Error> {
    type Reader = fn(&Field) -> Result<Device, Error>;
    let kinds: [(_, (&[&str], Reader)); 5] = [
        (
            "formula",
            (&["kind", "text"], |field| {
                read_formula(&field.required("text")?).map(Device::Formula)
            }),
        ),
        ("derivative", (&["kind"], |_| Ok(Device::Derivative))),
        ("abel", (&["kind"], |_| Ok(Device::Abel))),
        ("response", (&["kind", "s", "values"], read_response)),
        ("impedance", (&["kind"], |_| Ok(Device::Impedance))),
    ];
    let (keys, read) = field.required("kind")?.choice(&kinds)?;
    field.allow_only(keys)?;
    read(field)
}

fn read_response(field: &Field) -> Result<Device, Error> {
    let (s_field, values) = (field.required("s")?, field.required("values")?);
    let s = s_field.numbers()?;
    let values = values.one_each(values.numbers()?, s.len(), "entry of s")?;
    let mut samples: Vec<(f64, f64)> = s.into_iter().zip(values).collect();
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    match samples.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        _ if samples.len() < 2 => Err(s_field.error("must have at least two entries")),
        Some(pair) => Err(s_field.error(format!("has {} more than once", show(pair[0].0)))),
        None => Ok(Device::Response(samples)),
    }
}

pub fn read_grid(field: &Field) -> Result<(Grid, usize), Error> {
    const CELLS: Range =
        (|n| (2.0..=1024.0).contains(&n) && n.fract() == 0.0, "a whole number from 2 to 1024");
    const ON_LOG: Range = (POSITIVE.0, "greater than 0 on a log scale");
    field.allow_only(&["from", "to", "n", "scale"])?;
    let scale =
        field.optional("scale").map(|scale| scale.choice(&[("linear", false), ("log", true)]));
    let is_log = scale.transpose()? == Some(true);
    let end = |key| field.required(key)?.number(if is_log { ON_LOG } else { ANY });
    let (ends, cells) = ([end("from")?, end("to")?], field.required("n")?.number(CELLS)? as usize);
    let grid = Grid::new(ends, cells, is_log);
    if !(grid.width > 0.0 && grid.at(1.0) > grid.at(0.0)) {
        let message =
            format!("must be above the range's start, {}, or the range is empty", show(ends[0]));
        return Err(field.required("to")?.error(message));
    }
    Ok((grid, cells))
}

fn read_readings(field: &Field, is_complex: bool) -> Result<Readings, Error> {
    let s = field.required("s")?.numbers()?;
    let each = |field: Field| field.one_each(field.numbers()?, s.len(), "entry of s");
    let mut parts = vec![each(field.required("b")?)?];
    match field.optional("imaginary") {
        _ if is_complex => parts.push(each(field.required("imaginary")?)?),
        Some(given) => return Err(given.error("goes only with the kernel impedance")),
        None => {}
    }
    let deviations = match field.optional("deviations") {
        None => vec![1.0; s.len()],
        Some(one) if matches!(one.value, Value::Number(_)) => vec![one.number(POSITIVE)?; s.len()],
        Some(list) => {
            list.one_each(list.items(|one| one.number(POSITIVE))?, s.len(), "entry of s")?
        }
    };
    let read_range = |pair: Field| pair.one_each(pair.numbers()?, 2, "end");
    let ranges = field.optional("leftOut").map_or(Ok(Vec::new()), |list| list.items(read_range))?;
    let is_kept = |&i: &usize| !ranges.iter().any(|ends| (ends[0]..=ends[1]).contains(&s[i]));
    let places: Vec<usize> = (0..s.len()).filter(is_kept).collect();
    let kept = |all: &Vec<f64>| places.iter().map(|&i| all[i]).collect::<Vec<f64>>();
    let (b, deviations): (Vec<f64>, _) =
        (parts.iter().flat_map(kept).collect(), kept(&deviations).repeat(parts.len()));
    if !b.iter().zip(&deviations).all(|(b, deviation)| is_tame(b / deviation)) {
        return Err(Error::new(
            "objective.deviations",
            "are so small that b over them is above 1e150",
        ));
    }
    Ok(Readings { s: kept(&s), b, deviations })
}

/// Its columns.
fn read_background(root: &Field, device: &Device, s: &[f64]) -> Result<Vec<Vec<f64>>, Error> {
    let field = root.optional("background");
    let terms = field.as_ref().map_or(Ok(0), |list| list.items(|_| Ok(())).map(|all| all.len()))?;
    let Some(field) = field.filter(|_| terms > 0) else {
        return Ok(if matches!(device, Device::Impedance) {
            Device::series_elements(s)
        } else {
            Vec::new()
        });
    };
    if matches!(device, Device::Impedance) {
        return Err(field.error("of an impedance is always a series resistance and an inductance"));
    }
    if terms > MOST_TERMS {
        return Err(field
            .error(format!("may have at most {MOST_TERMS} terms"))
            .coded(ErrorCode::TooLarge));
    }
    field.items(|term| {
        let formula = read_formula(&term)?;
        let value = |&s: &f64| match formula.at(s, f64::NAN) {
            value if is_tame(value) => Ok(value),
            _ if is_tame(formula.at(s, 1.0)) => Err(term.error("must be a formula in s alone")),
            _ => Err(term.error(format!("is not finite at s = {}", rounded(s)))),
        };
        s.iter().map(value).collect()
    })
}
