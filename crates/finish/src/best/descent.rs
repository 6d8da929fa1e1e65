//! Single moves that lower what the roster misses, for any kind of demand. They are the start of every other search.

use selfroster_core::problem::{Cell, Slot};

use crate::{
    aim::Aim,
    effect::{Effect, Steps},
    pace::Pace,
    state::{Move, SwapState},
    targets::{Misses, Tier},
};

/// So many of the moves that gain as much as any are compared by their cost.
const COMPARED: usize = 12;
/// Ticks of work for weighing an entry, for pairing two, and for putting a move to the rules.
const TICKS_AN_ENTRY: u64 = 90;
const TICKS_A_PAIR: u64 = 4;
const TICKS_A_CHECK: u64 = 300;

/// Makes moves that lower a tier up to `last`, one a person in turn, until none is left.
pub(super) async fn run(state: &mut SwapState<'_>, aim: &Aim, last: Tier, order: &[usize], pace: &Pace) {
    let up_to_last = |misses: Misses| Tier::ALL.map(|tier| if tier <= last { misses[tier] } else { 0 });
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for &person in order {
            let (now, mut work) = (up_to_last(state.misses()), 0);
            if now == [0; 4] {
                return pace.reached(state);
            }
            if let Some(step) = best_move(state, aim, person, |misses| up_to_last(misses) < now, &mut work) {
                state.make(step);
                has_moved = true;
            }
            if !pace.go_on(work).await {
                return;
            }
        }
        pace.reached(state);
    }
}

fn best_move(
    state: &SwapState,
    aim: &Aim,
    person: usize,
    is_gain: impl Fn(Misses) -> bool,
    work: &mut u64,
) -> Option<Move> {
    let (limits, row) = (state.limits, state.row(person));
    if state.room(person) <= 0 && state.changed[person] == 0 {
        return None;
    }
    let mut effect = |slot: Slot| {
        let mut steps = Steps::new();
        state.note_steps(person, &[slot], &mut steps);
        *work += TICKS_AN_ENTRY;
        Some(state.effect_of_steps(&steps, &limits.start_cover))
            .filter(|effect| !effect.leaves_hole && !effect.overfills)
    };
    let (mut singles, mut given, mut taken) = (Vec::new(), Vec::new(), Vec::new());
    for day in (0..row.len()).filter(|&day| !limits.problem.members[person].fixed[day]) {
        let from = (row[day] != Cell::OFF).then_some(Slot { day, cell: row[day] });
        for to in limits.shifts.iter().map(|&cell| Slot { day, cell }).filter(|&to| Some(to) != from) {
            let Some(effect) = effect(to) else { continue };
            taken.extend(from.is_none().then_some((to, effect.change)));
            if from.is_some() || limits.may_add_or_drop(person) {
                singles.push((Move { person, from, to: Some(to) }, effect.change));
            }
        }
        if let Some((from, effect)) = from.and_then(|from| Some((from, effect(Slot { day, cell: Cell::OFF })?))) {
            given.push((from, effect.change));
            singles.extend(
                limits.may_add_or_drop(person).then_some((Move { person, from: Some(from), to: None }, effect.change)),
            );
        }
    }
    *work += TICKS_A_PAIR * (given.len() * taken.len()) as u64;
    let swaps = given
        .iter()
        .flat_map(|&(from, one)| taken.iter().map(move |&(to, other)| (Move::swap(person, from, to), one + other)));
    // Any move may mend a rule, so all have to be put to the rules, and the few that change one day go first.
    if state.breaches[person] > 0 {
        best_of(state, aim, singles.into_iter(), &is_gain, work).or_else(|| best_of(state, aim, swaps, &is_gain, work))
    } else {
        best_of(state, aim, singles.into_iter().chain(swaps), &is_gain, work)
    }
}

/// Each move comes with what it changes in the targets, its two ends taken apart.
fn best_of(
    state: &SwapState,
    aim: &Aim,
    moves: impl Iterator<Item = (Move, Misses)>,
    is_gain: impl Fn(Misses) -> bool,
    work: &mut u64,
) -> Option<Move> {
    let hoped = |(step, mut change): (Move, Misses)| {
        if state.breaches[step.person] > 0 {
            *work += TICKS_A_CHECK / 2;
            change[Tier::Broken] += state.added_breaches(step.person, &step.edits());
        }
        Some((state.after(Effect { change, ..Effect::default() }).filter(|&misses| is_gain(misses))?, step))
    };
    let mut moves: Vec<_> = moves.filter_map(hoped).collect();
    moves.sort_by_key(|&(misses, _)| misses);
    let holds = |&&(misses, step): &&(Misses, Move)| {
        *work += TICKS_A_CHECK;
        let effect = || state.effect(&[(step.person, &step.edits())], &state.limits.start_cover);
        state.can_make(step) && state.after(effect()) == Some(misses)
    };
    let mut legal = moves.iter().filter(holds).peekable();
    let least = legal.peek()?.0;
    let equals = legal.take_while(|(misses, _)| *misses == least).take(COMPARED);
    equals.map(|&(_, step)| step).min_by_key(|step| aim.added(state, step.person, &step.edits()))
}
