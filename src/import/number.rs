//! One cell as a number.

use super::quoted;
use crate::scenario::field::LARGEST;

/// In lower case, and without a sign.
const MISSING: [&str; 11] =
    ["", "nan", "na", "n/a", "null", "none", "inf", "infinity", "∞", "?", "."];
const CURRENCIES: [char; 6] = ['$', '€', '£', '¥', ' ', '\u{a0}'];

/// The page's reader of workbooks writes this for a formula that was saved without its value.
pub const NOT_CALCULATED: &str = "not calculated: =";

/// Whether the cell is a way of writing "no number".
pub fn is_missing(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['+', '-', '−']);
    MISSING.iter().any(|word| unsigned.eq_ignore_ascii_case(word)) || is_spreadsheet_error(cell)
}

/// Such as `#REF!` and `#NAME?`. Each language has its own, all in capitals.
pub fn is_spreadsheet_error(cell: &str) -> bool {
    let Some(word) = cell.strip_prefix('#') else { return false };
    let is_shouted = word.len() > 3
        && word.ends_with(['!', '?'])
        && !word.contains(|c: char| c.is_lowercase() || c == ' ');
    is_shouted || ["N/A", "NV", "N/D"].iter().any(|gap| word.eq_ignore_ascii_case(gap))
}

pub fn flag(cell: &str) -> Option<bool> {
    [true, false]
        .into_iter()
        .find(|&flag| cell.eq_ignore_ascii_case(if flag { "true" } else { "false" }))
}

/// Whether it is a number with either decimal mark.
pub fn is_number(cell: &str) -> bool {
    is_plain(cell, b'.')
        || is_plain(cell, b',')
        || [false, true]
            .into_iter()
            .any(|decimal_comma| parse(cell, decimal_comma, &mut String::new()).is_some())
}

/// The error says what is wrong with the cell.
pub fn read(cell: &str, decimal_comma: bool, scratch: &mut String) -> Result<f64, String> {
    match parse(cell, decimal_comma, scratch) {
        Some(value) if value.abs() <= LARGEST => Ok(value),
        Some(_) => {
            Err(format!("{} is too large; a number may be at most 1e150 in size", quoted(cell)))
        }
        None if cell.is_empty() => Err("the cell is empty".into()),
        None if cell.starts_with(NOT_CALCULATED) => Err(format!(
            "{} is a formula that was never calculated; open the workbook in a spreadsheet program, and save it",
            quoted(&cell[NOT_CALCULATED.len() - 1..])
        )),
        None if is_spreadsheet_error(cell) => {
            Err(format!("{} is a spreadsheet error, not a finite number", quoted(cell)))
        }
        None if is_missing(cell) => Err(format!("{} is not a finite number", quoted(cell))),
        None if is_number(cell) => {
            let mark = if decimal_comma { "comma" } else { "point" };
            Err(format!("{} does not fit the decimal {mark} of the other cells", quoted(cell)))
        }
        None => Err(format!("{} is not a number", quoted(cell))),
    }
}

/// Takes percentages, sums of money, and the accountants' `(3.25)` and `3.25-` too. `plain` is scratch space.
pub fn parse(cell: &str, decimal_comma: bool, plain: &mut String) -> Option<f64> {
    if is_plain(cell, if decimal_comma { b',' } else { b'.' }) {
        let comma = if decimal_comma { cell.bytes().position(|byte| byte == b',') } else { None };
        let Some(comma) = comma else {
            return cell.parse().ok();
        };
        plain.clear();
        plain.extend([&cell[..comma], ".", &cell[comma + 1..]]);
        return plain.parse().ok();
    }
    let bracketed = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    if let Some(size) = bracketed.or(cell.strip_suffix('-')).map(str::trim) {
        let is_unsigned = !size.starts_with(['-', '−', '+', '(']) && !size.ends_with(['-', ')']);
        return is_unsigned.then(|| parse(size, decimal_comma, plain))?.map(|size| 0.0 - size);
    }
    if let Some(share) = cell.strip_suffix('%') {
        spell_plainly(share.trim_end(), decimal_comma, plain)?;
        if plain.contains('e') {
            return plain.parse().ok().map(|value: f64| value / 100.0);
        }
        plain.push_str("e-2");
        return plain.parse().ok();
    }
    let unsigned = cell.strip_prefix(['-', '−']).filter(|rest| rest.starts_with(&CURRENCIES[..4]));
    spell_plainly(unsigned.unwrap_or(cell).trim_matches(CURRENCIES), decimal_comma, plain)?;
    plain.parse().ok().map(|value: f64| if unsigned.is_some() { -value } else { value })
}

/// Takes typeset signs, full-width digits, Fortran's exponents and digits grouped in threes.
fn spell_plainly(cell: &str, decimal_comma: bool, plain: &mut String) -> Option<()> {
    let (mark, group_mark) = if decimal_comma { (',', '.') } else { ('.', ',') };
    let mut chars = cell.chars().map(narrow).peekable();
    plain.clear();
    plain.extend(chars.next_if(|&c| c == '-' || c == '+').filter(|&c| c == '-'));
    let digits = |chars: &mut std::iter::Peekable<_>, plain: &mut String| {
        let before = plain.len();
        plain.extend(std::iter::from_fn(|| chars.next_if(char::is_ascii_digit)));
        plain.len() - before
    };

    let can_group = chars.peek() != Some(&'0');
    let mut count = digits(&mut chars, plain);
    if can_group && (1..=3).contains(&count) {
        while chars.next_if(|&c| c == group_mark || c == ' ' || c == '\'').is_some() {
            (digits(&mut chars, plain) == 3).then_some(())?;
        }
    }
    let has_mark = chars.next_if_eq(&mark).is_some();
    if has_mark {
        plain.push('.');
        count += digits(&mut chars, plain);
    }
    if chars.peek().is_some() {
        let has_letter = chars.next_if(|c| "eEdDqQ".contains(*c)).is_some();
        plain.push('e');
        let sign = chars.next_if(|&c| c == '-' || c == '+');
        plain.extend(sign);
        // Fortran drops the letter before an exponent of three digits.
        let length = digits(&mut chars, plain);
        (if has_letter { length > 0 } else { has_mark && sign.is_some() && length == 3 })
            .then_some(())?;
    }
    (count > 0 && chars.next().is_none()).then_some(())
}

/// Digits with at most a minus sign and a decimal mark, as nearly every cell is.
fn is_plain(cell: &str, mark: u8) -> bool {
    let unsigned = cell.strip_prefix('-').unwrap_or(cell).as_bytes();
    let digits = unsigned.iter().filter(|byte| byte.is_ascii_digit()).count();
    digits > 0 && unsigned.len() - digits == usize::from(unsigned.contains(&mark))
}

fn narrow(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '−' | '–' | '‐' | '‑' | '‒' | '﹣' => '-',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        '’' => '\'',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}
