//! The ward file: JSON with a format name and a version round a [`Team`].

use std::borrow::Cow;

use selfroster_core::{
    Error, Problem, Result,
    model::{Ward, limits},
};
use selfroster_rounds::Team;
use serde::{Deserialize, Serialize, de::IgnoredAny};
use serde_json::error::Category;

use crate::migrate;

pub const FORMAT: &str = "selfroster-ward";
pub const VERSION: u32 = migrate::latest(migrate::WARD_FILE);
/// Later versions than this have only added fields.
const READ_AS_IS_FROM: u32 = 3;

#[derive(Serialize, Deserialize)]
struct File<W> {
    format: String,
    version: u32,
    ward: W,
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    earlier: Vec<W>,
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    later: Vec<W>,
}

impl From<File<Ward>> for Team {
    fn from(File { earlier, ward, later, .. }: File<Ward>) -> Self {
        Self { earlier, ward, later }
    }
}

/// Reads a ward file and checks its open period. `name` is for messages.
pub fn read(name: &str, bytes: &[u8]) -> Result<Problem> {
    Problem::new(parse(name, bytes)?.ward).map_err(|error| error.within(name))
}

/// Reads and checks all its periods.
pub fn read_team(name: &str, bytes: &[u8]) -> Result<Team> {
    let team = parse(name, bytes)?;
    let checked = team.periods().try_for_each(|period| Problem::new(period.clone()).map(drop));
    checked.and_then(|()| team.check_order()).map_err(|error| error.within(name))?;
    Ok(team)
}

fn parse(name: &str, bytes: &[u8]) -> Result<Team> {
    if bytes.len() > limits::FILE_BYTES {
        let problem = format!("it is larger than {} MB", limits::FILE_BYTES >> 20);
        return Err(Error::new(name, problem, "Check that it is the right file."));
    }
    let bytes = &*as_utf8(bytes);
    match serde_json::from_slice::<File<Ward>>(bytes) {
        Ok(file) if file.format == FORMAT && (READ_AS_IS_FROM..=VERSION).contains(&file.version) => Ok(file.into()),
        _ => read_other(name, bytes),
    }
}

/// Notepad adds a byte-order mark, and PowerShell's `>` writes UTF-16.
fn as_utf8(bytes: &[u8]) -> Cow<'_, [u8]> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [b'{', 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, b'{', ..] => u16::from_be_bytes,
        _ => return bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).into(),
    };
    let units: Vec<_> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16(&units)
        .map_or(bytes.into(), |text| text.trim_start_matches('\u{feff}').as_bytes().to_vec().into())
}

/// A file of another version, or a damaged one. A newer file may differ anywhere, so its version is the better message.
fn read_other(name: &str, bytes: &[u8]) -> Result<Team> {
    let header = serde_json::from_slice::<File<IgnoredAny>>(bytes).map_err(|error| damaged(name, &error, true))?;
    check_header(name, &header)?;
    let upgraded = migrate::upgraded(migrate::WARD_FILE, header.version, bytes);
    let file = serde_json::from_slice::<File<Ward>>(upgraded.as_deref().unwrap_or(bytes));
    let mut team = Team::from(file.map_err(|error| damaged(name, &error, upgraded.is_none()))?);
    if header.version < 3 {
        migrate::allow_for_the_unrecorded(&mut team.ward);
    }
    Ok(team)
}

pub fn write(ward: &Ward) -> String {
    write_team(&ward.clone().into())
}

/// Whether the file has room for another period, and for it to fill up.
pub fn check_room(team: &Team) -> Result<()> {
    if write_team(team).len() + 3 * write(&team.ward).len() > limits::FILE_BYTES && team.periods().count() > 1 {
        let next =
            "Save a file to keep, and then remove the oldest period. Its history and hours stay in the later ones.";
        return Err(Error::new("the team", "its file has no room for another period", next));
    }
    Ok(())
}

pub fn write_team(Team { earlier, ward, later }: &Team) -> String {
    let file = File {
        format: FORMAT.to_owned(),
        version: VERSION,
        ward,
        earlier: earlier.iter().collect(),
        later: later.iter().collect(),
    };
    serde_json::to_string(&file).expect("a ward has only string keys") + "\n"
}

fn check_header<W>(name: &str, file: &File<W>) -> Result<()> {
    if file.format != FORMAT || file.version == 0 {
        return Err(Error::new(name, "it is not a ward file", "Open a file that selfroster saved."));
    }
    if file.version > VERSION {
        let problem =
            format!("it is from a newer selfroster (file version {}; this one reads up to {VERSION})", file.version);
        return Err(Error::new(name, problem, "Update selfroster and open it again."));
    }
    Ok(())
}

fn damaged(name: &str, error: &serde_json::Error, is_as_written: bool) -> Error {
    let place = if is_as_written {
        format!("{name}, row {}, column {}", error.line(), error.column())
    } else {
        name.to_owned()
    };
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    match error.classify() {
        Category::Eof => {
            Error::new(place, "the file is cut off", "Copy or download it again, or open an earlier save.")
        }
        Category::Data => Error::new(place, cause, "Correct it there, or open a file that selfroster saved."),
        _ => Error::new(
            place,
            format!("this is not a ward file ({cause})"),
            "Open a file that selfroster saved, or import this one.",
        ),
    }
}
