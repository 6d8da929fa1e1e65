//! Taking in a proposal with its wishes.

use selfroster_core::{
    Error, Problem, Result,
    model::{Answer, DatedShift, Discomfort, Person, PersonId, Step, Ward, Wish},
    words,
};

use super::{Asks, Receipt, ReplyVerdict};
use crate::{
    excerpt::alone,
    requests,
    staff::{is_wishes_alone, own_faults, wish_in_words},
};

pub(super) fn take(
    ward: &mut Ward,
    person: usize,
    answer: &mut Answer,
    (row, wishes, likes): (&[String], &[Wish], &Option<Vec<Discomfort>>),
    taken_back: &Asks,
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
    let (on_file, wishes) = (&ward.people[person], merged_wishes(&ward.people[person].wishes, wishes, taken_back));
    let kept = Asks { wishes: wishes.clone(), ..Asks::default() };
    let lost = on_file.wishes.iter().filter(|wish| !kept.has_wish(wish));
    details.extend(lost.map(|wish| format!("No longer wishes: {}.", wish_in_words(ward, wish))));
    let is_liked = |like: &Discomfort| {
        let stays = on_file.likes.contains(like) && (likes.is_none() || !taken_back.likes.contains(like));
        stays || likes.iter().flatten().any(|sent| sent == like)
    };
    let likes: Vec<_> = Discomfort::ALL.into_iter().filter(is_liked).collect();
    trial.people[0] =
        Person { proposal: row.clone(), wishes: wishes.clone(), likes: likes.clone(), ..trial.people[0].clone() };
    let trial = Problem::new(trial)?;
    let faults = if is_wishes_alone(&trial) { Vec::new() } else { own_faults(&trial, &trial.members[0].proposal) };
    details.extend(faults.iter().map(|fault| format!("{}: {}", fault.dates(), fault.text)));
    if !faults.is_empty() && !insist && !ward.round.allow_rule_breaks {
        return Ok(Receipt { details, ..Receipt::new(ReplyVerdict::Held, "This proposal breaks a hard rule.") });
    }

    details.extend(requests::take_leave(ward, answer, &mut row, &locked, &taken_back.leave));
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

/// A wish on file stays, unless it is taken back or one that was sent is about the same thing.
pub(crate) fn merged_wishes(on_file: &[Wish], sent: &[Wish], taken_back: &Asks) -> Vec<Wish> {
    let stays = |old: &&Wish| !taken_back.has_wish(old) && !sent.iter().any(|new| old.is_about_same(new));
    on_planners_terms(on_file, sent.iter().chain(on_file.iter().filter(stays)))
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
