//! What can be said before solving: where the people on hand cannot meet demand, or have hours left
//! over, whatever the roster.

use std::ops::RangeInclusive;

use crate::{
    Problem,
    model::Date,
    problem::{Cell, Slot},
    rules::{RuleKind, Window},
    words,
};

#[apply(reported!)]
pub struct CapacityWarning {
    /// The days concerned; empty when it is about the whole period.
    pub dates: Vec<Date>,
    /// Minutes for the whole period, and people on the worst of the days otherwise.
    pub needed: i64,
    pub available: i64,
    pub text: String,
}

pub fn capacity_warnings(problem: &Problem) -> Vec<CapacityWarning> {
    // One split of a shared demand says nothing for sure, so only what a shift needs of its own is weighed.
    let cells: Vec<Cell> = problem.calendar.work_cells().collect();
    let mut warnings = Vec::from_iter(hours(problem, &cells, "Demand"));
    warnings.extend(spare_hours(problem));
    let need = |day, cell| i64::from(problem.need(Slot { day, cell }).min);
    let has_two_duties = cells.iter().any(|&cell| !problem.calendar.parts(cell).is_empty());
    let is_free = |person, day| cells.iter().any(|&cell| could_work(problem, person, day, cell));
    warnings.extend(heads(
        problem,
        "The day's shifts need",
        "",
        |day| cells.iter().map(|&cell| need(day, cell)).sum::<i64>() / (1 + i64::from(has_two_duties)),
        is_free,
    ));
    for (&cell, shift) in cells.iter().filter_map(|cell| Some((cell, problem.shift(*cell)?))) {
        let (label, subject) = (shift.label(), format!("{} needs", shift.label()));
        if problem.members.iter().any(|member| !member.qualified[cell.index()]) {
            warnings.extend(hours(problem, &[cell], label));
            warnings.extend(heads(
                problem,
                &subject,
                "",
                |day| need(day, cell),
                |person, day| could_work(problem, person, day, cell),
            ));
        }
        for (bit, mix) in shift.mix.iter().enumerate() {
            let least = |day| problem.quotas.needs()[problem.quotas.of_mix(Slot { day, cell }).start + bit].min.into();
            let skilled = |person: usize, day| {
                problem.members[person].mix[cell.index()] >> bit & 1 == 1 && could_work(problem, person, day, cell)
            };
            let with = format!(" with the skill {}", mix.skill);
            warnings.extend(heads(problem, &subject, &with, least, skilled));
        }
    }
    warnings
}

fn could_work(problem: &Problem, person: usize, day: usize, cell: Cell) -> bool {
    let member = &problem.members[person];
    if member.fixed[day] { member.current[day] == cell } else { member.allows(&problem.calendar, day, cell) }
}

fn hours(problem: &Problem, cells: &[Cell], subject: &str) -> Option<CapacityWarning> {
    let calendar = &problem.calendar;
    let slots = problem.slots().filter(|slot| cells.binary_search(&slot.cell).is_ok());
    let needed = slots
        .map(|slot| i64::from(problem.need(slot).min) * i64::from(calendar.worked(slot.day as i32, slot.cell)))
        .sum();
    let offered = |person: usize| {
        let longest = |day| {
            cells
                .iter()
                .filter(|&&cell| could_work(problem, person, day, cell))
                .map(|&cell| calendar.worked(day as i32, cell))
                .max()
        };
        i64::from((0..problem.days()).filter_map(longest).sum::<i32>().min(*contract_range(problem, person).end()))
    };
    let available = (0..problem.people()).map(offered).sum();
    (needed > available).then(|| {
        let (asked, offered) = (words::hours(needed), words::hours(available));
        let text =
            format!("{subject} takes {asked} in this period, but the people who can work it have at most {offered}.");
        CapacityWarning { dates: Vec::new(), needed, available, text }
    })
}

/// When the contracts ask for more hours than the demand has room for.
fn spare_hours(problem: &Problem) -> Option<CapacityWarning> {
    let room =
        |slot: Slot| i64::from(problem.need(slot).max) * i64::from(problem.calendar.worked(slot.day as i32, slot.cell));
    let needed: i64 = problem.slots().map(room).sum();
    let stated = |&person: &usize| problem.ward.people[person].contract.is_some();
    let available =
        (0..problem.people()).filter(stated).map(|person| i64::from(*contract_range(problem, person).start())).sum();
    (needed > 0 && available > needed).then(|| {
        let (owed, room) = (words::hours(available), words::hours(needed));
        let text = format!("The contracts ask for at least {owed} in this period, but the demand has room for {room}. Some shifts will have more people than they need.");
        CapacityWarning { dates: Vec::new(), needed, available, text }
    })
}

/// The least and most minutes of work that the hard contract rules leave someone in the period.
fn contract_range(problem: &Problem, person: usize) -> RangeInclusive<i32> {
    let contracts = problem.tracks(person).iter().filter(|track| {
        track.weight.is_none()
            && matches!(problem.rule(track.rule).kind, RuleKind::ContractHours(_))
            && track.windows.iter().map(|window| (window.to - window.from) as usize).sum::<usize>() == problem.days()
    });
    let (mut least, mut most) = (0, i32::MAX);
    for track in contracts {
        let total = |bound: fn(&Window) -> i32| track.windows.iter().map(bound).fold(0, i32::saturating_add);
        (least, most) = (least.max(total(|window| window.min.max(0))), most.min(total(|window| window.max).max(0)));
    }
    least..=most
}

fn heads(
    problem: &Problem,
    subject: &str,
    with: &str,
    need: impl Fn(usize) -> i64,
    can: impl Fn(usize, usize) -> bool,
) -> Option<CapacityWarning> {
    let count = |day| {
        let needed = need(day);
        let available = (0..problem.people()).filter(|&person| can(person, day)).take(needed as usize).count() as i64;
        (available < needed).then(|| (problem.date(day), needed, available))
    };
    let short: Vec<_> = (0..problem.days()).filter_map(count).collect();
    let &(date, needed, available) = short.iter().rev().max_by_key(|(_, needed, available)| needed - available)?;
    let others = if short.len() > 1 {
        format!(" It is short on {} in all.", words::count(short.len(), "day"))
    } else {
        String::new()
    };
    let text = format!("{subject} {needed}{with} on {}, but only {available} can work then.{others}", date.short());
    Some(CapacityWarning { dates: short.iter().map(|day| day.0).collect(), needed, available, text })
}
