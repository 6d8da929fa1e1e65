use selfroster_app::{App, CellEntry, Command, Mark, PersonDay};
use selfroster_core::{
    Error, Problem, Result,
    model::{AgencyCover, Approval, Date, Note, PersonId},
    rules::Violation,
};
use selfroster_rounds::view::{CoverKind, RosterView};

use super::editing::{WardArgs, apply, person_named};
use crate::{Status, report};

const EXAMPLES: &str = "\
Examples:
  selfroster day ward.json 2027-02-09
  selfroster day ward.json 2027-02-09 --person Sam --set N --approve after-night
  selfroster day ward.json 2027-02-09 --person Sam --in-charge true --note \"Leaves at two\"
  selfroster day ward.json 2027-02-09 --agency N --name \"Care Bank\" --skills senior";

/// Show who is on, set someone's shift, approve a violation, and add notes, marks and agency cover
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    ward: WardArgs,
    date: Date,
    /// Whom the other options are about
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    /// Give them the shift or absence with this code, also on a day that has been worked. An empty one is a day off
    #[arg(long, value_name = "CODE", requires = "person")]
    set: Option<String>,
    /// Accept that they break this hard rule on this day. `check` gives its id in brackets
    #[arg(long, value_name = "RULE", requires = "person")]
    approve: Option<String>,
    /// Take that approval back
    #[arg(long, value_name = "RULE", requires = "person")]
    withdraw: Option<String>,
    /// Whether the tools must leave their day as it is
    #[arg(long, value_name = "true|false", requires = "person")]
    pin: Option<bool>,
    /// A note on the day, or on that person's shift. An empty one removes it
    #[arg(long, value_name = "TEXT")]
    note: Option<String>,
    #[arg(long, value_name = "true|false", requires = "person")]
    in_charge: Option<bool>,
    /// Someone from outside the team fills a place on the shift with this code
    #[arg(long, value_name = "CODE")]
    agency: Option<String>,
    /// Their name, or their agency's
    #[arg(long, default_value = "Agency", requires = "agency")]
    name: String,
    /// Their skills
    #[arg(long, value_delimiter = ',', requires = "agency")]
    skills: Vec<String>,
    /// Take that shift's agency cover away instead
    #[arg(long, requires = "agency")]
    cancel: bool,
}

pub fn run(args: &Args) -> Result<Status> {
    let (mut app, date) = (args.ward.open()?, args.date);
    let outside = || Error::new(date.to_string(), "it is not in the open period", "`round period` opens another.");
    let day = app.ward().day_of(date).ok_or_else(outside)?;
    let before = app.ward().clone();
    args.change(&mut app)?;
    if *app.ward() != before {
        args.ward.write(&app)?;
    }
    let problem = Problem::new(app.ward().clone())?;
    let ward = &problem.ward;
    let note = |person: Option<PersonId>| ward.notes.iter().find(|note| (note.date, note.person) == (date, person));
    note(None).iter().for_each(|note| report::line(&note.text));
    let view = RosterView::new(&problem);
    for shift in ward.shifts.iter().filter(|shift| shift.parts.is_empty()) {
        let slot = view.cover.iter().find(|cover| cover.code == shift.code).and_then(|cover| cover.slots[day].as_ref());
        let lacks =
            slot.iter().flat_map(|slot| &slot.lacking).map(|skill| format!(", lacks {skill}")).collect::<String>();
        let on = ward
            .people
            .iter()
            .filter(|person| {
                ward.shift(&person.current()[day])
                    .is_some_and(|own| ward.duties(own).any(|duty| duty.code == shift.code))
            })
            .map(|person| {
                let charge = if slot.is_some() && person.in_charge.contains(&date) { ", in charge" } else { "" };
                format!(
                    "{}{charge}{}",
                    person.name,
                    note(Some(person.id)).map(|note| format!(": {}", note.text)).unwrap_or_default()
                )
            });
        let hired =
            ward.agency_on(shift).filter(|cover| cover.date == date).map(|cover| format!("{} (agency)", cover.name));
        let names: Vec<_> = on.chain(hired).collect();
        match slot {
            Some(slot) => report::line(format!("{}: {} of {}{lacks}", shift.label(), slot.have, slot.need.min)),
            None if !names.is_empty() => report::line(format!("{}:", shift.label())),
            None => {}
        }
        names.iter().for_each(|name| report::line(format!("  {name}")));
    }
    for (label, slot) in view
        .cover
        .iter()
        .filter(|row| row.kind == CoverKind::Shared)
        .filter_map(|shared| Some((&shared.label, shared.slots[day].as_ref()?)))
    {
        report::line(format!("{label}: {} of {}", slot.have, slot.need));
    }
    Ok(Status::Done)
}

impl Args {
    fn change(&self, app: &mut App) -> Result<()> {
        let (date, person) = (self.date, self.person.as_ref().map(|name| person_named(app.ward(), name)).transpose()?);
        let mut commands = Vec::new();
        commands.extend(self.note.clone().map(|text| Command::SetNote(Note { date, person, text })));
        if let Some(person) = person {
            commands.extend(self.set.clone().map(|code| Command::SetCells(vec![CellEntry { person, date, code }])));
            let marks =
                [(Mark::InCharge, self.in_charge), (Mark::Pin, self.pin)].into_iter().filter(|(_, on)| on.is_some());
            commands.extend(marks.map(|(mark, on)| Command::Mark {
                mark,
                cells: vec![PersonDay { person, date }],
                on,
            }));
        }
        match self.agency.clone() {
            Some(code) if self.cancel && app.ward().is_work(&code) => {
                let booked = app.ward().agency.iter().filter(|cover| (cover.date, &cover.shift) == (date, &code));
                commands.extend(booked.cloned().map(Command::CancelAgency));
            }
            Some(shift) => {
                let (name, skills) = (self.name.clone(), self.skills.clone());
                commands.push(Command::BookAgency(AgencyCover { date, shift, name, skills }));
            }
            None => {}
        }
        apply(app, Command::All(commands))?;
        // After the rest, since --set may cause the violation.
        for (rule, decide) in
            [(&self.approve, Command::Approve as fn(_) -> _), (&self.withdraw, Command::WithdrawApproval)]
        {
            let Some((rule, person)) = rule.as_ref().zip(person) else { continue };
            let commands = violations(&app.problem()?, person, rule, date)?.into_iter().map(decide).collect();
            apply(app, Command::All(commands))?;
        }
        Ok(())
    }
}

/// The person's violations of a hard rule that include the date.
fn violations(problem: &Problem, person: PersonId, rule: &str, date: Date) -> Result<Vec<Approval>> {
    let all = problem.all_violations(&problem.current()).into_iter();
    let own = all.filter(|found| {
        found.hard && found.person == person && found.rule == rule && (found.first..=found.last).contains(&date)
    });
    let found: Vec<_> =
        own.map(|Violation { rule, first, last, amount, .. }| Approval { person, rule, first, last, amount }).collect();
    if found.is_empty() {
        let name = problem.name(problem.ward.index_of(person)?);
        let next = "`check` lists the violations, each with its dates and its rule in brackets.";
        return Err(Error::new(name, format!("they break no hard rule \"{rule}\" on {date}"), next));
    }
    Ok(found)
}
