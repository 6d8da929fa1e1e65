//! Comfort as built-in soft rules of ordinary kinds, so that no solver knows a discomfort by name.
//!
//! What a person proposed is no discomfort to them. So each of these rules is excused in the places where the
//! proposal breaks it, and removing one there does not pay for a new one elsewhere.

use super::{
    Rule, RuleKind, ShiftSet, Violation,
    check::Breach,
    kinds::{Exhaustion, Rest, Run, Sequence, WholeWeekends},
};
use crate::{
    Problem,
    message::{Message, say},
    model::{Discomfort, MINUTES_A_DAY, Person, Stance, Ward, WishDays, WishTarget},
    problem::{Calendar, Cell, Member},
};

/// In minutes: the longest rest that is a quick return, and the time of day before which a shift is early.
const QUICK_RETURN: i32 = 11 * 60;
const EARLY: i32 = 9 * 60;
/// Up to so many days between two spells of leave belong to them: a weekend with two public holidays.
const DAYS_WITHIN_LEAVE: i32 = 4;

/// A rule, and the days on which it holds if that is not all.
pub(super) type OnDays<T> = (T, Option<Vec<bool>>);

/// One person, as far as their comfort goes.
pub(super) struct Someone<'a> {
    pub ward: &'a Ward,
    pub calendar: &'a Calendar,
    pub person: &'a Person,
    pub member: &'a Member,
}

impl Discomfort {
    pub fn in_words(self) -> Message {
        match self {
            Self::HalfWeekend => say::half_weekend(),
            Self::LoneShift => say::lone_shift(),
            Self::LoneDayOff => say::lone_day_off(),
            Self::LoneNight => say::lone_night(),
            Self::UnusualShift => say::unusual_shift(),
            Self::LongRun => say::long_run(),
            Self::QuickReturn => say::quick_return(),
            Self::CutTimeOff => say::cut_time_off(),
        }
    }

    /// The rules that keep it from this person. There are none where the team or the person does not mind it.
    pub(super) fn rules(self, someone: &Someone) -> Vec<OnDays<Rule>> {
        let weight = someone.ward.comfort.map_or(0, |comfort| comfort.weight(self));
        if weight == 0 || someone.person.likes.contains(&self) {
            return Vec::new();
        }
        let always = |kind: Option<RuleKind>| Vec::from_iter(kind.map(|kind| (kind, None)));
        let in_pairs = |of| always(Some(Run::new(of, Some(2), None).into()));
        let (id, name, kinds) = match self {
            Self::HalfWeekend => ("half-weekend", "Half weekends", always(Some(WholeWeekends {}.into()))),
            Self::LoneShift => ("lone-shift", "Lone shifts", in_pairs(ShiftSet::Work)),
            Self::LoneDayOff => ("lone-day-off", "Lone days off", in_pairs(ShiftSet::Off)),
            Self::LoneNight => ("lone-night", "Lone nights", in_pairs(ShiftSet::Nights)),
            Self::UnusualShift => ("unusual-shift", "Unusual shifts", always(someone.unusual())),
            Self::LongRun => ("long-run", "Exhausting runs", always(someone.exhaustion())),
            Self::QuickReturn => ("quick-return", "Quick returns", someone.quick_returns()),
            Self::CutTimeOff => ("cut-time-off", "Time off that is cut", someone.time_off()),
        };
        let rule = |(kind, days)| (Rule { name: name.to_owned(), ..Rule::soft(id, weight, kind) }, days);
        kinds.into_iter().map(rule).collect()
    }
}

impl Someone<'_> {
    fn hard_rules(&self) -> impl Iterator<Item = &RuleKind> {
        self.ward
            .rules
            .iter()
            .filter(|rule| rule.weight.is_none() && rule.applies_to(self.person))
            .map(|rule| &rule.kind)
    }

    fn shifts(&self) -> impl Iterator<Item = Cell> {
        self.calendar.work_cells().filter(|&cell| self.calendar.is_worked(cell))
    }

    /// None if there are no cells.
    fn set_of(&self, cells: impl Iterator<Item = Cell>) -> Option<ShiftSet> {
        let codes: Vec<_> = cells.map(|cell| self.ward.shifts[cell.index() - 1].code.clone()).collect();
        (!codes.is_empty()).then_some(ShiftSet::Codes(codes))
    }

    /// The shifts at times that the proposal does not hold. None if there are none, or there is no proposal to go by.
    fn unusual(&self) -> Option<RuleKind> {
        let calendar = self.calendar;
        let mut usual: Vec<Cell> = self.member.chosen.iter().copied().filter(|&cell| calendar.is_work(cell)).collect();
        usual.sort_unstable();
        usual.dedup();
        let is_unusual = |&cell: &Cell| usual.iter().all(|&own| calendar.facts(own).span != calendar.facts(cell).span);
        let unusual = self.set_of(calendar.work_cells().filter(is_unusual)).filter(|_| !usual.is_empty())?;
        Some(Sequence::new(vec![unusual]).into())
    }

    fn exhaustion(&self) -> Option<RuleKind> {
        let longest = |set: ShiftSet| {
            let most = |kind: &RuleKind| match kind {
                RuleKind::Run(Run { of, containing: None, max, .. }) if *of == set || *of == ShiftSet::Work => *max,
                _ => None,
            };
            self.hard_rules().filter_map(most).fold(Exhaustion::EASY.0, i32::min)
        };
        let heaviest = self.shifts().map(|cell| Exhaustion::load(self.calendar, cell)).max()?;
        let has_nights = self.shifts().any(|cell| self.calendar.facts(cell).is_night);
        let by_hours = longest(ShiftSet::Work) * heaviest > Exhaustion::EASY.0;
        let by_nights = has_nights && longest(ShiftSet::Nights) > Exhaustion::EASY.1;
        (by_hours || by_nights).then(|| Exhaustion { by_hours, by_nights }.into())
    }

    /// One sequence for each set of shifts that come too soon after some others, and one for the day after nights.
    fn quick_returns(&self) -> Vec<OnDays<RuleKind>> {
        let facts = |cell| self.calendar.facts(cell);
        let least_rest = |kind: &RuleKind| match kind {
            RuleKind::Rest(Rest { minutes, after: ShiftSet::Work, in_a_row: 1 }) => *minutes,
            _ => 0,
        };
        let legal = self.hard_rules().map(least_rest).max().unwrap_or(0);
        let is_quick = |first: Cell, next: Cell| {
            (legal..=QUICK_RETURN).contains(&(MINUTES_A_DAY + facts(next).span.start - facts(first).span.end))
        };
        let too_soon = |first: Cell| self.shifts().filter(move |&next| is_quick(first, next));
        let mut sequences = Vec::new();
        for first in self.shifts() {
            let alike = self.shifts().filter(|&other| too_soon(other).eq(too_soon(first)));
            let steps = self.set_of(too_soon(first)).and_then(|next| Some(vec![self.set_of(alike)?, next]));
            sequences.extend(steps.filter(|steps| !sequences.contains(steps)));
        }
        let nights = self.set_of(self.shifts().filter(|&cell| self.runs_into_next_day(cell)));
        let early = self.set_of(self.shifts().filter(|&cell| !facts(cell).is_night && facts(cell).span.start < EARLY));
        sequences.extend(nights.zip(early).map(|(nights, early)| vec![nights, ShiftSet::Off, early]));
        sequences.into_iter().map(|steps| (Sequence::new(steps).into(), None)).collect()
    }

    fn runs_into_next_day(&self, cell: Cell) -> bool {
        self.calendar.facts(cell).is_night && self.calendar.facts(cell).span.end > MINUTES_A_DAY
    }

    fn time_off(&self) -> Vec<OnDays<RuleKind>> {
        let days = || 0..self.calendar.days as i32;
        let within_leave: Vec<_> = days().map(|day| self.is_within_leave(day)).collect();
        let eves =
            days().zip(&within_leave).map(|(day, &is_within)| !is_within && self.is_wished_free(day + 1)).collect();
        let nights = self.set_of(self.shifts().filter(|&cell| self.runs_into_next_day(cell)));
        let sets = [(Some(ShiftSet::Work), within_leave), (nights, eves)];
        let held = sets.into_iter().filter(|(_, days)| days.contains(&true));
        held.filter_map(|(set, days)| Some((Sequence::new(vec![set?]).into(), Some(days)))).collect()
    }

    /// Whether the day is one of a few that the person left free between two spells of leave.
    fn is_within_leave(&self, day: i32) -> bool {
        let (calendar, member) = (self.calendar, self.member);
        // None for a free day, and otherwise whether it is leave.
        let holds_leave = |day: i32| {
            let cell = match usize::try_from(day) {
                Ok(day) if day >= calendar.days => {
                    let date = calendar.start.plus(day as i32);
                    let leave = self.person.leave.iter().find(|leave| leave.between.is_none() && leave.includes(date));
                    leave.and_then(|leave| calendar.cell(&leave.code)).unwrap_or(Cell::OFF)
                }
                Ok(day) if calendar.is_absence(member.current[day]) => member.current[day],
                Ok(day) => member.chosen[day],
                Err(_) => member.history.iter().nth_back((-1 - day) as usize).copied().unwrap_or(Cell::OFF),
            };
            (cell != Cell::OFF).then(|| calendar.is_absence(cell) && !calendar.is_illness(cell))
        };
        let distance = |side: i32| {
            let nearest = (0..=DAYS_WITHIN_LEAVE).find_map(|away| Some((away, holds_leave(day + side * away)?)));
            nearest.filter(|&(away, is_leave)| is_leave && away > 0).map(|(away, _)| away)
        };
        distance(-1).is_some_and(|before| distance(1).is_some_and(|after| before + after - 1 <= DAYS_WITHIN_LEAVE))
    }

    fn is_wished_free(&self, day: i32) -> bool {
        if day < self.calendar.days as i32 {
            let mut wishes = self.member.wishes_on(day as usize).iter();
            return wishes.any(|wish| wish.stance == Stance::Against && wish.cells.is_none());
        }
        let date = self.calendar.start.plus(day);
        self.person.wishes.iter().any(|wish| {
            (wish.stance, &wish.target) == (Stance::Against, &WishTarget::Day)
                && (wish.days == WishDays::On(date) || wish.days == WishDays::Every(date.weekday()))
        })
    }
}

impl Problem {
    /// The discomforts in a row that the person did not propose, in order of date. They are not among the violations.
    pub fn discomforts(&self, person: usize, row: &[Cell]) -> Vec<Violation> {
        let mut found = Vec::new();
        if row == self.members[person].chosen {
            return found;
        }
        for &((discomfort, rule), ref days) in self.comfort_rules(person) {
            let check = |row| self.rule(rule).kind.inner().check(&self.line(person, row));
            let mut breaches = check(row);
            breaches.retain(|breach| days.as_ref().is_none_or(|days| days[*breach.days.end() as usize]));
            let proposed = if breaches.is_empty() { Vec::new() } else { check(&self.members[person].chosen) };
            breaches.retain(|breach| proposed.iter().all(|old| old.days.end() != breach.days.end()));
            let worded = breaches.into_iter().map(|breach| Breach { text: discomfort.in_words(), ..breach });
            found.extend(worded.filter_map(|breach| self.violation(person, Some(rule), &[breach])));
        }
        found.sort_by_key(|discomfort| discomfort.first);
        found
    }

    /// Whether an index for [`Problem::rule`] is that of a discomfort.
    #[inline]
    pub fn is_comfort(&self, rule: usize) -> bool {
        (self.ward.rules.len() + 1..self.rule_count()).contains(&rule)
    }
}
