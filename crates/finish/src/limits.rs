//! What stays the same while a roster is finished: where it started, and what each person may be asked.

use rustc_hash::FxHashSet;
use selfroster_core::{
    Problem,
    cover::Cover,
    model::{FinishSettings, HoursFreedom, Stance},
    outcome::{kept_days, top_up_days},
    problem::{Basis, Cell, Slot},
    rules::{RowState, RuleKind, Track},
};

use crate::{
    FinishRequest, Method,
    option_tracks::{self, OptionReaders},
    targets::{Misses, Targets, Tier},
};

pub(crate) struct Limits<'a> {
    pub problem: &'a Problem,
    pub settings: FinishSettings,
    pub targets: Targets,
    pub start: Vec<RowState<'a>>,
    pub start_cover: Cover<'a>,
    pub people: Vec<PersonLimits<'a>>,
    pub shifts: Vec<Cell>,
    /// Someone is owed hours and may be given them, which goes before keeping the excess down.
    pub excess_may_grow: bool,
    /// Up to here, more or less excess is all the same. It is 0 but for a search in which contracts force some.
    pub tolerated_excess: std::cell::Cell<i32>,
    refused: FxHashSet<(usize, Slot)>,
}

pub(crate) struct PersonLimits<'a> {
    /// The row that changed days are counted against.
    pub baseline: &'a [Cell],
    pub changed_at_start: i32,
    /// The most changed days, which is never below what they start with.
    pub budget: i32,
    pub hours: HoursFreedom,
    /// They sent nothing and are being planned, so they have no changed days.
    pub is_filled_in: bool,
    /// They sent nothing and are to be left so.
    pub is_left_out: bool,
    /// The hard rules that their row breaks without the planner's approval, and that the limits could mend.
    pub to_mend: Vec<usize>,
    /// The days on which they have, without approval, an entry that they are not available for.
    pub unavailable: Vec<usize>,
}

impl<'a> Limits<'a> {
    pub fn new(problem: &'a Problem, settings: FinishSettings, request: &FinishRequest) -> Self {
        let (mut readers, start_cover) = (OptionReaders::new(problem), Cover::new(problem, &problem.current()));
        let (mut start, mut people) = (Vec::new(), Vec::new());
        for (person, member) in problem.members.iter().enumerate() {
            let mut own = PersonLimits::new(problem, &settings, request.fill_in, person);
            let tracks = option_tracks::tracks(problem, &settings, &mut readers, person, &own);
            let row = RowState::with_tracks(problem, person, &member.current, tracks);
            let is_by_the_paper = request.method == Method::Score && settings.as_published;
            if row.cost().hard > 0 && !own.is_left_out && !is_by_the_paper {
                own.note_breaches(problem, person, &row);
            }
            start.push(row);
            people.push(own);
        }
        let is_owed = |(own, row): (&PersonLimits, &RowState)| {
            let is_under = |(index, track): (usize, &Track)| {
                let mut windows = track.windows.iter().zip(row.sums(index));
                own.to_mend.contains(&track.rule)
                    && is_contract(problem, track)
                    && windows.any(|(window, &sum)| window.signed_breach(sum) < 0)
            };
            own.hours != HoursFreedom::Same && row.tracks().iter().enumerate().any(is_under)
        };
        let is_sound = |own: &PersonLimits| own.to_mend.is_empty() && own.unavailable.is_empty() && !own.is_filled_in;
        // The paper's method takes a range for its minimum. The others may use the room in it.
        let is_plain =
            |has_ranges: bool| people.iter().all(is_sound) && (request.method == Method::Score || !has_ranges);
        let refused = request.refused.iter();
        Self {
            targets: Targets::new(problem, &start_cover, is_plain),
            excess_may_grow: people.iter().zip(&start).any(is_owed),
            tolerated_excess: 0.into(),
            shifts: problem.calendar.work_cells().collect(),
            refused: refused
                .filter_map(|refusal| problem.ward.person_index(refusal.person).zip(refusal.to.slot(problem)))
                .collect(),
            problem,
            settings,
            start,
            start_cover,
            people,
        }
    }

    /// Whether a day of someone's row may hold this entry, the rules over several days aside.
    #[inline]
    pub fn may_hold(&self, person: usize, slot: Slot) -> bool {
        let (calendar, member, own) = (&self.problem.calendar, &self.problem.members[person], &self.people[person]);
        let wished_against = || {
            let mut wishes = member.wishes_on(slot.day).iter();
            wishes.any(|wish| wish.stance == Stance::Against && wish.is_about(calendar, slot.cell))
        };
        let not_offered = || {
            member.hours.basis == Basis::OnCall
                && calendar.is_work(slot.cell)
                && !calendar.is_work(member.proposal[slot.day])
        };
        let is_barred = || {
            member.fixed[slot.day]
                || own.is_left_out
                || self.targets.is_closed(self.problem, slot)
                || calendar.is_absence(own.baseline[slot.day])
                || !member.allows(calendar, slot.day, slot.cell)
                || (self.settings.not_work_wishes && wished_against())
                || (self.settings.on_call_as_offered && not_offered())
                || self.refused.contains(&(person, slot))
        };
        slot.cell == member.current[slot.day] || !is_barred()
    }

    /// 1 when this entry is a changed day for the person, else 0.
    #[inline]
    pub fn is_change(&self, person: usize, slot: Slot) -> i32 {
        let (own, calendar) = (&self.people[person], &self.problem.calendar);
        let asked = own.baseline[slot.day];
        i32::from(
            asked != slot.cell && !own.is_filled_in && !calendar.is_absence(asked) && !calendar.is_absence(slot.cell),
        )
    }

    /// 1 when this entry is one that the person came with and is not available for, else 0.
    #[inline]
    pub fn is_unavailable(&self, person: usize, slot: Slot) -> i32 {
        i32::from(
            self.people[person].unavailable.contains(&slot.day) && self.start[person].row()[slot.day] == slot.cell,
        )
    }

    /// Whether one shift may be swapped for the other as far as their lengths go.
    #[inline]
    pub fn are_swappable(&self, person: usize, from: Cell, to: Cell) -> bool {
        self.people[person].hours != HoursFreedom::Same
            || self.problem.calendar.facts(from).paid == self.problem.calendar.facts(to).paid
    }

    #[inline]
    pub fn may_add_or_drop(&self, person: usize) -> bool {
        self.people[person].hours == HoursFreedom::AddOrDrop
    }

    /// Whether the settings let everyone.
    pub fn all_may_add(&self) -> bool {
        self.settings.hours == HoursFreedom::AddOrDrop
    }

    pub fn has_refusals(&self) -> bool {
        !self.refused.is_empty()
    }

    pub fn leaves_anyone_out(&self) -> bool {
        self.people.iter().any(|own| own.is_left_out)
    }

    pub fn fills_in(&self) -> bool {
        self.people.iter().any(|own| own.is_filled_in)
    }

    /// Excess that has shrunk is no gain, since people asked for those shifts.
    #[inline]
    pub fn judged(&self, mut misses: Misses) -> Misses {
        misses[Tier::Excess] = misses[Tier::Excess].max(self.tolerated_excess.get());
        misses
    }

    /// Whether a roster with these misses keeps the promise about excess.
    #[inline]
    pub fn allows_excess(&self, misses: Misses) -> bool {
        self.excess_may_grow || misses[Tier::Excess] <= 0
    }

    /// Whether the score method gives comfort a place.
    pub fn minds_comfort(&self) -> bool {
        self.problem.ward.comfort.is_some() && !self.settings.as_published
    }
}

/// Whether the track adds up the minutes that a contract is about.
pub(crate) fn is_contract(problem: &Problem, track: &Track) -> bool {
    match track.rule {
        option_tracks::CONTRACT => true,
        option_tracks::SHARE | option_tracks::OPTION => false,
        rule => matches!(problem.rule(rule).kind, RuleKind::ContractHours(_)),
    }
}

pub(crate) fn spans_period(problem: &Problem, track: &Track) -> bool {
    matches!(track.windows[..], [window] if window.from == 0 && window.to == problem.days() as i32 && window.gate <= 0)
}

/// The most changed days under these settings.
pub(crate) fn budget(problem: &Problem, settings: &FinishSettings, person: usize) -> i32 {
    let (days, changed) = kept_days(problem, person, &problem.members[person].current);
    let earlier = problem.ward.people[person].carried.iter().filter(|_| settings.keep_over_year);
    let (all_days, spent) = earlier.fold((days as i32, 0), |(days, spent), period| {
        (days + i32::from(period.days), spent + i32::from(period.changed))
    });
    let allowed = (i64::from(all_days) * i64::from(100 - settings.keep) / 100) as i32 - spent;
    let may_be_topped_up = settings.hours == HoursFreedom::AddOrDrop;
    let top_up = if may_be_topped_up { top_up_days(problem, person) as i32 } else { 0 };
    (allowed.max(0) + top_up).clamp(changed as i32, days as i32)
}

impl<'a> PersonLimits<'a> {
    fn new(problem: &'a Problem, settings: &FinishSettings, fill_in: bool, person: usize) -> Self {
        let member = &problem.members[person];
        let is_unplanned = member.is_unplanned(&problem.calendar);
        let is_filled_in = is_unplanned && fill_in;
        Self {
            baseline: member.baseline(&problem.calendar),
            changed_at_start: kept_days(problem, person, &member.current).1 as i32,
            budget: if is_filled_in { problem.days() as i32 } else { budget(problem, settings, person) },
            hours: if is_filled_in { HoursFreedom::AddOrDrop } else { settings.hours },
            is_filled_in,
            is_left_out: is_unplanned && !fill_in,
            to_mend: Vec::new(),
            unavailable: Vec::new(),
        }
    }

    fn note_breaches(&mut self, problem: &Problem, person: usize, row: &RowState) {
        let mut faults = problem.violations(person, row.row());
        faults.retain(|violation| violation.is_fault());
        for (track, (rule, cost)) in row.tracks().iter().zip(row.cost_by_rule()) {
            let is_fault = match rule {
                option_tracks::CONTRACT => true,
                option_tracks::SHARE | option_tracks::OPTION => false,
                rule => faults.iter().any(|fault| fault.rule == problem.rule(rule).id),
            };
            // A night is an hour longer or shorter when the clocks change.
            let cannot_change = self.hours == HoursFreedom::Same
                && is_contract(problem, track)
                && spans_period(problem, track)
                && !(0..problem.days() as i32).any(|day| problem.calendar.is_near_clock_change(day));
            self.to_mend.extend((cost.hard > 0 && is_fault && !cannot_change).then_some(rule));
        }
        let days = faults.iter().filter(|fault| fault.is_about_availability());
        self.unavailable = days.filter_map(|fault| problem.ward.day_of(fault.first)).collect();
    }
}
