//! A change to one period reaches those after it.
//!
//! The next period is made afresh from the old and from the new version. What differs between the two is done to the
//! real next period, except where the planner has changed the same thing there.

use rustc_hash::FxHashSet;
use selfroster_core::{
    Problem, Result,
    edit::{WardEdit, add_leave},
    model::{Contract, Person, Shift, Ward},
};

use crate::next_period;

/// Sets each of these fields of `own` to its new value, if it still has the old one.
macro_rules! follow {
    ($own:expr, $was:expr, $is:expr; $($field:ident),+) => {
        $(if $own.$field == $was.$field { $own.$field.clone_from(&$is.$field) })+
    };
}

/// Stops at a gap between periods.
pub fn carry_forward(before: &Ward, after: &Ward, later: &mut [Ward]) -> Result<()> {
    let (mut before, mut after) = (before.clone(), after.clone());
    for next in later {
        if before == after || after.last_date().plus(1) != next.start {
            break;
        }
        let fresh = |ward: &Ward| next_period(&Problem::new(ward.clone())?, Some(next.days));
        let was = if before.last_date() == after.last_date() { fresh(&before)? } else { next.clone() };
        let is = fresh(&after)?;
        // Set-up that does not fit the next period must not hold up its history and hours.
        let carried = with_set_up(next.clone(), &was, &is, &after).and_then(|ward| with_accounts(ward, &was, &is));
        after = carried.or_else(|_| with_accounts(next.clone(), &was, &is))?;
        before = std::mem::replace(next, after.clone());
    }
    Ok(())
}

fn with_set_up(mut own: Ward, was: &Ward, is: &Ward, source: &Ward) -> Result<Ward> {
    // Every field is named, so that a new one does not compile until it has been decided whether it follows.
    #[rustfmt::skip]
    let Ward {
        name: _, time_zone: _, holidays_reduce_hours: _, holiday_groups: _, week_start: _, workdays: _, weekend: _,
        holiday_eve: _,
        comfort: _, wish_limits: _, points: _, finish: _, plan: _, open_shifts: _, rotation: _, layout: _,
        skills_count_once: _, shared_demand: _, site: _, language: _, group_wishes: _, holidays: _, last_id: _,
        shifts: _, people: _, rules: _, pairings: _,
        // These are each period's own.
        id: _, start: _, days: _, periods_done: _, approvals: _, notes: _, agency: _, fixed_points: _, round: _,
        locked_before: _,
    } = is;
    follow!(own, was, is; name, time_zone, holidays_reduce_hours, holiday_groups, week_start, workdays, weekend);
    follow!(own, was, is; comfort, wish_limits, points, finish, plan, open_shifts, rotation, layout, skills_count_once);
    follow!(own, was, is; shared_demand, holiday_eve, site, language);
    follow_list(&mut own.group_wishes, &was.group_wishes, &is.group_wishes);
    follow_list(&mut own.holidays, &was.holidays, &is.holidays);
    own.last_id = own.last_id.max(is.last_id);
    for (old, new) in is.shifts.iter().filter_map(|new| Some((was.shift(&new.code)?, new))) {
        let Some(shift) = own.shifts.iter_mut().find(|shift| shift.code == new.code) else { continue };
        follow!(shift, old, new; name, times, unpaid, credit, illness, skills, mix, unit, occupation, parts, standby, shared);
        follow!(shift.demand, old.demand, new.demand; weekly, holiday);
        follow_list(&mut shift.demand.exceptions, &old.demand.exceptions, &new.demand.exceptions);
    }
    add_new_shifts(&mut own, was, is);
    for gone in was.people.iter().filter(|old| is.person_index(old.id).is_none()) {
        match (own.person_index(gone.id), source.person_index(gone.id)) {
            (Some(person), Some(leaver)) => own.people[person].leaves = source.people[leaver].leaves,
            _ => own = WardEdit::RemovePerson(gone.id).apply(own)?,
        }
    }
    for new in &is.people {
        match (own.person_index(new.id), was.person_index(new.id)) {
            (Some(person), Some(old)) => follow_terms(&mut own.people[person], &was.people[old], new),
            (Some(person), None) => own.people[person].leaves = new.leaves,
            (None, None) => own.people.push(new.clone()),
            (None, Some(_)) => {}
        }
    }
    for rule in &mut own.rules {
        let changed = is.rules.iter().find(|new| new.id == rule.id && was.rules.contains(rule));
        changed.into_iter().for_each(|new| rule.clone_from(new));
    }
    follow_list(&mut own.rules, &was.rules, &is.rules);
    follow_list(&mut own.pairings, &was.pairings, &is.pairings);
    own.tidy_pairings();
    // Where both periods have changed a rule, the later one's own version comes first and stays.
    let mut ids = FxHashSet::default();
    own.rules.retain(|rule| ids.insert(rule.id.clone()));
    Ok(own)
}

fn add_new_shifts(own: &mut Ward, was: &Ward, is: &Ward) {
    let is_new = |shift: &&Shift| was.shift(&shift.code).is_none() && own.shift(&shift.code).is_none();
    let added: Vec<_> = is.shifts.iter().filter(is_new).cloned().collect();
    own.shifts.extend(added);
}

fn follow_terms(own: &mut Person, was: &Person, is: &Person) {
    #[rustfmt::skip]
    let Person {
        name: _, joins: _, leaves: _, allowed: _, seniority: _, group: _, unit: _, occupation: _, likes: _, contact: _,
        calendar: _, skills: _, wishes: _, contract: _,
        // These follow in `with_accounts`, and the key when a period is opened.
        history: _, carried: _, leave: _, missed: _, key: _,
        // These are each period's own.
        id: _, proposal: _, original: _, roster: _, pins: _, in_charge: _, told: _,
    } = is;
    follow!(own, was, is; name, joins, leaves, allowed, seniority, group, unit, occupation, likes, contact, calendar);
    follow_list(&mut own.skills, &was.skills, &is.skills);
    follow_list(&mut own.wishes, &was.wishes, &is.wishes);
    match (&mut own.contract, &was.contract, &is.contract) {
        (Some(own), Some(was), Some(is)) => {
            follow!(own, was, is; weekly, under, over);
            own.changes.retain(|change| is.changes.contains(change) || !was.changes.contains(change));
            is.changes.iter().filter(|change| !was.changes.contains(change)).for_each(|&change| own.change(change));
        }
        _ => follow!(own, was, is; contract),
    }
}

/// History, leave, the hours balance and the changes borne.
fn with_accounts(mut own: Ward, was: &Ward, is: &Ward) -> Result<Ward> {
    add_new_shifts(&mut own, was, is);
    for new in &is.people {
        let Some(person) = own.person_index(new.id) else { continue };
        // Nothing was carried for someone who had left and now stays, so all that they have here gives way.
        let stale = || Person { leave: Vec::new(), missed: Vec::new(), ..own.people[person].clone() };
        let old = &was.person_index(new.id).map_or_else(stale, |old| was.people[old].clone());
        // A shift that the next period has removed is a day off there.
        let known = |code: &String| own.shift(code).map_or(String::new(), |_| code.clone());
        let day = |back: usize| {
            let [own, was, is] = [&own.people[person], old, new].map(|one| one.history.iter().nth_back(back));
            if was == is { own.cloned() } else { is.map(known) }
        };
        let mut history: Vec<_> = (0..).map_while(day).collect();
        history.reverse();
        let someone = &mut own.people[person];
        someone.history = history;
        follow!(someone, old, new; carried);
        if let (Some(Contract { balance, .. }), Some(was), Some(is)) =
            (&mut someone.contract, &old.contract, &new.contract)
        {
            *balance += is.balance - was.balance;
        }
        for leave in old.leave.iter().filter(|leave| !new.leave.contains(leave)) {
            own = WardEdit::RemoveLeave { person: new.id, leave: leave.clone() }.apply(own)?;
        }
        for leave in new.leave.iter().filter(|leave| !old.leave.contains(leave)) {
            if own.shift(&leave.code).is_some() && !own.people[person].leave.contains(leave) {
                add_leave(&mut own, person, leave.clone())?;
            }
        }
        let (mut missed, shifts) = (std::mem::take(&mut own.people[person].missed), &own.shifts);
        follow_list(&mut missed, &old.missed, &new.missed);
        missed.retain(|day| day.shift.is_empty() || shifts.iter().any(|shift| shift.code == day.shift));
        own.people[person].missed = missed;
    }
    Ok(Problem::new(own)?.ward)
}

/// Takes out what has gone, and adds what has come.
fn follow_list<T: PartialEq + Clone>(own: &mut Vec<T>, was: &[T], is: &[T]) {
    if was != is {
        own.retain(|item| is.contains(item) || !was.contains(item));
        let added: Vec<_> = is.iter().filter(|item| !was.contains(item) && !own.contains(item)).cloned().collect();
        own.extend(added);
    }
}
