//! Reading input within the size limit, and writing output whole or not at all.

use std::{
    fs::{self, File},
    io::{Read, Write},
    path::Path,
};

use selfroster_core::{
    Error, Problem, Result,
    model::{Step, Ward, limits},
};
use selfroster_links::ward_file;
use selfroster_rounds::Team;
use selfroster_sheets as sheets;

pub fn name(path: &Path) -> String {
    path.display().to_string()
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path).and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)).map_err(
        |error| Error::new(name(path), format!("it cannot be read ({error})"), "Check the name and the folder."),
    )?;
    if bytes.len() > limits::FILE_BYTES {
        let problem = format!("it is larger than {} MB", limits::FILE_BYTES >> 20);
        return Err(Error::new(name(path), problem, "Check that it is the right file."));
    }
    Ok(bytes)
}

pub fn read_ward(path: &Path) -> Result<Problem> {
    ward_file::read(&name(path), &read(path)?)
}

pub fn read_team(path: &Path) -> Result<Team> {
    ward_file::read_team(&name(path), &read(path)?)
}

/// The team in a file, with this in place of its open period.
pub fn with_period(source: &Path, ward: &Ward) -> Result<Team> {
    // Anything else was a benchmark's instance, or a pipe that cannot be read twice.
    let bytes = if source.is_file() { read(source)? } else { Vec::new() };
    if !ward_file::has_other_periods(&bytes) {
        return Ok(ward.clone().into());
    }
    let mut team = ward_file::read_team(&name(source), &bytes)?;
    team.set(ward.clone())?;
    Ok(team)
}

/// Where a result goes. Make it before solving, so that a bad name costs no waiting.
pub struct Output<'a> {
    path: &'a Path,
    /// The ward file that was read, whose other periods a new ward file keeps.
    source: Option<&'a Path>,
    pub format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Csv,
    Xlsx,
    Json,
}

impl<'a> Output<'a> {
    pub fn new(path: &'a Path) -> Result<Self> {
        let format = match path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
            Some("csv") => Format::Csv,
            Some("xlsx") => Format::Xlsx,
            Some("json") => Format::Json,
            _ => return Err(Error::new(name(path), "its ending names no format", "End it in .csv, .xlsx or .json.")),
        };
        if !folder(path).is_dir() {
            return Err(Error::new(name(path), "its folder does not exist", "Make the folder, or choose another."));
        }
        Ok(Self { path, source: None, format })
    }

    pub fn following(self, source: Option<&'a Path>) -> Self {
        Self { source, ..self }
    }

    /// A workbook lists the changes with the reasons that [`selfroster_core::edit::accept`] has kept.
    pub fn write_ward(&self, ward: &Ward) -> Result<()> {
        match self.format {
            Format::Csv => write(self.path, &sheets::roster_csv(ward)),
            Format::Xlsx => write(self.path, &sheets::workbook(&Problem::new(ward.clone())?)?),
            Format::Json => write_team(
                self.path,
                &match self.source {
                    Some(source) => with_period(source, ward)?,
                    None => ward.clone().into(),
                },
            ),
        }
    }
}

/// `export` leaves a ward file alone, so each published roster that is saved counts as handed out.
pub fn write_team(path: &Path, team: &Team) -> Result<()> {
    let mut team = team.clone();
    if team.ward.round.step == Step::Publish {
        team.ward.hand_out();
    }
    write(path, ward_file::write_team(&team).as_bytes())
}

/// Writes beside the target and then renames, so that a failure leaves the old file as it was.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || {
        let mut file = tempfile::Builder::new().make_in(folder(path), |path| File::create_new(path))?;
        if let Ok(old) = fs::metadata(path) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.write_all(bytes)?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    attempt().map_err(|error| {
        Error::new(name(path), format!("it cannot be written ({error})"), "Check the folder and the free space.")
    })
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
