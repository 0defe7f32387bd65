//! Turns the bytes of a file into text, however it was saved.

use std::str::Utf8Chunk;

/// What Windows-1252 has at 0x80 to 0x9F. Everywhere else it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub struct Decoded {
    /// With no byte-order mark, and `\n` for line ends.
    pub text: String,
    /// A warning, if the encoding had to be guessed.
    pub encoding_warning: Option<String>,
}

/// Decodes UTF-8, UTF-16, UTF-32 or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Decoded {
    let (text, encoding_warning) = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => (utf32(rest, u32::from_le_bytes), None),
        [0, 0, 0xFE, 0xFF, rest @ ..] => (utf32(rest, u32::from_be_bytes), None),
        [0xFF, 0xFE, rest @ ..] => (utf16(rest, u16::from_le_bytes), None),
        [0xFE, 0xFF, rest @ ..] => (utf16(rest, u16::from_be_bytes), None),
        _ if has_many_zeros(bytes, 1) => (utf16(bytes, u16::from_le_bytes), None),
        _ if has_many_zeros(bytes, 0) => (utf16(bytes, u16::from_be_bytes), None),
        _ => utf8_or_windows_1252(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes)),
    };
    Decoded { text: unify_line_ends(&text), encoding_warning }
}

/// Turns CRLF and CR into `\n`.
pub fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// UTF-16 without a mark shows itself by the zero half of each space and arrow.
fn has_many_zeros(bytes: &[u8], offset: usize) -> bool {
    let zeros = bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    zeros * 10 > bytes.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// One stray byte must not garble the rest of a UTF-8 file. But Windows-1252 can be valid UTF-8 by chance, as `é’` is
/// before a no-break space. So whichever kind of letter is more common decides on those that could be either.
fn utf8_or_windows_1252(bytes: &[u8]) -> (String, Option<String>) {
    let lead = |chunk: Utf8Chunk| {
        chunk.valid().chars().filter(|letter| !letter.is_ascii()).count() as i64 - chunk.invalid().len() as i64
    };
    let is_mostly_utf8 = bytes.utf8_chunks().map(lead).sum::<i64>() >= 0;
    let special: Vec<char> = WINDOWS_1252.chars().collect();
    let mut text = String::with_capacity(bytes.len());
    let mut encoding_warning = None;
    for chunk in bytes.utf8_chunks() {
        let (kept, suspect) = if is_mostly_utf8 { (chunk.valid(), "") } else { ("", chunk.valid()) };
        text.push_str(kept);
        for &byte in suspect.as_bytes().iter().chain(chunk.invalid()) {
            let letter = special.get(byte.wrapping_sub(0x80) as usize).copied().unwrap_or(byte as char);
            if !byte.is_ascii() && encoding_warning.is_none() {
                let line = unify_line_ends(&text).split('\n').count();
                encoding_warning = Some(format!(
                    "The file is not UTF-8, so it was read as Windows-1252. If the “{letter}” in line {line} is wrong, save it as UTF-8."
                ));
            }
            text.push(letter);
        }
    }
    (text, encoding_warning)
}
