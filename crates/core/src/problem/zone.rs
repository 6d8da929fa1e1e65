//! From the team's wall clock to UTC.

use std::sync::OnceLock;

use jiff::{Timestamp, tz::TimeZone};

use crate::{
    Error, Result,
    model::{Date, MINUTES_A_DAY},
};

/// Once set, it stands in for the table of all zones, which is too large for the staff page. It gives the minutes that
/// a zone is ahead of UTC at a minute since 1970.
pub static HOST_ZONES: OnceLock<fn(&str, i64) -> Option<i64>> = OnceLock::new();

/// Without it, the linker leaves the table and its code out.
const HAS_TABLE: bool = !cfg!(feature = "host-zones-only");

pub(super) struct Zone {
    name: String,
    /// None where the host is asked.
    table: Option<TimeZone>,
}

impl Zone {
    /// None where the clocks never change.
    pub fn named(name: Option<&str>) -> Result<Option<Self>> {
        let Some(name) = name else { return Ok(None) };
        let unknown =
            |_| Error::new("the time zone", format!("\"{name}\" is not known"), "Use a name such as Europe/Amsterdam.");
        let table =
            if HAS_TABLE && HOST_ZONES.get().is_none() { Some(TimeZone::get(name).map_err(unknown)?) } else { None };
        Ok(Some(Self { name: name.to_owned(), table }))
    }

    fn offset(&self, minute: i64) -> i64 {
        match &self.table {
            Some(zone) if HAS_TABLE => Timestamp::from_second(60 * minute)
                .map_or(0, |instant| i64::from(zone.to_offset(instant).seconds()) / 60),
            // The planner has checked the name, so a phone that lacks the zone goes on without one.
            _ => HOST_ZONES.get().and_then(|ask| ask(&self.name, minute)).unwrap_or(0),
        }
    }

    /// A wall-clock time that the clocks skip is read as the hour after; one that they repeat, as the first.
    pub fn utc_minute(&self, date: Date, minutes: i32) -> i64 {
        let (day, offset) = (i64::from(MINUTES_A_DAY), |minute| self.offset(minute));
        let wall = day * i64::from(date.days_since(Date::EPOCH)) + i64::from(minutes);
        let (before, after) = (offset(wall - day), offset(wall + day));
        let has_changed = before != after && offset(wall - before) != before && offset(wall - after) == after;
        wall - if has_changed { after } else { before }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::date;

    #[test]
    fn every_half_hour_of_a_year_is_where_jiff_puts_it() {
        for name in ["Europe/Amsterdam", "America/Santiago", "Australia/Lord_Howe", "Africa/Casablanca"] {
            let (zone, start) = (Zone::named(Some(name)).unwrap().unwrap(), date("2027-01-01"));
            for minutes in (0..365 * MINUTES_A_DAY).step_by(30) {
                let wall =
                    jiff::civil::date(2027, 1, 1).at(0, 0, 0, 0) + jiff::SignedDuration::from_mins(minutes.into());
                let expected = zone.table.as_ref().unwrap().to_timestamp(wall).unwrap().as_second() / 60;
                assert_eq!(zone.utc_minute(start, minutes), expected, "{wall} in {name}");
            }
        }
    }
}
