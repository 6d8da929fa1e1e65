//! Finding links in a pasted mail or chat thread, however it was wrapped and quoted.

use selfroster_core::model::limits;

use crate::envelope::{self, Fault, Kind, MARK_LENGTH, VERSION};

/// Quoted copies count too, so this allows for long threads.
const MOST_LINKS: usize = 4 * limits::PEOPLE;

pub struct Found {
    /// None for a link of a later version.
    pub kind: Option<Kind>,
    pub version: u32,
    pub body: Result<Vec<u8>, Fault>,
}

/// Every link in the text, in order. It takes time in proportion to the text's length.
pub fn scan(text: &str) -> Result<Vec<Found>, Fault> {
    if text.len() > limits::FILE_BYTES {
        return Err(Fault::TooLarge);
    }
    let (joined, follows_gap) = without_wrapping(text);
    let starts: Vec<usize> =
        joined.windows(MARK_LENGTH).enumerate().filter(|(_, mark)| is_mark(mark)).map(|(start, _)| start).collect();
    if starts.len() > MOST_LINKS {
        return Err(Fault::TooLarge);
    }
    let found = starts.into_iter().map(|start| {
        let version = u32::from(joined[start + 2] - b'0');
        let Some(kind) = Kind::from_letter(joined[start + 3]).filter(|_| version <= VERSION) else {
            return Found { kind: None, version, body: Err(Fault::NewerVersion) };
        };
        let first = start + MARK_LENGTH;
        let is_base64 = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
        let length = joined[first..].iter().take_while(is_base64).count();
        let unbroken = follows_gap[first..first + length].iter().take_while(|&&gap| !gap).count();
        Found {
            kind: Some(kind),
            version,
            body: envelope::open(kind, version, &joined[first..first + length], unbroken),
        }
    });
    Ok(found.collect())
}

fn is_mark(bytes: &[u8]) -> bool {
    matches!(bytes, [b's', b'r', b'1'..=b'9', b'a'..=b'z', b'.'])
}

/// The text without white space, quote marks, invisible breaks and the `=` that ends a wrapped line of raw mail,
/// and for each byte whether something was taken out before it.
fn without_wrapping(text: &str) -> (Vec<u8>, Vec<bool>) {
    let (mut joined, mut follows_gap, mut gap) = (Vec::new(), Vec::new(), false);
    for character in text.chars() {
        if character.is_whitespace() || matches!(character, '>' | '|' | '=' | '\\' | '\u{ad}' | '\u{200b}'..='\u{200f}')
        {
            gap = true;
        } else {
            joined.push(u8::try_from(character).unwrap_or(b'?'));
            follows_gap.push(std::mem::take(&mut gap));
        }
    }
    (joined, follows_gap)
}
