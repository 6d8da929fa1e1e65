//! Writing ranges of leave and illness into the roster, and taking them out.

use crate::{
    Result,
    model::{Date, DatedShift, Leave, Shift, Step, Ward, whole_day},
};

/// Stores the leave, and gives the shifts of this period that it takes the place of.
pub fn add_leave(ward: &mut Ward, person: usize, leave: Leave) -> Result<Vec<DatedShift>> {
    ward.check_leave(&leave)?;
    let is_illness = ward.shift(&leave.code).is_some_and(|shift| shift.is_illness());
    // Until the finish the planner's entries are part of the proposal. After that they are changes to it.
    Ok(write_absence(ward, person, leave, is_illness, ward.round.step >= Step::Finish))
}

/// The same for illness in a roster that is being worked, whatever its code and the round's step.
pub fn add_illness(ward: &mut Ward, person: usize, leave: Leave) -> Vec<DatedShift> {
    write_absence(ward, person, leave, true, true)
}

fn write_absence(ward: &mut Ward, person: usize, leave: Leave, is_illness: bool, is_rostered: bool) -> Vec<DatedShift> {
    let (mut vacated, someone) = (Vec::new(), &ward.people[person]);
    // An empty day is a day off once the person has any shifts. Until then it tells nothing.
    let has_missed = someone.missed.iter().any(|day| ward.day_of(day.date).is_some() && ward.is_work(&day.shift));
    let knows_days_off = is_rostered || has_missed || someone.current().iter().any(|code| ward.is_work(code));
    for (day, date) in ward.dates().enumerate().filter(|&(_, date)| leave.between.is_none() && leave.includes(date)) {
        let was = DatedShift { date, shift: ward.people[person].current()[day].clone() };
        let (was_work, was_ill) = (ward.is_work(&was.shift), ward.shift(&was.shift).is_some_and(Shift::is_illness));
        let (was_off, someone) = (was.shift.is_empty(), &mut ward.people[person]);
        if !is_illness || was_work || was_off {
            someone.missed.retain(|missed| missed.date != date);
        }
        let is_news = !was_ill && was.shift != leave.code && someone.missed.iter().all(|missed| missed.date != date);
        if is_illness && is_news && (knows_days_off || !was_off) {
            someone.missed.push(was.clone());
        }
        if is_rostered {
            someone.roster.get_or_insert_with(|| someone.proposal.clone())[day].clone_from(&leave.code);
        } else {
            let rows = [&mut someone.proposal].into_iter().chain(&mut someone.original).chain(&mut someone.roster);
            rows.for_each(|row| row[day].clone_from(&leave.code));
        }
        vacated.extend(was_work.then_some(was));
    }
    // Days that the person marked themselves are now the planner's, which a later reply cannot take back.
    let id = ward.people[person].id;
    let answers = ward.round.answers.iter_mut().filter(|answer| answer.person == id && leave.between.is_none());
    answers.for_each(|answer| answer.absences.retain(|&date| !leave.includes(date)));
    let own = &mut ward.people[person].leave;
    own.retain(|other| *other != leave);
    own.push(leave);
    vacated
}

/// Its days in this period become days off, unless other leave covers them.
pub(super) fn remove_leave(ward: &mut Ward, person: usize, leave: &Leave) {
    let (dates, someone) = (ward.dates(), &mut ward.people[person]);
    someone.leave.retain(|other| other != leave);
    for (day, date) in dates.enumerate().filter(|&(_, date)| leave.between.is_none() && leave.includes(date)) {
        let other = whole_day(&someone.leave, date);
        let rows = [&mut someone.proposal].into_iter().chain(&mut someone.original).chain(&mut someone.roster);
        for row in rows.filter(|row| row[day] == leave.code) {
            row[day] = other.map(|other| other.code.clone()).unwrap_or_default();
        }
        someone.missed.retain(|missed| missed.date != date || other.is_some());
    }
}

/// Writes stored leave into the days that have just come into the period.
pub fn bring_in_leave(ward: &mut Ward, is_new: impl Fn(Date) -> bool) {
    for (day, date) in ward.dates().enumerate().filter(|&(_, date)| is_new(date)) {
        for person in &mut ward.people {
            if let Some(leave) = whole_day(&person.leave, date) {
                [&mut person.proposal]
                    .into_iter()
                    .chain(&mut person.roster)
                    .for_each(|row| row[day].clone_from(&leave.code));
            }
        }
    }
}
