//! Reading input within the size limit, and writing output whole or not at all.

use std::{
    fs::{self, File},
    io::{Read, Write},
    path::Path,
};

use selfroster_app::{App, Command, jobs::Offer};
use selfroster_core::{
    Error, Problem, Result,
    model::{Date, Step, limits},
};
use selfroster_links::ward_file;
use selfroster_rounds::Team;
use selfroster_sheets as sheets;

use crate::random::random_bytes;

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

/// The team in a ward file, ready to be changed.
pub fn open(path: &Path, today: Option<Date>) -> Result<App> {
    Ok(App::new(read_team(path)?, today, random_bytes))
}

/// Where a result goes. Make it before solving, so that a bad name costs no waiting.
pub struct Output<'a> {
    path: &'a Path,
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
        Ok(Self { path, format })
    }

    /// A sheet holds the open period, and a ward file all of them.
    pub fn write(&self, app: &App) -> Result<()> {
        match self.format {
            Format::Csv => write(self.path, &sheets::roster_csv(app.ward())),
            Format::Xlsx => write(self.path, &sheets::workbook(&Problem::new(app.ward().clone())?)?),
            Format::Json => write_team(self.path, app),
        }
    }

    /// Writes the team as it is with a job's result.
    pub fn accept(&self, app: &App, offer: &Offer) -> Result<()> {
        let mut app = app.clone();
        app.apply(Command::Accept(Box::new(offer.clone())))?;
        self.write(&app)
    }
}

/// `export` leaves a ward file alone, so each published roster that is saved counts as handed out.
pub fn write_team(path: &Path, app: &App) -> Result<()> {
    let mut app = app.clone();
    if app.ward().round.step == Step::Publish {
        app.apply(Command::HandOut)?;
    }
    write(path, ward_file::write_team(app.team()).as_bytes())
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
