//! Fair shares of hours, nights, weekends and public holidays, as soft tracks of the planner's own.
//!
//! The work that is left for the people being planned is shared in proportion to their contracts. Whoever is
//! ahead in the ledger gets that much less. Each share is a window over the period, so the search treats it like any rule.

use std::sync::Arc;

use selfroster_core::{
    Problem,
    ledger::{self, Burdens},
    model::MINUTES_A_DAY,
    problem::{Calendar, Cell, Slot},
    rules::{Reader, State, Tally, Track, Window},
};

/// Each step away from a share costs one weight more than the last, up to this many. Without that ceiling,
/// fairness could outweigh an open shift.
pub const RAMPS: i32 = 6;
/// One period makes up at most this many nights or shifts of the ledger, so that nobody's month is all nights.
const MOST_MADE_UP: f64 = 2.0;
/// Someone bears a full share if they are willing on at least this part of the days that it falls on.
const ENOUGH_DAYS: f64 = 0.5;
/// The most that a share of hours asks of the days on which someone is willing to work.
const FULLEST_WEEK: f64 = 5.0 / 7.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Burden {
    Hours,
    Nights,
    Weekends,
    Holidays,
    /// It weighs as nights do.
    Standby,
}

impl Burden {
    pub const ALL: [Self; 5] = [Self::Hours, Self::Nights, Self::Weekends, Self::Holidays, Self::Standby];

    pub fn label(self) -> &'static str {
        [
            "Fair share of hours",
            "Fair share of nights",
            "Fair share of weekends",
            "Fair share of holidays",
            "Fair share of stand-by",
        ][self as usize]
    }

    fn of(self, calendar: &Calendar, day: usize, cell: Cell) -> i32 {
        match self {
            Self::Hours => calendar.worked(day as i32, cell),
            Self::Nights => calendar.facts(cell).is_night.into(),
            Self::Weekends => calendar.is_weekend_work(day as i32, cell).into(),
            Self::Holidays => (calendar.is_holiday(day as i32) && calendar.is_worked(cell)).into(),
            Self::Standby => calendar
                .parts(cell)
                .iter()
                .chain([&cell])
                .any(|&duty| calendar.is_work(duty) && !calendar.is_worked(duty))
                .into(),
        }
    }

    /// How far someone is ahead of their share, in this burden's own unit. The contract's balance does that for hours.
    fn ahead(self, past: &Burdens) -> f64 {
        match self {
            Self::Hours | Self::Standby => 0.0,
            Self::Nights => past.nights.ahead(),
            Self::Weekends => 2.0 * past.weekends.ahead(),
            Self::Holidays => past.holidays.ahead(),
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
    let longest = calendar.work_cells().map(|cell| calendar.facts(cell).paid).max().unwrap_or(1);
    let (hours, ledger) = (fair_hours(problem, planned, left(Burden::Hours), longest), ledger::before(problem));
    // When the people on hand cannot do all the work, they cannot do all the nights and weekends either.
    let covered = (hours.iter().sum::<f64>() / left(Burden::Hours).max(1.0)).min(1.0);
    let weights = [
        settings.fair_hours,
        settings.fair_nights,
        settings.fair_weekends,
        settings.fair_holidays,
        settings.fair_nights,
    ];
    for (burden, weight) in Burden::ALL.into_iter().zip(weights).filter(|&(_, weight)| weight > 0) {
        let (total, sizes) = (left(burden) * covered, planned.iter().zip(&hours));
        // Each bearer, their hours, and what part of a full share they bear.
        let bearers: Vec<_> = sizes
            .filter_map(|(&person, &hours)| Some((person, hours, willingness(problem, person, burden)?)))
            .collect();
        let size = bearers.iter().map(|(_, hours, part)| hours * part).sum::<f64>().max(1.0);
        let made_up =
            |person: usize, part: f64| part * burden.ahead(&ledger[person]).clamp(-MOST_MADE_UP, MOST_MADE_UP);
        let per_minute = (total + bearers.iter().map(|&(person, _, part)| made_up(person, part)).sum::<f64>()) / size;
        let reader: Arc<dyn Reader> = Arc::new(burden);
        for (person, hours, part) in bearers {
            let share = (hours * part * per_minute - made_up(person, part)).max(0.0);
            let (min, max, per) = match burden {
                Burden::Hours => (hours as i32 - longest / 2, hours as i32 + longest / 2, longest),
                _ => ((share + 1e-6) as i32, (share - 1e-6).ceil() as i32, 1),
            };
            let windows = vec![Window { from: 0, to: problem.days() as i32, min, max, gate: 0 }];
            tracks[person].push(Track {
                weight: Some(weight),
                per,
                windows,
                ..Track::of(burden as usize, reader.clone())
            });
        }
    }
    tracks
}

/// From 0 to 1: how much of a full share a person's strong wishes leave them. None if they cannot bear it at all.
fn willingness(problem: &Problem, person: usize, burden: Burden) -> Option<f64> {
    let (possible, willing) = days_to_bear(problem, person, burden);
    (possible > 0.0).then(|| (willing / possible / ENOUGH_DAYS).min(1.0))
}

/// The days on which a person can bear it, and those of them on which they have no strong wish against that.
fn days_to_bear(problem: &Problem, person: usize, burden: Burden) -> (f64, f64) {
    let (calendar, member, mut counts) = (&problem.calendar, &problem.members[person], (0.0, 0.0));
    for day in 0..problem.days() {
        let is_possible = |&cell: &Cell| {
            burden.of(calendar, day, cell) > 0
                && problem.need(Slot { day, cell }).max > 0
                && member.allows(calendar, day, cell)
        };
        let mut cells = calendar.work_cells().filter(is_possible).peekable();
        counts.0 += f64::from(cells.peek().is_some());
        counts.1 += f64::from(cells.any(|cell| !member.strongly_objects(calendar, day, cell)));
    }
    counts
}

/// The demand that people outside the plan do not meet. `planned` is in rising order.
fn work_left(problem: &Problem, planned: &[usize], burden: Burden) -> f64 {
    let mut met = vec![0; problem.slot_table_len()];
    for person in (0..problem.people()).filter(|person| planned.binary_search(person).is_err()) {
        for (day, &cell) in problem.members[person].current.iter().enumerate() {
            met[problem.index(Slot { day, cell })] += 1;
        }
    }
    let open = |slot| f64::from(problem.by_shift().need(slot).shortage(met[problem.index(slot)]));
    problem.slots().map(|slot| open(slot) * f64::from(burden.of(&problem.calendar, slot.day, slot.cell))).sum()
}

/// Minutes of work for each planned person. Contracts are served first; people without hours share the rest.
fn fair_hours(problem: &Problem, planned: &[usize], work: f64, longest: i32) -> Vec<f64> {
    let calendar = &problem.calendar;
    let (mut owed, mut present) = (Vec::<Option<f64>>::new(), Vec::<f64>::new());
    for &person in planned {
        let member = &problem.members[person];

        let (possible, willing) = days_to_bear(problem, person, Burden::Hours);
        // A share never pushes anyone into days that they strongly wished off.
        let most = if willing < possible { willing * FULLEST_WEEK * f64::from(longest) } else { f64::INFINITY };
        owed.push(member.hours.owed().map(|_| f64::from(member.hours.aim()).min(most)));
        let days = member.employed.clone().filter(|&day| !calendar.is_absence(member.current[day])).count();
        present.push((days as f64 - (possible - willing)).max(0.0));
    }
    let all_owed: f64 = owed.iter().flatten().sum();
    let others_present: f64 = owed.iter().zip(&present).filter(|(owed, _)| owed.is_none()).map(|(_, days)| days).sum();
    let (filled, rest) = ((work / all_owed.max(1.0)).min(1.0), (work - all_owed).max(0.0));
    let a_day = (rest / others_present.max(1.0)).min(MINUTES_A_DAY.into());
    owed.iter().zip(present).map(|(owed, days)| owed.map_or(a_day * days, |owed| owed * filled)).collect()
}
