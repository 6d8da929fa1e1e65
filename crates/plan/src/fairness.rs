//! Fair shares of hours, nights and weekend shifts, as soft tracks of the planner's own.
//!
//! The work that is left for the people being planned is shared in proportion to their contracts. Each share is a
//! window over the period, so the search treats it like any rule.

use std::sync::Arc;

use selfroster_core::{
    Problem,
    model::MINUTES_A_DAY,
    problem::{Calendar, Cell, Slot},
    rules::{Reader, State, Tally, Track, Window},
};

/// Each step away from a share costs one weight more than the last, up to this many. Without that ceiling,
/// fairness could outweigh an open shift.
pub const RAMPS: i32 = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum Burden {
    Hours,
    Nights,
    Weekends,
}

impl Burden {
    pub const ALL: [Self; 3] = [Self::Hours, Self::Nights, Self::Weekends];

    pub fn label(self) -> &'static str {
        ["Fair share of hours", "Fair share of nights", "Fair share of weekends"][self as usize]
    }

    fn of(self, calendar: &Calendar, day: usize, cell: Cell) -> i32 {
        match self {
            Self::Hours => calendar.worked(day as i32, cell),
            Self::Nights => calendar.facts(cell).is_night.into(),
            Self::Weekends => calendar.is_weekend_work(day as i32, cell).into(),
        }
    }

    pub fn in_row(self, calendar: &Calendar, row: &[Cell]) -> i32 {
        row.iter().enumerate().map(|(day, &cell)| self.of(calendar, day, cell)).sum()
    }
}

impl Reader for Burden {
    fn step(&self, calendar: &Calendar, _: State, day: i32, cell: Cell) -> (State, Tally) {
        (0, self.of(calendar, day as usize, cell).into())
    }
}

/// How many weights it costs to be `steps` away, when the price of a step rises `ramps` times.
#[inline]
pub fn ramped(steps: i64, ramps: i32) -> i64 {
    let rising = steps.min(ramps.into());
    rising * (rising + 1) / 2 + (steps - rising) * i64::from(ramps)
}

/// What a row costs under one of the tracks from [`shares`].
pub fn cost(calendar: &Calendar, share: &Track, row: &[Cell]) -> i64 {
    let breach = share.windows[0].breach(Burden::ALL[share.rule].in_row(calendar, row).into());
    i64::from(share.weight.unwrap_or(0)) * ramped(((breach + share.per - 1) / share.per).into(), RAMPS)
}

/// By person, a track for each burden that they share in. Its `rule` is an index for [`Burden::ALL`].
pub fn shares(problem: &Problem, planned: &[usize]) -> Vec<Vec<Track>> {
    let (calendar, settings) = (&problem.calendar, &problem.ward.plan);
    let mut tracks = vec![Vec::new(); problem.people()];
    let left = |burden| work_left(problem, planned, burden);
    let hours = fair_hours(problem, planned, left(Burden::Hours));
    // When the people on hand cannot do all the work, they cannot do all the nights and weekends either.
    let covered = (hours.iter().sum::<f64>() / left(Burden::Hours).max(1.0)).min(1.0);
    let longest = calendar.work_cells().map(|cell| calendar.facts(cell).paid).max().unwrap_or(1);
    let weights = [settings.fair_hours, settings.fair_nights, settings.fair_weekends];
    for (burden, weight) in Burden::ALL.into_iter().zip(weights).filter(|&(_, weight)| weight > 0) {
        let can_bear = |person: usize| {
            let member = &problem.members[person];
            problem.slots().any(|slot| {
                burden.of(calendar, slot.day, slot.cell) > 0
                    && problem.need(slot).max > 0
                    && member.allows(calendar, slot.day, slot.cell)
            })
        };
        let bearers: Vec<_> = planned.iter().zip(&hours).filter(|&(&person, _)| can_bear(person)).collect();
        let per_minute = left(burden) * covered / bearers.iter().map(|(_, hours)| **hours).sum::<f64>().max(1.0);
        let reader: Arc<dyn Reader> = Arc::new(burden);
        for (&person, &hours) in bearers {
            let (min, max, per) = match burden {
                Burden::Hours => (hours as i32 - longest / 2, hours as i32 + longest / 2, longest),
                _ => ((hours * per_minute + 1e-6) as i32, (hours * per_minute - 1e-6).ceil() as i32, 1),
            };
            let windows = vec![Window { from: 0, to: problem.days() as i32, min, max, gate: 0 }];
            let (rule, weight, reader) = (burden as usize, Some(weight), reader.clone());
            tracks[person].push(Track { rule, weight, per, reader, start: 0, windows });
        }
    }
    tracks
}

/// The demand that people outside the plan do not meet. `planned` is in rising order.
fn work_left(problem: &Problem, planned: &[usize], burden: Burden) -> f64 {
    let mut met = vec![0; problem.slot_table_len()];
    for person in (0..problem.people()).filter(|person| planned.binary_search(person).is_err()) {
        for (day, &cell) in problem.members[person].current.iter().enumerate() {
            met[problem.index(Slot { day, cell })] += 1;
        }
    }
    let open = |slot| f64::from(problem.need(slot).shortage(met[problem.index(slot)]));
    problem.slots().map(|slot| open(slot) * f64::from(burden.of(&problem.calendar, slot.day, slot.cell))).sum()
}

/// Minutes of work for each planned person. Contracts are served first; people without hours share the rest.
fn fair_hours(problem: &Problem, planned: &[usize], work: f64) -> Vec<f64> {
    let calendar = &problem.calendar;
    let members = || planned.iter().map(|&person| &problem.members[person]);
    let owed: Vec<Option<f64>> = members()
        .map(|member| {
            let credited: i32 = member.current.iter().map(|&cell| calendar.facts(cell).credit).sum();
            let hours = member.hours.as_ref().filter(|hours| !hours.is_on_call())?;
            Some((hours.aim() - credited).max(0).into())
        })
        .collect();
    let present: Vec<f64> = members()
        .map(|member| member.employed.clone().filter(|&day| !calendar.is_absence(member.current[day])).count() as f64)
        .collect();
    let all_owed: f64 = owed.iter().flatten().sum();
    let others_present: f64 = owed.iter().zip(&present).filter(|(owed, _)| owed.is_none()).map(|(_, days)| days).sum();
    let (filled, rest) = ((work / all_owed.max(1.0)).min(1.0), (work - all_owed).max(0.0));
    let a_day = (rest / others_present.max(1.0)).min(MINUTES_A_DAY.into());
    owed.iter().zip(present).map(|(owed, days)| owed.map_or(a_day * days, |owed| owed * filled)).collect()
}
