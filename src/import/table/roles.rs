//! What each column of a table is for, unless the user says otherwise.

use super::cell::{Kind, value};
use super::records::Record;
use crate::Error;
use crate::import::doubts::{counts_up, last_word};
use crate::import::outline::{GridColumn, Holds, Outline};
use crate::import::remark::{Remark, Remedy};
use crate::import::{Choices, Role};

/// A column of whole numbers with such a name is an index. With one of the second kind, it must also count up.
const INDEX_NAMES: &str = "rownames,row.names,row_names,id";
const COUNT_NAMES: &str = "index,idx,row,obs,observation,no,no.,nr,nr.,case,sample,subject";
/// Of the columns that are set aside for one reason, so many are named.
const MOST_NOTED: usize = 5;

/// `body` is a sample of the data.
pub fn assign(body: &[&Record], choices: &Choices, outline: &mut Outline) -> Result<(), Error> {
    let (has_names, width) = (outline.header_line.is_some(), outline.columns.len());
    let first =
        outline.columns.iter().position(|column| column.holds != Holds::Nothing).unwrap_or(0);
    let mut indexes = Vec::new();
    let label = match choices.layout.label_column {
        None => {
            let is_index = |&j: &usize| {
                is_index(&outline.columns[j], j == first, body.iter().map(|row| row.cell(j)))
            };
            indexes.extend((0..width).filter(|_| has_names).filter(is_index));
            if indexes.len()
                == outline.columns.iter().filter(|column| column.role == Role::A).count()
            {
                indexes.clear();
            }
            let holds_text = |&j: &usize| outline.columns[j].holds == Holds::Text;
            let leading = Some(first).filter(|j| holds_text(j) || indexes.contains(j));
            leading.or(Some(width - 1).filter(holds_text))
        }
        Some(0) => None,
        Some(column) if column <= width && width > 1 => Some(column - 1),
        Some(_) => {
            let message =
                format!("must leave a column of numbers among the {width} that there are");
            return Err(Error::new("layout.labelColumn", message));
        }
    };
    indexes.iter().for_each(|&j| outline.columns[j].role = Role::Ignored);
    label.into_iter().for_each(|j| outline.columns[j].role = Role::Labels);
    outline.assign(choices)?;
    outline.layout.label_column = Some(outline.find(Role::Labels).map_or(0, |label| label + 1));
    remark_on(body, outline);
    Ok(())
}

fn is_index<'a>(
    column: &GridColumn,
    is_first: bool,
    cells: impl Iterator<Item = &'a str> + Clone,
) -> bool {
    let is_among =
        |names: &str| names.split(',').any(|name| name.eq_ignore_ascii_case(&column.name));
    let is_unnamed =
        column.name.is_empty() || column.name == "#" || column.name.starts_with("Unnamed:");
    column.holds == Holds::Numbers
        && ((is_unnamed && is_first)
            || ((is_among(INDEX_NAMES)
                || last_word(&column.name) == "id"
                || column.name.starts_with("Unnamed: 0"))
                && cells.clone().all(|cell| value(cell).fract() == 0.0))
            || (is_among(COUNT_NAMES) && cells.clone().count() > 1 && counts_up(cells.map(value))))
}

fn remark_on(body: &[&Record], outline: &mut Outline) {
    let mut notes = Vec::new();
    notes.extend(
        outline.find(Role::Labels).map(|label| format!("Column {} names the rows.", label + 1)),
    );
    let columns = || outline.columns.iter().enumerate();
    for (holds, role, words) in [
        (Holds::Text, Role::Ignored, "holds text, and was skipped"),
        (Holds::Numbers, Role::Ignored, "is an index, and was skipped"),
        (Holds::Nothing, Role::Ignored, "is empty, and was skipped"),
        (Holds::Flags, Role::A, "holds True and False, which were read as 1 and 0"),
    ] {
        let is_such = |(_, column): &(usize, &GridColumn)| {
            let is_margin = holds == Holds::Nothing && column.name.is_empty();
            (column.holds, column.role) == (holds, role) && !column.is_chosen && !is_margin
        };
        let mut such = columns().filter(is_such);
        notes.extend(
            such.by_ref().take(MOST_NOTED).map(|(j, _)| format!("Column {} {words}.", j + 1)),
        );
        notes.extend(
            Some(such.count())
                .filter(|&more| more > 0)
                .map(|more| format!("So it is with {more} more.")),
        );
    }
    for (ends, note) in [
        (&['%'][..], "Percentages were read as fractions: 12% is 0.12."),
        (&[')', '-'], "A number in brackets, or with a minus after it, was read as negative."),
    ] {
        let is_such = |cell: &str| cell.ends_with(ends) && Kind::of(cell) == Kind::Number;
        let has_such = |(j, column): (usize, &GridColumn)| {
            column.role.takes_numbers() && body.iter().any(|row| is_such(row.cell(j)))
        };
        notes.extend(columns().any(has_such).then(|| note.into()));
    }

    let unread = columns().filter(|(_, column)| column.holds == Holds::Text && !column.is_chosen);
    let mixed = unread.filter_map(|(j, _)| {
        Some((j, body.iter().find(|row| Kind::of(row.cell(j)) == Kind::Number)?))
    });
    let warnings: Vec<Remark> = (mixed.take(MOST_NOTED))
        .map(|(j, row)| {
            let message = format!(
                "{} holds some numbers among its text, and is not part of A.",
                outline.title(j)
            );
            Remark::warning(row.line, j + 1, message)
                .or([Role::A, Role::Ignored].map(|role| Remedy::Role(j + 1, role)))
        })
        .collect();
    outline.notes.extend(notes);
    outline.warnings.extend(warnings);
}
