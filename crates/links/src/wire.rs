//! The short forms that invitations and replies share: days as numbers, and codes as places in a list.

use selfroster_core::model::{
    ClockTime, Date, DatedShift, Stance, Strength, Times, Weekday, Wish, WishDays, WishTarget, limits,
};

use crate::envelope::Fault;

const STANCES: [Stance; 2] = [Stance::Against, Stance::For];
const STRENGTHS: [Strength; 3] = [Strength::Ordinary, Strength::Strong, Strength::Veto];
/// Added to a wish's mode when it holds every week.
const WEEKLY: i32 = 6;

/// In bytes. Each day holds a copy of its code, so a longer one could make a small link fill the memory.
pub const LONGEST_CODE: usize = 100;

/// A wish is its day (or weekday), its mode, and then nothing, a code, or two times in minutes.
pub type WireWish = Vec<i32>;

/// A day and a code.
pub type WireEnd = (i32, u16);

/// Day 0 is `start`. Code 0 is a day off and code `n` is `codes[n - 1]`.
pub struct Legend<'a> {
    pub start: Date,
    pub codes: &'a [String],
}

impl Legend<'_> {
    pub fn number(&self, code: &str) -> u16 {
        self.codes.iter().position(|known| known == code).map_or(0, |place| place as u16 + 1)
    }

    pub fn code(&self, number: u16) -> Result<String, Fault> {
        let Some(place) = usize::from(number).checked_sub(1) else { return Ok(String::new()) };
        self.codes.get(place).filter(|code| code.len() <= LONGEST_CODE).cloned().ok_or(Fault::Damaged)
    }

    pub fn numbers(&self, row: &[String]) -> Vec<u16> {
        row.iter().map(|code| self.number(code)).collect()
    }

    pub fn row(&self, numbers: &[u16]) -> Result<Vec<String>, Fault> {
        if numbers.len() > limits::DAYS {
            return Err(Fault::TooLarge);
        }
        numbers.iter().map(|&number| self.code(number)).collect()
    }

    pub fn days(&self, dates: &[Date]) -> Vec<i32> {
        dates.iter().map(|date| date.days_since(self.start)).collect()
    }

    pub fn date(&self, day: i32) -> Result<Date, Fault> {
        let date = self.start.plus(day.clamp(-100_000, 100_000));
        Date::new(date.year(), date.month(), date.day()).ok_or(Fault::Damaged)
    }

    pub fn dates(&self, days: &[i32]) -> Result<Vec<Date>, Fault> {
        days.iter().map(|&day| self.date(day)).collect()
    }

    pub fn write_end(&self, end: &DatedShift) -> WireEnd {
        (end.date.days_since(self.start), self.number(&end.shift))
    }

    pub fn read_end(&self, (day, code): WireEnd) -> Result<DatedShift, Fault> {
        Ok(DatedShift { date: self.date(day)?, shift: self.code(code)? })
    }

    /// Weights are the planner's, and stay behind.
    pub fn write_wishes(&self, wishes: &[Wish]) -> Vec<WireWish> {
        let write = |wish: &Wish| {
            let stance = STANCES.iter().position(|&stance| stance == wish.stance).unwrap_or(0);
            let strength = STRENGTHS.iter().position(|&strength| strength == wish.strength).unwrap_or(0);
            let mode = (3 * stance + strength) as i32;
            let mut numbers = match wish.days {
                WishDays::On(date) => vec![date.days_since(self.start), mode],
                WishDays::Every(weekday) => vec![weekday.index(), mode + WEEKLY],
            };
            match &wish.target {
                WishTarget::Day => {}
                WishTarget::Shift(code) => numbers.push(self.number(code).into()),
                WishTarget::Between(times) => numbers.extend([times.start.minutes(), times.end.minutes()]),
            }
            numbers
        };
        wishes.iter().map(write).collect()
    }

    pub fn read_wishes(&self, wishes: &[WireWish]) -> Result<Vec<Wish>, Fault> {
        let read = |numbers: &WireWish| {
            let &[day, mode @ 0..12, ref target @ ..] = &numbers[..] else { return Err(Fault::Damaged) };
            let target = match *target {
                [] => WishTarget::Day,
                [code] => WishTarget::Shift(self.code(code.try_into().map_err(|_| Fault::Damaged)?)?),
                [start, end] => WishTarget::Between(Times {
                    start: ClockTime::from_minutes(start),
                    end: ClockTime::from_minutes(end),
                }),
                _ => return Err(Fault::Damaged),
            };
            let days =
                if mode < WEEKLY { WishDays::On(self.date(day)?) } else { WishDays::Every(Weekday::Mon.plus(day % 7)) };
            let mode = (mode % WEEKLY) as usize;
            Ok(Wish {
                days,
                target,
                stance: STANCES[mode / 3],
                strength: STRENGTHS[mode % 3],
                weight: None,
                rationed: true,
            })
        };
        if wishes.len() > limits::WISHES_A_PERSON { Err(Fault::TooLarge) } else { wishes.iter().map(read).collect() }
    }
}
