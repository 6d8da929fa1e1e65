//! The worth of each open shift in each person's hands.

use selfroster_core::{
    Problem,
    model::{Coefficient, CoefficientMatch, ContractType, MINUTES_A_DAY, Stance},
    problem::Slot,
    words::same_word,
};

/// Worth is counted in this many parts of a minute.
pub const MINUTE: i64 = 1_000;
/// Where a product of coefficients is cut off, which keeps every sum in range.
const MOST: i64 = 1_000_000 * MINUTE;

pub fn worth(problem: &Problem, person: usize, slot: Slot) -> i64 {
    let minutes = i64::from(problem.calendar.worked(slot.day as i32, slot.cell).max(1));
    let times = |worth: i64, coefficient: &Coefficient| (worth * i64::from(coefficient.percent) / 100).min(MOST);
    applying(problem, person, slot).fold(minutes * MINUTE, times)
}

pub fn applying(problem: &Problem, person: usize, slot: Slot) -> impl Iterator<Item = &Coefficient> {
    let calendar = &problem.calendar;
    let (weekday, start) = (calendar.weekday(slot.day as i32), calendar.facts(slot.cell).span.start);
    problem.ward.open_shifts.coefficients.iter().filter(move |coefficient| {
        let is_within = |(from, until)| (from..until).contains(&start) || start + MINUTES_A_DAY < until;
        coefficient.contract.is_none_or(|contract| contract == contract_type(problem, person))
            && coefficient.weekdays.as_ref().is_none_or(|weekdays| weekdays.contains(&weekday))
            && coefficient.starts.is_none_or(|times| is_within(times.bounds()))
            && matches(problem, person, slot, coefficient.when)
    })
}

pub fn contract_type(problem: &Problem, person: usize) -> ContractType {
    if problem.members[person].hours.owed().is_some() { ContractType::Contracted } else { ContractType::OnCall }
}

pub fn matches(problem: &Problem, person: usize, slot: Slot, when: CoefficientMatch) -> bool {
    let (preferred, shift) = (&problem.ward.people[person], problem.shift(slot.cell));
    let agree = |one: &Option<String>, other: &Option<String>| {
        one.as_ref().zip(other.as_ref()).is_some_and(|(one, other)| same_word(one, other))
    };
    let has_wish = |stance| {
        let mut wishes = problem.members[person].wishes_on(slot.day).iter();
        wishes.any(|wish| wish.stance == stance && wish.is_about(&problem.calendar, slot.cell))
    };
    match when {
        CoefficientMatch::Always => true,
        CoefficientMatch::Unit => shift.is_some_and(|shift| agree(&shift.unit, &preferred.unit)),
        CoefficientMatch::Occupation => shift.is_some_and(|shift| agree(&shift.occupation, &preferred.occupation)),
        CoefficientMatch::Wish => has_wish(Stance::For),
        CoefficientMatch::Block => has_wish(Stance::Against),
    }
}
