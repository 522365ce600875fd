//! A fault or a doubt about a file, with the choices that would mend it.

use super::{Role, Separator};
use crate::Error;

#[derive(Clone, Debug)]
pub struct Remark {
    pub error: Error,
    pub remedies: Vec<Remedy>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Remedy {
    Separator(Separator),
    Header(bool),
    DecimalComma(bool),
    FirstLine(usize),
    LastLine(usize),
    DropIncomplete,
    DropUnreadable,
    /// With its size.
    Table(String, [usize; 2]),
    /// For a column, counted from 1.
    Role(usize, Role),
    Variable(String),
}

impl From<Error> for Remark {
    fn from(error: Error) -> Self {
        Self { error, remedies: Vec::new() }
    }
}

impl Remark {
    /// About a cell of a file that was read nonetheless. The message is a whole sentence.
    pub fn warning(line: usize, column: usize, message: String) -> Self {
        Error { place: Some([line, column]), ..Error::new("file", message) }.into()
    }

    pub fn or(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }
}

impl Remedy {
    /// For a button.
    pub fn label(&self) -> String {
        match self {
            Self::Separator(Separator::None) => "It marks decimals".into(),
            Self::Separator(_) => "It separates columns".into(),
            Self::Header(true) => "It is a header".into(),
            Self::Header(false) => "There is no header".into(),
            Self::DecimalComma(true) => "Commas mark decimals".into(),
            Self::DecimalComma(false) => "Points mark decimals".into(),
            Self::FirstLine(line) => format!("Start at line {line}"),
            Self::LastLine(line) => format!("End at line {line}"),
            Self::DropIncomplete => "Leave out incomplete rows".into(),
            Self::DropUnreadable => "Leave out such rows".into(),
            Self::Table(name, [rows, cols]) => format!("Read {name} ({rows}×{cols})"),
            Self::Role(column, Role::Labels) => format!("Use column {column} as labels"),
            Self::Role(column, Role::Indicators) => format!("Make indicators of column {column}"),
            Self::Role(column, Role::Ignored) => format!("Ignore column {column}"),
            Self::Role(column, _) => format!("Keep column {column} in A"),
            Self::Variable(name) => format!("Read {name}"),
        }
    }
}
