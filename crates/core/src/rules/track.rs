//! The compiled form of the rules, which is all that solvers know of them.

use std::{
    borrow::Cow,
    iter::Sum,
    ops::{Add, AddAssign, Sub},
    sync::Arc,
};

use rustc_hash::FxHashMap;

use super::{
    Rule, Who, Window,
    comfort::{OnDays, Someone},
    kinds::Clash,
    line::Line,
};
use crate::{
    Error, Problem, Result,
    model::{Discomfort, Ward, limits},
    problem::{Calendar, Cell, Member},
};

/// What a reader remembers between two days. Zero means that nothing is known.
pub type State = u64;

/// A rule as a state machine over the days of a row.
///
/// A state holds times relative to the coming midnight and forgets what can no longer matter, so there are few
/// states. A step depends on the day only through its weekday, a clock change nearby, having
/// holiday work, and being the period's last.
pub trait Reader: Send + Sync {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally);

    /// The most that so many days in a row can emit. Windows that could never be broken are dropped.
    fn most(&self, _days: i32) -> i32 {
        i32::MAX
    }

    /// A stricter reader with far fewer states, for a search to try first. It reads this one's states too.
    fn narrowed(&self) -> Option<Arc<dyn Reader>> {
        None
    }
}

/// What a reader emits on a day.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Tally {
    /// Without windows this is how far the rule is broken today. With them it is what the windows sum.
    pub amount: i32,
    /// A second count, for windows that only apply from a threshold on. Without windows it marks a [`Tally::lack`].
    pub gate: i32,
}

impl Tally {
    /// Today's breach of a minimum, for a rule without windows that can have a maximum too.
    #[inline]
    pub fn lack(amount: i32) -> Self {
        Self { amount, gate: (amount > 0).into() }
    }

    /// Today's breach of a rule without windows, negative for a lack.
    #[inline]
    pub fn signed(self) -> i32 {
        if self.gate > 0 { -self.amount } else { self.amount }
    }
}

/// How far rules are broken. Hard costs compare first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost {
    /// Days, shifts and started hours past the hard rules' limits.
    pub hard: i64,
    /// The same for soft rules, times their weights. Wishes are not in it.
    pub soft: i64,
}

/// One rule for one person, with their history already read.
#[derive(Clone)]
pub struct Track {
    /// For [`Problem::rule`].
    pub rule: usize,
    /// None when the rule is hard.
    pub weight: Option<u32>,
    /// The amount that costs one weight: 60 for minutes, else 1.
    pub per: i32,
    /// The same reader serves everyone whom the rule is for.
    pub reader: Arc<dyn Reader>,
    /// The state before day 0.
    pub start: State,
    /// Empty when each emitted amount is itself a breach. Both ends rise from one window to the next.
    pub windows: Vec<Window>,
    /// By day: what the reader emits then does not count. It may be empty, and is for soft tracks without windows.
    pub excused: Vec<bool>,
}

impl Track {
    /// A hard track with no windows and no history, for a solver that has demands to add.
    pub fn of(rule: usize, reader: Arc<dyn Reader>) -> Self {
        Self { rule, weight: None, per: 1, reader, start: 0, windows: Vec::new(), excused: Vec::new() }
    }

    #[inline]
    pub fn is_excused(&self, day: usize) -> bool {
        self.excused.get(day).is_some_and(|&excused| excused)
    }

    /// The reader's step, with nothing emitted on a day that is excused.
    #[inline]
    pub fn step(&self, calendar: &Calendar, state: State, day: usize, cell: Cell) -> (State, Tally) {
        let (state, emitted) = self.reader.step(calendar, state, day as i32, cell);
        (state, if self.is_excused(day) { Tally::default() } else { emitted })
    }

    /// The cost of one day's or one window's breach.
    #[inline]
    pub fn cost(&self, breach: i32) -> Cost {
        Cost::of(self.weight, self.per, breach)
    }
}

pub(crate) struct Rulebook {
    /// Their indices follow those of the ward's rules. First that nobody is in two places at once, then comfort.
    built_in: Vec<Rule>,
    readers: Vec<Option<Arc<dyn Reader>>>,
    /// By person: indices of the rules that apply.
    applying: Vec<Vec<usize>>,
    /// By person: the same for comfort.
    comfort: Vec<Vec<OnDays<(Discomfort, usize)>>>,
    tracks: Vec<Vec<Track>>,
}

impl Rulebook {
    pub(crate) fn new(ward: &Ward, calendar: &Calendar, members: &[Member]) -> Result<Self> {
        let clash = Rule::hard("clash", Clash {});
        let readers = ward.rules.iter().chain([&clash]).map(|rule| rule.kind.inner().reader(calendar)).collect();
        let people = members.len();
        let mut book = Self {
            built_in: vec![clash],
            readers,
            applying: vec![Vec::new(); people],
            comfort: vec![Vec::new(); people],
            tracks: vec![Vec::new(); people],
        };
        let (mut shared, mut personal) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for (index, rule) in ward.rules.iter().enumerate() {
            match rule.who {
                Who::Person(id) => personal.entry(id).or_default().push(index),
                _ => shared.push(index),
            }
        }
        for (index, (person, member)) in ward.people.iter().zip(members).enumerate() {
            let mut applying: Vec<_> =
                shared.iter().copied().filter(|&rule| ward.rules[rule].applies_to(person)).collect();
            applying.extend(personal.get(&person.id).into_iter().flatten());
            book.set(ward, calendar, (index, member), applying)?;
        }
        Ok(book)
    }

    pub(crate) fn renew(&mut self, ward: &Ward, calendar: &Calendar, member: &Member, index: usize) -> Result<()> {
        let mut applying: Vec<_> =
            (0..ward.rules.len()).filter(|&rule| ward.rules[rule].applies_to(&ward.people[index])).collect();
        applying.sort_by_key(|&rule| matches!(ward.rules[rule].who, Who::Person(_)));
        self.set(ward, calendar, (index, member), applying)
    }

    fn set(
        &mut self,
        ward: &Ward,
        calendar: &Calendar,
        (index, member): (usize, &Member),
        mut applying: Vec<usize>,
    ) -> Result<()> {
        let person = &ward.people[index];
        if applying.len() > limits::RULES_A_PERSON {
            let problem = format!("more than {} rules apply", limits::RULES_A_PERSON);
            return Err(Error::new(&person.name, problem, "Remove or merge some."));
        }
        applying.push(ward.rules.len());
        self.applying[index] = applying;
        let someone = Someone { ward, calendar, person, member };
        let rules =
            Discomfort::ALL.into_iter().flat_map(|kind| kind.rules(&someone).into_iter().map(move |rule| (kind, rule)));
        self.comfort[index] = rules
            .map(|(kind, (rule, days))| ((kind, ward.rules.len() + self.build_in(rule, calendar)), days))
            .collect();
        self.tracks[index] = self.compile(ward, index, Line { calendar, member, row: &member.current });
        Ok(())
    }

    /// The rule's place among those built in. People share it, and so its reader.
    fn build_in(&mut self, rule: Rule, calendar: &Calendar) -> usize {
        self.built_in.iter().position(|known| known.id == rule.id && known.kind == rule.kind).unwrap_or_else(|| {
            self.readers.push(rule.kind.inner().reader(calendar));
            self.built_in.push(rule);
            self.built_in.len() - 1
        })
    }

    #[inline]
    fn rule<'a>(&'a self, ward: &'a Ward, index: usize) -> &'a Rule {
        ward.rules.get(index).unwrap_or_else(|| &self.built_in[index - ward.rules.len()])
    }

    fn compile(&self, ward: &Ward, person: usize, line: Line) -> Vec<Track> {
        let track = |&index: &usize| {
            let (rule, reader) = (self.rule(ward, index), self.readers[index].clone()?);
            let (mut start, mut running) = (0, vec![Tally::default()]);
            for day in line.first()..0 {
                let (next, emitted) = reader.step(line.calendar, start, day, line.cell(day));
                start = next;
                running.push(running[running.len() - 1] + emitted);
            }
            let kind = rule.kind.inner();
            let mut windows = Vec::new();
            if let Some(whole) = kind.windows(&line) {
                let past = |from: i32| running[running.len() - 1] - running[(from.min(0) - line.first()) as usize];
                windows.extend(whole.into_iter().map(|window| window.after(past(window.from), line.calendar.cyclic)));
                windows.retain(|window| window.min > 0 || window.max < reader.most(window.to - window.from));
                if windows.is_empty() {
                    return None;
                }
            }
            Some(Track {
                rule: index,
                weight: rule.weight,
                per: kind.per(),
                reader,
                start,
                windows,
                excused: Vec::new(),
            })
        };
        let excuse = |mut track: Track, days: &Option<Vec<bool>>| {
            let proposed = line.member.chosen.iter().zip(0..).scan(track.start, |state, (&cell, day)| {
                let emitted;
                (*state, emitted) = track.reader.step(line.calendar, *state, day, cell);
                Some(emitted.amount > 0 || days.as_ref().is_some_and(|days| !days[day as usize]))
            });
            track.excused = proposed.collect();
            track
        };
        let comfort = self.comfort[person].iter().filter_map(|((_, rule), days)| Some(excuse(track(rule)?, days)));
        self.applying[person].iter().filter_map(track).chain(comfort).collect()
    }
}

impl Problem {
    /// A rule of the ward or, past the last of those, one that is built in.
    pub fn rule(&self, index: usize) -> &Rule {
        self.rulebook.rule(&self.ward, index)
    }

    #[inline]
    pub(super) fn rule_count(&self) -> usize {
        self.rulebook.readers.len()
    }

    pub(super) fn comfort_rules(&self, person: usize) -> &[OnDays<(Discomfort, usize)>] {
        &self.rulebook.comfort[person]
    }

    /// Indices of the rules that apply to a person, comfort aside.
    #[inline]
    pub fn rules_for(&self, person: usize) -> &[usize] {
        &self.rulebook.applying[person]
    }

    /// A person's rules, without those that no row could break. [`Member::allows`] completes them.
    #[inline]
    pub fn tracks(&self, person: usize) -> &[Track] {
        &self.rulebook.tracks[person]
    }

    /// The tracks for one row. On a cycle they differ from row to row, since a row is its own history.
    pub(super) fn tracks_for(&self, person: usize, row: &[Cell]) -> Cow<'_, [Track]> {
        if self.calendar.cyclic {
            self.rulebook.compile(&self.ward, person, self.line(person, row)).into()
        } else {
            self.tracks(person).into()
        }
    }

    pub(super) fn line<'a>(&'a self, person: usize, row: &'a [Cell]) -> Line<'a> {
        Line { calendar: &self.calendar, member: &self.members[person], row }
    }
}

impl Cost {
    #[inline]
    pub(super) fn of(weight: Option<u32>, per: i32, breach: i32) -> Self {
        let steps = i64::from(if breach == 0 || per == 1 { breach } else { (breach + per - 1) / per });
        match weight {
            None => Self { hard: steps, soft: 0 },
            Some(weight) => Self { hard: 0, soft: steps * i64::from(weight) },
        }
    }
}

impl From<i32> for Tally {
    #[inline]
    fn from(amount: i32) -> Self {
        Self { amount, gate: 0 }
    }
}

impl From<bool> for Tally {
    #[inline]
    fn from(counts: bool) -> Self {
        i32::from(counts).into()
    }
}

macro_rules! add_by_field {
    ($name:ident: $a:ident, $b:ident) => {
        impl Add for $name {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self { $a: self.$a + other.$a, $b: self.$b + other.$b }
            }
        }

        impl Sub for $name {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self { $a: self.$a - other.$a, $b: self.$b - other.$b }
            }
        }

        impl AddAssign for $name {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::default(), Add::add)
            }
        }
    };
}

add_by_field!(Tally: amount, gate);
add_by_field!(Cost: hard, soft);
