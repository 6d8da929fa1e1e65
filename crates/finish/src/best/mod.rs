//! The `best` method: fewest shortages, then fewest changed days, then changes on the lowest-ranked people.
//!
//! It works from cheap to dear and stops at a proof. Counting gives a bound ([`counting`]). Swaps that waste
//! nothing against it ([`greedy`]) and shortest chains of swaps ([`chains`]) usually meet it. Where they do not,
//! branch and price over whole rows ([`pricing`]) closes the gap or tightens the bound. Last, changes are handed
//! down the ranking ([`polish`]).

mod chains;
mod counting;
mod greedy;
mod polish;
mod pricing;
mod row_graph;
mod swaps;

use rand::seq::SliceRandom;
use selfroster_core::{rng::seeded, words};

use self::{counting::Counts, pricing::RowPricer};
use crate::{
    Bound,
    choose::{self, Choice, SlotRows},
    explain::Journal,
    limits::Limits,
    pace::Pace,
    score,
    state::SwapState,
};

/// Further tries with the swaps, each in another order.
const RETRIES: usize = 6;
/// Changed days above the counting bound that another try may save.
const NEAR: i32 = 2;
/// So many people who are next to each other in the ranking are shuffled for a try.
const NEIGHBOURS: usize = 8;

/// Work for branch and price: a second or two.
const WORK_LIMIT: u64 = 1_000_000_000;
/// Above this many rows the basis alone would use up the work.
const MOST_ROWS: usize = 1200;

pub(crate) async fn run<'a>(limits: &'a Limits<'a>, journal: &mut Journal<'a>, pace: &Pace) -> (SwapState<'a>, Bound) {
    let (start, order) = (SwapState::new(limits), journal.order());
    let mut least = Counts::new(&start).bound();
    let mut state = by_swaps(&start, &order, least, pace).await;
    if state.result() > least {
        least = branch_and_price(&start, &mut state, least, pace).await;
    }
    if state.result().0 > least.0 {
        let (by_score, _) = score::run(limits, &mut journal.clone(), pace).await;
        if by_score.result() < state.result() {
            state = by_score;
        }
    }
    polish::run(&mut state, &order);
    let moves: Vec<_> = order.iter().flat_map(|&person| swaps::of(&state, person)).collect();
    journal.record(&moves, &state, &order);
    let bound = verdict(state.result(), least);
    (state, bound)
}

/// Greedy swaps and chains. A result that is near the bound is worth a few more tries in another order.
async fn by_swaps<'a>(start: &SwapState<'a>, order: &[usize], least: (u32, i32), pace: &Pace) -> SwapState<'a> {
    let attempt = async |order: &[usize]| {
        let mut state = start.clone();
        greedy::run(&mut state, order);
        chains::run(&mut state, order, pace).await;
        state
    };
    let (mut best, mut order, mut rng) = (attempt(order).await, order.to_vec(), seeded(0));
    for _ in 0..RETRIES {
        let (shortages, changed_days) = best.result();
        if shortages > least.0 || changed_days <= least.1 || changed_days > least.1 + NEAR + least.1 / 100 {
            break;
        }
        // Shuffling among neighbours leaves the ranking as it is in the large.
        order.chunks_mut(NEIGHBOURS).for_each(|neighbours| neighbours.shuffle(&mut rng));
        best = std::cmp::min_by_key(best, attempt(&order).await, SwapState::result);
    }
    best
}

/// Improves `state` if it can, and returns the tightened bounds.
async fn branch_and_price<'a>(
    start: &SwapState<'a>,
    state: &mut SwapState<'a>,
    least: (u32, i32),
    pace: &Pace,
) -> (u32, i32) {
    let (limits, gaps) = (start.limits, start.cover.shortages());
    let slots = limits.problem.slots().filter(|&slot| start.cover.have(slot) > 0 || start.surplus(slot) < 0);
    let mut rows = SlotRows::new(start, slots);
    rows.cap_gain((gaps - least.0) as i32);
    if rows.bounds.len() > MOST_ROWS || RowPricer::table_work(limits) > WORK_LIMIT / 20 {
        return (least.0, Counts::new(start).changes_for(gaps - state.result().0));
    }
    let mut pricer = RowPricer::new(start, &rows);
    let people = 0..start.rows.len();
    let choice = Choice {
        rows: rows.bounds.clone(),
        implied_from: rows.implied_from(),
        groups: people
            .clone()
            .map(|person| vec![pricer.column(person, state.row(person)), pricer.column(person, start.row(person))])
            .collect(),
        start: people.map(|_| 0).collect(),
        cost_range: (0, limits.budget.iter().map(|&days| i64::from(days)).sum()),
        least_cost_at_most_gain: least.1.into(),
    };
    let picked = choose::solve(choice, Some(&mut pricer), WORK_LIMIT, pace).await;
    if let Some(columns) = &picked.columns {
        *state = start.clone();
        for (person, column) in columns.iter().enumerate() {
            state.apply(person, &pricer.edits(column));
        }
    }
    (
        gaps - picked.most_gain as u32,
        Counts::new(start).changes_for(gaps - state.result().0).max(picked.least_cost as i32),
    )
}

fn verdict(found: (u32, i32), least: (u32, i32)) -> Bound {
    let (shortages, changed_days) = (least.0.min(found.0), least.1.clamp(0, found.1) as u32);
    let proved = found == (shortages, changed_days as i32);
    let days = words::count(changed_days, "changed day");
    let text = if proved {
        "No better roster exists: none has fewer shortages, or as few with fewer changed days.".into()
    } else if found.0 == shortages {
        format!("No roster has fewer shortages. One with as few needs at least {days}; this one has {}.", found.1)
    } else {
        format!(
            "Every roster has at least {}; this one has {}. A better one may exist.",
            words::count(shortages, "shortage"),
            found.0
        )
    };
    Bound { shortages, changed_days, proved, text }
}
