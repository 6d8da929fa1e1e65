//! Annealing over small changes to one or two rows. It needs no prices, so it helps where the search by prices is
//! weakest: on a tight ward with many lengths of shift, where few picks of whole rows fit together.

use selfroster_core::{
    model::HoursFreedom,
    problem::{Cell, Edit},
};
use selfroster_search::{Chance, cooled};
use smallvec::SmallVec;

use crate::{
    aim::Aim,
    pace::Pace,
    state::{Edits, SwapState},
};

/// Energies count in this many parts of a changed day.
const A_DAY: i64 = 64;
/// The first temperature and the last.
const HEAT: (i64, i64) = (4 * A_DAY, 3 * A_DAY / 8);
/// Ticks of work for drawing a change, for what it does to the targets, for putting it to the rules, and for making it.
const TICKS: [u64; 4] = [70, 130, 450, 2500];
/// Ticks between two pauses.
const A_SLICE: u64 = 500_000;

/// Edits for two different people, of whom the second may have none.
type Change = [(usize, Edits); 2];

/// Leaves `state` at the best roster that it met, by its misses and then its cost. No step misses more: a
/// walk that may open places was found never to close them all again.
pub(super) async fn run(state: &mut SwapState<'_>, aim: &Aim, pace: &Pace, limit: u64) {
    let (mut chance, scale) = (Chance::new(0), A_DAY / aim.unit() as i64);
    let (misses, mut cost) = aim.result(state);
    let (mut best, mut best_rows, mut is_stale) = ((misses, cost), state.roster(), vec![false; state.rows.len()]);
    let (mut done, mut work) = (0, 0);
    while done < limit {
        if work >= A_SLICE {
            done += work;
            if !pace.go_on(std::mem::take(&mut work)).await {
                break;
            }
        }
        work += TICKS[0];
        let change = draw(state, &mut chance);
        if !change.iter().all(|(person, edits)| is_within_limits(state, *person, edits)) || change[0].1.is_empty() {
            continue;
        }
        work += TICKS[1];
        let edits = change.each_ref().map(|(person, edits)| (*person, &edits[..]));
        let after = state.after(state.effect(&edits, &state.limits.start_cover));
        let Some(misses) = after.filter(|&misses| misses <= state.misses()) else { continue };
        let mut changed = edits.into_iter().filter(|(_, edits)| !edits.is_empty());
        work += TICKS[2];
        if !changed.clone().all(|(person, edits)| state.rows[person].admits(edits)) {
            continue;
        }
        work += TICKS[2];
        let added: i64 = changed.clone().map(|(person, edits)| aim.added(state, person, edits)).sum();
        if misses == state.misses() && scale * added > chance.allowance(cooled(HEAT.0, HEAT.1, done, limit)) {
            continue;
        }
        for (person, edits) in &mut changed {
            state.apply(person, edits);
            (is_stale[person], work) = (true, work + TICKS[3]);
        }
        cost += added;
        if (misses, cost) < best {
            best = (misses, cost);
            for (person, row) in
                best_rows.iter_mut().enumerate().filter(|(person, _)| std::mem::take(&mut is_stale[*person]))
            {
                row.copy_from_slice(state.row(person));
            }
            pace.reached(state);
        }
    }
    best_rows.iter().enumerate().for_each(|(person, row)| state.set_row(person, row));
}

/// One or two short stretches, in each of which someone gets other entries and a colleague may take over the old ones.
fn draw(state: &SwapState, chance: &mut Chance) -> Change {
    let (limits, people) = (state.limits, state.rows.len());
    let person = chance.below(people);
    let other = (person + 1 + chance.below(people - 1)) % people;
    let (row, theirs, chosen) = (state.row(person), state.row(other), limits.people[person].baseline);
    let (has_partner, mut change) =
        (other != person && chance.percent(75), [(person, Edits::new()), (other, Edits::new())]);
    for _ in 0..1 + chance.below(2) {
        // Days that are changed already are the likeliest to be in the wrong place.
        let (from, wants_changed) = (chance.below(row.len()), chance.percent(60));
        let mut days = (from..row.len()).chain(0..from);
        let first = days
            .find(|&day| !wants_changed || row[day] != chosen[day])
            .unwrap_or(from)
            .saturating_sub(chance.below(4) / 3);
        let (kind, any) =
            (chance.below(if has_partner { 6 } else { 3 }), chance.pick(&limits.shifts).unwrap_or(Cell::OFF));
        for day in first..row.len().min(first + 1 + chance.below(6).saturating_sub(3)) {
            let cell = [chosen[day], Cell::OFF, any].get(kind).copied().unwrap_or(theirs[day]);
            if cell == row[day] || change[0].1.iter().any(|edit| edit.day == day) {
                continue;
            }
            change[0].1.push(Edit { day, cell });
            change[1].1.extend((has_partner && theirs[day] != row[day]).then_some(Edit { day, cell: row[day] }));
        }
    }
    change.iter_mut().for_each(|(_, edits)| edits.sort_unstable());
    change
}

/// The kept limit, the pins, the options and what may be done to the person's hours.
fn is_within_limits(state: &SwapState, person: usize, edits: &[Edit]) -> bool {
    let (limits, row) = (state.limits, state.row(person));
    let (calendar, hours) = (&limits.problem.calendar, limits.people[person].hours);
    let lengths = |cell: &dyn Fn(&Edit) -> Cell| {
        let length = |cell| if hours == HoursFreedom::Same { calendar.facts(cell).paid } else { 0 };
        let mut all: SmallVec<[i32; 8]> =
            edits.iter().map(cell).filter(|&cell| cell != Cell::OFF).map(length).collect();
        all.sort_unstable();
        all
    };
    state.added_changes(person, edits) <= state.room(person)
        && edits.iter().all(|&edit| limits.may_hold(person, edit))
        && (hours == HoursFreedom::AddOrDrop || lengths(&|edit| edit.cell) == lengths(&|edit| row[edit.day]))
}
