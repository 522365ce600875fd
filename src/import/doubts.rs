//! What was read as data, and may not be: a row of totals, and a column that counts or names the rows.

use super::outline::Outline;
use super::remark::{Remark, Remedy};
use super::split::Block;
use super::{Role, quoted};

/// In lower case.
const SUMMARY_WORDS: [&str; 12] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "mean",
    "average",
    "summe",
    "gesamt",
    "totale",
    "somme",
    "合計",
];

/// The last words of the names that identifiers and dates have.
const LABEL_WORDS: [&str; 8] =
    ["no", "nr", "number", "code", "key", "identifier", "serial", "date"];
/// A spreadsheet's counts of days, from 1970 to 2050.
const SERIAL_DATES: std::ops::Range<f64> = 25_569.0..54_789.0;

/// In lower case: the `id` of `patient_id`, `Patient ID` and `patientId`.
pub fn last_word(name: &str) -> String {
    let word =
        name.rsplit(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).unwrap_or("");
    let is_hump =
        |&(at, c): &(usize, char)| c.is_uppercase() && word[..at].ends_with(char::is_lowercase);
    word[word.char_indices().rfind(is_hump).map_or(0, |hump| hump.0)..].to_lowercase()
}

/// What a column of whole numbers seems to be, if that is no measurement.
fn seems_to_label(name: &str, mut values: Vec<f64>) -> Option<&'static str> {
    values.iter().all(|value| value.fract() == 0.0).then_some(())?;
    let is_rising = values.windows(2).all(|pair| (1.0..=366.0).contains(&(pair[1] - pair[0])));
    if is_rising && values.iter().all(|value| SERIAL_DATES.contains(value)) {
        return Some("looks like a spreadsheet's dates");
    }
    LABEL_WORDS.contains(&&last_word(name)[..]).then_some(())?;
    values.sort_unstable_by(f64::total_cmp);
    values.windows(2).all(|pair| pair[0] < pair[1]).then_some("looks like an identifier")
}

pub fn is_summary(label: &str) -> bool {
    SUMMARY_WORDS.iter().any(|word| label.trim_end_matches(':').eq_ignore_ascii_case(word))
}

pub fn counts_up(mut values: impl Iterator<Item = f64>) -> bool {
    let first = values.next().filter(|&first| first == 0.0 || first == 1.0);
    first.is_some_and(|first| (1..).zip(values).all(|(i, value)| value == first + f64::from(i)))
}

pub fn raise(block: &Block, is_last_line_chosen: bool, outline: &mut Outline) {
    let (file, lines) = (&block.file, &block.lines);
    let (last, label_column) = (file.rows - 1, outline.find(Role::Labels).unwrap_or(0) + 1);
    let end_before = || last.checked_sub(1).map(|row| Remedy::LastLine(lines[row]));
    let named = file.row_names.iter().rposition(|name| is_summary(name)).filter(|_| file.rows > 1);
    let warning = match named {
        _ if !is_last_line_chosen && ends_with_sum(block) => Some((
            last,
            "The last row is the sum of the others. It was kept: leave it out if it is a total."
                .into(),
        )),
        Some(row) => {
            let place =
                if row == last { "The last row".into() } else { format!("Line {}", lines[row]) };
            let name = quoted(&file.row_names[row]);
            Some((
                row,
                format!(
                    "{place} is named {name}. It was kept: leave it out if it sums up the others."
                ),
            ))
        }
        None => None,
    };
    outline.warnings.extend(warning.map(|(row, message)| {
        let remedy = if row == 0 {
            Some(Remedy::FirstLine(lines[1]))
        } else {
            end_before().filter(|_| row == last)
        };
        Remark::warning(lines[row], label_column, message).or(remedy)
    }));

    for (j, &source) in block.sources.iter().enumerate().take(8) {
        let column = &outline.columns[source];
        let is_open = column.role == Role::A && !column.is_chosen && file.rows > 2 && file.cols > 1;
        // Rows that were left out still had their numbers.
        let mut dropped = file.dropped_rows.iter().peekable();
        let mut skipped = 0;
        let count = |(row, value): (usize, f64)| {
            while dropped.next_if(|&&at| at <= row + skipped).is_some() {
                skipped += 1;
            }
            value - skipped as f64
        };
        let values = if is_open { file.column(j) } else { continue };
        let counts = j < 2 && counts_up(values.iter().copied().enumerate().map(count));
        let doubt = counts
            .then_some("only counts the rows")
            .or_else(|| seems_to_label(&column.name, values));
        if let Some(doubt) = doubt {
            let message = format!("{} {doubt}. It was kept in A.", outline.title(source));
            let remedies =
                [Role::Labels, Role::Ignored, Role::A].map(|role| Remedy::Role(source + 1, role));
            outline.warnings.push(Remark::warning(lines[0], source + 1, message).or(remedies));
        }
    }
}

/// Without labels, a small table may do so by chance.
fn ends_with_sum(block: &Block) -> bool {
    let file = &block.file;
    let (others, last) = file.data.split_at(file.data.len() - file.cols);
    let is_sum = |(j, total): (usize, &f64)| {
        (others.iter().skip(j).step_by(file.cols).sum::<f64>() - total).abs() <= 1e-6 * total.abs()
    };
    let is_telling =
        if file.row_names.is_empty() { file.rows > 3 && file.cols > 1 } else { file.rows > 2 };
    is_telling && last.iter().any(|&total| total != 0.0) && last.iter().enumerate().all(is_sum)
}
