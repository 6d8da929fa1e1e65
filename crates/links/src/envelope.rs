//! The outside of a link: `sr`, the version, a letter for the kind, a dot, and then the length, the body and a
//! checksum in URL-safe Base64. A closing `x` keeps chat programs from taking a last `-` or `_` for punctuation.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD as BASE64};
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use selfroster_core::{Error, message::say};

use crate::migrate;

/// The version that is written, of every kind.
pub const VERSION: u32 = migrate::latest(migrate::INVITATION);
/// `sr1p.`
pub const MARK_LENGTH: usize = 5;
/// Three bytes of length.
const LENGTH_CHARACTERS: usize = 4;
const CHECKSUM_BYTES: usize = 4;
/// Bit by bit, since a table would not compress.
pub(crate) const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
const MOST_BODY_BYTES: usize = 1 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Team,
    /// An invitation or a published roster.
    Personal,
    UnsignedReply,
    SignedReply,
    /// Someone's key alone.
    Key,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Missing,
    CutOff,
    Damaged,
    TooLarge,
    NewerVersion,
    /// Whole, but with something in it that this version does not know.
    Unknown,
}

impl Kind {
    const LETTERS: [(Self, u8); 5] = [
        (Self::Team, b't'),
        (Self::Personal, b'p'),
        (Self::UnsignedReply, b'u'),
        (Self::SignedReply, b'r'),
        (Self::Key, b'k'),
    ];

    pub fn from_letter(letter: u8) -> Option<Self> {
        Self::LETTERS.iter().find(|(_, own)| *own == letter).map(|&(kind, _)| kind)
    }

    pub fn is_reply(self) -> bool {
        matches!(self, Self::UnsignedReply | Self::SignedReply)
    }

    fn letter(self) -> u8 {
        Self::LETTERS[self as usize].1
    }
}

pub fn seal(kind: Kind, version: u32, body: &[u8]) -> Result<String, Fault> {
    if body.len() > MOST_BODY_BYTES {
        return Err(Fault::TooLarge);
    }
    let bytes = [&(body.len() as u32).to_be_bytes()[1..], body, &checksum(kind, version, body)].concat();
    Ok(format!("sr{version}{}.{}x", char::from(kind.letter()), BASE64.encode(bytes)))
}

/// The body of a link. `characters` follow its mark and may run on past its end; the first `unbroken` of them
/// stood together, which tells a link that was cut from one that was changed.
pub fn open(kind: Kind, version: u32, characters: &[u8], unbroken: usize) -> Result<Vec<u8>, Fault> {
    let length =
        BASE64.decode(characters.get(..LENGTH_CHARACTERS).ok_or(Fault::CutOff)?).map_err(|_| Fault::Damaged)?;
    let length = length.iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
    if length > MOST_BODY_BYTES {
        return Err(if unbroken < LENGTH_CHARACTERS { Fault::CutOff } else { Fault::Damaged });
    }
    let end = LENGTH_CHARACTERS + (4 * (length + CHECKSUM_BYTES)).div_ceil(3);
    let fault = if unbroken < end { Fault::CutOff } else { Fault::Damaged };
    let mut body = BASE64.decode(characters.get(LENGTH_CHARACTERS..end).ok_or(fault)?).map_err(|_| fault)?;
    let sum = body.split_off(length);
    if sum == checksum(kind, version, &body) { Ok(body) } else { Err(fault) }
}

fn checksum(kind: Kind, version: u32, body: &[u8]) -> [u8; CHECKSUM_BYTES] {
    CRC.checksum(&[&[b'0' + version as u8, kind.letter()], body].concat()).to_be_bytes()
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let (problem, next) = match fault {
            Fault::Missing => (say::no_link(), say::copy_whole_link()),
            Fault::CutOff => (say::link_cut_off(), say::copy_link_or_ask_file()),
            Fault::Damaged => (say::link_damaged(), say::ask_for_it_again()),
            Fault::TooLarge => (say::link_too_large(), say::check_link()),
            Fault::NewerVersion | Fault::Unknown => (say::link_too_new(), say::update_or_reload()),
        };
        Self::for_staff(say::the_link(), problem, next)
    }
}
