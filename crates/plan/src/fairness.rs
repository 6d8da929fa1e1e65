//! Fair shares of hours, nights, weekends, public holidays and shared shifts, as soft tracks of the planner's own.
//!
//! The work that is left for the people being planned is shared in proportion to their contracts. Whoever is
//! ahead in the ledger gets that much less. Each share is a window over the period, so the search treats it like any rule.

use std::sync::Arc;

use selfroster_core::{
    Problem, ledger,
    model::{MINUTES_A_DAY, PlanSettings, Shift},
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
    /// It weighs as nights do.
    Standby,
    InLedger(ledger::Burden),
}

/// A burden that someone shares in, and the track whose window is their share.
pub struct Share {
    pub burden: Burden,
    pub track: Track,
}

impl Burden {
    pub fn label(self, problem: &Problem) -> String {
        let what = match self {
            Self::Hours => "hours",
            Self::Standby => "stand-by",
            Self::InLedger(ledger::Burden::Night) => "nights",
            Self::InLedger(ledger::Burden::Weekend) => "weekends",
            Self::InLedger(ledger::Burden::Holiday) => "holidays",
            Self::InLedger(ledger::Burden::Shift(cell)) => problem.shift(cell).map_or("", Shift::label),
        };
        format!("Fair share of {what}")
    }

    fn weight(self, settings: &PlanSettings) -> u32 {
        match self {
            Self::Hours => settings.fair_hours,
            Self::InLedger(ledger::Burden::Weekend) => settings.fair_weekends,
            Self::InLedger(ledger::Burden::Holiday) => settings.fair_holidays,
            Self::Standby | Self::InLedger(_) => settings.fair_nights,
        }
    }

    fn of(self, calendar: &Calendar, day: usize, cell: Cell) -> i32 {
        match self {
            Self::Hours => calendar.worked(day as i32, cell),
            Self::Standby => calendar
                .parts(cell)
                .iter()
                .chain([&cell])
                .any(|&duty| calendar.is_work(duty) && !calendar.is_worked(duty))
                .into(),
            Self::InLedger(burden) => burden.is_in(calendar, day as i32, cell).into(),
        }
    }

    /// By person: how many shifts they are ahead of their share. The contract's balance does that for hours.
    fn ahead(self, problem: &Problem) -> Vec<f64> {
        let Self::InLedger(burden) = self else { return vec![0.0; problem.people()] };
        let shifts = if burden == ledger::Burden::Weekend { 2.0 } else { 1.0 };
        burden.accounts(problem, None).into_iter().map(|account| shifts * account.ahead()).collect()
    }

    fn in_row(self, calendar: &Calendar, row: &[Cell]) -> i32 {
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

impl Share {
    pub fn cost(&self, calendar: &Calendar, row: &[Cell]) -> i64 {
        let Track { windows, weight, per, .. } = &self.track;
        let breach = windows[0].breach(self.burden.in_row(calendar, row).into());
        i64::from(weight.unwrap_or(0)) * ramped(((breach + per - 1) / per).into(), RAMPS)
    }
}

/// By person.
pub fn shares(problem: &Problem, planned: &[usize]) -> Vec<Vec<Share>> {
    let (calendar, settings) = (&problem.calendar, &problem.ward.plan);
    let mut shares: Vec<_> = problem.members.iter().map(|_| Vec::new()).collect();
    let left = |burden| work_left(problem, planned, burden);
    let longest = calendar.work_cells().map(|cell| calendar.facts(cell).paid).max().unwrap_or(1);
    let hours = fair_hours(problem, planned, left(Burden::Hours), longest);
    // When the people on hand cannot do all the work, they cannot do all the nights and weekends either.
    let covered = (hours.iter().sum::<f64>() / left(Burden::Hours).max(1.0)).min(1.0);
    let burdens =
        [Burden::Hours].into_iter().chain(ledger::Burden::all(problem).map(Burden::InLedger)).chain([Burden::Standby]);
    for (place, burden) in burdens.enumerate().filter(|(_, burden)| burden.weight(settings) > 0) {
        let (weight, ahead) = (burden.weight(settings), burden.ahead(problem));
        let (total, sizes) = (left(burden) * covered, planned.iter().zip(&hours));
        // Each bearer, their hours, and what part of a full share they bear.
        let bearers: Vec<_> = sizes
            .filter_map(|(&person, &hours)| Some((person, hours, willingness(problem, person, burden)?)))
            .collect();
        let size = bearers.iter().map(|(_, hours, part)| hours * part).sum::<f64>().max(1.0);
        let made_up = |person: usize, part: f64| part * ahead[person].clamp(-MOST_MADE_UP, MOST_MADE_UP);
        let per_minute = (total + bearers.iter().map(|&(person, _, part)| made_up(person, part)).sum::<f64>()) / size;
        let reader: Arc<dyn Reader> = Arc::new(burden);
        for (person, hours, part) in bearers {
            let share = (hours * part * per_minute - made_up(person, part)).max(0.0);
            let (min, max, per) = match burden {
                Burden::Hours => (hours as i32 - longest / 2, hours as i32 + longest / 2, longest),
                _ => ((share + 1e-6) as i32, (share - 1e-6).ceil() as i32, 1),
            };
            let windows = vec![Window { from: 0, to: problem.days() as i32, min, max, gate: 0 }];
            let track = Track { weight: Some(weight), per, windows, ..Track::of(place, reader.clone()) };
            shares[person].push(Share { burden, track });
        }
    }
    shares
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
