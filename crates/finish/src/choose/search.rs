//! Branch and bound: the open branch with the best bound first, and from there a dive to a whole pick.
//!
//! A pick's value is its cost minus a reward for each unit of gain that outweighs any cost. A relaxation that gains
//! a fraction says little about cost, so the gain is capped at the most whole units that are still possible.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    ALL_TIES, Choice, Column, Decision, GAIN, Picked, Pricer, Slack, fits,
    simplex::{Simplex, Stop},
};
use crate::pace::Pace;

/// The reward over the whole range of cost. The relaxation's bound on gain is off by one part in this at most.
const REWARD_FACTOR: i64 = 16;
/// The cost of a column that a branch rules out, over the reward.
const PENALTY_FACTOR: f64 = 32.0;
/// One dive in this many goes on to a whole pick even when better branches are open.
const FULL_DIVE_EVERY: u32 = 8;
/// A value this near to a whole number is one.
const WHOLE: f64 = 1e-3;
/// Room for rounding errors in a relaxation's value, absolute and relative, before it is rounded up to a bound.
const ABSOLUTE_ERROR: f64 = 1e-4;
const RELATIVE_ERROR: f64 = 1e-12;

/// Stops near `limit` units of work with the best pick so far.
pub(crate) async fn solve<'p>(
    mut choice: Choice<'p>,
    pricer: Option<&'p mut dyn Pricer>,
    limit: u64,
    pace: &'p Pace,
) -> Picked {
    let (slack, people) = (choice.slack, choice.groups.len());
    for row in slack.groups() {
        let corners: Vec<_> =
            slack.rows.target(row).corners().iter().filter_map(|&sum| slack.column(row, sum)).collect();
        let costs = || corners.iter().map(|column| column.cost);
        choice.cost_range.0 += costs().min().unwrap_or(0);
        choice.cost_range.1 += costs().max().unwrap_or(0);
        choice.groups.push(corners);
    }
    let (least, most) = choice.cost_range;
    let reward = REWARD_FACTOR * (most - least + 1);
    let mut search = BranchAndBound {
        decisions: vec![Vec::new(); people],
        simplex: Simplex::new(choice.rows, choice.groups, reward as f64),
        pricer,
        pace,
        told: 0,
        slack,
        slack_rows: slack.groups().collect(),
        cost_range: choice.cost_range,
        reward,
        best: None,
    };
    search.offer(choice.start.clone());
    let start = search.with_slack(choice.start).expect("the start is within the rows' bounds");
    let mut most_gain = search.cap();
    let mut bound = choice.least_cost_at_most_gain.max(least) - reward * i64::from(most_gain);
    loop {
        bound = search.tree(&start, bound, limit * 2 / 3, limit).await;
        if search.gain_at(bound) >= most_gain || bound >= search.best_value() {
            break;
        }
        most_gain = search.gain_at(bound);
        search.set_cap(most_gain);
    }
    let (gain, cost) = search.best.as_ref().map_or((0, most), |best| (best.gain, best.cost));
    let proved = bound >= search.best_value();
    if proved {
        most_gain = gain;
    } else if gain < most_gain {
        // More gain was neither found nor ruled out. The rest of the work goes into the cost of the gain in hand.
        search.set_cap(gain);
        bound = search.tree(&start, least - reward * i64::from(gain), limit, limit).await;
    }
    let gain = search.best.as_ref().map_or(gain, |best| best.gain);
    Picked {
        columns: search.best.as_ref().map(|best| search.columns(&best.pick).take(people).cloned().collect()),
        most_gain,
        least_cost: bound.saturating_add(reward * i64::from(gain)).clamp(least, cost),
        proved,
        work: search.simplex.work,
    }
}

struct BranchAndBound<'p> {
    simplex: Simplex,
    pricer: Option<&'p mut dyn Pricer>,
    pace: &'p Pace,
    /// The work that the pace has been told of.
    told: u64,
    slack: Slack<'p>,
    /// The row of each slack group.
    slack_rows: Vec<u32>,
    cost_range: (i64, i64),
    reward: i64,
    /// By group: the decisions of the branch in hand.
    decisions: Vec<Vec<Decision>>,
    best: Option<Found>,
}

struct Found {
    pick: Vec<usize>,
    gain: i32,
    cost: i64,
    tie: f64,
}

impl BranchAndBound<'_> {
    /// Returns a bound on the value of any pick. It stops early when the gain's cap proves out of reach, and at
    /// `gain_limit` if no pick has reached the cap by then.
    async fn tree(&mut self, start: &[usize], root_bound: i64, gain_limit: u64, limit: u64) -> i64 {
        self.simplex.restart(self.best.as_ref().map_or(start, |best| &best.pick));
        self.decisions.iter_mut().for_each(Vec::clear);
        (0..self.simplex.groups.len()).for_each(|group| self.reprice(group));
        let mut paths = vec![Vec::new()];
        let mut open = BinaryHeap::from([(Reverse(root_bound), 0)]);
        let (mut abandoned, mut dives) = (i64::MAX, 0);
        while let Some((Reverse(mut bound), node)) = open.pop() {
            let has_cap = self.best.as_ref().is_none_or(|best| best.gain == self.cap());
            let limit = if has_cap { limit } else { gain_limit };
            let overall = bound.min(abandoned);
            if bound >= self.best_value()
                || self.gain_at(overall) < self.cap()
                || self.simplex.work >= limit
                || self.pace.is_stopped.get()
            {
                return overall.min(self.best_value());
            }
            let mut path = std::mem::take(&mut paths[node]);
            let next_best = open.peek().map_or(i64::MAX, |next| next.0.0);
            dives += 1;
            loop {
                self.enter(&path);
                let solved = self.relax(&mut bound, self.ties() == 0.0, limit).await;
                if bound >= self.best_value() {
                    break;
                }
                let is_lost_root = path.is_empty() && self.gain_at(bound) < self.cap();
                if !solved || is_lost_root || (bound > next_best && dives % FULL_DIVE_EVERY != 1) {
                    open.push((Reverse(bound), paths.len()));
                    paths.push(path);
                    break;
                }
                let Some(decision) = self.branch() else {
                    if bound < self.best_value() {
                        abandoned = abandoned.min(bound);
                    }
                    break;
                };
                open.push((Reverse(bound), paths.len()));
                paths.push(path.iter().copied().chain([Decision { holds: false, ..decision }]).collect());
                path.push(decision);
            }
        }
        abandoned.min(self.best_value())
    }

    /// Solves the branch's relaxation as far as it can change `bound`. Says whether that was done within the limit.
    async fn relax(&mut self, bound: &mut i64, may_stop_early: bool, limit: u64) -> bool {
        loop {
            let since = self.simplex.work - std::mem::replace(&mut self.told, self.simplex.work);
            if !self.pace.go_on(since).await {
                return false;
            }
            // A solution that meets the bound is as good to branch from as the best one.
            match self.simplex.solve(if may_stop_early { *bound as f64 + WHOLE } else { f64::MIN }, limit) {
                Stop::Optimal => {}
                stop => return stop == Stop::Enough,
            }
            let Simplex { groups, duals, .. } = &self.simplex;
            let keys: Vec<f64> = groups.iter().map(|group| group.worth(group.key, duals)).collect();
            let rows = self.simplex.row_bound();
            let with_known_columns = self.round_up(rows + keys.iter().sum::<f64>());
            if with_known_columns <= *bound {
                return true;
            }
            let (tolerance, mut floor, mut grew) = (self.simplex.tolerance(), rows, false);
            for (group, key) in keys.into_iter().enumerate() {
                if group >= self.decisions.len() {
                    let slack = &self.simplex.groups[group];
                    floor += (0..slack.columns.len())
                        .map(|index| slack.worth(index, &self.simplex.duals))
                        .fold(key, f64::min);
                    continue;
                }
                let Some(pricer) = &mut self.pricer else {
                    floor += key - tolerance;
                    continue;
                };
                let priced = pricer.cheapest(
                    group,
                    &self.simplex.duals,
                    &self.decisions[group],
                    key - 2.0 * tolerance,
                    &mut self.simplex.work,
                );
                floor += priced.floor;
                if let Some(column) = priced.column {
                    self.simplex.groups[group].prices.push(column.cost as f64 + column.tie);
                    self.simplex.groups[group].columns.push(column);
                    grew = true;
                }
            }
            *bound = self.round_up(floor).max(*bound);
            if !grew || *bound >= self.best_value() || with_known_columns <= *bound {
                return true;
            }
        }
    }

    /// The shift that is nearest to being in the solution without being so. With none, the solution is offered.
    fn branch(&mut self) -> Option<Decision> {
        let solution = self.simplex.solution();
        let (mut choice, mut highest, mut pick) = (None, WHOLE, Vec::new());
        for used in solution.chunk_by(|a, b| a.0 == b.0).filter(|used| used[0].0 < self.decisions.len()) {
            let group = used[0].0;
            let shifts = |index: usize| &self.simplex.groups[group].columns[index].shifts;
            pick.push(used.iter().fold(used[0], |most, &next| if next.2 > most.2 { next } else { most }).1);
            for &shift in used.iter().filter(|_| used.len() > 1).flat_map(|used| shifts(used.1)) {
                let share: f64 = used.iter().filter(|used| shifts(used.1).contains(&shift)).map(|used| used.2).sum();
                if share > highest
                    && share < 1.0 - WHOLE
                    && self.decisions[group].iter().all(|made| made.shift != shift)
                {
                    (choice, highest) = (Some(Decision { group, shift, holds: true }), share);
                }
            }
        }
        if pick.len() == self.decisions.len() {
            self.offer(pick);
        }
        choice
    }

    fn enter(&mut self, path: &[Decision]) {
        let mut wanted = vec![Vec::new(); self.decisions.len()];
        path.iter().for_each(|&decision| wanted[decision.group].push(decision));
        for (group, decisions) in wanted.into_iter().enumerate() {
            if self.decisions[group] != decisions {
                self.decisions[group] = decisions;
                self.reprice(group);
            }
        }
        self.simplex.work += 64 * self.decisions.len() as u64;
    }

    fn reprice(&mut self, group: usize) {
        let (decisions, penalty) =
            (self.decisions.get(group).map_or(&[][..], Vec::as_slice), PENALTY_FACTOR * self.reward as f64);
        let group = &mut self.simplex.groups[group];
        for (price, column) in group.prices.iter_mut().zip(&group.columns) {
            let is_out =
                column.barred || decisions.iter().any(|made| column.shifts.contains(&made.shift) != made.holds);
            *price = column.cost as f64 + column.tie + if is_out { penalty } else { 0.0 };
        }
    }

    /// Completes the people's pick with the slack columns that go with it. None where a sum is out of bounds.
    fn with_slack(&mut self, mut pick: Vec<usize>) -> Option<Vec<usize>> {
        let mut sums = vec![0; if self.slack_rows.is_empty() { 0 } else { self.simplex.rows.len() }];
        for &(row, amount) in self.columns(&pick).flat_map(|column| &column.entries) {
            sums.get_mut(row as usize).into_iter().for_each(|sum| *sum += amount);
        }
        for (&row, group) in self.slack_rows.iter().zip(&mut self.simplex.groups[self.decisions.len()..]) {
            let column = self.slack.column(row, sums[row as usize])?;
            pick.push(group.columns.iter().position(|known| *known == column).unwrap_or_else(|| {
                group.prices.push(column.cost as f64);
                group.columns.push(column);
                group.columns.len() - 1
            }));
        }
        Some(pick)
    }

    /// Keeps the people's pick if it is valid and better than the best so far.
    fn offer(&mut self, pick: Vec<usize>) {
        let Some(pick) = self.with_slack(pick) else { return };
        if self.columns(&pick).any(|column| column.barred) || !fits(&self.simplex.rows, self.columns(&pick)) {
            return;
        }
        let (gain, cost, tie) = self
            .columns(&pick)
            .fold((0, 0, 0.0), |sum, column| (sum.0 + column.gain(), sum.1 + column.cost, sum.2 + column.tie));
        if self.best.as_ref().is_none_or(|best| (-gain, cost, tie) < (-best.gain, best.cost, best.tie)) {
            self.best = Some(Found { pick, gain, cost, tie });
        }
    }

    fn columns<'s>(&'s self, pick: &'s [usize]) -> impl Iterator<Item = &'s Column> {
        self.simplex.groups.iter().zip(pick).map(|(group, &index)| &group.columns[index])
    }

    /// The value of the best pick or, without one, a value above that of any pick.
    fn best_value(&self) -> i64 {
        self.best.as_ref().map_or(self.cost_range.1 + 1, |best| best.cost - self.reward * i64::from(best.gain))
    }

    /// The least value that a whole pick can have, given that of the relaxation.
    fn round_up(&self, relaxed: f64) -> i64 {
        let value =
            (relaxed - self.ties() - ABSOLUTE_ERROR - RELATIVE_ERROR * relaxed.abs()).ceil().clamp(-1e18, 1e18) as i64;
        value.max(self.cost_range.0 - self.reward * i64::from(self.gain_at(value)))
    }

    fn ties(&self) -> f64 {
        self.pricer.as_ref().map_or(ALL_TIES, |pricer| pricer.all_ties())
    }

    /// The most gain that a pick with at least this value can have.
    fn gain_at(&self, value: i64) -> i32 {
        (self.cost_range.1 - value)
            .div_euclid(self.reward)
            .clamp(i64::from(self.simplex.rows[GAIN as usize].0) - 1, self.cap().into()) as i32
    }

    fn cap(&self) -> i32 {
        self.simplex.rows[GAIN as usize].1
    }

    fn set_cap(&mut self, gain: i32) {
        self.simplex.rows[GAIN as usize].1 = gain;
    }
}
