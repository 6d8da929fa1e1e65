//! Taking in a proposal with its wishes.

use selfroster_core::{
    Error, Problem, Result,
    model::{Answer, DatedShift, Discomfort, Person, PersonId, Requested, Step, Via, Ward, Wish},
    words,
};

use super::{Receipt, ReplyVerdict};
use crate::{
    excerpt::alone,
    requests,
    staff::{is_wishes_alone, own_faults},
};

pub(super) fn take(
    ward: &mut Ward,
    person: usize,
    answer: &mut Answer,
    (row, wishes, likes): (&[String], &[Wish], &Option<Vec<Discomfort>>),
    insist: bool,
) -> Result<Receipt> {
    let mut trial = alone(ward, person);
    let (mut row, mut details, mut overruled) = (row.to_vec(), Vec::new(), Vec::new());
    let locked = trial.people[0].pins.clone();
    for ((date, asked), fixed) in ward.dates().zip(&mut row).zip(&trial.people[0].proposal) {
        if locked.contains(&date) && asked != fixed {
            overruled.extend((!asked.is_empty()).then(|| date.short()));
            asked.clone_from(fixed);
        }
    }
    if !overruled.is_empty() {
        details.push(format!("Pins and absences that you entered stay: {}.", words::list(&overruled, "and")));
    }
    let wishes = merged_wishes(ward, person, answer.via, wishes);
    let likes = likes.clone().unwrap_or_else(|| ward.people[person].likes.clone());
    trial.people[0] =
        Person { proposal: row.clone(), wishes: wishes.clone(), likes: likes.clone(), ..trial.people[0].clone() };
    let trial = Problem::new(trial)?;
    let faults = if is_wishes_alone(&trial) { Vec::new() } else { own_faults(&trial, &trial.members[0].proposal) };
    details.extend(faults.iter().map(|fault| format!("{}: {}", fault.dates(), fault.text)));
    if !faults.is_empty() && !insist && !ward.round.allow_rule_breaks {
        return Ok(Receipt { details, ..Receipt::new(ReplyVerdict::Held, "This proposal breaks a hard rule.") });
    }

    let is_free = |date| !locked.contains(&date) && answer.via != Via::Planner;
    let leave = requests::lift_leave(ward, &mut row, is_free);
    details.extend(leave.iter().map(|asked| requests::in_words(ward, asked) + " That waits for your approval."));
    requests::replace_open(ward, answer.person, leave, |asked| matches!(asked, Requested::Leave { .. }));
    answer.replaced = overwritten(ward, person, &row);
    if !answer.replaced.is_empty() {
        let entries: Vec<_> = answer.replaced.iter().map(|entry| entry_in_words(ward, entry)).collect();
        details.push(format!("It overwrites what you had entered: {}.", words::list(&entries, "and")));
    }
    let what = match row.iter().filter(|code| ward.is_work(code)).count() {
        0 => format!("No shifts and {} wish{}", wishes.len(), if wishes.len() == 1 { "" } else { "es" }),
        shifts => format!("Proposal of {}", words::count(shifts, "shift")),
    };
    let place =
        if ward.round.answer(answer.person, Step::Proposals).is_some() { " in place of the earlier one" } else { "" };
    answer.proposal.clone_from(&row);
    // A late proposal leaves the points as the others have seen them.
    let original = (ward.round.step > Step::Proposals).then(|| row.clone());
    let someone = &mut ward.people[person];
    (someone.proposal, someone.original, someone.roster) = (row, original, None);
    (someone.wishes, someone.likes) = (wishes, likes);
    ward.round.changes.retain(|logged| logged.change.person != answer.person);
    ward.round.moves.retain(|decided| decided.person != answer.person);
    let overwrote = (!answer.replaced.is_empty()).then_some(answer.person);
    Ok(Receipt { details, overwrote, ..Receipt::new(ReplyVerdict::Taken, format!("{what} taken{place}.")) })
}

/// The entries that differ from the person's last reply, and that the new row does not keep.
fn overwritten(ward: &Ward, person: usize, row: &[String]) -> Vec<DatedShift> {
    let someone = &ward.people[person];
    let last = ward.round.answer(someone.id, Step::Proposals);
    let sent = |day: usize| match last {
        // Its row was not kept, so the first proposal is the nearest there is.
        Some(last) if last.proposal.is_empty() => &someone.original.as_ref().unwrap_or(&someone.proposal)[day],
        _ => last.and_then(|last| last.proposal.get(day)).map_or("", String::as_str),
    };
    let own_moves =
        || ward.round.moves.iter().filter(|decided| decided.person == someone.id && decided.declined.is_none());
    let was_moved = |date| own_moves().any(|decided| decided.asked.from.date == date || decided.asked.to.date == date);
    let entries = ward.dates().zip(someone.current()).enumerate();
    let lost = entries.filter(|&(day, (date, code))| code != sent(day) && *code != row[day] && !was_moved(date));
    lost.map(|(_, (date, code))| DatedShift { date, shift: code.clone() }).collect()
}

fn entry_in_words(ward: &Ward, entry: &DatedShift) -> String {
    if entry.shift.is_empty() { format!("{} off", entry.date.short()) } else { ward.shift_name(entry).to_string() }
}

/// Puts back the planner's entries that the person's last proposal took the place of.
pub fn put_back(ward: &mut Ward, id: PersonId) -> Result<()> {
    let person = ward.index_of(id)?;
    let last = ward.round.answers.iter_mut().rfind(|answer| answer.person == id && answer.step == Step::Proposals);
    let entries = last.map(|answer| std::mem::take(&mut answer.replaced)).unwrap_or_default();
    if entries.is_empty() {
        let next = "Enter what you want on the roster.";
        return Err(Error::new(&ward.people[person].name, "their proposal overwrote no entry of yours", next));
    }
    for DatedShift { date, shift } in entries {
        let Some(day) = ward.day_of(date).filter(|_| shift.is_empty() || ward.shift(&shift).is_some()) else {
            continue;
        };
        let someone = &mut ward.people[person];
        let rows = [&mut someone.proposal].into_iter().chain(&mut someone.original).chain(&mut someone.roster);
        rows.for_each(|row| row[day].clone_from(&shift));
    }
    Ok(())
}

/// The team link does not show the wishes on file, so a first reply to it adds to them.
fn merged_wishes(ward: &Ward, person: usize, via: Via, sent: &[Wish]) -> Vec<Wish> {
    let someone = &ward.people[person];
    let was_blind = via == Via::TeamLink && ward.round.answer(someone.id, Step::Proposals).is_none();
    let unseen = someone.wishes.iter().filter(|old| was_blind && !sent.iter().any(|new| old.is_about_same(new)));
    on_planners_terms(&someone.wishes, unseen.chain(sent))
}

/// What staff may make of the wishes on file. The planner's vetoes stay, only the planner sets weights, and whatever
/// is not the planner's own wish counts against the ration.
pub(crate) fn on_planners_terms<'w>(on_file: &[Wish], wanted: impl Iterator<Item = &'w Wish>) -> Vec<Wish> {
    let fixed = || on_file.iter().filter(|old| old.is_planners_veto());
    let own = wanted.filter(|new| !fixed().any(|old| old.is_about_same(new))).map(|new| {
        let old = on_file.iter().find(|old| old.is_about_same(new) && old.stance == new.stance);
        let rationed = old.is_none_or(|old| old.rationed || old.strength != new.strength);
        Wish { weight: old.and_then(|old| old.weight), rationed, ..new.clone() }
    });
    fixed().cloned().chain(own).collect()
}
