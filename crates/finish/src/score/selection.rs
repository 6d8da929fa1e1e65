//! One round's choice of swaps: the integer programme of appendix D, solved exactly.
//!
//! Scores count in thousandths. The lowest new score is not linear in the columns, so it is handled as a floor:
//! options that leave anyone under it are barred, and the floors that could pay are searched by halving.

use selfroster_core::{model::Objective, points::Earnings, problem::Slot};
use selfroster_search::without_pausing;

use super::options::{SwapOption, lowers};
use crate::{
    choose::{self, ALL_TIES, Choice, Column, GAIN, Rows, Slack},
    explain::Journal,
    pace::Pace,
    state::SwapState,
    targets::Tier,
};

/// One point, in the unit of the columns' costs.
const POINT: i64 = 1000;
/// The most days that one option changes or restores: a whole weekend moved.
const MOST_DAYS: i32 = 4;
/// Each of those days has two neighbours, so this is the most switches that it adds or removes.
const MOST_SWITCHES: i32 = 2 * MOST_DAYS;
/// The cost in wishes and soft rules that counts as half of the worst: nearly a strong wish.
const HALF_WORST: f64 = 8.0;
/// The part of a day's tie that is left for the last two aims, so that one unit of a wish outweighs them.
const LAST_AIMS: f64 = 0.02;
/// Above this many rows a basis is too large to be worth keeping, and the round makes do with its greedy start.
const MOST_ROWS: usize = 1500;

pub(crate) struct Selection {
    pub options: Vec<SwapOption>,
    pub proved: bool,
    pub work: u64,
}

/// The objective as weights. Without a weight for gaps they come before everything else.
#[derive(Clone, Copy)]
struct Weights {
    gaps: Option<i64>,
    score: i64,
    product: i64,
    floor: i64,
}

/// `offers` holds the options of those among `selected` who have any.
pub(crate) fn select(
    state: &SwapState,
    journal: &Journal,
    tier: Tier,
    selected: &[usize],
    offers: &[Vec<SwapOption>],
    limit: u64,
) -> Selection {
    let weights = Weights::from(state.limits.settings.objective);
    let limits = state.limits;
    let touched = offers.iter().flatten().flat_map(|option| {
        entries(option).flat_map(|(slot, _)| limits.targets.steps(option.person(), slot).map(|(quota, _)| quota))
    });
    let mut rows = Rows::new(limits, &state.cover, touched, |target| {
        let have = state.cover.counts()[target.quota].into();
        let range = limits.targets.range(target, have);
        if tier == Tier::Broken { range } else { target.keeping(Tier::Broken, have, range) }
    });
    if !limits.targets.is_plain && (tier > Tier::Excess || !limits.excess_may_grow) {
        rows.caps[Tier::Excess as usize] = Some(state.misses()[Tier::Excess]);
    }
    let bystanders = selected
        .iter()
        .filter(|&&person| weights.floor > 0 && offers.iter().all(|options| options[0].person() != person));
    let ceiling = bystanders.filter_map(|&person| thousandths(journal.earnings[person])).min().unwrap_or(i64::MAX);
    let (groups, new_scores) = offers
        .iter()
        .map(|options| columns(state, journal, (&rows, tier), options, weights, offers.len(), ceiling))
        .unzip();
    let slack = Slack {
        rows: &rows,
        gain: weights.gaps.is_none().then_some(tier),
        cost: weights.gaps.map(|gaps| (tier, gaps * POINT)),
    };
    let mut round = Round { slack, tier, groups, new_scores, weights, best: None, proved: true, work: 0, limit };
    let pick = if let [options] = offers { round.best_alone(options) } else { round.best_together(state, offers) };
    let mut options: Vec<_> =
        offers.iter().zip(pick).filter_map(|(options, index)| options.get(index).cloned()).collect();
    // An objective with negative costs may like swaps that achieve nothing. Only giving up a shift may do so.
    let edits: Vec<_> = options.iter().map(|option| (option.person(), option.edits())).collect();
    let effect =
        state.effect(&edits.iter().map(|(person, edits)| (*person, &edits[..])).collect::<Vec<_>>(), &state.cover);
    if !lowers(state, tier, effect) && options.iter().any(|option| option.moves()[0].to.is_some()) {
        options.clear();
    }
    Selection { options, proved: round.proved, work: round.work }
}

/// The shifts that an option takes from a row (-1) and puts into it (1).
fn entries(option: &SwapOption) -> impl Iterator<Item = (Slot, i32)> {
    let ends = option.moves().iter().flat_map(|step| [(step.from, -1), (step.to, 1)]);
    ends.filter_map(|(end, way)| Some((end?, way)))
}

impl From<Objective> for Weights {
    fn from(objective: Objective) -> Self {
        let none = Self { gaps: None, score: 0, product: 0, floor: 0 };
        match objective {
            Objective::Basic => none,
            Objective::LowestScore => Self { score: 1, ..none },
            Objective::Multiplication => Self { product: 1, ..none },
            Objective::LowerBound => Self { floor: 1, ..none },
            Objective::Weighted { gaps, score, product, floor } => {
                Self { gaps: Some(gaps.into()), score: score.into(), product: product.into(), floor: floor.into() }
            }
        }
    }
}

fn thousandths(earnings: Earnings) -> Option<i64> {
    earnings.score().map(|score| (score.value() * POINT as f64).round() as i64)
}

/// A column for each option and, last, one for making no swap; and the person's score after each, up to `ceiling`.
fn columns(
    state: &SwapState,
    journal: &Journal,
    (rows, tier): (&Rows, Tier),
    options: &[SwapOption],
    weights: Weights,
    people: usize,
    ceiling: i64,
) -> (Vec<Column>, Vec<i64>) {
    let person = options[0].person();
    let before = thousandths(journal.earnings[person]);
    let priced = |option: &SwapOption| {
        let (mut column, mut earnings) = (Column::default(), journal.earnings[person]);
        entries(option).for_each(|(slot, way)| rows.count(&mut column, person, slot, way));
        if let mended @ 1.. = -state.added_breaches(person, &option.edits())
            && tier == Tier::Broken
        {
            column.add(GAIN, mended);
        }
        for step in option.moves() {
            earnings = journal.points.moved(earnings, person, step.from, step.to);
        }
        let (score, after) = (before.unwrap_or(0), thousandths(earnings));
        column.cost = weights.score * score + weights.product * (score * (after.unwrap_or(score) - score) / POINT);
        if let Some(gaps) = weights.gaps {
            column.cost -= gaps * POINT * i64::from(column.gain());
            column.entries.retain(|entry| entry.0 != GAIN);
        }
        column.tie = ALL_TIES * unwelcomeness(state, option) / people as f64;
        (column, after.unwrap_or(ceiling).min(ceiling))
    };
    options.iter().map(priced).chain([(Column::default(), before.unwrap_or(ceiling).min(ceiling))]).unzip()
}

/// From 0 to 1: fewer changed days first, then granted wishes and soft rules, then a real excess, then whole blocks.
fn unwelcomeness(state: &SwapState, option: &SwapOption) -> f64 {
    let (person, edits) = (option.person(), option.edits());
    let felt = if state.limits.minds_comfort() { state.added_discomfort(person, &edits) } else { 0 };
    let discomfort = (state.added_objections(person, &edits) + felt) as f64;
    let is_within_range = option.moves().iter().any(|step| step.from.is_some_and(|from| state.cover.excess(from) == 0));
    // Each aim is scaled to lie between 0 and 1.
    let wishes = 0.5 + 0.5 * discomfort / (discomfort.abs() + HALF_WORST);
    let switches = state.added_switches(person, &edits) + MOST_SWITCHES;
    let blocks =
        f64::from(switches + i32::from(is_within_range) * 2 * MOST_SWITCHES) / f64::from(4 * MOST_SWITCHES + 1);
    let days = f64::from(state.added_changes(person, &edits) + MOST_DAYS);
    (days + (1.0 - LAST_AIMS) * wishes + LAST_AIMS * blocks) / f64::from(2 * MOST_DAYS + 1)
}

/// Minus the gain, the cost with the floor's part, and the tie. The least is best.
type Value = (i32, i64, f64);

struct Round<'r> {
    slack: Slack<'r>,
    tier: Tier,
    groups: Vec<Vec<Column>>,
    new_scores: Vec<Vec<i64>>,
    weights: Weights,
    best: Option<(Value, Vec<usize>)>,
    proved: bool,
    work: u64,
    limit: u64,
}

impl Round<'_> {
    fn floor(&self, pick: &[usize]) -> i64 {
        let lowest = self.new_scores.iter().zip(pick).map(|(scores, &index)| scores[index]).min();
        lowest.filter(|&lowest| lowest < i64::MAX && self.weights.floor > 0).unwrap_or(0)
    }

    fn value(&self, pick: &[usize]) -> Value {
        let columns = || self.groups.iter().zip(pick).map(|(columns, &index)| &columns[index]);
        let mut sums = Column::default();
        if !self.slack.rows.limits.targets.is_plain {
            columns()
                .flat_map(|column| &column.entries)
                .filter(|entry| entry.0 != GAIN)
                .for_each(|&(row, amount)| sums.add(row, amount));
        }
        let slack: Vec<_> = sums.entries.iter().filter_map(|&(row, sum)| self.slack.column(row, sum)).collect();
        let start = (0, -self.weights.floor * self.floor(pick), 0.0);
        columns()
            .chain(&slack)
            .fold(start, |sum, column| (sum.0 - column.gain(), sum.1 + column.cost, sum.2 + column.tie))
    }

    fn offer(&mut self, pick: Vec<usize>) {
        let value = self.value(&pick);
        if self.best.as_ref().is_none_or(|(best, _)| value < *best) {
            self.best = Some((value, pick));
        }
    }

    /// With one person there is nothing to combine.
    fn best_alone(&mut self, options: &[SwapOption]) -> Vec<usize> {
        let is_drop = options[0].moves()[0].to.is_none();
        let standing_alone = (0..options.len()).filter(|&index| options[index].meets.is_none());
        // A drop may fill no gap, so doing nothing would always win.
        standing_alone.chain((!is_drop).then_some(options.len())).for_each(|index| self.offer(vec![index]));
        self.best.take().map_or_else(Vec::new, |(_, pick)| pick)
    }

    fn best_together(&mut self, state: &SwapState, offers: &[Vec<SwapOption>]) -> Vec<usize> {
        self.offer(offers.iter().map(Vec::len).collect());
        self.offer(self.greedy(state, offers));
        if self.slack.rows.targets.len() >= MOST_ROWS {
            self.proved = false;
        } else if let Some(unbarred) = self.solve(i64::MIN)
            && self.weights.floor > 0
        {
            let highest = self.new_scores.iter().filter_map(|scores| scores.iter().copied().max()).min().unwrap_or(0);
            let mut floors: Vec<_> = self
                .new_scores
                .iter()
                .flatten()
                .copied()
                .filter(|&score| self.floor(&unbarred) < score && score <= highest && score < i64::MAX)
                .collect();
            floors.sort_unstable();
            floors.dedup();
            self.search_floors(&floors, self.without_floor(&unbarred));
        }
        self.best.take().map_or_else(Vec::new, |(_, pick)| pick)
    }

    fn without_floor(&self, pick: &[usize]) -> (i32, i64) {
        let (gain, cost, _) = self.value(pick);
        (gain, cost + self.weights.floor * self.floor(pick))
    }

    /// `least` is the value, without the floor's part, that a lower floor allowed. A higher one cannot do better.
    fn search_floors(&mut self, floors: &[i64], least: (i32, i64)) {
        let (Some(&highest), Some(((gain, cost, _), _))) = (floors.last(), &self.best) else { return };
        if (least.0, least.1 - self.weights.floor * highest) >= (*gain, *cost) {
            return;
        }
        let middle = floors.len() / 2;
        if let Some(pick) = self.solve(floors[middle]) {
            let above = floors.partition_point(|&floor| floor <= self.floor(&pick)).max(middle + 1);
            self.search_floors(&floors[above..], self.without_floor(&pick));
        }
        self.search_floors(&floors[..middle], least);
    }

    /// The best pick that leaves nobody under the floor, if there is one.
    fn solve(&mut self, floor: i64) -> Option<Vec<usize>> {
        let mut groups = self.groups.clone();
        for (column, &score) in groups.iter_mut().flatten().zip(self.new_scores.iter().flatten()) {
            column.barred = score < floor;
        }
        let costs = || groups.iter().map(|columns| columns.iter().map(|column| column.cost));
        let cost_range = (costs().filter_map(Iterator::min).sum(), costs().filter_map(Iterator::max).sum());
        let start = self.best.as_ref()?.1.clone();
        let mended = groups
            .iter()
            .filter_map(|columns| columns.iter().map(Column::gain).max())
            .filter(|_| self.tier == Tier::Broken);
        let most_gain = self.slack.gain.map_or(0, |tier| self.slack.furthest(tier, -1) + mended.sum::<i32>());
        let choice = Choice {
            rows: self.slack.bounds(most_gain),
            slack: self.slack,
            groups,
            start,
            cost_range,
            least_cost_at_most_gain: i64::MIN,
        };
        // The search for a floor solves several of these.
        let limit = self.limit.saturating_sub(self.work) / if self.weights.floor > 0 { 3 } else { 1 };
        let picked = without_pausing(choose::solve(choice, None, limit, &Pace::default()));
        self.work += picked.work;
        self.proved &= picked.proved;
        let place = |(columns, picked): (&Vec<Column>, Column)| columns.iter().position(|column| *column == picked);
        let pick: Vec<usize> = self.groups.iter().zip(picked.columns?).map(place).collect::<Option<_>>()?;
        self.offer(pick.clone());
        Some(pick)
    }

    /// A start: in order of rank, each person's cheapest option that still fits, with a partner if it needs one.
    fn greedy(&self, state: &SwapState, offers: &[Vec<SwapOption>]) -> Vec<usize> {
        let mut pick: Vec<_> = offers.iter().map(Vec::len).collect();
        let (rows, mut misses) = (self.slack.rows, state.all_misses);
        let mut sums = vec![0; 1 + rows.targets.len()];
        let mut halves = rustc_hash::FxHashMap::<_, Vec<_>>::default();
        for (group, options) in offers.iter().enumerate() {
            for (index, end) in options.iter().enumerate().filter_map(|(index, option)| Some((index, option.meets?))) {
                halves.entry(end).or_default().push((group, index));
            }
        }
        for (group, options) in offers.iter().enumerate() {
            let column = |(group, index): (usize, usize)| &self.groups[group][index];
            let key = |index: usize| {
                (options[index].meets.is_some(), column((group, index)).cost, column((group, index)).tie.to_bits())
            };
            let mut ranked: Vec<_> = (0..options.len()).filter(|_| pick[group] == options.len()).collect();
            ranked.sort_by_cached_key(|&index| key(index));
            // What the roster misses with these too, if they keep the bounds and do some good.
            let with = |taken: &[(usize, usize)]| {
                let (mut added, mut after) = (Column::default(), misses);
                taken
                    .iter()
                    .flat_map(|&one| &column(one).entries)
                    .filter(|entry| entry.0 != GAIN)
                    .for_each(|&(row, amount)| added.add(row, amount));
                for &(row, amount) in &added.entries {
                    let (target, sum) = (rows.target(row), sums[row as usize]);
                    (target.least..=target.most).contains(&(sum + amount)).then_some(())?;
                    after += target.change(sum + amount) - target.change(sum);
                }
                after[Tier::Broken] += taken
                    .iter()
                    .map(|&(group, index)| &offers[group][index])
                    .map(|option| state.added_breaches(option.person(), &option.edits()))
                    .sum::<i32>();
                Some(after).filter(|after| after[self.tier] < misses[self.tier] && rows.above_caps(*after) == 0)
            };
            let fits = |taken: &[(usize, usize)]| with(taken).is_some();
            let completed = |index: usize| match options[index].meets {
                None => fits(&[(group, index)]).then(|| vec![(group, index)]),
                Some((slot, leaves)) => {
                    let mut partners = halves
                        .get(&(slot, !leaves))?
                        .iter()
                        .filter(|(other, _)| *other != group && pick[*other] == offers[*other].len());
                    partners
                        .find(|&&partner| fits(&[(group, index), partner]))
                        .map(|&partner| vec![(group, index), partner])
                }
            };
            let taken = ranked.into_iter().find_map(completed).unwrap_or_default();
            misses = with(&taken).unwrap_or(misses);
            for (group, index) in taken {
                pick[group] = index;
                column((group, index)).entries.iter().for_each(|&(row, amount)| sums[row as usize] += amount);
            }
        }
        pick
    }
}
