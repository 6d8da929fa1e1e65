//! The `best` and `gentle` methods: fewest shortages, and then fewest changed days or least harm.
//!
//! They work from cheap to dear and stop at a proof. Counting gives a bound ([`counting`]). Swaps that waste
//! nothing against it ([`greedy`]) and shortest chains of swaps ([`chains`]) usually meet it. Where they do not, a
//! search over whole [`rows`] closes the gap or tightens the bound. Last, changes are handed down the ranking
//! ([`polish`]).

mod chains;
mod counting;
mod greedy;
mod mend;
mod polish;
mod rows;
pub(crate) mod swaps;
mod verdict;

use rand::seq::SliceRandom;
use selfroster_core::{Problem, rng::seeded};

use self::{counting::Counts, rows::RowSearch};
use crate::{
    Bound, aim::Aim, explain::Journal, lagrange::LONG_PERIOD, limits::Limits, pace::Pace, score, state::SwapState,
};

/// Further tries with the swaps, each in another order.
const RETRIES: usize = 6;
/// Changed days above the counting bound that another try may save.
const NEAR: i32 = 2;
/// So many people who are next to each other in the ranking are shuffled for a try.
const NEIGHBOURS: usize = 8;

/// Work, in ticks of about a nanosecond, for each person and day. Past `LARGE` cells it grows with their root.
const TICKS_A_CELL: f64 = 290_000.0;
const LARGE: f64 = 5_000.0;
const WORK_RANGE: (f64, f64) = (4e8, 6e9);
/// A long period gets this many times as much, since each of its rows is dearer to find.
const LONG_FACTOR: f64 = 1.27;
/// The chains get one part in this many.
const CHAINS_PART: u64 = 30;

/// What no legal roster can beat.
#[derive(Clone, Copy)]
struct Least {
    shortages: u32,
    /// These two are for rosters with no more shortages than the one in hand.
    changed_days: i32,
    harm: i64,
}

pub(crate) async fn run<'a>(
    limits: &'a Limits<'a>,
    aim: &Aim,
    journal: &mut Journal<'a>,
    pace: &Pace,
) -> (SwapState<'a>, Bound) {
    let (start, order, limit) = (SwapState::new(limits), journal.order(), work_limit(limits.problem));
    let (shortages, changed_days) = Counts::new(&start).bound();
    let mut state = by_swaps(&start, &order, (shortages, changed_days), pace, limit / CHAINS_PART).await;
    let mut least = Least { shortages, changed_days: 0, harm: 0 };
    if state.result() > (shortages, changed_days) || aim.counts_soft_rules() {
        let mut search = RowSearch::new(&start, &order, pace, limit, state, least);
        if !search.fewest_shortages().await {
            // Swaps are all that a roster this large has time for.
            chains::run(&mut search.state, &order, pace, limit.saturating_sub(pace.ticks.get())).await;
            let (by_score, _) = score::run(limits, &mut journal.clone(), pace).await;
            search.offer(&Aim::ChangedDays, by_score);
        }
        search.least_cost(aim).await;
        (state, least) = (search.state, search.least);
    } else {
        least.changed_days = changed_days;
    }
    polish::run(&mut state, aim, &order);
    let moves: Vec<_> = order.iter().flat_map(|&person| swaps::of(&state, person)).collect();
    journal.record(&moves, &state, &order);
    let bound = verdict::of(&state, aim, least);
    (state, bound)
}

fn work_limit(problem: &Problem) -> u64 {
    let cells = (problem.people() * problem.days()) as f64;
    let factor = if problem.days() > LONG_PERIOD { LONG_FACTOR } else { 1.0 };
    (factor * TICKS_A_CELL * cells.min((LARGE * cells).sqrt())).clamp(WORK_RANGE.0, WORK_RANGE.1) as u64
}

/// Greedy swaps and chains. A result that is near the bound is worth a few more tries in another order.
async fn by_swaps<'a>(
    start: &SwapState<'a>,
    order: &[usize],
    least: (u32, i32),
    pace: &Pace,
    limit: u64,
) -> SwapState<'a> {
    let attempt = async |order: &[usize]| {
        let mut state = start.clone();
        greedy::run(&mut state, order);
        chains::run(&mut state, order, pace, limit.saturating_sub(pace.ticks.get())).await;
        state
    };
    let (mut best, mut order, mut rng) = (attempt(order).await, order.to_vec(), seeded(0));
    for _ in 0..RETRIES {
        let (shortages, changed_days) = best.result();
        let is_near = shortages == least.0 && (least.1 + 1..=least.1 + NEAR + least.1 / 100).contains(&changed_days);
        if !is_near || pace.ticks.get() >= limit {
            break;
        }
        // Shuffling among neighbours leaves the ranking as it is in the large.
        order.chunks_mut(NEIGHBOURS).for_each(|neighbours| neighbours.shuffle(&mut rng));
        best = std::cmp::min_by_key(best, attempt(&order).await, SwapState::result);
    }
    best
}
