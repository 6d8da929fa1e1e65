//! Self-rostering for shift teams: read a team's proposals, check them against its rules, and close the gaps.
//!
//! This is the whole stable Rust interface. The `selfroster` command does more, and `--json` gives its results to
//! programs.
//!
//! ```
//! use selfroster::{FinishOptions, Preset, Ward};
//!
//! let mut options = FinishOptions::default();
//! options.keep = Some(50);
//! let sheets: [(&str, &[u8]); 3] = [
//!     ("shifts.csv", b"code,name,start,end\nD,Day,07:00,15:00\nE,Evening,15:00,23:00\n"),
//!     ("demand.csv", b"shift,2027-02-01,2027-02-02\nD,1,1\nE,1,1\n"),
//!     ("proposals.csv", b"name,2027-02-01,2027-02-02\nAda,D,D\nSam,E,D\n"),
//! ];
//! let finished = Ward::from_sheets(&sheets, Preset::Basic)?.finish(&options)?;
//! assert_eq!((finished.shortages, finished.changed_days), (0, 1));
//!
//! // With nobody to be changed a place stays open, and the remedies say what would close it.
//! (options.keep, options.remedies) = (Some(100), true);
//! let stuck = Ward::from_sheets(&sheets, Preset::Basic)?.finish(&options)?;
//! assert_eq!((stuck.open_places, stuck.remedies[0].finished.open_places), (1, 0));
//! # Ok::<(), selfroster::Error>(())
//! ```

#![warn(missing_docs)]

mod random;

use std::fmt;

use selfroster_app::{
    App,
    jobs::{FinishedTeam, Finishing},
};
use selfroster_core::{Problem, rules};
use selfroster_finish as finish;
use selfroster_links::ward_file;
use selfroster_rounds::Team;
use selfroster_sheets as sheets;

/// A checked team with its shifts, demand, people, rules and roster, for one period. A file's other periods are kept.
pub struct Ward(Problem, Team);

/// Input that cannot be used. Its message names the place and the next step.
#[derive(Debug, Clone)]
pub struct Error(selfroster_core::Error);

/// A set of rules to start from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Preset {
    /// At most six shifts in a row, and only a night or a day off after a night.
    #[default]
    Basic,
    /// The minimums of the EU's working time directive.
    Eu,
    /// The Dutch Working Hours Act.
    Nl,
    /// The Finnish commercial sector's agreement.
    Fi,
    /// The Swedish Working Hours Act.
    Se,
    /// The British Working Time Regulations.
    Uk,
    /// The Finnish Working Time Act, for period-based work.
    FiPeriod,
    /// The Dutch Working Hours Act, with the nights of up to 12 hours that it allows.
    NlLongNights,
}

/// How gaps are closed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Method {
    /// The people with the lowest scores are changed first.
    #[default]
    Score,
    /// Fewest open places, then fewest changed days.
    Best,
    /// As few open places as `Best`, then the least harm, shared fairly over the year.
    Gentle,
}

/// Start from the default and set what you need.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct FinishOptions {
    /// How gaps are closed.
    pub method: Method,
    /// The percentage of each person's days that stays as proposed. None leaves it to the ward.
    pub keep: Option<u8>,
    /// The same seed gives the same roster.
    pub seed: u32,
    /// Also plan the people who sent nothing.
    pub fill_in: bool,
    /// Where swaps of equal shifts fall short, also use unequal, extra and dropped ones, within the contracts.
    pub hours_as_needed: bool,
    /// Where places stay open, try what would close them. Each remedy takes about as long as the run itself, or longer.
    pub remedies: bool,
}

/// A finished roster.
#[derive(Debug)]
#[non_exhaustive]
pub struct Finished {
    /// The ward with its new roster.
    pub ward: Ward,
    /// The places below a minimum, summed over all rows of demand, skills included.
    pub open_places: u32,
    /// Of those, the ones that anyone could fill.
    pub shortages: u32,
    /// Days that differ from the proposals.
    pub changed_days: u32,
    /// Each swap with its reason, in words.
    pub swaps: Vec<String>,
    /// Within the run's limits no roster has fewer open places, or as few with fewer changed days or, for [`Method::Gentle`], less harm.
    /// [`Method::Score`] proves nothing.
    pub proved_best: bool,
    /// What would close more, from the mildest on. Empty unless [`FinishOptions::remedies`] asks for them.
    pub remedies: Vec<Remedy>,
}

/// A way to close more places, which has been run.
#[derive(Debug)]
#[non_exhaustive]
pub struct Remedy {
    /// What it takes.
    pub kind: RemedyKind,
    /// Whom or which shifts it concerns, in words.
    pub text: String,
    /// Its result. To accept the remedy, go on with this ward.
    pub finished: Finished,
}

/// What a remedy takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum RemedyKind {
    /// Unequal, extra and dropped shifts, within the contracts.
    FreerHours,
    /// Some people keep less of their proposal than the limit says.
    KeepLess,
    /// Some people work more than their contract allows. The ward has those violations approved.
    ExtraHours,
    /// People from outside the team work some shifts. The ward has them as agency cover.
    OutsideCover,
}

/// A broken rule.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The person's name.
    pub person: String,
    /// The rule's id.
    pub rule: String,
    /// The first date concerned, as in `2027-02-01`.
    pub first: String,
    /// The last date concerned.
    pub last: String,
    /// Whether the rule is hard.
    pub hard: bool,
    /// Whether the planner has accepted it.
    pub approved: bool,
    /// The actual value and the limit, in words.
    pub text: String,
}

impl Ward {
    /// Reads spreadsheets (CSV, TSV, xlsx, xls or ods), each a name and its bytes. Their content tells what they are.
    pub fn from_sheets(files: &[(&str, &[u8])], preset: Preset) -> Result<Self, Error> {
        let sources: Vec<_> = files.iter().map(|&(name, bytes)| sheets::Source { name, bytes, role: None }).collect();
        let target = sheets::Destination { rules: Some(preset.in_core()), ..sheets::Destination::default() };
        sheets::import(&sources, target, &sheets::Answers::default())
            .into_ward()
            .map_err(Error)
            .and_then(|ward| Self::of(ward.into()))
    }

    fn of(team: Team) -> Result<Self, Error> {
        Ok(Self(Problem::new(team.ward.clone()).map_err(Error)?, team))
    }

    /// Reads a ward file of this or any earlier version.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::of(ward_file::read_team("the ward file", text.as_bytes()).map_err(Error)?)
    }

    /// The ward file.
    pub fn to_json(&self) -> String {
        ward_file::write_team(&self.1)
    }

    /// The roster as a plain grid: a row a person, a column a day.
    pub fn to_csv(&self) -> String {
        String::from_utf8_lossy(&sheets::roster_csv(&self.0.ward)).into_owned()
    }

    /// Every rule that the roster breaks.
    pub fn violations(&self) -> Vec<Violation> {
        let of_person = |(person, row): (usize, Vec<_>)| {
            self.0.violations(person, &row).into_iter().map(move |violation| Violation {
                person: self.0.name(person).to_owned(),
                rule: violation.rule,
                first: violation.first.to_string(),
                last: violation.last.to_string(),
                hard: violation.hard,
                approved: violation.approved,
                text: violation.text,
            })
        };
        self.0.current().into_iter().enumerate().flat_map(of_person).collect()
    }

    /// Closes the gaps with legal swaps. This ward stays as it is.
    pub fn finish(&self, options: &FinishOptions) -> Result<Finished, Error> {
        let method = match options.method {
            Method::Score => finish::Method::Score,
            Method::Best => finish::Method::Best,
            Method::Gentle => finish::Method::Gentle,
        };
        let FinishOptions { keep, seed, fill_in, hours_as_needed, remedies, .. } = *options;
        let request = finish::FinishRequest { method, seed, refused: Vec::new(), fill_in, hours_as_needed };
        let app = App::new(self.1.clone(), None, random::random_bytes);
        Finished::of(app.finished(Finishing { request, keep, remedies }).map_err(Error)?)
    }
}

impl Finished {
    fn of(finished: FinishedTeam) -> Result<Self, Error> {
        let FinishedTeam { team, open_places, shortages, changed_days, swaps, proved_best, remedies } = finished;
        let remedies = remedies.into_iter().map(|remedy| {
            let kind = match remedy.kind {
                finish::RemedyKind::FreerHours => RemedyKind::FreerHours,
                finish::RemedyKind::KeepLess => RemedyKind::KeepLess,
                finish::RemedyKind::ExtraHours => RemedyKind::ExtraHours,
                finish::RemedyKind::OutsideCover => RemedyKind::OutsideCover,
            };
            Ok(Remedy { kind, text: remedy.text, finished: Self::of(remedy.finished)? })
        });
        let remedies = remedies.collect::<Result<_, _>>()?;
        Ok(Self { ward: Ward::of(team)?, open_places, shortages, changed_days, swaps, proved_best, remedies })
    }
}

impl Preset {
    fn in_core(self) -> rules::Preset {
        match self {
            Self::Basic => rules::Preset::Basic,
            Self::Eu => rules::Preset::Eu,
            Self::Nl => rules::Preset::Nl,
            Self::Fi => rules::Preset::Fi,
            Self::Se => rules::Preset::Se,
            Self::Uk => rules::Preset::Uk,
            Self::FiPeriod => rules::Preset::FiPeriod,
            Self::NlLongNights => rules::Preset::NlLongNights,
        }
    }
}

impl fmt::Debug for Ward {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ward")
            .field("name", &self.0.ward.name)
            .field("people", &self.0.people())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}
