//! Someone falls ill after publishing: who can stand in, or which shortest chain of changes fills the place.

use std::collections::VecDeque;

use selfroster_core::{
    Error, Problem, Result,
    candidates::candidates,
    cover::Cover,
    edit::add_illness,
    message::say,
    model::{Change, Date, DatedShift, Leave, LoggedChange, PersonId, Shift, Ward},
    outcome::kept_percent,
    problem::{Cell, Slot},
    rules::RowState,
    words,
};

use crate::day_of;
use crate::moves::edits_for;

/// More people than this are too many to ring round for one shift.
const LONGEST_CHAIN: usize = 4;

#[apply(reported!)]
pub struct Replacements {
    pub slot: DatedShift,
    /// "Tue 9 Feb Evening".
    pub name: String,
    /// False when the slot has enough people and skills as it is.
    pub is_short: bool,
    /// Best first. Where nobody can take it directly, this is the shortest chain, if there is one.
    pub options: Vec<Replacement>,
    pub stopped: Vec<Hindered>,
}

#[apply(reported!)]
pub struct Replacement {
    /// For [`super::apply_changes`].
    pub changes: Vec<Change>,
    pub text: String,
    /// Set when it takes someone below the team's kept limit.
    pub warning: Option<String>,
    /// The discomforts that it would bring, each as a sentence.
    pub discomforts: Vec<String>,
}

#[apply(reported!)]
pub struct Hindered {
    pub name: String,
    pub why: String,
}

/// Someone takes `to`, and gives up `from` for it.
#[derive(Clone, Copy)]
struct Hop {
    person: usize,
    from: Option<Slot>,
    to: Slot,
}

/// Gives the person the absence `code` on these dates, and returns the shifts that they no longer work. Each day is
/// worth what was rostered on it. A code that the ward lacks is added, and `last` may lie in a later period.
pub fn mark_absent(ward: &mut Ward, id: PersonId, first: Date, last: Date, code: &str) -> Result<Vec<DatedShift>> {
    let (person, first_day) = (ward.index_of(id)?, day_of(ward, first)?);
    if last < first {
        return Err(Error::new("the absence", "it ends before it starts", "Correct one of the dates."));
    }
    if code.trim().is_empty() || ward.is_work(code) {
        return Err(Error::new(format!("\"{code}\""), "it is not an absence", "Use a code without times."));
    }
    let mut entries = ward.people[person].current()[first_day..].iter().take(last.days_since(first) as usize + 1);
    if last <= ward.last_date() && !entries.any(|entry| ward.is_work(entry)) {
        let problem = "there are no shifts on those days";
        return Err(Error::new(&ward.people[person].name, problem, "Check the person and the dates."));
    }
    if ward.shift(code).is_none() {
        ward.shifts.push(Shift { illness: Some(true), ..Shift::new(code, "", None) });
    }
    let vacated = add_illness(ward, person, Leave { first, last, code: code.to_owned(), between: None });
    ward.round.changes.extend(vacated.iter().map(|from| {
        let to = Some(DatedShift { date: from.date, shift: code.to_owned() });
        let change = Change::of(id, Some(from.clone()), to, say::reported_absent());
        LoggedChange { change, voluntary: true }
    }));
    Ok(vacated)
}

/// The ways to fill one place in a slot that change nothing before `not_before`.
pub fn replacements(problem: &Problem, wanted: &DatedShift, not_before: Date) -> Result<Replacements> {
    let unknown =
        || Error::new(format!("{} {}", wanted.date, wanted.shift), "there is no such shift", "Choose another.");
    let slot = wanted.slot(problem).ok_or_else(unknown)?;
    let problem = &with_past_pinned(problem, not_before.min(wanted.date))?;
    let roster = problem.current();
    let cover = Cover::new(problem, &roster);
    // With enough heads, only someone who brings a lacking skill is of use; without, they still come first.
    let lacking: Vec<_> = cover.lacking_skills(slot).collect();
    let brings_skill =
        |person: usize| lacking.is_empty() || lacking.iter().any(|skill| problem.ward.people[person].has_skill(skill));
    let (mut options, mut stopped) = (Vec::new(), Vec::new());
    for candidate in candidates(problem, &roster, slot) {
        let person = problem.ward.index_of(candidate.person)?;
        let unskilled = (!brings_skill(person)).then(|| format!("Lacks {}.", words::list(&lacking, "and")));
        match candidate.obstacle.or_else(|| unskilled.clone().filter(|_| cover.shortage(slot) == 0)) {
            Some(why) => stopped.push(Hindered { name: problem.name(person).to_owned(), why }),
            None => {
                let from = candidate.gives_up.and_then(|from| from.slot(problem));
                let mut option = replacement(problem, &[Hop { person, from, to: slot }]);
                option.warning = unskilled.clone().or(option.warning);
                options.push((unskilled.is_some(), option));
            }
        }
    }
    options.sort_by_key(|(unskilled, option)| (*unskilled, option.warning.is_some(), !option.discomforts.is_empty()));
    let mut options: Vec<_> = options.into_iter().map(|(_, option)| option).collect();
    if options.is_empty() {
        options.extend(shortest_chain(problem, &cover, slot, brings_skill).map(|hops| replacement(problem, &hops)));
    }
    let is_short = cover.open(slot) > 0;
    Ok(Replacements { slot: wanted.clone(), name: problem.slot_name(slot).to_string(), is_short, options, stopped })
}

fn with_past_pinned(problem: &Problem, first_open: Date) -> Result<Problem> {
    let mut ward = problem.ward.clone();
    let past: Vec<_> = ward.dates().take_while(|&date| date < first_open).collect();
    ward.people.iter_mut().for_each(|person| person.pins.extend(&past));
    Problem::new(ward)
}

/// Breadth first over slots: each person fills the place that the one before left, and nobody moves twice.
fn shortest_chain(problem: &Problem, cover: &Cover, gap: Slot, may_start: impl Fn(usize) -> bool) -> Option<Vec<Hop>> {
    let rows = problem.members.iter().enumerate();
    let states: Vec<_> = rows.map(|(person, member)| RowState::new(problem, person, &member.current)).collect();
    let roster = problem.current();
    let admits = |person: usize, edits: &[Slot]| {
        states[person].admits(edits) && problem.pairing_fault_from(&roster, person, edits).is_none()
    };
    let mut reached = vec![false; problem.slot_table_len()];
    reached[problem.index(gap)] = true;
    let mut queue = VecDeque::from([(gap, Vec::<Hop>::new())]);
    while let Some((to, hops)) = queue.pop_front() {
        for (person, state) in states.iter().enumerate() {
            let (row, fixed) = (state.row(), &problem.members[person].fixed);
            let is_barred =
                if hops.is_empty() { !may_start(person) } else { hops.iter().any(|hop| hop.person == person) };
            if is_barred || fixed[to.day] || row[to.day] == to.cell {
                continue;
            }
            let with = |from| [&hops[..], &[Hop { person, from, to }]].concat();
            let is_free = row[to.day] == Cell::OFF;
            if is_free && admits(person, &[to]) {
                return Some(with(None));
            }
            for from in row.iter().enumerate().map(|(day, &cell)| Slot { day, cell }) {
                let can_leave = (is_free || from.day == to.day)
                    && problem.calendar.is_work(from.cell)
                    && !fixed[from.day]
                    && !reached[problem.index(from)]
                    && !cover.needs_skill_of(person, from);
                if !can_leave || !admits(person, &edits_for(from, to)) {
                    continue;
                } else if cover.have(from) > cover.need(from).min {
                    return Some(with(Some(from)));
                } else if hops.len() + 1 < LONGEST_CHAIN {
                    reached[problem.index(from)] = true;
                    queue.push_back((from, with(Some(from))));
                }
            }
        }
    }
    None
}

fn replacement(problem: &Problem, hops: &[Hop]) -> Replacement {
    let (mut changes, mut sentences, mut warning) = (Vec::new(), Vec::new(), None);
    let mut discomforts = Vec::new();
    for (place, &Hop { person, from, to }) in hops.iter().enumerate() {
        let (name, taken) = (problem.name(person), problem.slot_name(to));
        let sentence = match from {
            Some(from) => say::stands_in(name, problem.slot_name(from), taken),
            None => say::works_extra(name, taken),
        };
        let why = if place == 0 { say::had_fallen_short() } else { say::frees_colleague() };
        sentences.push(sentence.to_string());
        changes.push(Change::new(problem, person, from, Some(to), say::sentences(sentence, why)));
        let mut row = problem.members[person].current.clone();
        from.into_iter().for_each(|from| row[from.day] = Cell::OFF);
        row[to.day] = to.cell;
        let had = problem.discomforts(person, &problem.members[person].current);
        let new = problem.discomforts(person, &row).into_iter().filter(|found| !had.contains(found));
        discomforts.extend(new.map(|found| format!("{name}, {}: {}", found.dates(), found.text)));
        let keep = problem.ward.finish.keep;
        if kept_percent(problem, person, &row) < f64::from(keep) {
            warning = Some(format!("{name} would keep less than {keep}% of their proposal."));
        }
    }
    Replacement { changes, text: sentences.join(" "), warning, discomforts }
}
