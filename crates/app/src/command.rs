//! Every change that can be made to a team.

use selfroster_core::{
    Error, Result, Scope,
    edit::{WardEdit, add_leave, withdraw_key},
    model::{
        AgencyCover, Approval, Change, Date, Demand, During, GroupWish, Leave, Need, Note, Pairing, PersonId,
        SharedDemand, Shift, Step, Via, Ward,
    },
    rules::{Preset, Rule, RuleId},
};
use selfroster_fill::weekends::pin_weekends;
use selfroster_links::{self as links, ward_file};
use selfroster_rounds::{self as rounds, Team, Trade};

use crate::{
    App, Applied, CellEntry, DemandEntry, DemandRow, Detail, Mark, PersonDay, PersonEntry, Renamed, Setting,
    ShiftEntry, days, jobs::Offer, tables,
};

/// It concerns the open period, unless it says otherwise.
#[apply(exchanged!)]
#[serde(rename_all_fields = "camelCase")]
pub enum Command {
    /// Several as one change: all of them, or none.
    All(Vec<Command>),

    /// By hand, so also on days that have been worked.
    SetCells(Vec<CellEntry>),
    /// Without `on`, it marks the cells or, if all of them are marked, frees them.
    Mark {
        mark: Mark,
        cells: Vec<PersonDay>,
        on: Option<bool>,
    },
    PinWeekends(Scope),
    SetNote(Note),
    /// Accepts a violation of a hard rule.
    Approve(Approval),
    WithdrawApproval(Approval),
    BookAgency(AgencyCover),
    CancelAgency(AgencyCover),
    /// Takes the result of a job.
    Accept(Box<Offer>),
    /// Takes the open period with spreadsheets read into it.
    Import(Box<Ward>),

    Set(Setting),
    /// What is None stays. Entries stay on their dates, and the round starts again.
    SetPeriod {
        start: Option<Date>,
        days: Option<u16>,
    },
    AddHoliday(Date),
    RemoveHoliday(Date),

    EnterShifts(Vec<ShiftEntry>),
    /// Adds each, or replaces the one with its code.
    PutShifts(Vec<Shift>),
    RemoveShift(String),
    /// From and to, in every period. All are renamed at once, so two can be exchanged.
    RenameCodes(Vec<(String, String)>),

    EnterDemand(Vec<DemandEntry>),
    AddDemand {
        during: During,
        skill: Option<String>,
    },
    /// Gives every weekday the need of Monday.
    RepeatMonday(DemandRow),
    RemoveDemand(DemandRow),

    EnterPeople {
        entries: Vec<PersonEntry>,
        renamed: Option<Renamed>,
    },
    SetDetail {
        person: PersonId,
        detail: Detail,
    },
    RemovePerson(PersonId),
    /// A code that the team lacks is added as an absence with this name.
    AddLeave {
        person: PersonId,
        leave: Leave,
        name: Option<String>,
    },
    RemoveLeave {
        person: PersonId,
        leave: Leave,
    },

    AddRule(Rule),
    /// Replaces the rule with its id.
    ChangeRule(Rule),
    RemoveRule(RuleId),
    /// Adds the preset's rules or, with `replace`, keeps no others.
    UsePreset {
        preset: Preset,
        replace: bool,
    },
    UpdatePreset(Preset),
    /// Adds one, removes one, or both.
    ReplacePairing {
        old: Option<Pairing>,
        new: Option<Pairing>,
    },
    AddGroupWish(GroupWish),
    RemoveGroupWish(GroupWish),

    /// Opens a step, and takes the replies that waited for it.
    GoTo(Step),
    /// Gives the team the secret behind its keys, unless it has one.
    GiveSecret,
    MarkKeysSent {
        people: Vec<PersonId>,
        sent: bool,
    },
    WithdrawKey(PersonId),
    /// Notes that the roster goes out to staff.
    HandOut,
    /// Notes that these people know of the changes since publishing.
    MarkTold(Vec<PersonId>),
    /// Takes in every reply in the text, each in the period that it is for.
    Collect {
        text: String,
        insist: bool,
    },
    /// Takes a reply that was made on the planner's device, and so needs no key.
    EnterReply {
        link: String,
        via: Via,
    },
    TakeHeld {
        insist: bool,
    },
    /// Throws away these held replies.
    DropHeld(Vec<String>),
    /// Puts back the planner's entries that someone's proposal overwrote.
    PutBack(PersonId),
    /// On the request at this place in the round.
    Decide {
        place: usize,
        approve: bool,
    },
    MarkAbsent {
        person: PersonId,
        first: Date,
        last: Date,
        code: String,
    },
    /// Makes the changes of a suggested replacement.
    StandIn(Vec<Change>),
    Trade(Trade),

    /// Opens the period that holds this date.
    OpenPeriod(Date),
    /// Adds a period after the last, and opens it.
    StartNextPeriod {
        days: Option<u16>,
    },
    RemovePeriod,
    /// Takes over the periods, new people, replies and keys that only another copy of the team has.
    Merge(Box<Team>),
    /// Goes on with that copy instead, which gets what only this one has.
    MergeInto(Box<Team>),
    /// Goes back to an earlier version. Keys and rosters that have gone out since stay out.
    Restore(Box<Team>),
    /// Makes it a team of its own with new keys, whose calendar files still update the same events.
    Copy {
        name: String,
    },
}

impl App {
    pub(crate) fn run(&mut self, command: Command, applied: &mut Applied) -> Result<()> {
        match command {
            Command::All(commands) => commands.into_iter().try_for_each(|command| self.run_guarded(command, applied)),

            Command::SetCells(entries) => self.edit(|ward| days::set_cells(ward, entries)),
            Command::Mark { mark, cells, on } => self.edit(|ward| days::mark(ward, mark, &cells, on)),
            Command::PinWeekends(scope) => self.replace_ward(pin_weekends(&self.problem()?, &scope)?),
            Command::SetNote(note) => self.edit_ward(WardEdit::SetNote(note)),
            Command::Approve(approval) => self.edit(|ward| days::approve(ward, approval, true)),
            Command::WithdrawApproval(approval) => self.edit(|ward| days::approve(ward, approval, false)),
            Command::BookAgency(cover) => self.edit(|ward| days::book_agency(ward, cover)),
            Command::CancelAgency(cover) => self.edit(|ward| remove(&mut ward.agency, &cover, "the agency cover")),
            Command::Accept(offer) => self.replace_ward(offer.for_team(self)?),
            Command::Import(ward) => self.import(*ward),

            Command::Set(setting) => self.edit(|ward| setting.apply(ward)),
            Command::SetPeriod { start, days } => {
                let (start, days) = (start.unwrap_or(self.ward().start), days.unwrap_or(self.ward().days));
                self.edit_ward(WardEdit::SetPeriod { start, days })
            }
            Command::AddHoliday(date) => self.edit(|ward| {
                set_date(&mut ward.holidays, date, true);
                Ok(())
            }),
            Command::RemoveHoliday(date) => self.edit(|ward| remove(&mut ward.holidays, &date, "the holiday")),

            Command::EnterShifts(entries) => self.enter_shifts(&entries),
            Command::PutShifts(shifts) => self.edit(|ward| {
                shifts.into_iter().for_each(|shift| tables::put_shift(ward, shift));
                Ok(())
            }),
            Command::RemoveShift(code) => self.edit_ward(WardEdit::RemoveShift(code)),
            Command::RenameCodes(codes) => self.rename_codes(&codes),

            Command::EnterDemand(entries) => self.edit(|ward| tables::enter_demand(ward, &entries)),
            Command::AddDemand { during, skill } => self.edit(|ward| {
                let demand = Demand::every_day(Need::between(1, tables::ANY_NUMBER));
                tables::add_demand(ward, SharedDemand { during, skill: crate::details::filled(skill), demand })
            }),
            Command::RepeatMonday(row) => self.edit(|ward| row.repeat_monday(ward)),
            Command::RemoveDemand(row) => self.edit(|ward| row.remove(ward)),

            Command::EnterPeople { entries, renamed } => self.enter_people(entries, renamed, applied),
            Command::SetDetail { person, detail } => self.edit(|ward| detail.apply(ward, ward.index_of(person)?)),
            Command::RemovePerson(person) => self.edit_ward(WardEdit::RemovePerson(person)),
            Command::AddLeave { person, leave, name } => self.edit(|ward| {
                if ward.shift(&leave.code).is_none() {
                    applied.notes.push(format!("{} is added as an absence.", leave.code));
                    ward.shifts.push(Shift::new(&leave.code, &name.unwrap_or_default(), None));
                }
                add_leave(ward, ward.index_of(person)?, leave).map(|vacated| applied.vacated.extend(vacated))
            }),
            Command::RemoveLeave { person, leave } => self.edit_ward(WardEdit::RemoveLeave { person, leave }),

            Command::AddRule(rule) => self.edit_ward(WardEdit::AddRule(rule)),
            Command::ChangeRule(rule) => self.edit(|ward| {
                let place = place_of_rule(ward, &rule.id)?;
                ward.rules[place] = rule;
                Ok(())
            }),
            Command::RemoveRule(id) => {
                self.edit(|ward| place_of_rule(ward, &id).map(|place| drop(ward.rules.remove(place))))
            }
            Command::UsePreset { preset, replace } => self.edit_ward(WardEdit::UsePreset { preset, replace }),
            Command::UpdatePreset(preset) => self.edit_ward(WardEdit::UpdatePreset(preset)),
            Command::ReplacePairing { old, new } => self.edit(|ward| {
                let end = ward.pairings.len();
                let place = old.map(|old| place_of(&ward.pairings, &old, "the pairing")).transpose()?;
                ward.pairings.splice(place.map_or(end..end, |place| place..place + 1), new);
                Ok(())
            }),
            Command::AddGroupWish(wish) => self.edit(|ward| {
                ward.group_wishes.push(wish);
                Ok(())
            }),
            Command::RemoveGroupWish(wish) => self.edit(|ward| remove(&mut ward.group_wishes, &wish, "the wish")),

            Command::GoTo(step) => self.go_to(step, applied),
            Command::GiveSecret => self.give_secret(),
            Command::MarkKeysSent { people, sent } => self.edit_people(&people, |person| person.key.sent = sent),
            Command::WithdrawKey(person) => {
                let random = self.random_number()?;
                self.edit(|ward| withdraw_key(ward, person, random))
            }
            Command::HandOut => self.edit_ward(WardEdit::HandOut),
            Command::MarkTold(people) => {
                let is_published = self.ward().is_published();
                self.edit_people(&people, |person| person.told = is_published.then(|| person.current().to_vec()))
            }
            Command::Collect { text, insist } => {
                links::collect_for_team(&mut self.team, &text, insist).map(|replies| applied.add_replies(replies))
            }
            Command::EnterReply { link, via } => self.enter_reply(&link, via, applied),
            Command::TakeHeld { insist } => self.take_held(insist, applied),
            Command::DropHeld(dropped) => self.edit(|ward| {
                ward.round.held.retain(|link| !dropped.contains(link));
                Ok(())
            }),
            Command::PutBack(person) => self.edit(|ward| rounds::put_back(ward, person)),
            Command::Decide { place, approve } => self.replace_ward(rounds::decide(&self.problem()?, place, approve)?),
            Command::MarkAbsent { person, first, last, code } => self.edit(|ward| {
                rounds::mark_absent(ward, person, first, last, &code).map(|vacated| applied.vacated.extend(vacated))
            }),
            Command::StandIn(changes) => self.replace_ward(rounds::apply_changes(&self.problem()?, &changes)?),
            Command::Trade(trade) => self.replace_ward(rounds::make_trade(&self.problem()?, &trade)?),

            Command::OpenPeriod(date) => self.team.open(date),
            Command::StartNextPeriod { days } => {
                ward_file::check_room(&self.team).and_then(|()| self.team.start_next(days))
            }
            Command::RemovePeriod => self.team.remove_open(),
            Command::Merge(other) => self.merge(*other, applied),
            Command::MergeInto(other) => {
                let own = std::mem::replace(&mut self.team, *other);
                self.run_guarded(Command::Merge(Box::new(own)), applied)
            }
            Command::Restore(mut version) => {
                self.check_same_team(&version.ward)?;
                version.share_keys(&self.team);
                self.team = *version;
                Ok(())
            }
            Command::Copy { name } => {
                let id = crate::new_team_id(self.random)?;
                for period in self.periods_mut() {
                    *period = WardEdit::Copy(id.clone()).apply(Ward { name: name.clone(), ..period.clone() })?;
                }
                self.give_secret()
            }
        }
    }

    pub(crate) fn edit_ward(&mut self, edit: WardEdit) -> Result<()> {
        self.replace_ward(edit.apply(self.ward().clone())?)
    }

    fn import(&mut self, ward: Ward) -> Result<()> {
        self.check_same_team(&ward)?;
        self.replace_ward(ward)
    }

    fn check_same_team(&self, other: &Ward) -> Result<()> {
        let error = || Error::new(&other.name, "it is another team", "Open it as a team of its own.");
        (other.id == self.ward().id).then_some(()).ok_or_else(error)
    }
}

fn place_of_rule(ward: &Ward, id: &str) -> Result<usize> {
    ward.rules.iter().position(|rule| rule.id == id).ok_or_else(|| gone("the rule"))
}

fn place_of<T: PartialEq>(list: &[T], item: &T, what: &str) -> Result<usize> {
    list.iter().position(|other| other == item).ok_or_else(|| gone(what))
}

pub(crate) fn remove<T: PartialEq>(list: &mut Vec<T>, item: &T, what: &str) -> Result<()> {
    place_of(list, item, what).map(|place| drop(list.remove(place)))
}

pub(crate) fn gone(what: &str) -> Error {
    Error::new(what, "it is no longer there", "Look at the list again.")
}

/// Puts a date into a list in order, or takes it out.
pub(crate) fn set_date(dates: &mut Vec<Date>, date: Date, is_in: bool) {
    if !is_in {
        dates.retain(|&other| other != date);
    } else if !dates.contains(&date) {
        dates.insert(dates.partition_point(|&other| other < date), date);
    }
}
