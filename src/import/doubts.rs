//! What was read as data, and may not be: a row of totals, and a column that only counts the rows.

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

    for (j, &source) in block.sources.iter().enumerate().take(2) {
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
        if is_open && counts_up(file.column(j).into_iter().enumerate().map(count)) {
            let message =
                format!("{} only counts the rows. It was kept in A.", outline.title(source));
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
