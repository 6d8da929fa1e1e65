//! The ward file: JSON with a format name and a version round a [`Ward`].

use selfroster_core::{
    Error, Problem, Result,
    model::{Ward, limits},
};
use serde::{Deserialize, Serialize, de::IgnoredAny};
use serde_json::error::Category;

use crate::migrate;

pub const FORMAT: &str = "selfroster-ward";
pub const VERSION: u32 = migrate::latest(migrate::WARD_FILE);

#[derive(Serialize, Deserialize)]
struct File<W> {
    format: String,
    version: u32,
    ward: W,
}

/// Reads and checks a ward file. `name` is for messages.
pub fn read(name: &str, bytes: &[u8]) -> Result<Problem> {
    if bytes.len() > limits::FILE_BYTES {
        let problem = format!("it is larger than {} MB", limits::FILE_BYTES >> 20);
        return Err(Error::new(name, problem, "Check that it is the right file."));
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let ward = match serde_json::from_slice::<File<Ward>>(bytes) {
        Ok(file) if (&*file.format, file.version) == (FORMAT, VERSION) => file.ward,
        _ => read_other(name, bytes)?,
    };
    Problem::new(ward).map_err(|error| error.within(name))
}

/// A file of another version, or a damaged one. A newer file may differ anywhere, so its version is the better message.
fn read_other(name: &str, bytes: &[u8]) -> Result<Ward> {
    let header = serde_json::from_slice::<File<IgnoredAny>>(bytes).map_err(|error| damaged(name, &error, true))?;
    check_header(name, &header)?;
    let upgraded = migrate::upgraded(migrate::WARD_FILE, header.version, bytes);
    let file = serde_json::from_slice::<File<Ward>>(upgraded.as_deref().unwrap_or(bytes));
    let mut ward = file.map_err(|error| damaged(name, &error, upgraded.is_none()))?.ward;
    if header.version < 3 {
        migrate::allow_for_the_unrecorded(&mut ward);
    }
    Ok(ward)
}

pub fn write(ward: &Ward) -> String {
    let file = File { format: FORMAT.to_owned(), version: VERSION, ward };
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
