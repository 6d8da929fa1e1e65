//! The table of shifts.

use selfroster_core::{
    Result,
    model::{ClockTime, Shift, Times, Ward},
    typed::{amounts, times},
};

use super::{refused, unreadable};
use crate::{App, details::distinct};

/// The length of a shift of which only one end is known yet.
const USUAL_MINUTES: i32 = 8 * 60;

#[apply(exchanged!)]
#[derive(Copy)]
pub enum ShiftColumn {
    Code,
    Name,
    Starts,
    Ends,
    Unpaid,
}

#[apply(exchanged!)]
pub struct ShiftEntry {
    /// In the team's list. A place past its end is a new shift.
    pub place: usize,
    pub cells: Vec<(ShiftColumn, String)>,
    /// Its row in a pasted block, from one.
    pub line: Option<u32>,
}

impl App {
    pub(crate) fn enter_shifts(&mut self, entries: &[ShiftEntry]) -> Result<()> {
        let new_code = |entry: &ShiftEntry| {
            let (old, new) = (self.ward().shifts.get(entry.place)?, entry.written(Shift::new("", "", None)).ok()?);
            (!new.code.is_empty() && new.code != old.code).then(|| (old.code.clone(), new.code))
        };
        self.rename_codes(&entries.iter().filter_map(new_code).collect::<Vec<_>>())?;
        self.edit(|ward| {
            let known = ward.shifts.len();
            for entry in entries {
                let old = ward.shifts[..known].get(entry.place).cloned();
                let shift = entry.written(old.unwrap_or_else(|| Shift::new("", "", None)))?;
                if shift.code.is_empty() {
                    return Err(refused(entry.line, "Code", "it is empty".into(), "Give the shift a code first."));
                } else if entry.place < known {
                    ward.shifts[entry.place] = shift;
                } else {
                    ward.shifts.push(shift);
                }
            }
            (0..ward.shifts.len()).for_each(|place| combine(ward, place));
            Ok(())
        })
    }
}

impl ShiftEntry {
    fn written(&self, mut shift: Shift) -> Result<Shift> {
        for (column, text) in &self.cells {
            let text = text.trim();
            match column {
                ShiftColumn::Code => shift.code = text.to_owned(),
                ShiftColumn::Name => shift.name = text.to_owned(),
                ShiftColumn::Unpaid if text.is_empty() => shift.unpaid = 0,
                ShiftColumn::Unpaid => {
                    let minutes = amounts::whole(text).map(i32::from);
                    shift.unpaid =
                        minutes.ok_or_else(|| unreadable(self.line, "Unpaid minutes", text, "a whole number"))?;
                }
                ShiftColumn::Starts | ShiftColumn::Ends if text.is_empty() => (shift.times, shift.unpaid) = (None, 0),
                ShiftColumn::Starts | ShiftColumn::Ends => {
                    let is_start = *column == ShiftColumn::Starts;
                    let one_end = || times::clock(text).map(|time| with_end(shift.times, time, is_start));
                    let title = if is_start { "Starts" } else { "Ends" };
                    let times = times::range(text).or_else(one_end);
                    shift.times =
                        Some(times.ok_or_else(|| unreadable(self.line, title, text, "a time such as 07:30"))?);
                    (shift.credit, shift.illness) = (0, None);
                }
            }
        }
        Ok(shift)
    }
}

fn with_end(old: Option<Times>, time: ClockTime, is_start: bool) -> Times {
    let guess = |minutes| ClockTime::from_minutes(time.minutes() + minutes);
    if is_start {
        Times { start: time, end: old.map_or(guess(USUAL_MINUTES), |old| old.end) }
    } else {
        Times { start: old.map_or(guess(-USUAL_MINUTES), |old| old.start), end: time }
    }
}

/// "D+C" without times is those two on one day. Checking the team works out the rest.
fn combine(ward: &mut Ward, place: usize) {
    let shift = &ward.shifts[place];
    let parts: Vec<_> = shift.code.split('+').map(|part| part.trim().to_owned()).collect();
    if shift.times.is_none() && parts.len() == 2 && parts.iter().all(|part| ward.is_work(part)) {
        ward.shifts[place].parts = parts;
    }
}

pub(crate) fn put_shift(ward: &mut Ward, mut shift: Shift) {
    shift.skills = distinct(shift.skills.iter().flat_map(|skills| skills.split(',')));
    shift.mix.retain(|mix| !mix.skill.is_empty());
    match ward.shifts.iter_mut().find(|old| old.code == shift.code) {
        Some(old) => *old = shift,
        None => ward.shifts.push(shift),
    }
}
