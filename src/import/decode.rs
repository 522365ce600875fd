//! Bytes to text, with "\n" at the end of each line.

use super::refusal;
use crate::Error;
use std::borrow::Cow;

/// Windows-1252 from 0x80 to 0x9F. Elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

const GUESSED: &str =
    "The file is not Unicode, so its names were read as Windows-1252 (Western European).";

const BINARY_KINDS: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a workbook or a zip archive"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (b"\x1f\x8b", "compressed"),
    (b"\x93NUMPY", "a NumPy array"),
    (b"MATLAB 5.0 MAT-file", "a MATLAB workspace"),
    (b"MATLAB 7.3 MAT-file", "a MATLAB workspace"),
];

/// The text, and a note if its encoding had to be assumed.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<&'static str>), Error> {
    if let Some((_, kind)) = BINARY_KINDS.iter().find(|kind| bytes.starts_with(kind.0)) {
        return Err(refusal(format!("is {kind}, not text; save it as CSV or other plain text")));
    }
    let zeros_at =
        |parity| bytes.iter().take(400).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_wide = 5 * zeros_at(0).abs_diff(zeros_at(1)) > bytes.len().min(400);
    let (text, note) = match bytes {
        [0xff, 0xfe, ..] => (utf16(bytes, u16::from_le_bytes)?, None),
        [0xfe, 0xff, ..] => (utf16(bytes, u16::from_be_bytes)?, None),
        _ if is_wide && zeros_at(1) > zeros_at(0) => (utf16(bytes, u16::from_le_bytes)?, None),
        _ if is_wide => (utf16(bytes, u16::from_be_bytes)?, None),
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            let legacy = |_| (bytes.iter().copied().map(windows_1252).collect(), Some(GUESSED));
            str::from_utf8(bytes).map_or_else(legacy, |text| (Cow::Borrowed(text), None))
        }
    };
    // DOS ended a file with Ctrl-Z, and joined files have byte-order marks inside.
    let is_tidy =
        !text.contains('\r') && !text.contains('\u{feff}') && !text.ends_with(['\x1a', '\0']);
    let tidied = |text: &str| {
        let lines =
            text.trim_end_matches(['\x1a', '\0']).replace("\r\r\n", "\n").replace("\r\n", "\n");
        lines.replace('\r', "\n").replace('\u{feff}', "").into()
    };
    let text = if is_tidy { text } else { tidied(&text) };
    if !text.contains('\0') {
        return Ok((text, note));
    }
    // Instruments pad a field to its width with zeros.
    let ends_field =
        |after: &str| after.is_empty() || after.starts_with(['\n', '\t', ' ', ',', ';', '"']);
    if text.split('\0').skip(1).all(ends_field) {
        Ok((text.replace('\0', "").into(), note))
    } else {
        Err(refusal("is not text in UTF-8, UTF-16 or a code page"))
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Error> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Option<String> =
        char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).collect();
    text.filter(|_| rest.is_empty())
        .map(Cow::Owned)
        .ok_or_else(|| refusal("is not text, or is damaged UTF-16"))
}

fn windows_1252(byte: u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into()));
    special.unwrap_or(byte.into())
}
