//! Wishes spread over the days that they touch, within their rations.

use super::{Calendar, Cell, credits};
use crate::model::{GroupWish, MINUTES_A_DAY, Person, Stance, Strength, Ward, WishDays, WishTarget};

#[derive(Debug, Clone)]
pub struct DayWish {
    pub day: usize,
    /// The shifts on this day that the wish is about. None means all of them.
    pub cells: Option<Vec<Cell>>,
    pub stance: Stance,
    pub is_veto: bool,
    pub weight: u32,
    /// A half day of leave or the start of an illness, which bars the shifts that overlap it as a veto does.
    pub is_leave: bool,
    /// Which of those two.
    pub is_illness: bool,
}

impl DayWish {
    fn absence(day: usize, cells: Option<Vec<Cell>>, is_illness: bool) -> Self {
        Self { day, cells, stance: Stance::Against, is_veto: true, weight: 0, is_leave: true, is_illness }
    }

    #[inline]
    pub fn is_about(&self, calendar: &Calendar, cell: Cell) -> bool {
        self.cells.as_ref().map_or_else(|| calendar.is_work(cell), |cells| cells.contains(&cell))
    }

    #[inline]
    pub fn is_denied_by(&self, calendar: &Calendar, cell: Cell) -> bool {
        !calendar.is_absence(cell) && self.is_about(calendar, cell) == (self.stance == Stance::Against)
    }
}

/// The wishes in order of day, and how many of them went past their ration.
pub(super) fn by_day(person: &Person, ward: &Ward, calendar: &Calendar, current: &[Cell]) -> (Vec<DayWish>, usize) {
    let limits = ward.wish_limits;
    let mut left =
        [limits.ordinary, limits.strong, Some(limits.vetoes)].map(|limit| limit.map_or(usize::MAX, usize::from));
    let (mut wishes, mut past_ration) = (Vec::new(), 0);
    let shared: Vec<_> =
        ward.group_wishes.iter().filter(|wish| wish.applies_to(person)).flat_map(GroupWish::wishes).collect();
    for wish in person.wishes.iter().chain(&shared) {
        let days: Vec<usize> = match wish.days {
            WishDays::On(date) => ward.day_of(date).into_iter().collect(),
            WishDays::Every(weekday) => {
                (0..calendar.days).filter(|&day| calendar.weekday(day as i32) == weekday).collect()
            }
        };
        for day in days {
            let strength = [Strength::Veto, Strength::Strong, Strength::Ordinary]
                .into_iter()
                .find(|&strength| strength <= wish.strength && (!wish.rationed || left[strength as usize] > 0));
            past_ration += usize::from(strength != Some(wish.strength));
            let Some(strength) = strength else { continue };
            left[strength as usize] -= usize::from(wish.rationed);
            for (touched, cells) in touched_cells(&wish.target, day, ward, calendar) {
                // Only a shift on the day itself is asked for; one that reaches in from next door merely counts.
                let binds = touched == day || wish.stance == Stance::Against;
                wishes.push(DayWish {
                    day: touched,
                    cells,
                    stance: wish.stance,
                    is_veto: binds && strength == Strength::Veto,
                    weight: if binds { wish.weight.unwrap_or(strength.weight()) } else { 0 },
                    is_leave: false,
                    is_illness: false,
                });
            }
        }
    }
    for (leave, times) in person.leave.iter().filter_map(|leave| Some((leave, leave.between?))) {
        for (day, _) in ward.dates().enumerate().filter(|&(_, date)| leave.includes(date)) {
            let barred = touched_cells(&WishTarget::Between(times), day, ward, calendar).into_iter();
            wishes.extend(barred.map(|(day, cells)| DayWish::absence(day, cells, false)));
        }
    }
    wishes.extend((1..current.len()).filter_map(|day| before_illness(person, calendar, current, day)));
    wishes.sort_by_key(|wish| wish.day);
    (wishes, past_ration)
}

/// Bars the shifts that would run into an illness that begins on `day`. It starts when the missed shift starts or,
/// without one, when the shift that was worked before it is over.
fn before_illness(person: &Person, calendar: &Calendar, current: &[Cell], day: usize) -> Option<DayWish> {
    let (eve, today) = (current[day - 1], day as i32);
    if !calendar.is_illness(current[day]) || calendar.is_absence(eve) {
        return None;
    }
    let end = |cell| calendar.absolute(today - 1, cell).end;
    let start = match credits::replaced(person, calendar, today).filter(|&missed| calendar.is_work(missed)) {
        Some(missed) => calendar.absolute(today, missed).start,
        None => end(eve).max(calendar.midnight(today)),
    };
    let cells: Vec<_> = calendar.work_cells().filter(|&cell| calendar.is_worked(cell) && end(cell) > start).collect();
    (!cells.is_empty()).then(|| DayWish::absence(day - 1, Some(cells), true))
}

fn touched_cells(target: &WishTarget, day: usize, ward: &Ward, calendar: &Calendar) -> Vec<(usize, Option<Vec<Cell>>)> {
    match target {
        WishTarget::Day => vec![(day, None)],
        WishTarget::Shift(code) => {
            let named = calendar.cell(code);
            vec![(
                day,
                Some(
                    calendar
                        .all_cells()
                        .filter(|&cell| named.is_some_and(|named| calendar.includes(cell, named)))
                        .collect(),
                ),
            )]
        }
        WishTarget::Between(times) => {
            let (start, end) = times.bounds();
            let overlapping = |other: usize| {
                let offset = (other as i32 - day as i32) * MINUTES_A_DAY;
                let overlaps = |&cell: &Cell| {
                    let mut duties =
                        ward.duties(&ward.shifts[cell.shift()]).filter_map(|duty| Some(duty.times?.bounds()));
                    duties.any(|(from, until)| from + offset < end && start < until + offset)
                };
                let cells: Vec<_> = calendar.work_cells().filter(overlaps).collect();
                (!cells.is_empty()).then_some((other, Some(cells)))
            };
            (day.saturating_sub(1)..calendar.days.min(day + 2)).filter_map(overlapping).collect()
        }
    }
}
