//! The `best` and `gentle` methods and their bounds against a brute force that judges by the plain checks.

use selfroster_core::{
    Problem,
    cover::{Cover, Purpose},
    outcome::{kept_days, top_up_days},
    problem::{Cell, Roster},
    rng::seeded,
};

use super::*;
use crate::{
    aim::{Aim, DAY},
    limits::Limits,
    state::SwapState,
};

/// Broken rules, growth of excess, open places, wanted places and cost.
type Value = [i64; 5];

struct BruteForce<'a> {
    problem: &'a Problem,
    limits: &'a Limits<'a>,
    aim: &'a Aim,
    start: Cover<'a>,
}

impl BruteForce<'_> {
    fn allows(&self, person: usize, row: &[Cell]) -> bool {
        let (problem, settings, member) = (self.problem, &self.problem.ward.finish, &self.problem.members[person]);
        let is_filled_in = self.limits.people[person].is_filled_in;
        let lengths = |row: &[Cell]| {
            let paid = row
                .iter()
                .filter(|&&cell| problem.calendar.is_work(cell))
                .map(|&cell| problem.calendar.facts(cell).paid);
            let mut lengths: Vec<_> =
                paid.map(|paid| if settings.hours == HoursFreedom::Same { paid } else { 0 }).collect();
            lengths.sort_unstable();
            lengths
        };
        let is_free = is_filled_in || settings.hours == HoursFreedom::AddOrDrop;
        let ((days, changed), (_, before)) =
            (kept_days(problem, person, row), kept_days(problem, person, &member.current));
        let budget =
            days * u32::from(100 - settings.keep) / 100 + if is_free { top_up_days(problem, person) } else { 0 };
        let start = &self.limits.start[person];
        let edits: Vec<_> = start.edits_to(row).collect();
        (is_filled_in || changed <= budget.max(before))
            && (is_free || lengths(row) == lengths(&member.current))
            && edits.iter().all(|&edit| self.limits.may_hold(person, edit))
            && problem.new_violations(person, &member.current, row).is_empty()
            // The options have no plain form, and a breach that stays may not even move by a day.
            && (!(settings.whole_weekends || settings.keep_rotation || is_filled_in || problem.plain_cost(person, row).hard > 0) || start.admits(&edits))
    }

    /// How far the row breaks rules, and what it costs.
    fn of_row(&self, person: usize, row: &[Cell]) -> [i64; 2] {
        let mut state = SwapState::new(self.limits);
        state.set_row(person, row);
        match (self.limits.people[person].is_filled_in, self.aim) {
            (true, _) => [state.breaches[person].into(), self.aim.of_row(&state, person)],
            (_, Aim::Harm(_)) => [self.problem.plain_cost(person, row).hard, self.aim.of_row(&state, person)],
            _ => [self.problem.plain_cost(person, row).hard, kept_days(self.problem, person, row).1.into()],
        }
    }

    fn rows(&self, person: usize) -> Vec<(Vec<Cell>, [i64; 2])> {
        let (member, cells) =
            (&self.problem.members[person], [Cell::OFF].into_iter().chain(self.problem.calendar.work_cells()));
        let (cells, mut rows): (Vec<_>, _) = (cells.collect(), vec![Vec::new()]);
        for (&cell, &fixed) in member.current.iter().zip(&member.fixed) {
            let choices = if fixed { &[cell] } else { &cells[..] };
            rows = rows
                .iter()
                .flat_map(|row: &Vec<Cell>| choices.iter().map(|cell| [&row[..], &[*cell]].concat()))
                .collect();
        }
        rows.retain(|row| self.allows(person, row));
        rows.into_iter().map(|row| (row.clone(), self.of_row(person, &row))).collect()
    }

    /// None for a cover that breaks a promise.
    fn value(&self, cover: &Cover, [broken, cost]: [i64; 2]) -> Option<Value> {
        let (quotas, mut value) = (&self.problem.quotas, [broken, 0, 0, 0, cost]);
        for (quota, ((need, &have), &had)) in
            quotas.needs().iter().zip(cover.counts()).zip(self.start.counts()).enumerate()
        {
            let is_shift = quota / quotas.per_day() < self.problem.days()
                && (quota % quotas.per_day() >= self.problem.calendar.cells()
                    || self.problem.calendar.is_work(Cell((quota % quotas.per_day()) as u16)));
            if !is_shift {
                continue;
            }
            let (over, purpose) = (i64::from(need.excess(have)), quotas.purpose(quota));
            let most = match purpose {
                Purpose::Heads if self.limits.targets.is_plain => need.min,
                Purpose::Heads if need.max > 0 => u16::MAX,
                Purpose::Pairing(Some(_)) => u16::MAX,
                _ => need.max,
            };
            (had.min(need.min)..=had.max(most)).contains(&have).then_some(())?;
            match purpose {
                Purpose::Heads => value[1] += over - i64::from(need.excess(had)),
                Purpose::Pairing(None) => value[0] += over,
                _ => value[3] += over,
            }
            value[2] += i64::from(need.shortage(have));
            value[3] += i64::from(need.wanting(have));
        }
        value[1] = value[1].max(0);
        (value[1] == 0 || self.limits.excess_may_grow).then_some(value)
    }

    fn least(&self, cover: &mut Cover, choices: &[Vec<(Vec<Cell>, [i64; 2])>], sum: [i64; 2]) -> Option<Value> {
        let Some((own, rest)) = choices.split_last() else { return self.value(cover, sum) };
        let (person, start) = (rest.len(), &self.problem.members[rest.len()].current);
        let with = |(row, [broken, cost]): &(Vec<Cell>, [i64; 2])| {
            let changed = || (0..row.len()).filter(|&day| row[day] != start[day]);
            changed().for_each(|day| cover.shift(person, day, start[day], row[day]));
            let value = self.least(cover, rest, [sum[0] + broken, sum[1] + cost]);
            changed().for_each(|day| cover.shift(person, day, row[day], start[day]));
            value
        };
        own.iter().filter_map(with).min()
    }

    fn of_roster(&self, roster: &Roster) -> Option<Value> {
        roster.iter().enumerate().all(|(person, row)| self.allows(person, row)).then_some(())?;
        let rows = roster.iter().enumerate().map(|(person, row)| self.of_row(person, row));
        self.value(&Cover::new(self.problem, roster), rows.fold([0, 0], |sum, own| [sum[0] + own[0], sum[1] + own[1]]))
    }
}

/// Says whether the result claims to be the optimum.
fn compare(ward: &Ward, method: Method, seed: u64) -> bool {
    let (problem, request) =
        (&problem(ward), FinishRequest { method, fill_in: seed.is_multiple_of(2), ..FinishRequest::default() });
    let limits = &Limits::new(problem, ward.finish.clone(), &request);
    let aim = &if method == Method::Gentle { Aim::harm(limits, false) } else { Aim::ChangedDays };
    let brute = BruteForce { problem, limits, aim, start: Cover::new(problem, &problem.current()) };
    let choices: Vec<_> = (0..problem.people()).map(|person| brute.rows(person)).collect();
    let optimum = brute.least(&mut brute.start.clone(), &choices, [0, 0]).unwrap();

    let finished = finish(problem, &request).unwrap();
    let found =
        brute.of_roster(&cells(problem, &finished)).unwrap_or_else(|| panic!("seed {seed}: a promise is broken"));
    let (bound, context) = (finished.bound.unwrap(), format!("seed {seed}: {found:?} against {optimum:?}"));
    assert_eq!(found[2], i64::from(finished.outcome.after.open_places), "{context}");
    assert_eq!(bound.proved, bound.text.starts_with("No better roster exists"), "{context}");
    // Where a rule is mended only in part, the search goes on with one way of doing so.
    let has_chosen = bound.text.contains("the same rules mended");
    assert!(found[0] == optimum[0] && (has_chosen || found == optimum) && !(has_chosen && bound.proved), "{context}");
    // Each bound holds once the earlier aims are at their best.
    let least_cost = bound.harm.map_or(bound.changed_days.into(), |harm| (harm.least * DAY as f64) as i64);
    let gaps = bound.aims.iter().map(|aim| i64::from(aim.found - aim.least)).chain([found[4] - least_cost]);
    for (aim, gap) in gaps.enumerate().take(if has_chosen { 1 } else { 5 }) {
        assert!(found[..aim] != optimum[..aim] || found[aim] - gap <= optimum[aim], "{context}, {bound:?}");
    }
    bound.proved
}

fn proved(seeds: u64, make: impl Fn(&mut Rng, u64) -> Ward, method: Method) -> usize {
    (0..seeds).filter(|&seed| compare(&make(&mut seeded(seed), seed), method, seed)).count()
}

#[test]
fn best_and_its_bound_equal_brute_force_on_tiny_wards_with_random_rules() {
    assert!(proved(300, |rng, _| random_case(rng, 3, 4), Method::Best) > 200);
}

#[test]
fn gentle_and_its_bound_hold_to_brute_force_on_tiny_wards_with_random_rules() {
    let make = |rng: &mut Rng, seed: u64| {
        let (people, days) = if seed.is_multiple_of(3) { (2, 6) } else { (3, 4) };
        Ward { comfort: Some(Default::default()), ..random_case(rng, people, days) }
    };
    assert!(proved(150, make, Method::Gentle) > 100);
}

#[test]
fn with_every_feature_at_once_each_claimed_optimum_is_that_of_brute_force() {
    let make =
        |rng: &mut Rng, seed: u64| if seed.is_multiple_of(3) { whole_case(rng, 3, 3) } else { whole_case(rng, 2, 4) };
    assert!([Method::Best, Method::Gentle].into_iter().all(|method| proved(300, make, method) > 180));
}
