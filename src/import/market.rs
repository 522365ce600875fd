//! Matrix Market files: array and coordinate; real, integer and pattern; with or without symmetry.

use super::{MAX_DENSE, MAX_SPARSE, MatrixFile, error_at, number, quoted, refusal};
use crate::scenario::matrix::MAX_SIDE;
use crate::{Error, ErrorCode};

/// A coordinate file with no more places than this comes out dense.
const ALWAYS_DENSE: usize = 1_000_000;

type Entry = (usize, usize, f64);

pub fn is_market(text: &str) -> bool {
    let first = text.trim_start().bytes().take(40).take_while(|&byte| byte != b'\n');
    first.collect::<Vec<u8>>().windows(13).any(|word| word.eq_ignore_ascii_case(b"%MatrixMarket"))
}

struct Banner {
    is_array: bool,
    is_pattern: bool,
    /// What an entry is multiplied by in its mirror image, if it has one.
    mirror: Option<f64>,
}

impl Banner {
    fn read(line: usize, text: &str) -> Result<Self, Error> {
        let words: Vec<String> =
            text.split_whitespace().take(5).map(str::to_ascii_lowercase).collect();
        let choose = |index: usize, options: &[&str]| {
            let word = words.get(index).map_or("", String::as_str);
            let message = || format!("expected {}, not {}", options.join(" or "), quoted(word));
            options
                .iter()
                .position(|option| *option == word)
                .ok_or_else(|| error_at(line, index + 1, message()))
        };
        choose(1, &["matrix"])?;
        let is_array = choose(2, &["coordinate", "array"])? == 1;
        let fields = ["real", "integer", "unsigned-integer", "double", "pattern"];
        let is_pattern = choose(3, &fields[..if is_array { 4 } else { 5 }])? == 4;
        let mirror =
            [None, Some(1.0), Some(-1.0)][choose(4, &["general", "symmetric", "skew-symmetric"])?];
        Ok(Self { is_array, is_pattern, mirror })
    }
}

/// The words of a line, of which there must be `count`.
fn words(line: usize, text: &str, count: usize) -> Result<[&str; 3], Error> {
    let mut all = text.split_whitespace();
    let words = [(); 3].map(|()| all.next().unwrap_or(""));
    match words.iter().filter(|word| !word.is_empty()).count() + all.count() {
        found if found == count => Ok(words),
        found => Err(error_at(
            line,
            found.min(count) + 1,
            format!("expected {count} numbers on this line, not {found}"),
        )),
    }
}

fn whole(
    line: usize,
    column: usize,
    word: &str,
    least: usize,
    most: usize,
    what: &str,
) -> Result<usize, Error> {
    let message =
        || format!("{what} must be a whole number from {least} to {most}, not {}", quoted(word));
    word.parse()
        .ok()
        .filter(|value| (least..=most).contains(value))
        .ok_or_else(|| error_at(line, column, message()))
}

/// A count on the line of sizes. One that is past its limit is too large, not invalid.
fn size(
    line: usize,
    column: usize,
    word: &str,
    [least, most]: [usize; 2],
    what: &str,
) -> Result<usize, Error> {
    whole(line, column, word, least, most, what).map_err(|error| {
        let is_over = word.parse().is_ok_and(|count: f64| count > most as f64);
        if is_over { error.coded(ErrorCode::TooLarge) } else { error }
    })
}

pub fn read(text: &str) -> Result<MatrixFile, Error> {
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty());
    let (line, first) = lines.next().unwrap_or((1, ""));
    let banner = Banner::read(line, first)?;
    let mut lines = lines.filter(|line| !line.1.starts_with('%'));

    let (line, sizes) =
        lines.next().ok_or_else(|| refusal("ends before the line that gives its size"))?;
    let sizes = words(line, sizes, if banner.is_array { 2 } else { 3 })?;
    let rows = size(line, 1, sizes[0], [1, MAX_SIDE], "the number of rows")?;
    let cols = size(line, 2, sizes[1], [1, MAX_SIDE], "the number of columns")?;
    if banner.mirror.is_some() && rows != cols {
        return Err(error_at(line, 2, "a matrix with symmetry must be square"));
    }
    let mut file = MatrixFile { rows, cols, ..MatrixFile::default() };
    if !banner.is_array {
        let most = if banner.mirror.is_some() { MAX_SPARSE / 2 } else { MAX_SPARSE };
        let count = size(line, 3, sizes[2], [0, most], "the number of entries")?;
        let entries = read_coordinates(lines, &banner, &file, count)?;
        store(entries, &mut file);
    } else if rows.saturating_mul(cols) > MAX_DENSE {
        return Err(error_at(
            line,
            1,
            format!("a dense matrix may have at most {MAX_DENSE} entries, not {rows}×{cols}"),
        )
        .coded(ErrorCode::TooLarge));
    } else {
        file.data = read_array(lines, &banner, rows, cols)?;
    }
    Ok(file)
}

fn wrong_count(found: usize, count: usize) -> Error {
    refusal(format!("ends after {found} of the {count} entries that its size calls for"))
}

fn too_many(line: usize, column: usize, count: usize) -> Error {
    error_at(
        line,
        column,
        format!("there are more entries than the {count} that the size calls for"),
    )
}

/// The file runs down each column in turn, from the diagonal if it has symmetry.
fn read_array<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    banner: &Banner,
    rows: usize,
    cols: usize,
) -> Result<Vec<f64>, Error> {
    let first_row = |j: usize| banner.mirror.map_or(0, |sign| j + usize::from(sign < 0.0));
    let count = (0..cols).map(|j| rows - first_row(j)).sum();
    let (mut values, mut scratch) = (Vec::new(), String::new());
    for (line, text) in lines {
        for (column, word) in (1..).zip(text.split_whitespace()) {
            if values.len() == count {
                return Err(too_many(line, column, count));
            }
            values.push(read_value(word, &mut scratch).map_err(|why| error_at(line, column, why))?);
        }
    }
    if values.len() < count {
        return Err(wrong_count(values.len(), count));
    }
    let mut data = vec![0.0; rows * cols];
    let places = (0..cols).flat_map(|j| (first_row(j)..rows).map(move |i| (i, j)));
    for ((i, j), value) in places.zip(values) {
        data[i * cols + j] = value;
        if let Some(sign) = banner.mirror {
            data[j * cols + i] = sign * value + 0.0;
        }
    }
    Ok(data)
}

/// The format has no commas, so one cannot be taken for a thousands mark.
fn read_value(word: &str, scratch: &mut String) -> Result<f64, String> {
    if word.contains(',') {
        Err(format!("{} must have a decimal point, not a comma", quoted(word)))
    } else {
        number::read(word, false, scratch)
    }
}

fn read_coordinates<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    banner: &Banner,
    file: &MatrixFile,
    count: usize,
) -> Result<Vec<Entry>, Error> {
    let (mut entries, mut scratch, mut found, mut is_lower) = (Vec::new(), String::new(), 0, None);
    for (line, text) in lines {
        if found == count {
            return Err(too_many(line, 1, count));
        }
        let [row, col, value] = words(line, text, if banner.is_pattern { 2 } else { 3 })?;
        let (i, j) = (
            whole(line, 1, row, 1, file.rows, "the row")?,
            whole(line, 2, col, 1, file.cols, "the column")?,
        );
        let at_entry =
            |column, why: &str| error_at(line, column, format!("in entry ({i}, {j}), {why}"));
        let value = if banner.is_pattern {
            1.0
        } else {
            read_value(value, &mut scratch).map_err(|why| at_entry(3, &why))?
        };
        match banner.mirror {
            Some(sign) if i == j && sign < 0.0 && value != 0.0 => {
                return Err(at_entry(3, "a skew-symmetric matrix must be 0"));
            }
            Some(_) if i != j && *is_lower.get_or_insert(i > j) != (i > j) => {
                return Err(at_entry(
                    1,
                    "the other triangle begins; a matrix with symmetry lists only one",
                ));
            }
            Some(sign) if i != j => entries.push((j - 1, i - 1, sign * value)),
            _ => {}
        }
        entries.push((i - 1, j - 1, value));
        found += 1;
    }
    if found < count { Err(wrong_count(found, count)) } else { Ok(entries) }
}

fn store(entries: Vec<Entry>, file: &mut MatrixFile) {
    let mut places: Vec<u64> =
        entries.iter().map(|&(i, j, _)| (i as u64) << 32 | j as u64).collect();
    places.sort_unstable();
    if let Some(pair) = places.windows(2).find(|pair| pair[0] == pair[1]) {
        let (i, j) = ((pair[0] >> 32) + 1, pair[0] as u32 + 1);
        file.notes
            .push(format!("Entries that are listed more than once, such as ({i}, {j}), add up."));
    }
    let size = file.rows.saturating_mul(file.cols);
    if size <= ALWAYS_DENSE.max(2 * entries.len()).min(MAX_DENSE) {
        file.data = vec![0.0; size];
        entries.into_iter().for_each(|(i, j, value)| file.data[i * file.cols + j] += value);
    } else {
        let (rows, cols, data) =
            entries.into_iter().map(|(i, j, value)| (i as u32, j as u32, value)).collect();
        (file.indices, file.data) = (Some([rows, cols]), data);
    }
}
