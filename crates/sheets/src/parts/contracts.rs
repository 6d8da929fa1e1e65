//! Contract hours, from a column of hours a week or of shares of full time.

use selfroster_core::model::MINUTES_A_DAY;

use crate::{cells::amounts, open::Grid, reader::Reader};

const USUAL_FULL_TIME: i32 = 40 * 60;
/// A larger share is a percentage, and a column of "hours" without a larger figure holds shares.
const LARGEST_FRACTION: f64 = 1.5;

pub struct Contracts<'a> {
    grid: Grid<'a>,
    pub hours: Option<usize>,
    pub shares: Option<usize>,
    full_time: i32,
}

impl<'a> Contracts<'a> {
    /// Full time is the planner's answer, or else what the `rows` with both hours and a share make it.
    pub fn new(
        reader: &mut Reader,
        grid: Grid<'a>,
        rows: &[usize],
        hours: Option<usize>,
        shares: Option<usize>,
    ) -> Self {
        let holds_shares = |&column: &usize| {
            let all = || rows.iter().filter_map(|&row| amounts::share(grid.get(row, column)));
            all().any(|(size, _)| size > 0.0) && all().all(|(size, is_percent)| is_percent || size <= LARGEST_FRACTION)
        };
        let shares = shares.or(hours.filter(holds_shares));
        let mut own = Self { grid, hours: hours.filter(|_| hours != shares), shares, full_time: USUAL_FULL_TIME };
        let Some(&first) = rows.iter().find(|&&row| own.stated(row).is_none() && own.share(row).is_some()) else {
            return own;
        };
        let implied = |&row: &usize| Some(f64::from(own.stated(row)?) / own.share(row).filter(|share| *share > 0.0)?);
        let mut implied: Vec<_> = rows.iter().filter_map(implied).map(|minutes| minutes.round() as i32).collect();
        implied.sort_unstable();
        let known = reader.answers.full_time.or(implied.get(implied.len() / 2).copied());
        own.full_time = known.unwrap_or(USUAL_FULL_TIME);
        reader.full_time = Some(own.full_time);
        let hours = (f64::from(own.full_time) / 0.6).round() / 100.0;
        let text = match known {
            Some(_) => format!("Shares of full time were turned into hours, with {hours} hours as a full week."),
            None => format!(
                "No sheet says how long a full week is, so shares of full time were taken of {hours} hours. Pass --full-time if that is wrong."
            ),
        };
        reader.warn(grid.place(first, shares.unwrap_or(0)), text);
        own
    }

    /// Minutes a week. None where the row has no figure that could be that.
    pub fn weekly(&self, row: usize) -> Option<i32> {
        let by_share = || Some((self.share(row)? * f64::from(self.full_time)).round() as i32);
        self.stated(row).or_else(by_share).filter(|minutes| (0..=7 * MINUTES_A_DAY).contains(minutes))
    }

    fn stated(&self, row: usize) -> Option<i32> {
        amounts::hours(self.grid.get(row, self.hours?))
    }

    fn share(&self, row: usize) -> Option<f64> {
        let (size, is_percent) = amounts::share(self.grid.get(row, self.shares?))?;
        Some(if is_percent || size > LARGEST_FRACTION { size / 100.0 } else { size })
    }
}
