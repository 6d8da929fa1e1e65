//! A sheet shows less than a team holds. What it cannot show must outlive an import.

use selfroster_core::{
    edit::set_cells,
    model::{Date, Demand, Person, Step, Ward},
};

/// `ward` is `before` with the sheets read into it, and has its people in the same places.
pub fn keep_unseen(before: &Ward, ward: &mut Ward) {
    keep_proposals(before, ward);
    let keep = |old: &Demand, new: &mut Demand, holidays: &[Date]| {
        let by_day = |demand: &Demand| demand.by_day(before.start, before.days.into(), holidays);
        if by_day(old) == by_day(new) {
            new.clone_from(old);
        } else {
            new.exceptions.retain(|day| before.day_of(day.date).is_some());
            new.exceptions.extend(old.exceptions.iter().filter(|day| before.day_of(day.date).is_none()));
            new.exceptions.sort_by_key(|day| day.date);
        }
    };
    for shift in &mut ward.shifts {
        let Some(old) = before.shift(&shift.code) else { continue };
        let holidays = before.holidays_for(old.times);
        keep(&old.demand, &mut shift.demand, &holidays);
        for mix in &mut shift.mix {
            let old = old.mix.iter().find(|old| old.skill == mix.skill).and_then(|old| old.demand.as_ref());
            old.zip(mix.demand.as_mut()).into_iter().for_each(|(old, new)| keep(old, new, &holidays));
        }
    }
    for (old, new) in before.shared_demand.iter().zip(&mut ward.shared_demand) {
        keep(&old.demand, &mut new.demand, &before.holidays_of(old));
    }
}

/// From Finish on a sheet changes the roster, as typing does. Before that, a row that differs is a new proposal.
fn keep_proposals(before: &Ward, ward: &mut Ward) {
    let (is_rostered, newcomer) =
        (before.round.step >= Step::Finish || before.is_published(), Person::new(0, "", before.days.into()));
    for person in 0..ward.people.len() {
        let (old, row) = (before.people.get(person).unwrap_or(&newcomer), ward.people[person].current().to_vec());
        if is_rostered || row == old.current() {
            (ward.people[person].proposal, ward.people[person].roster) = (old.proposal.clone(), old.roster.clone());
            let changed: Vec<_> =
                row.into_iter().enumerate().filter(|(day, code)| old.current()[*day] != *code).collect();
            set_cells(ward, person, &changed);
        }
    }
}
