//! Which days of the period are weekends, and each person's fair share of them.

use std::ops::Range;

use selfroster_core::{
    Problem,
    ledger::{self, Burdens},
    problem::{Cell, Slot},
};

pub struct Weekend {
    /// The days on which weekend work can start: at most Friday to Monday.
    pub days: Range<usize>,
    /// Whether the period holds every day on which one of its halves can start.
    pub has_both_halves: bool,
}

/// What one person does in one weekend.
#[derive(Clone, Copy, Default)]
pub struct Stint {
    pub shifts: u8,
    /// Works, but not both halves of the weekend.
    pub is_half: bool,
    /// The different types of shift, with [`Cell::OFF`] after them.
    pub types: [Cell; 4],
}

pub struct Layout {
    pub weekends: Vec<Weekend>,
    /// The types of shift that are needed in some weekend.
    pub types: Vec<Cell>,
}

#[inline]
pub fn is_weekend_work(problem: &Problem, slot: Slot) -> bool {
    problem.calendar.is_weekend_work(slot.day as i32, slot.cell)
}

impl Layout {
    pub fn new(problem: &Problem) -> Self {
        let calendar = &problem.calendar;
        let has_work = |&day: &usize| calendar.work_cells().any(|cell| is_weekend_work(problem, Slot { day, cell }));
        let days: Vec<usize> = (0..problem.days()).filter(has_work).collect();
        let weekend = |days: &[usize]| Weekend {
            days: days[0]..days[0] + days.len(),
            has_both_halves: calendar
                .days_of_halves()
                .iter()
                .all(|&half| days.iter().any(|&day| calendar.weekday(day as i32) == half)),
        };
        let is_needed = |&cell: &Cell| {
            days.iter()
                .map(|&day| Slot { day, cell })
                .any(|slot| is_weekend_work(problem, slot) && problem.need(slot).min > 0)
        };
        Self {
            weekends: days.chunk_by(|day, next| day + 1 == *next).map(weekend).collect(),
            types: calendar.work_cells().filter(is_needed).collect(),
        }
    }

    /// How large a share of the weekends each person should bear, where 1 is the average.
    ///
    /// It follows the contract's hours and the weekends of employment. People without a contract count as average,
    /// and people who work none of the weekend's shifts bear none.
    pub fn loads(&self, problem: &Problem) -> Vec<f64> {
        let weekly = |person: usize| {
            problem.ward.people[person].contract.as_ref().map(|contract| contract.weekly_on(problem.ward.start))
        };
        let stated: Vec<f64> = (0..problem.people()).filter_map(weekly).filter(|&m| m > 0).map(f64::from).collect();
        let load = |person: usize| {
            let member = &problem.members[person];
            let can_work = self.types.iter().any(|cell| member.qualified[cell.index()]);
            let employed = self.weekends.iter().filter(|weekend| member.employed.contains(&weekend.days.start));
            let hours = match weekly(person) {
                Some(minutes) if !stated.is_empty() => f64::from(minutes) / mean(&stated),
                _ => 1.0,
            };
            if can_work { hours * employed.count() as f64 } else { 0.0 }
        };
        let loads: Vec<f64> = (0..problem.people()).map(load).collect();
        let bearing: Vec<f64> = loads.iter().copied().filter(|&load| load > 0.0).collect();
        loads.iter().map(|load| if bearing.is_empty() { 0.0 } else { load / mean(&bearing) }).collect()
    }

    /// The fewest weekends that the team must work between them for each slot to have `people` in it.
    pub fn weekends_needed(&self, problem: &Problem, people: impl Fn(Slot) -> u16) -> usize {
        let busiest = |weekend: &Weekend| weekend.days.clone().map(|day| heads(problem, day, &people)).max();
        self.weekends.iter().filter_map(busiest).sum()
    }
}

/// Each person's part of `total` weekends, or of all that the team has in a period of `weekends` if that is less.
/// Whoever is ahead in the ledger gets less, by up to one weekend in four.
pub fn fair_shares(problem: &Problem, loads: &[f64], total: usize, weekends: usize) -> Vec<f64> {
    let (bearing, most) = (loads.iter().filter(|&&load| load > 0.0).count().max(1), (weekends as f64 / 4.0).max(1.0));
    let made_up =
        |(past, &load): (Burdens, &f64)| if load > 0.0 { past.weekends.ahead().clamp(-most, most) } else { 0.0 };
    let made_up: Vec<f64> = ledger::before(problem).into_iter().zip(loads).map(made_up).collect();
    let total = total.min(bearing * weekends) as f64 + made_up.iter().sum::<f64>();
    loads.iter().zip(made_up).map(|(load, made_up)| (load * total / bearing as f64 - made_up).max(0.0)).collect()
}

/// The people on weekend work that day.
pub fn heads(problem: &Problem, day: usize, people: impl Fn(Slot) -> u16) -> usize {
    let slots = problem.calendar.work_cells().map(|cell| Slot { day, cell });
    slots.filter(|&slot| is_weekend_work(problem, slot)).map(|slot| usize::from(people(slot))).sum()
}

fn mean(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() / numbers.len() as f64
}

impl Weekend {
    #[inline]
    pub fn stint(&self, problem: &Problem, row: &[Cell]) -> Stint {
        let (mut stint, mut types) = (Stint::default(), 0);
        for day in self.days.clone() {
            let cell = row[day];
            if cell != Cell::OFF && is_weekend_work(problem, Slot { day, cell }) {
                stint.shifts += 1;
                if !stint.types.contains(&cell) {
                    stint.types[types] = cell;
                    types += 1;
                }
            }
        }
        let works =
            |half: usize| self.days.clone().any(|day| problem.calendar.weekend_halves(day as i32, row[day])[half]);
        stint.is_half = stint.shifts > 0 && self.has_both_halves && !(works(0) && works(1));
        stint
    }
}

impl Stint {
    pub fn is_mixed(self) -> bool {
        self.types[1] != Cell::OFF
    }

    pub fn types(self) -> impl Iterator<Item = Cell> {
        self.types.into_iter().take_while(|&cell| cell != Cell::OFF)
    }
}
