//! The swaps that are open to each person (sections 4.2.2, 4.2.4 and 4.5.1).
//!
//! A person's legal swaps are worked out when they are first selected, and again after each of their own swaps.
//! Other people's swaps only ever turn a slot full, so those lists need no more than filtering.

use selfroster_core::{
    model::Weekday,
    problem::{Cell, Edit, Slot},
};
use smallvec::{SmallVec, smallvec};

use crate::state::{Edits, Move, Standing, SwapState, edits_of};

/// How many of the nearest slots are paired up as the other end of a whole weekend's move.
const WEEKEND_PARTNERS: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kinds {
    /// From a slot with people to spare to a short one.
    Primary,
    /// Half of a pair: from a slot with people to spare to a full one, or from a full one to a short one.
    Secondary,
    Both,
    Add,
    Drop,
}

/// One move, or the two that carry a whole weekend.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SwapOption(pub SmallVec<[Move; 1]>);

impl SwapOption {
    pub fn moves(&self) -> &[Move] {
        &self.0
    }

    pub fn person(&self) -> usize {
        self.0[0].person
    }

    pub fn edits(&self) -> Edits {
        edits_of(&self.0)
    }
}

pub(crate) struct Options {
    pub reserve_skilled_places: bool,
    /// The most weight of discomforts that a swap may add.
    most_discomfort: Option<i64>,
    primary: Vec<Option<Vec<SwapOption>>>,
    /// Every legal move out of a spare slot or into a short one: any of them may come to be half of a pair.
    halves: Vec<Option<Vec<Move>>>,
}

impl Options {
    pub fn new(state: &SwapState, most_discomfort: Option<i64>) -> Self {
        Self {
            reserve_skilled_places: false,
            most_discomfort,
            primary: vec![None; state.rows.len()],
            halves: vec![None; state.rows.len()],
        }
    }

    pub fn forget(&mut self, person: usize) {
        (self.primary[person], self.halves[person]) = (None, None);
    }

    pub fn of(&mut self, state: &SwapState, person: usize, kinds: Kinds) -> Vec<SwapOption> {
        let alone = |step: Move| SwapOption(smallvec![step]);
        let most = self.most_discomfort;
        let is_mild = |edits: &[Edit]| most.is_none_or(|most| state.added_discomfort(person, edits) <= most);
        let mut options = match kinds {
            Kinds::Primary => {
                let primary =
                    self.primary[person].get_or_insert_with(|| primary(state, person, most.is_some(), is_mild));
                primary.retain(|option| {
                    option.moves().iter().all(|&step| ends(state, step) == (Standing::Spare, Standing::Short))
                });
                let keeps_mix = |step: &Move| step.from.is_none_or(|from| state.keeps_mix(person, from, None));
                primary.iter().filter(|option| option.moves().iter().all(keeps_mix)).cloned().collect()
            }
            Kinds::Secondary => {
                let is_useful = |from, to| from == Standing::Spare || to == Standing::Short;
                let halves = self.halves[person].get_or_insert_with(|| legal_swaps(state, person, is_useful, is_mild));
                let is_half = |&step: &Move| {
                    matches!(ends(state, step), (Standing::Spare, Standing::Full) | (Standing::Full, Standing::Short))
                };
                halves.iter().copied().filter(is_half).map(alone).collect()
            }
            Kinds::Both => [self.of(state, person, Kinds::Primary), self.of(state, person, Kinds::Secondary)].concat(),
            Kinds::Add => {
                let short = state.limits.problem.slots().filter(|&slot| state.standing(slot) == Standing::Short);
                short
                    .map(|to| Move { person, from: None, to: Some(to) })
                    .filter(|&step| state.can_make(step) && is_mild(&step.edits()))
                    .map(alone)
                    .collect()
            }
            Kinds::Drop => {
                let over = state
                    .movable(person)
                    .filter(|&slot| state.cover.excess(slot) > 0 && state.keeps_mix(person, slot, None));
                over.map(|from| Move { person, from: Some(from), to: None })
                    .filter(|&step| state.can_make(step) && is_mild(&step.edits()))
                    .map(alone)
                    .collect()
            }
        };
        if self.reserve_skilled_places {
            let takes_place = |step: &Move| step.to.is_some_and(|to| state.takes_skilled_place(person, to));
            options.retain(|option: &SwapOption| !option.moves().iter().any(takes_place));
        }
        options
    }

    /// Grows `selected` until the first so many people of `order` can make a swap, and returns their options,
    /// person by person, without the halves that have no other half. None when the whole team cannot.
    pub fn first_workable(
        &mut self,
        state: &SwapState,
        order: &[usize],
        selected: &mut usize,
        kinds: Kinds,
    ) -> Option<Vec<Vec<SwapOption>>> {
        let problem = state.limits.problem;
        let mut meetings =
            vec![
                Meeting::default();
                if matches!(kinds, Kinds::Secondary | Kinds::Both) { problem.slot_table_len() } else { 0 }
            ];
        let (mut offers, mut is_workable) = (Vec::new(), false);
        for (count, &person) in (1..).zip(order) {
            let options = if state.room(person) > 0 || state.changed[person] > 0 {
                self.of(state, person, kinds)
            } else {
                Vec::new()
            };
            for option in &options {
                is_workable |= full_end(state, option).is_none_or(|(slot, side)| {
                    let meeting = &mut meetings[problem.index(slot)];
                    meeting.note(side, person);
                    meeting.has_partner(side, person)
                });
            }
            offers.push(options);
            if is_workable && count >= *selected {
                *selected = count;
                for options in &mut offers {
                    options.retain(|option| {
                        full_end(state, option)
                            .is_none_or(|(slot, side)| meetings[problem.index(slot)].has_partner(side, option.person()))
                    });
                }
                offers.retain(|options| !options.is_empty());
                return Some(offers);
            }
        }
        *selected = order.len();
        None
    }
}

/// Up to two different people who could enter a full slot, and two who could leave it.
#[derive(Clone, Default)]
struct Meeting([[Option<u16>; 2]; 2]);

impl Meeting {
    fn note(&mut self, side: usize, person: usize) {
        let (people, person) = (&mut self.0[side], Some(person as u16));
        if people[0] != person {
            *people = [person, people[0]];
        }
    }

    fn has_partner(&self, side: usize, person: usize) -> bool {
        self.0[1 - side].iter().flatten().any(|&other| usize::from(other) != person)
    }
}

/// For half of a pair: its full slot, with 0 for entering and 1 for leaving.
pub(super) fn full_end(state: &SwapState, option: &SwapOption) -> Option<(Slot, usize)> {
    let step = option.moves()[0];
    [step.to, step.from]
        .into_iter()
        .zip(0..)
        .find_map(|(slot, side)| Some((slot.filter(|&slot| state.standing(slot) == Standing::Full)?, side)))
}

fn ends(state: &SwapState, step: Move) -> (Standing, Standing) {
    let standing = |slot: Option<Slot>| slot.map_or(Standing::Full, |slot| state.standing(slot));
    (standing(step.from), standing(step.to))
}

fn legal_swaps(
    state: &SwapState,
    person: usize,
    wanted: impl Fn(Standing, Standing) -> bool,
    is_mild: impl Fn(&[Edit]) -> bool,
) -> Vec<Move> {
    let (limits, row) = (state.limits, state.row(person));
    let on_day = |day| limits.shifts.iter().map(move |&cell| Slot { day, cell });
    let free: Vec<_> = (0..row.len())
        .filter(|&day| row[day] == Cell::OFF)
        .flat_map(on_day)
        .map(|to| (to, state.standing(to)))
        .collect();
    let mut swaps = Vec::new();
    for from in state.movable(person) {
        let standing = state.standing(from);
        if wanted(standing, Standing::Short) {
            let targets = on_day(from.day).map(|to| (to, state.standing(to))).chain(free.iter().copied());
            let moves =
                targets.filter(|&(_, other)| wanted(standing, other)).map(|(to, _)| Move::swap(person, from, to));
            swaps.extend(moves.filter(|&step| state.can_make(step) && is_mild(&step.edits())));
        }
    }
    swaps
}

fn primary(state: &SwapState, person: usize, is_choosy: bool, is_mild: impl Fn(&[Edit]) -> bool) -> Vec<SwapOption> {
    let singles = legal_swaps(state, person, |from, to| (from, to) == (Standing::Spare, Standing::Short), &is_mild);
    let mut options: Vec<_> = singles.into_iter().map(|step| SwapOption(smallvec![step])).collect();
    if state.limits.settings.whole_weekends || is_choosy {
        options.extend(weekend_moves(state, person).into_iter().filter(|option| is_mild(&option.edits())));
    }
    options
}

/// Two primary swaps at once, which give up or take both days of a weekend.
fn weekend_moves(state: &SwapState, person: usize) -> Vec<SwapOption> {
    let (limits, row) = (state.limits, state.row(person));
    let spare: Vec<_> = state.movable(person).filter(|&slot| state.standing(slot) == Standing::Spare).collect();
    let short: Vec<_> = limits
        .problem
        .slots()
        .filter(|&slot| row[slot.day] == Cell::OFF && state.standing(slot) == Standing::Short)
        .collect();
    let is_weekend = |[first, second]: [Slot; 2]| {
        second.day == first.day + 1 && limits.problem.calendar.weekday(first.day as i32) == Weekday::Sat
    };
    let near = |slots: &[Slot], day: usize| {
        let mut nearest = slots.to_vec();
        nearest.sort_by_key(|slot| slot.day.abs_diff(day));
        nearest.truncate(WEEKEND_PARTNERS);
        nearest.sort_unstable();
        pairs(&nearest).filter(|&pair| !is_weekend(pair)).collect::<Vec<_>>()
    };
    let [given, taken] =
        [&spare, &short].map(|slots| pairs(slots).filter(|&pair| is_weekend(pair)).collect::<Vec<_>>());
    let away = given
        .iter()
        .flat_map(|&from| near(&short, from[0].day).into_iter().chain(taken.iter().copied()).map(move |to| (from, to)));
    let onto = taken.iter().flat_map(|&to| near(&spare, to[0].day).into_iter().map(move |from| (from, to)));
    let option = |(from, to): ([Slot; 2], [Slot; 2])| {
        let to = [to, [to[1], to[0]]]
            .into_iter()
            .find(|to| (0..2).all(|end| limits.are_swappable(from[end].cell, to[end].cell)))?;
        let option = SwapOption((0..2).map(|end| Move::swap(person, from[end], to[end])).collect());
        state.allows(person, &option.edits()).then_some(option)
    };
    away.chain(onto).filter_map(option).collect()
}

/// Every two of the slots that lie on different days, the earlier first.
fn pairs(slots: &[Slot]) -> impl Iterator<Item = [Slot; 2]> {
    slots.iter().flat_map(move |&first| {
        slots.iter().filter(move |second| first.day < second.day).map(move |&second| [first, second])
    })
}
