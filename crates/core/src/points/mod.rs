//! Points for slots, scores for people, and the order in which people are asked to change.
//! After Uijland (2012), section 3.3 and appendices A and B.

mod ranking;
#[cfg(test)]
mod tests;

use crate::{
    Problem,
    cover::Cover,
    model::{FixedPoints, MINUTES_A_DAY, Person},
    problem::{Cell, Slot},
    words::same_word,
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
    /// The same for the people with a skill, where the skill earns more in some slot.
    by_skill: Vec<(String, Vec<i32>)>,
    /// By person: their places in `by_skill`. Empty where that is.
    skills: Vec<Vec<usize>>,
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
        let mut points = Self { problem, table, by_skill: Vec::new(), skills: Vec::new() };
        let mut fixed: Vec<_> = problem.ward.fixed_points.iter().flatten().collect();
        fixed.sort_by_key(|fixed| fixed.skill.is_some());
        for fixed in fixed {
            let Some(cell) = problem.calendar.cell(&fixed.shift).filter(|&cell| problem.calendar.is_work(cell)) else {
                continue;
            };
            let table = points.table_mut(fixed.skill.as_deref());
            for (day, &points) in fixed.by_day.iter().enumerate().take(problem.days()) {
                table[problem.index(Slot { day, cell })] = points.into();
            }
        }
        for (skill, slot, margin) in cover.skill_minimums().filter(|_| problem.ward.fixed_points.is_none()) {
            let worth = problem.ward.points.system.points(cover.need_with(slot, Some(margin)), cover.have(slot));
            if worth > points.table[problem.index(slot)] {
                let own = &mut points.table_mut(Some(skill))[problem.index(slot)];
                *own = worth.max(*own);
            }
        }
        let places = |person: &Person| {
            (0..points.by_skill.len()).filter(|&place| person.has_skill(&points.by_skill[place].0)).collect()
        };
        points.skills = problem.ward.people.iter().filter(|_| !points.by_skill.is_empty()).map(places).collect();
        points
    }

    fn table_mut(&mut self, skill: Option<&str>) -> &mut Vec<i32> {
        let Some(skill) = skill else { return &mut self.table };
        let place = self.by_skill.iter().position(|(known, _)| same_word(known, skill)).unwrap_or_else(|| {
            self.by_skill.push((skill.to_owned(), self.table.clone()));
            self.by_skill.len() - 1
        });
        &mut self.by_skill[place].1
    }

    /// The tables to store in the ward when the first round closes.
    pub fn to_fixed(&self) -> Vec<FixedPoints> {
        let mut fixed = self.rows(None, |index| self.table[index]);
        for (skill, table) in &self.by_skill {
            let rows = self.rows(Some(skill), |index| table[index]).into_iter().zip(&fixed);
            fixed
                .extend(rows.filter(|(own, plain)| own.by_day != plain.by_day).map(|(own, _)| own).collect::<Vec<_>>());
        }
        fixed
    }

    /// The one table that holds for this person.
    pub fn fixed_for(&self, person: usize) -> Vec<FixedPoints> {
        self.rows(None, |index| self.whole_points(Some(person), index))
    }

    fn rows(&self, skill: Option<&str>, points: impl Fn(usize) -> i32) -> Vec<FixedPoints> {
        let fixed = |cell| {
            let on =
                |day| points(self.problem.index(Slot { day, cell })).clamp(i16::MIN.into(), i16::MAX.into()) as i16;
            FixedPoints {
                shift: self.problem.code(cell).to_owned(),
                by_day: (0..self.problem.days()).map(on).collect(),
                skill: skill.map(str::to_owned),
            }
        };
        self.problem.calendar.work_cells().map(fixed).collect()
    }

    #[inline]
    fn whole_points(&self, person: Option<usize>, index: usize) -> i32 {
        let own = person.and_then(|person| self.skills.get(person)).into_iter().flatten();
        own.map(|&place| self.by_skill[place].1[index]).fold(self.table[index], i32::max)
    }

    /// What the slot was worth in the first round, to someone without a skill that it was short of.
    pub fn of(&self, slot: Slot) -> f64 {
        Score(self.millionths(None, slot)).value()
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
        let points = self.millionths(Some(person), slot);
        let points = if is_later { points * i64::from(settings.later_percent) / 100 } else { points };
        Earnings { points, size: if settings.score_by_hour { facts.paid.into() } else { 60 } }
    }

    fn millionths(&self, person: Option<usize>, slot: Slot) -> i64 {
        let points = i64::from(self.whole_points(person, self.problem.index(slot))) * ONE;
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
