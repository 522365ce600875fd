//! Reads a file as one table, and looks for others where that leaves numbers unexplained.

use super::records::Records;
use super::{areas, read_area, separator_of};
use crate::import::outline::{Area, Outline};
use crate::import::remark::{Remark, Remedy};
use crate::import::split::Block;
use crate::import::{Choices, quoted, refusal};
use crate::{Error, ErrorCode};

/// No more than so many are named in a message.
const MOST_LISTED: usize = 8;

pub fn read(text: &str, choices: &Choices, outline: &mut Outline) -> Result<Block, Remark> {
    if let Some(wanted) = &choices.table {
        outline.areas = areas_in(text, choices);
        let missing =
            || Error::new("layout.table", format!("no table is named {}", quoted(wanted)));
        let area =
            outline.areas.iter().find(|area| area.name == *wanted).ok_or_else(missing)?.clone();
        return read_area(text, Some(&area), choices, outline);
    }
    let whole = read_whole(text, choices, outline);
    let is_explained = match &whole {
        Ok(_) => !outline.has_spare_numbers,
        Err(fault) => fault.error.code == ErrorCode::TooLarge || fault.error.field != "file",
    };
    if is_explained {
        return whole;
    }
    let (areas, has_lines) =
        (areas_in(text, choices), choices.first_line.or(choices.last_line).is_some());
    match (&areas[..], whole) {
        ([area], whole) if area.has_neighbour => {
            let (area, mut own) =
                (Area { lines: 1..=usize::MAX, ..area.clone() }, Outline::default());
            let alone = read_area(text, Some(&area), choices, &mut own);
            let rows = |outcome: &Result<Block, Remark>| {
                outcome.as_ref().map(|block| block.file.rows).ok()
            };
            if whole.is_ok() && rows(&whole) >= rows(&alone) {
                return whole;
            }
            *outline = own;
            outline.notes.push("What stands beside the table was set aside.".into());
            alone
        }
        ([_, _, ..], whole) if !has_lines => offer(areas, whole, outline),
        (_, whole) => whole,
    }
}

/// If no row is left, the marks that were taken for comments may begin labels, as in `#1001`.
fn read_whole(text: &str, choices: &Choices, outline: &mut Outline) -> Result<Block, Remark> {
    let outcome = read_area(text, None, choices, outline);
    if outcome.is_err() && outline.columns.is_empty() && text.contains('#') {
        let mut own = Outline { has_marked_labels: true, ..Outline::default() };
        let again = read_area(text, None, choices, &mut own);
        if own.columns.len() > 1 {
            *outline = own;
            return again;
        }
    }
    outcome
}

fn areas_in(text: &str, choices: &Choices) -> Vec<Area> {
    let lines = Records::between(text, 1, usize::MAX);
    areas::find(lines.split_by(separator_of(text, &lines, choices)))
}

/// Tables that are not set apart may be one table with a faulty line, so that fault stands.
fn offer(
    areas: Vec<Area>,
    whole: Result<Block, Remark>,
    outline: &mut Outline,
) -> Result<Block, Remark> {
    let listed = areas.iter().take(MOST_LISTED);
    let remedies: Vec<Remedy> =
        listed.clone().map(|area| Remedy::Table(area.name.clone(), area.size)).collect();
    let names: Vec<String> = listed
        .map(|Area { name, size: [rows, cols], .. }| format!("{} ({rows}×{cols})", quoted(name)))
        .collect();
    let more = if areas.len() > MOST_LISTED { " and more" } else { "" };
    let holds = format!(
        "holds {}{} tables, {}{more}",
        if areas.len() < areas::MOST_AREAS { "" } else { "at least " },
        areas.len(),
        names.join(", ")
    );
    let are_apart = areas.iter().skip(1).any(|area| area.is_apart);
    outline.areas = areas;
    match whole {
        Ok(block) => {
            let is_read = |area: &&Area| area.lines.contains(&block.lines[block.lines.len() - 1]);
            let name = outline.areas.iter().find(is_read).map_or("", |area| &area.name);
            let others = remedies
                .into_iter()
                .filter(|one| !matches!(one, Remedy::Table(own, _) if own == name));
            let message = format!(
                "The file {holds}. Lines {} to {} were read.",
                outline.first_line, outline.last_line
            );
            outline.warnings.insert(0, Remark::warning(block.lines[0], 1, message).or(others));
            Ok(block)
        }
        Err(_) if are_apart => {
            Err(Remark::from(refusal(format!("{holds}; choose one"))).or(remedies))
        }
        Err(fault) => Err(fault.or(remedies)),
    }
}
