//! Renaming shift codes. A code means the same in every period, since history runs through them.
//!
//! The types are taken apart without `..`, so that a new field does not compile until it is dealt with here.

use selfroster_core::{
    Error, Problem, Result,
    model::{Answer, DatedShift, During, Meaning, Move, Person, Requested, Round, Shift, Ward, WishTarget},
    rules::RuleKind,
};
use selfroster_rounds::Team;
use serde_json::Value;

use crate::App;

impl App {
    pub(crate) fn rename_codes(&mut self, codes: &[(String, String)]) -> Result<()> {
        if let Some((unknown, _)) = codes.iter().find(|(from, _)| self.ward().shift(from).is_none()) {
            return Err(Error::new(
                format!("shift \"{unknown}\""),
                "the team has no such code",
                "Give one that it has.",
            ));
        }
        let rename = |code: &mut String| {
            codes.iter().find(|(from, _)| from == code).into_iter().for_each(|(_, to)| *code = to.trim().to_owned());
        };
        for period in self.periods_mut().filter(|_| !codes.is_empty()) {
            let mut ward = period.clone();
            in_ward(&mut ward, &rename)?;
            let place = format!("the period from {}", period.start);
            *period = Problem::new(ward).map_err(|error| error.within(&place))?.ward;
        }
        Ok(())
    }

    /// Another copy of the team, in this one's codes. Its periods would otherwise bring in codes that mean other shifts here.
    pub(crate) fn in_own_codes(&self, other: Team) -> Team {
        let own = self.team.periods().find(|own| own.start == other.ward.start).unwrap_or(self.ward());
        let only_like = |ward: &Ward, shift: &Shift| {
            let mut alike = ward.shifts.iter().filter(|other| (&other.name, other.times) == (&shift.name, shift.times));
            alike.next().filter(|_| alike.next().is_none()).map(|found| found.code.clone())
        };
        let pairs =
            other.ward.shifts.iter().filter_map(|shift| only_like(&other.ward, shift).zip(only_like(own, shift)));
        let codes: Vec<_> = pairs.filter(|(from, to)| from != to).collect();
        let mut renamed = Self { team: other.clone(), ..*self };
        // Where a code would be used twice the copies differ in their shifts, and that is listed.
        renamed.rename_codes(&codes).map_or(other, |()| renamed.team)
    }
}

type Rename<'a> = &'a dyn Fn(&mut String);

fn in_ward(ward: &mut Ward, rename: Rename) -> Result<()> {
    #[rustfmt::skip]
    let Ward {
        shifts, shared_demand, people, group_wishes, rules, agency, fixed_points, round, rotation, layout,
        id: _, name: _, time_zone: _, start: _, days: _, periods_done: _, holidays: _, holidays_reduce_hours: _,
        holiday_groups: _, week_start: _, workdays: _, weekend: _, skills_count_once: _, pairings: _, last_id: _,
        comfort: _, approvals: _, notes: _, wish_limits: _, points: _, finish: _, plan: _, open_shifts: _, site: _,
        language: _, locked_before: _, holiday_eve: _,
    } = ward;
    shifts.iter_mut().flat_map(|shift| shift.parts.iter_mut().chain([&mut shift.code])).for_each(rename);
    for shared in shared_demand {
        if let During::Codes(codes) = &mut shared.during {
            codes.iter_mut().for_each(rename);
        }
    }
    people.iter_mut().for_each(|person| in_person(person, rename));
    group_wishes.iter_mut().for_each(|wish| in_target(&mut wish.target, rename));
    agency.iter_mut().for_each(|cover| rename(&mut cover.shift));
    fixed_points.iter_mut().flatten().for_each(|points| rename(&mut points.shift));
    in_round(round, rename);
    rotation.cycle.iter_mut().flat_map(|cycle| &mut cycle.weeks).flatten().for_each(rename);
    for answer in layout.iter_mut().flat_map(|layout| &mut layout.codes) {
        if let Meaning::Same(code) = &mut answer.meaning {
            rename(code);
        }
    }
    rules.iter_mut().try_for_each(|rule| in_rule(&mut rule.kind, rename))
}

fn in_person(person: &mut Person, rename: Rename) {
    #[rustfmt::skip]
    let Person {
        allowed, wishes, proposal, original, roster, history, leave, missed, told,
        id: _, name: _, contract: _, joins: _, leaves: _, skills: _, seniority: _, group: _, unit: _, occupation: _,
        likes: _, pins: _, carried: _, contact: _, key: _, calendar: _, in_charge: _,
    } = person;
    let rows = [allowed, original, roster, told].into_iter().flatten().chain([proposal, history]);
    rows.flatten().for_each(rename);
    wishes.iter_mut().for_each(|wish| in_target(&mut wish.target, rename));
    leave.iter_mut().for_each(|leave| rename(&mut leave.code));
    in_shifts(missed, rename);
}

fn in_round(round: &mut Round, rename: Rename) {
    // A held reply is still a link. It names the times and the place of each shift, which find it under its new code.
    #[rustfmt::skip]
    let Round {
        answers, moves, changes, requests, was_short, edition,
        step: _, closing: _, allow_rule_breaks: _, secret: _, other_secrets: _, absent_keys: _, held: _, proposals_due: _,
        moves_due: _, shows_wall: _,
    } = round;
    for Answer { proposal, replaced, saw, person: _, step: _, via: _, written: _, absences: _ } in answers {
        proposal.iter_mut().chain(saw.iter_mut().map(|seen| &mut seen.code)).for_each(rename);
        in_shifts(replaced, rename);
    }
    for Move { from, to, or } in moves.iter_mut().map(|decided| &mut decided.asked) {
        in_shifts([from, to].into_iter().chain(or), rename);
    }
    for logged in changes {
        in_shifts(logged.change.from.iter_mut().chain(&mut logged.change.to), rename);
    }
    for request in requests {
        match &mut request.asked {
            Requested::Leave { code, .. } => rename(code),
            Requested::Claim(claimed) => rename(&mut claimed.shift),
            Requested::Trade { gives, takes, .. } => in_shifts(takes.iter_mut().chain([gives]), rename),
        }
    }
    was_short.iter_mut().for_each(|short| rename(&mut short.code));
    for own in edition.iter_mut().flat_map(|edition| &mut edition.people) {
        own.roster.iter_mut().for_each(rename);
        in_shifts(&mut own.cancelled, rename);
    }
}

fn in_shifts<'a>(shifts: impl IntoIterator<Item = &'a mut DatedShift>, rename: Rename) {
    shifts.into_iter().for_each(|dated| rename(&mut dated.shift));
}

fn in_target(target: &mut WishTarget, rename: Rename) {
    if let WishTarget::Shift(code) = target {
        rename(code);
    }
}

/// A rule names shifts only in sets, which are stored as `{"codes": [..]}`. So this serves every kind of rule.
fn in_rule(kind: &mut RuleKind, rename: Rename) -> Result<()> {
    fn visit(value: &mut Value, is_code: bool, rename: Rename) {
        match value {
            Value::String(code) if is_code => rename(code),
            Value::Array(items) => items.iter_mut().for_each(|item| visit(item, is_code, rename)),
            Value::Object(fields) => fields.iter_mut().for_each(|(name, field)| visit(field, name == "codes", rename)),
            _ => {}
        }
    }
    let renamed = serde_json::to_value(&*kind).and_then(|mut value| {
        visit(&mut value, false, rename);
        serde_json::from_slice(value.to_string().as_bytes())
    });
    *kind = renamed
        .map_err(|error| Error::new(kind.describe(), error.to_string(), "Remove the rule, and add it again."))?;
    Ok(())
}
