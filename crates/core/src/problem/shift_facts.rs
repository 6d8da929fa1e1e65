//! What a shift is like: when it runs, and what it adds to the contract's hours and to the law's working time.

use crate::model::{Shift, Times, Ward, Weekday};

/// Elapsed minutes from the midnight that starts the shift's day.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Span {
    pub start: i32,
    pub end: i32,
}

impl Span {
    #[inline]
    pub fn length(self) -> i32 {
        self.end - self.start
    }
}

/// What a cell is like when the clocks do not change.
#[derive(Debug, Clone, Default)]
pub struct ShiftFacts {
    /// A shift of any kind.
    pub is_work: bool,
    /// The same as the rules see it, to which stand-by is mostly time off.
    pub is_worked: bool,
    pub is_absence: bool,
    pub is_night: bool,
    pub span: Span,
    /// Minutes for the contract: without the unpaid break, and with stand-by's share.
    pub paid: i32,
    /// Minutes for the law: without the unpaid break, and with all of a stand-by that is work and none of any other.
    pub working_time: i32,
    pub is_illness: bool,
    /// The time off between two duties.
    gap: Span,
    /// By weekday: whether it is weekend work when it starts then.
    pub(super) weekend: [bool; 7],
    /// The weekdays on which it is a weekend's first half and its second.
    pub(super) weekend_halves: Option<[Weekday; 2]>,
    /// 1 if it is holiday work on the eve of a public holiday, and 0 if on the day itself.
    pub(super) days_to_holiday: i32,
}

impl ShiftFacts {
    pub(super) fn new(shift: &Shift, ward: &Ward) -> Self {
        let Some(times) = shift.times else {
            return Self { is_absence: true, is_illness: shift.is_illness(), ..Self::default() };
        };
        let Timing { span, gap, paid, working_time, .. } = Timing::new(shift, ward, |minute| minute);
        let is_worked = shift.is_worked();
        let mut duties = ward.duties(shift).filter(|duty| duty.is_worked());
        Self {
            is_work: true,
            is_worked,
            is_night: duties.any(|duty| duty.times.is_some_and(Times::is_night)),
            span,
            paid,
            working_time,
            gap,
            weekend: Weekday::ALL.map(|weekday| is_worked && ward.weekend.includes(weekday, times.start)),
            weekend_halves: ward.weekend.halves(times.start).filter(|_| is_worked),
            days_to_holiday: ward.days_to_holiday(Some(times)),
            ..Self::default()
        }
    }

    /// The minutes on duty between these times of day.
    pub fn minutes_during(&self, times: Times) -> i32 {
        times.daily_overlap(self.span.start, self.span.end) - times.daily_overlap(self.gap.start, self.gap.end)
    }
}

/// The part of [`ShiftFacts`] that a clock change moves.
#[derive(Clone, Copy, Default)]
pub(super) struct Timing {
    pub span: Span,
    /// From the first start to the last end, stand-by included.
    pub with_standby: Span,
    pub gap: Span,
    pub paid: i32,
    pub working_time: i32,
}

impl Timing {
    /// `elapsed` turns minutes on the wall clock into real ones.
    pub fn new(shift: &Shift, ward: &Ward, elapsed: impl Fn(i32) -> i32) -> Self {
        let span_of = |shift: &Shift| {
            let (start, end) = shift.times?.bounds();
            Some(Span { start: elapsed(start), end: elapsed(end).max(elapsed(start)) })
        };
        let Some(span) = span_of(shift) else { return Self::default() };
        let (mut timing, mut free_from) = (Self { span, with_standby: span, ..Self::default() }, None);
        for (duty, own) in ward.duties(shift).filter_map(|duty| Some((duty, span_of(duty)?))) {
            let (minutes, all) = ((own.length() - duty.unpaid).max(0), timing.with_standby);
            timing.paid += duty.paid_share(minutes);
            timing.with_standby = Span { start: all.start.min(own.start), end: all.end.max(own.end) };
            if duty.is_worked() {
                timing.working_time += minutes;
                if let Some(start) = free_from.replace(own.end) {
                    timing.gap = Span { start, end: own.start };
                }
            }
        }
        timing
    }
}
