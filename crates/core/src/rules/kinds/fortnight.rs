//! The weekly rest where it may be put off. A term opens with the start of work, and closes when it has had either
//! the weekly rest in time or the longer rest in full. The next term opens with the next shift.
//! So where terms begin depends on the first known shift, until a rest comes that would close any term.

use super::{weekly_rest::Busy, *};
use crate::problem::Span;

#[derive(Clone, Copy)]
pub(super) struct OverTwoWeeks {
    pub rest: i32,
    pub days: i32,
    pub longer: Fortnight,
    pub busy: Busy,
}

/// A term that is still open.
#[derive(Clone, Copy)]
struct Term {
    opened: i32,
    /// The end of its last shift.
    free_from: i32,
    /// The length of the one rest that would complete the longer rest.
    needed: i32,
}

impl OverTwoWeeks {
    fn fits_weekly_rest(&self, term: Term) -> bool {
        term.free_from + self.rest <= term.opened + self.days * MINUTES_A_DAY
    }

    fn is_late(&self, term: Term) -> bool {
        !self.fits_weekly_rest(term) && term.free_from + term.needed > term.opened + 2 * self.days * MINUTES_A_DAY
    }

    /// The rest that closes the term. One that is late has been reported, so any long rest lets the next begin.
    fn closing_rest(&self, term: Term) -> i32 {
        if self.is_late(term) {
            self.longer.part.min(self.rest)
        } else if self.fits_weekly_rest(term) {
            self.rest.min(term.needed)
        } else {
            term.needed
        }
    }

    fn with_shift(&self, term: Option<Term>, start: i32, end: i32) -> Term {
        let Some(term) = term.filter(|&term| start - term.free_from < self.closing_rest(term)) else {
            return Term { opened: start, free_from: end, needed: self.longer.minutes };
        };
        let (rest, part) = (start - term.free_from, self.longer.part);
        let needed = if rest < part { term.needed } else { part.max(term.needed - rest) };
        Term { free_from: end.max(term.free_from), needed, ..term }
    }

    /// The amount is the number of shifts that end too late for either rest to fit.
    pub fn check(&self, spans: &[(i32, Span)]) -> Vec<Breach> {
        let (mut breaches, mut open, mut first_day) = (Vec::<Breach>::new(), None::<Term>, 0);
        for &(day, shift) in spans {
            let term = self.with_shift(open, shift.start, shift.end);
            if open.replace(term).is_none_or(|last| last.opened != term.opened) {
                first_day = day;
            }
            if day >= 0 && self.is_late(term) {
                let earlier =
                    breaches.pop_if(|breach| *breach.days.start() == first_day).map_or(0, |breach| breach.amount);
                let (length, longest) = (shift.end - term.opened, 2 * self.days * MINUTES_A_DAY - term.needed);
                let Fortnight { minutes, part } = self.longer;
                let text = say::lacks_weekly_rest(self.rest, self.days, minutes, 2 * self.days, part);
                breaches.push(Breach::new(first_day..=day, Unit::Minutes, length, longest, earlier + 1, text));
            }
        }
        breaches
    }
}

/// The state is the open term's three numbers, in 21 bits each.
impl Reader for OverTwoWeeks {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        const BITS: u32 = 21;
        const ZERO: i32 = 1 << (BITS - 1);
        let number = |place: u32| (state >> (place * BITS) & ((1 << BITS) - 1)) as i32 - ZERO;
        let mut open = (state != 0).then(|| Term { opened: number(0), free_from: number(1), needed: number(2) });
        let busy = self.busy.on(calendar, day, cell);
        if let Some(span) = busy {
            open = Some(self.with_shift(open, span.start, span.end));
        }
        let length = calendar.day_length(day);
        let Some(mut term) = open else { return (0, Tally::default()) };
        let late = (busy.is_some() && self.is_late(term)).into();
        if term.free_from + self.closing_rest(term) <= length {
            return (0, late);
        }
        if self.is_late(term) {
            // It stays late whatever follows, so how late makes no difference.
            (term.opened, term.needed) = (term.free_from - 2 * self.days * MINUTES_A_DAY, self.longer.part);
        }
        let numbers = [term.needed, term.free_from - length, term.opened - length];
        (numbers.into_iter().fold(0, |state, number| state << BITS | (number + ZERO) as State), late)
    }

    /// With the longer rest out of reach, the weekly rest is always taken in time.
    fn narrowed(&self) -> Option<Arc<dyn Reader>> {
        let out_of_reach = 2 * self.days * MINUTES_A_DAY;
        Some(Arc::new(Self { longer: Fortnight { minutes: out_of_reach, part: out_of_reach }, ..*self }))
    }
}
