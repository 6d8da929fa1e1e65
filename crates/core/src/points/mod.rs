//! Points for slots, scores for people, and the order in which people are asked to change.
//! After Uijland (2012), section 3.3 and appendices A and B.

mod ranking;
#[cfg(test)]
mod tests;

use crate::{
    Problem,
    cover::Cover,
    model::{FixedPoints, MINUTES_A_DAY},
    problem::{Cell, Slot},
};
pub use ranking::{Rank, Ranker};

/// Points are kept in millionths, so that sums and comparisons are exact enough and the same everywhere.
const ONE: i64 = 1_000_000;

/// A person's average points a shift, in millionths. Low scores are changed first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(pub i64);

/// What each slot is worth.
#[derive(Clone)]
pub struct Points<'a> {
    problem: &'a Problem,
    /// Whole points by [`Problem::index`], before the variants.
    table: Vec<i32>,
}

/// What a score is worked out from.
#[derive(Debug, Clone, Copy, Default)]
pub struct Earnings {
    points: i64,
    /// Sixty for each shift, or the minutes worked when scores are by the hour.
    size: i64,
}

impl<'a> Points<'a> {
    /// The points fixed when the first round closed or, until then, those that the proposals would fix.
    pub fn new(problem: &'a Problem) -> Self {
        let cover = Cover::new(problem, &problem.proposals());
        let mut table = vec![0; problem.slot_table_len()];
        for slot in problem.slots() {
            table[problem.index(slot)] = problem.ward.points.system.points(cover.need(slot), cover.have(slot));
        }
        for fixed in problem.ward.fixed_points.iter().flatten() {
            let Some(cell) = problem.calendar.cell(&fixed.shift).filter(|&cell| problem.calendar.is_work(cell)) else {
                continue;
            };
            for (day, &points) in fixed.by_day.iter().enumerate().take(problem.days()) {
                table[problem.index(Slot { day, cell })] = points.into();
            }
        }
        Self { problem, table }
    }

    /// The table to store in the ward when the first round closes.
    pub fn to_fixed(&self) -> Vec<FixedPoints> {
        let fixed = |cell| {
            let points =
                |day| self.table[self.problem.index(Slot { day, cell })].clamp(i16::MIN.into(), i16::MAX.into()) as i16;
            FixedPoints {
                shift: self.problem.code(cell).to_owned(),
                by_day: (0..self.problem.days()).map(points).collect(),
            }
        };
        self.problem.calendar.work_cells().map(fixed).collect()
    }

    /// What the slot was worth in the first round.
    pub fn of(&self, slot: Slot) -> f64 {
        Score(self.millionths(slot)).value()
    }

    /// The points and shifts of a row, with the bonus for changes borne in the last period.
    pub fn earnings(&self, person: usize, row: &[Cell]) -> Earnings {
        let borne = self.problem.ward.people[person].carried.last().map_or(0, |period| period.changed);
        let start =
            Earnings { points: i64::from(borne) * i64::from(self.problem.ward.points.per_change_borne) * ONE, size: 0 };
        row.iter().enumerate().fold(start, |sum, (day, &cell)| self.moved(sum, person, None, Some(Slot { day, cell })))
    }

    /// The earnings after giving up one slot and taking another.
    #[inline]
    pub fn moved(&self, earnings: Earnings, person: usize, from: Option<Slot>, to: Option<Slot>) -> Earnings {
        let [lost, gained] =
            [from, to].map(|slot| slot.map_or_else(Earnings::default, |slot| self.earned(person, slot)));
        Earnings {
            points: earnings.points - lost.points + gained.points,
            size: earnings.size - lost.size + gained.size,
        }
    }

    /// None for someone without shifts.
    pub fn score(&self, person: usize, row: &[Cell]) -> Option<Score> {
        self.earnings(person, row).score()
    }

    fn earned(&self, person: usize, slot: Slot) -> Earnings {
        let (settings, facts) = (&self.problem.ward.points, self.problem.calendar.facts(slot.cell));
        if !facts.is_work {
            return Earnings::default();
        }
        let is_later = self.problem.members[person].original[slot.day] != slot.cell;
        let points = if is_later {
            self.millionths(slot) * i64::from(settings.later_percent) / 100
        } else {
            self.millionths(slot)
        };
        Earnings { points, size: if settings.score_by_hour { facts.paid.into() } else { 60 } }
    }

    fn millionths(&self, slot: Slot) -> i64 {
        let points = i64::from(self.table[self.problem.index(slot)]) * ONE;
        if self.problem.ward.points.scale_to_eight_hours {
            points * i64::from(self.problem.calendar.facts(slot.cell).paid) / i64::from(MINUTES_A_DAY / 3)
        } else {
            points
        }
    }
}

impl Earnings {
    pub fn total(self) -> f64 {
        Score(self.points).value()
    }

    #[inline]
    pub fn score(self) -> Option<Score> {
        (self.size > 0).then(|| Score(self.points * 60 / self.size))
    }
}

impl Score {
    #[inline]
    pub fn value(self) -> f64 {
        self.0 as f64 / ONE as f64
    }

    /// Rounded, for a message.
    pub fn hundredths(self) -> i32 {
        (self.0.signum() * ((self.0.abs() + ONE / 200) / (ONE / 100))) as i32
    }
}
