use selfroster_core::{
    Error, Problem, Result,
    model::{AgencyCover, Date, Note, PersonId, Ward},
};
use selfroster_rounds::view::{CoverKind, RosterView};

use super::editing::{WardArgs, person_named};
use crate::{Status, report};

const EXAMPLES: &str = "\
Examples:
  selfroster day ward.json 2027-02-09
  selfroster day ward.json 2027-02-09 --person Sam --in-charge true --note \"Leaves at two\"
  selfroster day ward.json 2027-02-09 --agency N --name \"Care Bank\" --skills senior";

/// Show who is on, and add notes, who is in charge, and agency cover
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    ward: WardArgs,
    date: Date,
    /// Whom the note or --in-charge is about
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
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
    let (before, date) = (args.ward.read()?, args.date);
    let outside = || Error::new(date.to_string(), "it is not in the open period", "`round period` opens another.");
    let day = before.day_of(date).ok_or_else(outside)?;
    let problem = Problem::new(args.applied(before.clone())?)?;
    let ward = &problem.ward;
    if *ward != before {
        args.ward.write(ward)?;
    }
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
    fn applied(&self, mut ward: Ward) -> Result<Ward> {
        let (date, person) = (self.date, self.person.as_ref().map(|name| person_named(&ward, name)).transpose()?);
        if let Some(text) = self.note.clone() {
            ward.set_note(Note { date, person, text });
        }
        if let Some((id, is_in_charge)) = person.zip(self.in_charge) {
            let index = ward.index_of(id)?;
            ward.people[index].in_charge.retain(|&other| other != date);
            ward.people[index].in_charge.extend(is_in_charge.then_some(date));
        }
        match self.agency.clone() {
            Some(code) if !ward.is_work(&code) => {
                return Err(Error::new(
                    "--agency",
                    format!("there is no shift \"{code}\""),
                    "Give the code of a shift with times.",
                ));
            }
            Some(code) if self.cancel => ward.agency.retain(|cover| (cover.date, &cover.shift) != (date, &code)),
            Some(shift) => {
                ward.agency.push(AgencyCover { date, shift, name: self.name.clone(), skills: self.skills.clone() })
            }
            None => {}
        }
        Ok(ward)
    }
}
