use super::{Date, Times};

/// An absence over a range of dates, which may lie in any period.
#[apply(stored!)]
pub struct Leave {
    pub first: Date,
    pub last: Date,
    /// An absence's code. It is written into the roster when its period comes.
    pub code: String,
    /// For half days: the hours that are taken off. The roster's cells then stay free for a shift outside them.
    pub between: Option<Times>,
}

impl Leave {
    pub fn includes(&self, date: Date) -> bool {
        (self.first..=self.last).contains(&date)
    }
}

/// The leave that takes the whole of this date. Where ranges overlap, it is the one that was entered last.
pub fn whole_day(leave: &[Leave], date: Date) -> Option<&Leave> {
    leave.iter().rfind(|leave| leave.between.is_none() && leave.includes(date))
}
