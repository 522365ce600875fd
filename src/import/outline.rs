//! Where the data lie in a file's grid of cells, and what each column is for.

use super::remark::Remark;
use super::{Choices, Column, Layout, Role, quoted};
use crate::Error;
use std::ops::{Range, RangeInclusive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    Numbers,
    /// True and False.
    Flags,
    Text,
    Nothing,
}

#[derive(Clone, Debug)]
pub struct GridColumn {
    /// Empty if it has none.
    pub name: String,
    pub holds: Holds,
    pub role: Role,
    /// Whether the user gave it that role.
    pub is_chosen: bool,
}

impl GridColumn {
    pub fn new(holds: Holds) -> Self {
        let role = if holds.is_numeric() { Role::A } else { Role::Ignored };
        Self { name: String::new(), holds, role, is_chosen: false }
    }
}

impl Holds {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Numbers | Self::Flags)
    }
}

impl Role {
    pub(super) fn takes_numbers(self) -> bool {
        matches!(self, Self::A | Self::B | Self::Weights)
    }

    /// Whether a row needs a value in such a column.
    pub(super) fn is_data(self) -> bool {
        self.takes_numbers() || self == Self::Indicators
    }
}

/// One table among other things in a grid.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Area {
    pub name: String,
    /// Its rows and columns of numbers.
    pub size: [usize; 2],
    /// With its title and its header.
    #[serde(skip)]
    pub lines: RangeInclusive<usize>,
    #[serde(skip)]
    pub columns: Range<usize>,
    /// Whether an empty line lies above it, and whether anything stands beside it.
    #[serde(skip)]
    pub is_apart: bool,
    #[serde(skip)]
    pub has_neighbour: bool,
}

/// It is filled in as the reading goes, so one that fails leaves as much as it had found.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub layout: Layout,
    pub header_line: Option<usize>,
    /// Those of the data. Each is 0 until it is known.
    pub first_line: usize,
    pub last_line: usize,
    pub columns: Vec<GridColumn>,
    /// The lines that were left out as incomplete, in order.
    pub incomplete: Vec<usize>,
    /// The file's tables, if it was found to have several.
    pub areas: Vec<Area>,
    /// Whether a line with a number was set aside.
    pub has_spare_numbers: bool,
    /// Whether a `#` at the start of a line can begin a label.
    pub has_marked_labels: bool,
    pub notes: Vec<String>,
    pub warnings: Vec<Remark>,
}

impl Outline {
    pub fn find(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == role)
    }

    /// Gives the columns the roles that were chosen.
    pub fn assign(&mut self, choices: &Choices) -> Result<(), Error> {
        let mut holders =
            [Role::B, Role::Weights, Role::Labels].map(|role| (role, self.find(role)));
        for (entry, (column, role)) in choices.columns.iter().enumerate() {
            let index = self.locate(column).map_err(|message| {
                Error::new(format!("layout.columns[{entry}].column"), message)
            })?;
            let holder = holders.iter_mut().find(|holder| holder.0 == *role);
            if let Some(before) = holder.and_then(|holder| holder.1.replace(index))
                && let before = &mut self.columns[before]
                && before.role == *role
            {
                let returns_to_a = *role != Role::Labels && before.holds.is_numeric();
                before.role = if returns_to_a { Role::A } else { Role::Ignored };
            }
            (self.columns[index].role, self.columns[index].is_chosen) = (*role, true);
        }
        Ok(())
    }

    fn locate(&self, column: &Column) -> Result<usize, String> {
        let width = self.columns.len();
        match column {
            Column::Number(number) if (1..=width).contains(number) => Ok(number - 1),
            Column::Number(number) => Err(format!("there is no column {number} among the {width}")),
            Column::Name(name) => (self.columns.iter().position(|column| column.name == *name))
                .ok_or_else(|| format!("no column is named {}", quoted(name))),
        }
    }

    /// Counted from 1, with its name if it has one.
    pub fn title(&self, index: usize) -> String {
        match &self.columns[index].name[..] {
            "" => format!("Column {}", index + 1),
            name => format!("Column {} ({})", index + 1, quoted(name)),
        }
    }

    pub fn note_incomplete(&mut self) {
        self.notes.extend(self.incomplete.first().map(|first| match self.incomplete.len() {
            1 => format!("1 incomplete row was left out, at line {first}."),
            count => format!("{count} incomplete rows were left out, the first at line {first}."),
        }));
    }
}
