//! The swaps that are open to each person (sections 4.2.2, 4.2.4 and 4.5.1).
//!
//! A person's legal swaps are worked out when they are first selected, and again after each of their own swaps. In the
//! plain case other people's swaps only ever turn a slot full, so those lists need no more than filtering. Otherwise
//! they are also made anew when they have run out.

use rustc_hash::FxHashMap;
use selfroster_core::problem::{Cell, Edit, Slot};
use smallvec::{SmallVec, smallvec};

use crate::{
    effect::Effect,
    state::{Edits, Move, Standing, SwapState, edits_of},
    targets::{Misses, Tier},
};

/// How many of the nearest slots are paired up as the other end of a whole weekend's move.
const WEEKEND_PARTNERS: usize = 12;
/// Half of a pair is tried with so many other halves in each of its meetings.
const PARTNERS_TRIED: usize = 24;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kinds {
    /// A swap that lowers a miss: in the paper, from a slot with people to spare to a short one.
    Primary,
    /// Half of a pair that does so together. One leaves a place that is needed, and the other takes it.
    Secondary,
    Both,
    /// A shift more or less that lowers a miss.
    AddOrDrop,
    /// Giving up a shift that has too many people.
    Surplus,
}

/// One move, or the two that carry a whole weekend.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SwapOption {
    moves: SmallVec<[Move; 1]>,
    /// For half of a pair: the slot where the two meet, and whether this one leaves it.
    pub meets: Option<(Slot, bool)>,
    /// It comes from a slot that cannot spare the person, so it can only change places with the other half.
    needs_exchange: bool,
}

impl SwapOption {
    fn alone(step: Move) -> Self {
        Self { moves: smallvec![step], meets: None, needs_exchange: false }
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn person(&self) -> usize {
        self.moves[0].person
    }

    pub fn edits(&self) -> Edits {
        edits_of(&self.moves)
    }

    fn effect(&self, state: &SwapState) -> Effect {
        state.effect(&[(self.person(), &self.edits())], &state.cover)
    }
}

pub(crate) struct Options {
    tier: Tier,
    /// The most weight of discomforts that a swap may add.
    most_discomfort: Option<i64>,
    primary: Vec<Option<Vec<SwapOption>>>,
    /// Every legal move that may come to be half of a pair.
    halves: Vec<Option<Vec<Move>>>,
    /// A list may lack swaps that have opened up since it was made.
    is_stale: bool,
    is_plain: bool,
}

/// The slot that one half leaves and the other takes; for a straight exchange, the other slot too; and which half.
type Meeting = (Slot, Option<Slot>, bool);

impl Options {
    pub fn new(state: &SwapState, tier: Tier, most_discomfort: Option<i64>) -> Self {
        let (people, is_plain) = (state.rows.len(), state.limits.targets.is_plain);
        Self {
            tier,
            most_discomfort,
            primary: vec![None; people],
            halves: vec![None; people],
            is_stale: false,
            is_plain,
        }
    }

    /// For after the person's swap.
    pub fn forget(&mut self, person: usize) {
        (self.primary[person], self.halves[person]) = (None, None);
        self.is_stale = !self.is_plain;
    }

    /// Drops the lists of primary swaps if they may be out of date, and says whether it did.
    pub fn refresh(&mut self) -> bool {
        self.primary.iter_mut().filter(|_| self.is_stale).for_each(|list| *list = None);
        std::mem::take(&mut self.is_stale)
    }

    pub fn of(&mut self, state: &SwapState, person: usize, kinds: Kinds) -> Vec<SwapOption> {
        let (tier, most) = (self.tier, self.most_discomfort);
        let is_mild = |edits: &[Edit]| most.is_none_or(|most| state.added_discomfort(person, edits) <= most);
        let helps = |option: &SwapOption| lowers(state, tier, option.effect(state));
        let legal = |moves: &mut dyn Iterator<Item = Move>, wanted: &dyn Fn(&SwapOption) -> bool| -> Vec<_> {
            let options = moves.map(SwapOption::alone).filter(|option| wanted(option));
            options.filter(|option| state.can_make(option.moves[0]) && is_mild(&option.edits())).collect()
        };
        let drops = || state.movable(person).map(|from| Move { person, from: Some(from), to: None });
        let mut options = match kinds {
            // They were planned within their fair share, which swaps for the lowest score would undo.
            Kinds::Primary | Kinds::Secondary | Kinds::Surplus
                if state.limits.people[person].is_filled_in && tier >= Tier::Open =>
            {
                Vec::new()
            }
            Kinds::Primary => {
                let primary = self.primary[person].get_or_insert_with(|| {
                    let mut ends = Ends::new(state, tier, person);
                    let moves = swaps(state, person, |from, to| (from, to) == (Standing::Spare, Standing::Short));
                    let mut options = legal(&mut moves.filter(|&step| ends.may_gain(step)), &helps);
                    if tier == Tier::Open && (state.limits.settings.whole_weekends || most.is_some()) {
                        options
                            .extend(weekend_moves(state, person).into_iter().filter(|option| is_mild(&option.edits())));
                    }
                    options
                });
                primary.retain(helps);
                primary.clone()
            }
            Kinds::Secondary => {
                let halves = self.halves[person].get_or_insert_with(|| {
                    let mut useful = swaps(state, person, |from, to| from == Standing::Spare || to == Standing::Short);
                    legal(&mut useful, &|_| true).iter().map(|option| option.moves[0]).collect()
                });
                let mut ends = Ends::new(state, tier, person);
                halves.iter().filter_map(|&step| ends.half(step)).collect()
            }
            Kinds::Both => [self.of(state, person, Kinds::Primary), self.of(state, person, Kinds::Secondary)].concat(),
            Kinds::AddOrDrop if state.limits.people[person].is_filled_in && tier >= Tier::Open => Vec::new(),
            Kinds::AddOrDrop => {
                let free = state.limits.problem.slots().filter(|slot| state.row(person)[slot.day] == Cell::OFF);
                legal(&mut free.map(|to| Move { person, from: None, to: Some(to) }).chain(drops()), &helps)
            }
            Kinds::Surplus => legal(&mut drops(), &|option| {
                let effect = option.effect(state);
                effect.change[Tier::Excess] < 0 && state.after(effect).is_some_and(|misses| misses <= state.misses())
            }),
        };
        // Of the ways to mend a rule, only those that do most for the later aims too.
        if tier < Tier::Open && matches!(kinds, Kinds::Primary | Kinds::AddOrDrop) {
            let after = |option: &SwapOption| state.after(option.effect(state));
            let least = options.iter().map(after).min();
            options.retain(|option| Some(after(option)) == least);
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
        let (tier, mut meetings) = (self.tier, FxHashMap::<Meeting, Vec<Move>>::default());
        let has_partner = |meetings: &FxHashMap<Meeting, Vec<Move>>, option: &SwapOption| {
            let (step, edits) = (option.moves[0], option.edits());
            let completes = |other: &Move| {
                lowers(
                    state,
                    tier,
                    state.effect(&[(step.person, &edits), (other.person, &other.edits())], &state.cover),
                )
            };
            meetings_of(state, option).any(|(slot, exchanged, leaves)| {
                let others = meetings.get(&(slot, exchanged, !leaves)).into_iter().flatten().rev();
                others.filter(|other| other.person != step.person).take(PARTNERS_TRIED).any(completes)
            })
        };
        let (mut offers, mut is_workable) = (Vec::new(), false);
        for (count, &person) in (1..).zip(order) {
            let options = if state.room(person) > 0 || state.changed[person] > 0 {
                self.of(state, person, kinds)
            } else {
                Vec::new()
            };
            for option in &options {
                is_workable = is_workable || option.meets.is_none() || has_partner(&meetings, option);
                meetings_of(state, option)
                    .for_each(|meeting| meetings.entry(meeting).or_default().push(option.moves[0]));
            }
            offers.push(options);
            if is_workable && count >= *selected {
                *selected = count;
                for options in &mut offers {
                    options.retain(|option| option.meets.is_none() || has_partner(&meetings, option));
                }
                offers.retain(|options| !options.is_empty());
                return Some(offers);
            }
        }
        *selected = order.len();
        None
    }
}

/// Whether the effect keeps the promises, lowers this tier, and raises none before it.
pub(super) fn lowers(state: &SwapState, tier: Tier, effect: Effect) -> bool {
    let (now, is_held) = (state.misses(), |after: Misses| {
        Tier::ALL.into_iter().all(|own| own >= tier || after[own] <= state.misses()[own])
    });
    state.after(effect).is_some_and(|after| after[tier] < now[tier] && is_held(after))
}

/// What the ends of one person's moves do, each worked out once. Most moves need no more than that to be ruled out.
struct Ends<'s> {
    state: &'s SwapState<'s>,
    tier: Tier,
    person: usize,
    /// By slot: the effect of putting that entry in the row.
    effects: Vec<Option<Effect>>,
}

impl<'s> Ends<'s> {
    fn new(state: &'s SwapState<'s>, tier: Tier, person: usize) -> Self {
        let slots = if state.limits.targets.is_plain { 0 } else { state.limits.problem.slot_table_len() };
        Self { state, tier, person, effects: vec![None; slots] }
    }

    fn of(&mut self, edit: Edit) -> Effect {
        let (state, person) = (self.state, self.person);
        *self.effects[state.limits.problem.index(edit)]
            .get_or_insert_with(|| state.effect(&[(person, &[edit])], &state.cover))
    }

    fn may_gain(&mut self, step: Move) -> bool {
        let may_mend = self.tier == Tier::Broken && self.state.breaches[self.person] > 0;
        self.state.limits.targets.is_plain
            || may_mend
            || step.edits().into_iter().any(|edit| self.of(edit).gain[self.tier] > 0)
    }

    /// A move that would lower a miss but for the hole that it leaves, or one that lowers none and could take that place.
    fn half(&mut self, step: Move) -> Option<SwapOption> {
        let (state, option, (from, to)) = (self.state, SwapOption::alone(step), step.from.zip(step.to)?);
        let (leaves, has_hole) = if state.limits.targets.is_plain {
            match (state.standing(from), state.standing(to)) {
                (Standing::Full, Standing::Short) => (true, true),
                (Standing::Spare, Standing::Full) => (false, false),
                _ => return None,
            }
        } else {
            let has_hole = step.edits().into_iter().any(|edit| self.of(edit).leaves_hole);
            (self.may_gain(step) && option.effect(state).gain[self.tier] > 0, has_hole)
        };
        let meets = Some((if leaves { from } else { to }, leaves));
        (has_hole || !leaves).then_some(SwapOption { meets, needs_exchange: has_hole && !leaves, ..option })
    }
}

fn meetings_of(state: &SwapState, option: &SwapOption) -> impl Iterator<Item = Meeting> + use<> {
    let (step, may_exchange) = (option.moves[0], !state.limits.targets.is_plain);
    let meetings = match option.meets {
        None => [None, None],
        Some((slot, true)) => [Some((slot, None, true)), may_exchange.then_some((slot, step.to, true))],
        Some((slot, false)) => [Some((slot, step.from.filter(|_| option.needs_exchange), false)), None],
    };
    meetings.into_iter().flatten()
}

/// All swaps of one shift for another. In the plain case, only those whose two ends are `wanted`.
fn swaps(
    state: &SwapState,
    person: usize,
    wanted: impl Fn(Standing, Standing) -> bool + Copy,
) -> impl Iterator<Item = Move> {
    let (limits, row) = (state.limits, state.row(person));
    let on_day = move |day| limits.shifts.iter().map(move |&cell| Slot { day, cell });
    let wanted = move |from, to| !limits.targets.is_plain || wanted(state.standing(from), to);
    state.movable(person).filter(move |&from| wanted(from, Standing::Short)).flat_map(move |from| {
        let targets = on_day(from.day).chain((0..row.len()).filter(move |&day| row[day] == Cell::OFF).flat_map(on_day));
        let is_open = move |&to: &Slot| {
            to != from && limits.are_swappable(person, from.cell, to.cell) && wanted(from, state.standing(to))
        };
        targets.filter(is_open).map(move |to| Move::swap(person, from, to))
    })
}

/// Two primary swaps at once, which give up or take both days of a weekend.
fn weekend_moves(state: &SwapState, person: usize) -> Vec<SwapOption> {
    let (limits, row) = (state.limits, state.row(person));
    let effect = |edit: Edit| state.effect(&[(person, &[edit])], &state.cover);
    let spare: Vec<_> =
        state.movable(person).filter(|&slot| !effect(Edit { cell: Cell::OFF, ..slot }).leaves_hole).collect();
    let short: Vec<_> = limits
        .problem
        .slots()
        .filter(|&slot| row[slot.day] == Cell::OFF && effect(slot).gain[Tier::Open] > 0)
        .collect();
    let is_weekend = |[first, second]: [Slot; 2]| {
        let halves = |slot: Slot| limits.problem.calendar.weekend_halves(slot.day as i32, slot.cell);
        (first.day + 1..first.day + 4).contains(&second.day)
            && halves(first) == [true, false]
            && halves(second) == [false, true]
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
            .find(|to| (0..2).all(|end| limits.are_swappable(person, from[end].cell, to[end].cell)))?;
        let option = SwapOption {
            moves: (0..2).map(|end| Move::swap(person, from[end], to[end])).collect(),
            meets: None,
            needs_exchange: false,
        };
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
