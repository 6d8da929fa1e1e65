//! From the team's wall clock to UTC.

use crate::{
    Result,
    model::{Date, MINUTES_A_DAY},
};

#[cfg(not(all(feature = "host-zones", target_arch = "wasm32")))]
mod source {
    use jiff::{Timestamp, tz::TimeZone};

    use crate::{Error, Result};

    pub type Source = TimeZone;

    pub fn named(name: &str) -> Result<Option<Source>> {
        TimeZone::get(name).map(Some).map_err(|_| {
            Error::new("the time zone", format!("\"{name}\" is not known"), "Use a name such as Europe/Amsterdam.")
        })
    }

    pub fn offset(zone: &Source, minute: i64) -> i64 {
        Timestamp::from_second(60 * minute).map_or(0, |instant| i64::from(zone.to_offset(instant).seconds()) / 60)
    }
}

#[cfg(all(feature = "host-zones", target_arch = "wasm32"))]
mod source {
    pub type Source = String;

    /// The planner has checked the name, so a phone that lacks the zone goes on without one.
    pub fn named(name: &str) -> crate::Result<Option<Source>> {
        Ok(ask(name, 0).map(|_| name.to_owned()))
    }

    pub fn offset(zone: &Source, minute: i64) -> i64 {
        ask(zone, minute).unwrap_or(0)
    }

    fn ask(zone: &str, minute: i64) -> Option<i64> {
        super::HOST_ZONES.get()?(zone, minute)
    }
}

/// Stands in for the table of all zones, which is too large for the staff page. It gives the minutes that a zone is
/// ahead of UTC at a minute since 1970.
#[cfg(feature = "host-zones")]
pub static HOST_ZONES: std::sync::OnceLock<fn(&str, i64) -> Option<i64>> = std::sync::OnceLock::new();

pub(super) struct Zone(source::Source);

impl Zone {
    /// None where the clocks never change.
    pub fn named(name: Option<&str>) -> Result<Option<Self>> {
        Ok(name.map(source::named).transpose()?.flatten().map(Self))
    }

    /// A wall-clock time that the clocks skip is read as the hour after; one that they repeat, as the first.
    pub fn utc_minute(&self, date: Date, minutes: i32) -> i64 {
        let (day, offset) = (i64::from(MINUTES_A_DAY), |minute| source::offset(&self.0, minute));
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
                let expected = zone.0.to_timestamp(wall).unwrap().as_second() / 60;
                assert_eq!(zone.utc_minute(start, minutes), expected, "{wall} in {name}");
            }
        }
    }
}
