//! A ward cut down to one person, or to what the whole team may know.

use selfroster_core::{
    Problem,
    cover::Cover,
    model::{Date, Demand, Edition, HandedOut, LoggedChange, Person, Step, Ward},
    problem::Slot,
    rules::Rule,
};

use crate::{changes_of, staff::last_weeks};

/// The rules look at whole weeks and at the shift before them, so history is kept a little past their reach.
const HISTORY_MARGIN: usize = 14;

/// The ward with only this person in it. Their roster as it stands is their proposal.
pub(crate) fn alone(whole: &Ward, person: usize) -> Ward {
    let someone = &whole.people[person];
    let mut ward = frame(whole, |rule| rule.applies_to(someone));
    let reach = ward.rules.iter().map(|rule| rule.kind.lookback()).max().unwrap_or(0) + HISTORY_MARGIN;
    let reach = if whole.round.step == Step::Proposals { reach.max(7 * last_weeks(whole.days.into())) } else { reach };
    let is_closed = whole.round.step > Step::Proposals;
    ward.approvals = whole.approvals.iter().filter(|approval| approval.person == someone.id).cloned().collect();
    ward.group_wishes.retain(|wish| wish.applies_to(someone));
    ward.round.requests = whole.round.requests.iter().filter(|request| request.person == someone.id).cloned().collect();
    ward.people = vec![Person {
        wishes: someone.wishes.clone(),
        likes: someone.likes.clone(),
        proposal: someone.current().to_vec(),
        original: someone.original.clone().filter(|_| is_closed),
        pins: locked_dates(whole, someone),

        carried: someone.carried.last().copied().into_iter().collect(),
        ..terms(whole, someone)
    }];
    add_hours(&mut ward, whole, someone, reach);
    ward
}

/// Gives each shift what is left for it as `cover` stands, of shared demand and of the person's skills. A phone knows
/// no other demand than heads on a shift.
pub(crate) fn state_demand(ward: &mut Ward, problem: &Problem, cover: &Cover, person: Option<usize>) {
    let need = |slot| cover.need_with(slot, person.and_then(|person| cover.skill_margin(person, slot)));
    for cell in problem.calendar.work_cells().filter(|_| problem.quotas.has_further() || cover.has_skill_mix()) {
        let needs: Vec<_> = (0..problem.days()).map(|day| need(Slot { day, cell })).collect();
        ward.shifts[cell.index() - 1].demand = Demand::from_days(ward.start, &needs);
    }
}

/// A published roster needs no rules, demand or points.
pub(crate) fn strip_rules(ward: &mut Ward) {
    (ward.comfort, ward.fixed_points) = (None, None);
    ward.rules.clear();
    ward.approvals.clear();
    ward.group_wishes.clear();
    ward.shifts.iter_mut().for_each(|shift| shift.demand = Default::default());
}

/// Leaves the days, and why they changed.
pub(crate) fn published(ward: &mut Ward, whole: &Ward, person: usize) {
    let someone = &whole.people[person];
    let mut changes: Vec<LoggedChange> = Vec::new();
    for logged in &whole.round.changes {
        let counts = |date| whole.last_change(someone, date).is_some_and(|last| std::ptr::eq(last, logged));
        let mut dates = logged.change.from.iter().chain(&logged.change.to).map(|end| end.date);
        if logged.change.person == someone.id && dates.any(counts) {
            changes.push(logged.clone());
        }
    }
    // Someone who proposed no shift has had none changed.
    ward.round.changes = if changes_of(whole, person).is_empty() { Vec::new() } else { changes };
    strip_rules(ward);
    let own =
        whole.round.edition.iter().flat_map(|edition| edition.of(someone.id)).filter(|own| !own.cancelled.is_empty());
    ward.round.edition.iter_mut().for_each(|edition| {
        edition.people = own.clone().map(|own| HandedOut { roster: Vec::new(), ..own.clone() }).collect()
    });
    ward.people = vec![Person {
        proposal: someone.proposal.clone(),
        roster: someone.roster.clone(),
        calendar: someone.calendar.clone(),
        ..terms(whole, someone)
    }];
    add_hours(ward, whole, someone, 0);
}

/// Gives the ward's one person what their hours are worked out from, with `reach` days of history or more.
fn add_hours(ward: &mut Ward, whole: &Ward, someone: &Person, reach: usize) {
    let (history, has_holidays) = (&someone.history, whole.holidays_count_for(someone));
    let halves = || someone.leave.iter().filter(|leave| leave.between.is_some());
    let is_illness = |code: &String| whole.shift(code).is_some_and(|shift| shift.is_illness());
    let counts = |back: usize| {
        let (date, code) = (whole.start.plus(-(back as i32)), &history[history.len() - back]);
        let mut next_days = history[history.len() - back..].iter().chain(someone.current()).take(7);
        (!code.is_empty() && (!whole.is_work(code) || next_days.any(is_illness)))
            || (has_holidays && whole.holidays.contains(&date))
            || halves().any(|leave| leave.includes(date))
    };
    // What a day of absence is worth depends on the six days before it, and illness on its week's shifts and the last one.
    let mut known = reach.min(history.len());
    while let Some(back) = (known + 1..=history.len().min(known + 6)).rfind(|&back| counts(back)) {
        known = back;
    }
    let mut entries = history[history.len() - known..].iter().chain(someone.current());
    if let Some(ill) = entries.position(is_illness) {
        let before = &history[..history.len() - known + ill.min(known)];
        let is_worked = |code: &String| whole.shift(code).is_some_and(|shift| shift.is_worked());
        known = known.max(before.iter().rposition(is_worked).map_or(0, |last| history.len() - last));
    }
    let (first, last) = (whole.start.plus(-(known as i32)), whole.last_date());
    let is_counted =
        |date: &Date| (if has_holidays { first } else { whole.start }..=last_holiday(whole)).contains(date);
    ward.holidays = whole.holidays.iter().copied().filter(is_counted).collect();
    let person = &mut ward.people[0];
    person.history = history[history.len() - known..].to_vec();
    person.joins = someone.joins.filter(|&joins| joins > first);
    person.contract = someone.contract.clone();
    person.contract.iter_mut().for_each(|contract| contract.forget_before(first));
    person.leave = halves().filter(|leave| leave.last >= first && leave.first <= last).cloned().collect();
    person.missed = someone.missed.iter().filter(|missed| missed.date >= first).cloned().collect();
}

/// The last holiday that a shift of the period can belong to.
fn last_holiday(ward: &Ward) -> Date {
    ward.last_date().plus(ward.holiday_eve.is_some().into())
}

/// Pins, and the absences that the planner entered.
fn locked_dates(ward: &Ward, person: &Person) -> Vec<Date> {
    let own = ward.round.answer(person.id, Step::Proposals).map_or(&[][..], |answer| &answer.absences);
    let is_absence = |code: &str| ward.shift(code).is_some_and(|shift| shift.times.is_none());
    let days = ward.dates().zip(person.current());
    let locked = days.filter(|(date, code)| {
        ward.is_locked(*date) || person.pins.contains(date) || (is_absence(code) && !own.contains(date))
    });
    locked.map(|(date, _)| date).collect()
}

/// Who someone is and what they may work. Employment dates outside the period are left out.
pub(crate) fn terms(ward: &Ward, person: &Person) -> Person {
    // Every field is named, so that a new one does not compile until it has been decided who may see it.
    #[rustfmt::skip]
    let Person {
        id, name, joins, leaves, skills, allowed, group,
        // For the person alone, and as far as the step needs them. The team sees the contract's hours.
        contract: _, wishes: _, likes: _, proposal: _, original: _, roster: _, pins: _, history: _, carried: _,
        leave: _, missed: _, calendar: _,
        // These stay with the planner.
        seniority: _, unit: _, occupation: _, contact: _, key: _, in_charge: _, told: _,
    } = person;
    Person {
        joins: joins.filter(|&joins| joins > ward.start),
        leaves: leaves.filter(|&leaves| leaves < ward.last_date()),
        skills: skills.clone(),
        allowed: allowed.clone(),
        group: group.clone(),
        ..Person::new(*id, name, ward.days.into())
    }
}

/// The period, shifts and settings without any people.
pub(crate) fn frame(whole: &Ward, keeps: impl Fn(&Rule) -> bool) -> Ward {
    // Every field is named, as in `terms`. One that goes to staff also needs a place in the link's form.
    #[rustfmt::skip]
    let Ward {
        id, name, time_zone, start, days, holidays, holidays_reduce_hours, holiday_groups, week_start, weekend, shifts,
        group_wishes, holiday_eve,
        // Taken below, or by the caller, as far as the step needs them.
        workdays: _, rules: _, wish_limits: _, comfort: _, points: _, fixed_points: _, round: _, people: _,
        approvals: _, agency: _, shared_demand: _, periods_done: _,
        // These stay with the planner.
        skills_count_once: _, pairings: _, last_id: _, notes: _, finish: _, plan: _, open_shifts: _, rotation: _,
        layout: _, site: _, language: _, locked_before: _,
    } = whole;
    let mut ward = Ward::new(id, name, *start, *days);
    ward.time_zone.clone_from(time_zone);
    ward.holidays = holidays.iter().copied().filter(|date| (*start..=last_holiday(whole)).contains(date)).collect();
    ward.holiday_eve = *holiday_eve;
    ward.holidays_reduce_hours = *holidays_reduce_hours;
    ward.holiday_groups.clone_from(holiday_groups);
    (ward.week_start, ward.workdays, ward.weekend) = (*week_start, whole.days_worked(), *weekend);
    ward.shifts.clone_from(shifts);
    ward.group_wishes.clone_from(group_wishes);
    for shift in &mut ward.shifts {
        shift.mix.clear();
        if whole.agency_on(shift).next().is_some() {
            shift.demand = Demand::from_days(whole.start, &whole.own_needs(shift));
        }
    }
    ward.rules = whole.rules.iter().filter(|rule| keeps(rule)).cloned().collect();
    ward.wish_limits = whole.wish_limits;
    ward.comfort = whole.comfort;
    ward.points = whole.points.clone();
    ward.round.step = whole.round.step;
    ward.round.closing = whole.round.closing;
    ward.round.allow_rule_breaks = whole.round.allow_rule_breaks;
    ward.fixed_points = whole.fixed_points.clone().filter(|_| whole.round.step > Step::Proposals);
    ward.fixed_points.iter_mut().for_each(|points| points.retain(|fixed| fixed.skill.is_none()));
    match whole.round.step {
        Step::Proposals => {
            (ward.round.proposals_due, ward.round.was_short) =
                (whole.round.proposals_due, whole.round.was_short.clone())
        }
        Step::Adjust => ward.round.moves_due = whole.round.moves_due,
        _ => {
            ward.round.edition =
                whole.round.edition.as_ref().map(|own| Edition { revision: own.revision, ..Edition::default() })
        }
    }
    ward
}
