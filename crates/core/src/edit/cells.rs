//! What the planner types on the roster, or brings in from a sheet.

use crate::model::{DatedShift, Shift, Step, Ward};

/// Writes codes into one person's days. Before Finish they go into the proposal too, and from then on they are changes to it.
pub fn set_cells(ward: &mut Ward, person: usize, cells: &[(usize, String)]) {
    let someone = &ward.people[person];
    if cells.iter().all(|(day, code)| someone.current()[*day] == *code) {
        return;
    }
    let has_work = |row: &[String]| row.iter().any(|code| ward.is_work(code));
    // Shifts that the planner has filled in for someone who sent nothing do not become their proposal.
    let is_filled_in = !has_work(&someone.proposal) && has_work(someone.current());
    let asked = |(day, code): &(usize, String)| {
        (*day, if is_filled_in && ward.is_work(code) { String::new() } else { code.clone() })
    };
    let (asked, missed): (Vec<_>, _) = (cells.iter().map(asked).collect(), missed_after(ward, person, cells));
    let write = |row: &mut [String], cells: &[(usize, String)]| {
        cells.iter().for_each(|(day, code)| row[*day].clone_from(code));
    };
    let (step, someone) = (ward.round.step, &mut ward.people[person]);
    let mut roster = someone.current().to_vec();
    write(&mut roster, cells);
    if step < Step::Finish {
        write(&mut someone.proposal, &asked);
    }
    if step < Step::Adjust {
        someone.original.iter_mut().for_each(|row| write(row, &asked));
    }
    (someone.roster, someone.missed) = ((roster != someone.proposal).then_some(roster), missed);
}

/// Illness is worth what it replaces, so that is kept. An empty day tells nothing until the person has shifts.
fn missed_after(ward: &Ward, person: usize, cells: &[(usize, String)]) -> Vec<DatedShift> {
    let (row, mut missed) = (ward.people[person].current(), ward.people[person].missed.clone());
    let is_illness = |code: &str| ward.shift(code).is_some_and(Shift::is_illness);
    let knows_days_off = ward.round.step >= Step::Finish
        || row.iter().any(|code| ward.is_work(code))
        || missed.iter().any(|day| day.date >= ward.start && ward.is_work(&day.shift));
    for (day, code) in cells.iter().filter(|(day, code)| row[*day] != *code) {
        let (date, was) = (ward.start.plus(*day as i32), &row[*day]);
        if !is_illness(code) || was.is_empty() || ward.is_work(was) {
            missed.retain(|old| old.date != date);
        }
        let is_news = !is_illness(was) && missed.iter().all(|old| old.date != date);
        if is_illness(code) && is_news && (knows_days_off || !was.is_empty()) {
            missed.push(DatedShift { date, shift: was.clone() });
        }
    }
    missed
}
