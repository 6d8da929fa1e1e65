//! Checks on a ward's sizes, numbers and names. The codes in its rows are checked as they are compiled.

use rustc_hash::FxHashSet;

use super::{Date, Demand, Discomfort, During, Leave, Need, Person, Shift, Ward, Weekday, WishTarget, limits};
use crate::{Error, Result};

pub fn check_site(place: &str, site: &str) -> Result<()> {
    let host = site.strip_prefix("https://").or(site.strip_prefix("http://")).unwrap_or_default();
    if host.is_empty() || host.starts_with('/') || host.contains(['#', '?', ' ', '\t', '\r', '\n']) {
        return Err(Error::new(place, "it is not a site's address", "Give one such as https://example.org/roster/."));
    }
    Ok(())
}

impl Ward {
    pub fn validate(&self) -> Result<()> {
        if self.days == 0 {
            return Err(Error::new("the period", "it has no days", "Give it at least one."));
        }
        at_most("the period", self.days.into(), limits::DAYS, "days")?;
        let last = self.last_date();
        if Date::new(last.year(), last.month(), last.day()).is_none() {
            return Err(Error::new(
                "the period",
                format!("it ends in {}, after the last supported year", last.year()),
                "Check its dates.",
            ));
        }
        at_most("the team", self.people.len(), limits::PEOPLE, "people")?;
        at_most("the team", self.shifts.len(), limits::SHIFTS, "types of shift")?;
        at_most("the team", self.rules.len(), limits::RULES, "rules")?;
        at_most("the team", self.holidays.len(), limits::DAYS, "holidays")?;
        at_most("the team", self.notes.len().max(self.agency.len()), limits::MARKS, "notes or agency shifts")?;
        if !matches!(
            (self.weekend.from.weekday, self.weekend.until.weekday),
            (Weekday::Fri | Weekday::Sat, Weekday::Sun | Weekday::Mon)
        ) {
            let next = "Start it on Friday or Saturday and end it on Sunday or Monday.";
            return Err(Error::new("the weekend", "it does not lie between Friday and Monday", next));
        }
        self.site.iter().try_for_each(|site| check_site("the address for staff", site))?;
        let mut codes = FxHashSet::default();
        for shift in &self.shifts {
            let place = || format!("shift \"{}\"", shift.code);
            if shift.code.trim().is_empty() || !codes.insert(shift.code.as_str()) {
                return Err(Error::new(place(), "its code is empty or used twice", "Give each shift its own code."));
            }
            validate_shift(shift).map_err(|error| error.within(&place()))?;
        }
        let mut ids = FxHashSet::default();
        for person in &self.people {
            if !ids.insert(person.id) {
                let problem = format!("the id {} is used twice", person.id);
                return Err(Error::new(&person.name, problem, "Give each person an id of their own."));
            }
            validate_person(person, self.days.into(), &codes)
                .and_then(|()| self.validate_leave(person))
                .map_err(|error| error.within(&person.name))?;
        }
        let mut rule_ids = FxHashSet::default();
        for rule in &self.rules {
            if !rule_ids.insert(&rule.id) {
                return Err(Error::new(format!("rule \"{}\"", rule.id), "its id is used twice", "Rename one of them."));
            }
            rule.validate(&codes, &ids)?;
        }
        self.validate_team_rules(&ids)?;
        self.points.validate()?;
        self.round.validate()?;
        self.plan.validate()?;
        self.open_shifts.validate()?;
        self.rotation.validate()?;
        self.finish.validate()
    }

    fn validate_team_rules(&self, ids: &FxHashSet<u32>) -> Result<()> {
        let most = self.shared_demand.len().max(self.pairings.len()).max(self.group_wishes.len());
        at_most("the team", most, limits::TEAM_RULES, "shared demands, pairings or group wishes")?;
        for shift in self.shifts.iter().filter(|_| self.skills_count_once) {
            at_most(
                &format!("shift \"{}\"", shift.code),
                shift.mix.len(),
                limits::SKILLS_COUNTED_ONCE,
                "skills that count once",
            )?;
        }
        for shared in &self.shared_demand {
            let place = format!("the demand for {}", shared.label());
            validate_demand(&shared.demand).map_err(|error| error.within(&place))?;
            let is_single =
                |code: &String| self.shift(code).is_some_and(|shift| shift.times.is_some() && shift.parts.is_empty());
            if matches!(&shared.during, During::Codes(codes) if codes.is_empty() || !codes.iter().all(is_single)) {
                return Err(Error::new(
                    place,
                    "not all of these are single shifts of the team",
                    "Correct it, or remove it.",
                ));
            }
        }
        for pairing in &self.pairings {
            let (place, people) = (format!("\"{}\"", pairing.label(self)), &pairing.people);
            // A learner takes one count a shift, however many mentors there are.
            let most =
                if pairing.kind == super::PairingKind::Mentored { limits::PEOPLE } else { limits::PEOPLE_A_PAIRING };
            at_most(&place, people.len(), most, "people")?;
            if people.len() < 2
                || people.iter().filter(|id| ids.contains(id)).collect::<FxHashSet<_>>().len() < people.len()
            {
                return Err(Error::new(place, "it needs two or more different people of the team", "Choose them."));
            } else if pairing.weight > Some(limits::WEIGHT) {
                return Err(Error::new(
                    place,
                    format!("its weight is above {}", limits::WEIGHT),
                    "Lower it, or make it hard.",
                ));
            }
        }
        match self.group_wishes.iter().find_map(|wish| {
            if let WishTarget::Shift(code) = &wish.target {
                Some(code).filter(|code| self.shift(code).is_none())
            } else {
                None
            }
        }) {
            Some(code) => Err(Error::new(
                "the group wishes",
                format!("there is no shift \"{code}\""),
                "Remove the wish, or add the shift.",
            )),
            None => Ok(()),
        }
    }

    fn validate_leave(&self, person: &Person) -> Result<()> {
        at_most("leave", person.leave.len(), limits::DATED_A_PERSON, "entries")?;
        at_most("missed shifts", person.missed.len(), limits::DATED_A_PERSON, "entries")?;
        person.leave.iter().try_for_each(|leave| self.check_leave(leave))
    }

    pub(crate) fn check_leave(&self, leave: &Leave) -> Result<()> {
        let place = || format!("leave from {}", leave.first);
        if leave.last < leave.first {
            Err(Error::new(place(), "it ends before it starts", "Correct one of the dates."))
        } else if self.shift(&leave.code).is_none_or(|shift| shift.times.is_some()) {
            let problem = format!("\"{}\" is not one of the team's absences", leave.code);
            Err(Error::new(place(), problem, "Use a code without times."))
        } else {
            Ok(())
        }
    }
}

fn at_most(place: &str, size: usize, limit: usize, noun: &str) -> Result<()> {
    if size > limit {
        return Err(Error::new(place, format!("{size} {noun} are more than the limit of {limit}"), "Use fewer."));
    }
    Ok(())
}

fn minutes_within(place: &str, minutes: i32, least: i32, most: i32) -> Result<()> {
    if !(least..=most).contains(&minutes) {
        let next = format!("Use {least} to {most} minutes.");
        return Err(Error::new(place, format!("{minutes} minutes is out of range"), next));
    }
    Ok(())
}

fn validate_shift(shift: &Shift) -> Result<()> {
    minutes_within("unpaid break", shift.unpaid, 0, shift.times.map_or(0, |times| times.length() - 1))?;
    minutes_within("hours it counts for", shift.credit, 0, super::MINUTES_A_DAY)?;
    at_most("skill mix", shift.mix.len(), limits::SKILL_MIXES_A_SHIFT, "skills")?;
    if shift.standby.is_some_and(|standby| standby.percent > 100 || shift.times.is_none()) {
        return Err(Error::new("stand-by", "it needs times, and a share of at most 100%", "Correct it."));
    } else if shift.times.is_none() && shift.demand.needs().any(|need| need.min.max(need.preferred) > 0) {
        return Err(Error::new("demand", "an absence cannot be in demand", "Give it times, or no demand."));
    } else if let Some(mix) = shift.mix.iter().find(|mix| mix.most.is_some_and(|most| most < mix.least)) {
        return Err(Error::new("skill mix", format!("the least for {} is above the most", mix.skill), "Swap them."));
    }
    shift.mix.iter().flat_map(|mix| &mix.demand).chain([&shift.demand]).try_for_each(validate_demand)
}

fn validate_demand(demand: &Demand) -> Result<()> {
    for &Need { min, max, preferred } in demand.needs() {
        if min > max {
            return Err(Error::new("demand", format!("the minimum {min} is above the maximum {max}"), "Swap them."));
        } else if preferred > max {
            return Err(Error::new(
                "demand",
                format!("the preferred {preferred} is above the maximum {max}"),
                "Lower it.",
            ));
        }
        at_most("demand", min.max(preferred).into(), limits::PEOPLE, "people")?;
    }
    Ok(())
}

fn validate_person(person: &Person, days: usize, codes: &FxHashSet<&str>) -> Result<()> {
    let rows = [
        ("proposal", Some(&person.proposal)),
        ("first proposal", person.original.as_ref()),
        ("roster", person.roster.as_ref()),
    ];
    for (place, row) in rows {
        if let Some(row) = row.filter(|row| row.len() != days) {
            let problem = format!("it has {} days but the period has {days}", row.len());
            return Err(Error::new(place, problem, "Give it one entry for each day."));
        }
    }
    at_most("history", person.history.len(), limits::HISTORY, "days")?;
    at_most("earlier periods", person.carried.len(), limits::HISTORY, "periods")?;
    at_most("likes", person.likes.len(), Discomfort::ALL.len(), "entries")?;
    at_most("wishes", person.wishes.len(), limits::WISHES_A_PERSON, "wishes")?;
    if let Some(contract) = &person.contract {
        at_most("contract", contract.changes.len(), limits::DATED_A_PERSON, "changes")?;
        for weekly in contract.changes.iter().map(|change| change.weekly).chain([contract.weekly]) {
            minutes_within("contract hours a week", weekly, 0, 7 * super::MINUTES_A_DAY)?;
        }
        if !contract.changes.is_sorted_by(|one, next| one.from < next.from) {
            return Err(Error::new("contract", "its changes are not in order of date", "Give each a later date."));
        }
        minutes_within("hours balance", contract.balance, -limits::AMOUNT, limits::AMOUNT)?;
        for &band in contract.under.iter().chain(&contract.over) {
            minutes_within("contract band", band, 0, limits::AMOUNT)?;
        }
    }
    if let Some((joins, leaves)) = person.joins.zip(person.leaves).filter(|(joins, leaves)| leaves < joins) {
        let problem = format!("it ends on {leaves}, before it starts on {joins}");
        return Err(Error::new("employment", problem, "Correct one of the dates."));
    }
    if person.wishes.iter().any(|wish| wish.weight > Some(limits::WEIGHT)) {
        return Err(Error::new("wishes", "a weight is too high", format!("Use at most {}.", limits::WEIGHT)));
    }
    let wished = person.wishes.iter().filter_map(|wish| match &wish.target {
        WishTarget::Shift(code) => Some(("wishes", code)),
        _ => None,
    });
    let allowed = person.allowed.iter().flatten().map(|code| ("allowed shifts", code));
    let missed = person.missed.iter().filter(|day| !day.shift.is_empty()).map(|day| ("missed shifts", &day.shift));
    match wished.chain(allowed).chain(missed).find(|(_, code)| !codes.contains(code.as_str())) {
        Some((place, code)) => {
            Err(Error::new(place, format!("there is no shift \"{code}\""), "Remove it, or add the shift."))
        }
        None => Ok(()),
    }
}
