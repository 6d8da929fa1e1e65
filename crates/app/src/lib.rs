//! The one owner of a team. Every change to it is a [`Command`], and every run of a solver is one of the [`jobs`].
//!
//! The command line, the WebAssembly bindings and both libraries only translate to and from this crate.

#[macro_use]
extern crate selfroster_core;

mod codes;
mod command;
mod days;
mod details;
pub mod jobs;
mod losses;
mod round;
mod settings;
mod tables;
mod worked;

pub use command::Command;
pub use days::{CellEntry, Mark, PersonDay};
pub use details::Detail;
pub use round::CollectedReply;
use selfroster_core::{
    Problem, Result,
    model::{Date, DatedShift, PersonId, Ward},
};
use selfroster_rounds::Team;
pub use settings::Setting;
pub use tables::{DemandColumn, DemandEntry, DemandRow, PersonColumn, PersonEntry, Renamed, ShiftColumn, ShiftEntry};

/// Gives bytes from the system's secure generator, for ids and keys.
pub type Random = fn() -> Result<[u8; 16]>;

#[derive(Clone)]
pub struct App {
    team: Team,
    /// The days of a published period before this date are locked. Without it, none is.
    pub today: Option<Date>,
    random: Random,
}

/// What a command did.
#[apply(reported!)]
#[derive(Default)]
pub struct Applied {
    #[serde(skip)]
    pub changed: Changed,
    /// What it dropped, overwrote or left alone without being asked to, in sentences.
    pub notes: Vec<String>,
    /// Set when nothing was changed because the planner must first say who a new name stands for. See [`Renamed`].
    pub question: Option<String>,
    pub replies: Vec<CollectedReply>,
    /// The shifts whose place leave or illness has taken.
    pub vacated: Vec<DatedShift>,
}

/// Where the team differs from before.
#[derive(Debug, Clone, PartialEq, Default)]
pub enum Changed {
    #[default]
    Nothing,
    /// In these people only, in the open period and the later ones.
    People(Vec<PersonId>),
    /// In the periods that start on these dates, and perhaps in which periods there are and which is open.
    Periods(Vec<Date>),
}

impl App {
    /// The team has been checked, as by reading its file.
    pub fn new(team: Team, today: Option<Date>, random: Random) -> Self {
        Self { team, today, random }
    }

    pub fn team(&self) -> &Team {
        &self.team
    }

    pub fn into_team(self) -> Team {
        self.team
    }

    /// The open period.
    pub fn ward(&self) -> &Ward {
        &self.team.ward
    }

    /// The open period as tools and suggestions must see it: with the days that have been worked locked.
    pub fn problem(&self) -> Result<Problem> {
        let mut ward = self.ward().clone();
        worked::lock(&mut ward, self.today);
        Problem::new(ward)
    }

    /// Makes the change, checks it, and carries it into the later periods. After an error nothing has changed.
    pub fn apply(&mut self, command: Command) -> Result<Applied> {
        match command.people_with_days() {
            Some(people) => self.apply_to_people(people, command),
            None => self.apply_to_team(command),
        }
    }

    fn apply_to_team(&mut self, command: Command) -> Result<Applied> {
        let (mut next, mut applied) = (self.clone(), Applied::default());
        next.run_guarded(command, &mut applied)?;
        if applied.question.is_none() && next.team != self.team {
            let differs = |period: &&Ward| self.team.periods().all(|old| old != *period);
            applied.changed = Changed::Periods(next.team.periods().filter(differs).map(|new| new.start).collect());
            self.team = next.team;
        }
        Ok(applied)
    }

    /// Changes a copy of the open period, checks it, and puts it in its place.
    fn edit<T>(&mut self, change: impl FnOnce(&mut Ward) -> Result<T>) -> Result<T> {
        let mut ward = self.ward().clone();
        let result = change(&mut ward)?;
        self.replace_ward(ward).map(|()| result)
    }

    fn replace_ward(&mut self, ward: Ward) -> Result<()> {
        if ward == *self.ward() { Ok(()) } else { self.team.set(Problem::new(ward)?.ward) }
    }

    fn periods_mut(&mut self) -> impl Iterator<Item = &mut Ward> {
        let Team { earlier, ward, later } = &mut self.team;
        earlier.iter_mut().chain([ward]).chain(later)
    }
}

/// An id for a team that is new.
pub fn new_team_id(random: Random) -> Result<String> {
    Ok(random()?[..8].iter().map(|byte| format!("{byte:02x}")).collect())
}
