//! For demand that the methods know only as a number for each shift: moves, alone or in pairs, that are judged by
//! the team's whole demand and its pairings. It takes the best that it finds for each gap, and proves nothing.

use selfroster_core::{
    Problem,
    cover::Purpose,
    model::Need,
    problem::{Cell, Slot},
};

use crate::{
    aim::Aim,
    pace::Pace,
    state::{Move, SwapState},
};

/// What one head too few or too many weighs. Each outweighs any number of the next.
const HARD_PAIRING: i64 = 1 << 45;
const GAP: i64 = 1 << 30;
const WISH: i64 = 1 << 15;
/// First moves that get a second one tried.
const OPENINGS: usize = 40;
/// In ticks of about a nanosecond: the work of weighing one move, and the most for pairs of moves.
const TICKS_A_MOVE: u64 = 60;
const WORK: u64 = 2_000_000_000;

/// Whether the methods alone leave out something that this team asks for.
pub(crate) fn is_needed(problem: &Problem) -> bool {
    let mut mixes = problem.ward.shifts.iter().flat_map(|shift| &shift.mix);
    problem.quotas.has_further()
        || mixes.any(|mix| mix.most.is_some() || mix.demand.is_some())
        || problem.quotas.needs().iter().any(|need| need.preferred > need.min)
}

pub(crate) struct Settling<'a, 'b> {
    pub state: SwapState<'a>,
    aim: &'b Aim,
    order: &'b [usize],
    work: u64,
}

impl<'a, 'b> Settling<'a, 'b> {
    pub fn new(state: SwapState<'a>, aim: &'b Aim, order: &'b [usize]) -> Self {
        Self { state, aim, order, work: 0 }
    }

    /// All that is missed, weighed.
    pub fn miss(&self) -> i64 {
        self.state.cover.counts().iter().enumerate().map(|(quota, &have)| self.miss_of(quota, have)).sum()
    }

    pub async fn run(&mut self, pace: &Pace) {
        // Single moves come first for all gaps, since they change the fewest days.
        let mut in_pairs = false;
        loop {
            let mut missed: Vec<_> =
                (0..self.state.cover.counts().len()).filter(|&quota| self.missed(quota) > 0).collect();
            missed.sort_by_key(|&quota| -self.missed(quota));
            let mut has_gained = false;
            for quota in missed {
                while self.missed(quota) > 0 && !(in_pairs && self.work > WORK) && !pace.is_stopped.get() {
                    let before = self.work;
                    let gains = self.mend(quota, 0, in_pairs);
                    pace.go_on(self.work - before).await;
                    if !gains {
                        break;
                    }
                    has_gained = true;
                    pace.reached(self.state.cover.shortages());
                }
            }
            if in_pairs && !has_gained {
                return;
            }
            in_pairs = !has_gained;
        }
    }

    fn missed(&self, quota: usize) -> i64 {
        self.miss_of(quota, self.state.cover.counts()[quota])
    }

    fn miss_of(&self, quota: usize, have: u16) -> i64 {
        let limits = self.state.limits;
        let need: Need = limits.problem.quotas.needs()[quota];
        let [short, over, wanting] = [need.shortage(have), need.excess(have), need.wanting(have)].map(i64::from);
        match limits.problem.quotas.purpose(quota) {
            _ if short + over + wanting == 0 => 0,
            Purpose::Heads => GAP * short + WISH * wanting,
            Purpose::Skill => GAP * (short + over) + WISH * wanting,
            Purpose::Pairing(Some(weight)) => WISH * over * i64::from(weight > 0),
            // No breach that is mended pays for a new one.
            Purpose::Pairing(None) => {
                HARD_PAIRING * (over + 100 * i64::from(have > limits.start_cover.counts()[quota]) * over)
            }
        }
    }

    /// Makes a move that helps this quota and leaves less missed in all, `debt` included. With `in_pairs` a second
    /// move may make up for the first.
    fn mend(&mut self, quota: usize, debt: i64, in_pairs: bool) -> bool {
        let mut moves: Vec<_> = self.moves_for(quota).into_iter().map(|step| (self.change(step).0, step)).collect();
        moves.retain(|&(change, step)| (in_pairs || debt + change < 0) && self.state.can_make(step));
        self.work += 10 * TICKS_A_MOVE * moves.len() as u64;
        moves.sort_by_cached_key(|&(change, step)| (change, self.aim.added(&self.state, step.person, &step.edits())));
        for (change, step) in moves.into_iter().take(OPENINGS) {
            let worsened = self.change(step).1;
            self.state.make(step);
            if debt + change < 0 || worsened.is_some_and(|other| self.mend(other, debt + change, false)) {
                return true;
            }
            self.state.make(step.reversed());
        }
        false
    }

    /// What a move adds to all that is missed, and the quota that it harms most.
    fn change(&mut self, step: Move) -> (i64, Option<usize>) {
        let (problem, mut steps) = (self.state.limits.problem, smallvec::SmallVec::<[(usize, i16); 16]>::new());
        for edit in step.edits() {
            for (cell, amount) in [(self.state.row(step.person)[edit.day], -1), (edit.cell, 1)] {
                for quota in problem.quotas.met_by(&problem.members[step.person], Slot { cell, ..edit }) {
                    match steps.iter_mut().find(|(other, _)| *other == quota) {
                        Some((_, sum)) => *sum += amount,
                        None => steps.push((quota, amount)),
                    }
                }
            }
        }
        self.work += TICKS_A_MOVE;
        let changes = steps.iter().map(|&(quota, amount)| {
            (
                self.miss_of(quota, self.state.cover.counts()[quota].wrapping_add_signed(amount)) - self.missed(quota),
                quota,
            )
        });
        (
            changes.clone().map(|(change, _)| change).sum(),
            changes.max().filter(|&(change, _)| change > 0).map(|(_, quota)| quota),
        )
    }

    /// Every move with an end that helps the quota, the lowest-ranked people's first.
    fn moves_for(&self, quota: usize) -> Vec<Move> {
        let (state, limits, quotas) = (&self.state, self.state.limits, &self.state.limits.problem.quotas);
        let (is_over, own_day) = (state.cover.counts()[quota] > quotas.needs()[quota].max, quota / quotas.per_day());
        let mut moves = Vec::new();
        for &person in self.order {
            let (row, member) = (state.row(person), &limits.problem.members[person]);
            let counts = |slot| quotas.met_by(member, slot).any(|other| other == quota);
            let loose = [None].into_iter().filter(|_| limits.may_add_or_drop());
            for day in (own_day.saturating_sub(1)..=own_day).filter(|&day| day < row.len() && !member.fixed[day]) {
                let held = Slot { day, cell: row[day] };
                let entries = limits.shifts.iter().chain([&Cell::OFF]).map(|&cell| Slot { day, cell });
                for entry in entries.filter(|&entry| counts(held) == is_over && counts(entry) != is_over) {
                    if held.cell == Cell::OFF {
                        let sources = loose.clone().chain(state.movable(person).map(Some));
                        moves.extend(sources.map(|from| Move { person, from, to: Some(entry) }));
                    } else if entry.cell == Cell::OFF {
                        let free = (0..row.len()).filter(|&day| row[day] == Cell::OFF);
                        let targets =
                            free.flat_map(|day| limits.shifts.iter().map(move |&cell| Some(Slot { day, cell })));
                        moves.extend(loose.clone().chain(targets).map(|to| Move { person, from: Some(held), to }));
                    } else {
                        moves.push(Move::swap(person, held, entry));
                    }
                }
            }
        }
        // A shift that nobody is needed on is no place to go.
        moves.retain(|step| step.to.is_none_or(|to| limits.problem.need(to).max > 0));
        moves
    }
}
