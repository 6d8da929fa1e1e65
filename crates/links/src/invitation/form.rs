//! An invitation as JSON.

use selfroster_core::{
    Error, Result,
    ledger::{Account, Burdens},
    message::Message,
    model::{
        Approval, Care, Carried, Change, ClockTime, Comfort, Contract, Date, DatedShift, DecidedMove, Demand,
        Discomfort, Edition, FixedPoints, GroupWish, Leave, LoggedChange, Move, Need, OftenShort, Person, PersonId,
        PointSettings, Request, Shift, Standby, Step, Times, Ward, Weekday, Weekend, WishLimits, is_default, limits,
    },
    rules::Rule,
};
use selfroster_rounds::{Audience, Invitation, News, WallRow};
use serde::{Deserialize, Serialize};

use crate::{
    envelope::Fault,
    wire::{LONGEST_CODE, Legend, WireEnd, WireWish},
};

type Reading<T> = std::result::Result<T, Fault>;

/// Types from the core are written as in the ward file, whose names are frozen too.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct WireInvitation {
    id: String,
    name: String,
    start: Date,
    days: u16,
    time_zone: Option<String>,
    holidays: Vec<i32>,
    holidays_reduce_hours: bool,
    weekend: Weekend,
    wish_limits: WishLimits,
    points: PointSettings,
    step: Step,
    closing: u16,
    allow_rule_breaks: bool,
    settled: u16,
    needed: Vec<i32>,
    approvals: Vec<Approval>,
    declined: Vec<WireDeclined>,
    changes: Vec<WireChange>,
    rules: Vec<Rule>,
    shifts: Vec<WireShift>,
    people: Vec<WirePerson>,
    /// In the order of [`Discomfort::ALL`]. What is left out is avoided.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    comfort: Option<Vec<Care>>,
    /// Weekends, nights, holidays and changes: what the person has borne, and their share in tenths.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    burdens: Option<[(u32, u32); 4]>,
    /// The same for the shifts that the team shares, by name.
    #[serde(default, skip_serializing_if = "is_default")]
    shift_burdens: Vec<(String, (u32, u32))>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    holiday_groups: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    week_start: Option<Weekday>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    workdays: Vec<Weekday>,
    #[serde(default)]
    made: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    due: Option<Date>,
    #[serde(default, skip_serializing_if = "is_default")]
    is_early: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    was_short: Vec<OftenShort>,
    #[serde(default, skip_serializing_if = "is_default")]
    edition: Option<Edition>,
    #[serde(default, skip_serializing_if = "is_default")]
    wall: Vec<WireWallRow>,
    #[serde(default, skip_serializing_if = "is_default")]
    received: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    requests: Vec<Request>,
    #[serde(default, skip_serializing_if = "is_default")]
    suggested: Option<Vec<[WireEnd; 2]>>,
    #[serde(default, skip_serializing_if = "is_default")]
    claimable: Vec<WireEnd>,
    #[serde(default, skip_serializing_if = "is_default")]
    group_wishes: Vec<GroupWish>,
    #[serde(default, skip_serializing_if = "is_default")]
    period: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    holiday_eve: Option<ClockTime>,
}

/// The person, their name, a number a day, and their days away.
type WireWallRow = (PersonId, String, Vec<u16>, Vec<u16>);
/// The person, their move and why it was declined.
type WireDeclined = (PersonId, Move, Option<Message>);
/// The person, the shifts given up and taken, the reason, and whether they asked for it.
type WireChange = (PersonId, Option<DatedShift>, Option<DatedShift>, Message, bool);

/// Lists of numbers hold one a day, or nothing.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WireShift {
    code: String,
    name: String,
    times: Option<Times>,
    unpaid: i32,
    credit: i32,
    skills: Vec<String>,
    min: Vec<u16>,
    /// How far the maximum is above the minimum.
    range: Vec<u16>,
    others: Vec<u16>,
    points: Vec<i16>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    illness: Option<bool>,
    #[serde(default, skip_serializing_if = "is_default")]
    preferred: Vec<u16>,
    #[serde(default, skip_serializing_if = "is_default")]
    parts: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    standby: Option<Standby>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WirePerson {
    id: PersonId,
    name: String,
    contract: Option<Contract>,
    skills: Vec<String>,
    joins: Option<Date>,
    leaves: Option<Date>,
    allowed: Option<Vec<String>>,
    group: Option<String>,
    carried: Vec<Carried>,
    wishes: Vec<WireWish>,
    pins: Vec<i32>,
    /// Empty when every day is off.
    proposal: Vec<u16>,
    original: Option<Vec<u16>>,
    roster: Option<Vec<u16>>,
    history: Vec<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    likes: Vec<Discomfort>,
    /// The places in `wishes` of those that the planner entered.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    planners: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    leave: Vec<Leave>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    missed: Vec<DatedShift>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    calendar: Option<String>,
}

pub(super) fn write(invitation: &Invitation) -> Result<WireInvitation> {
    let (ward, news) = (&invitation.ward, &invitation.news);
    let codes: Vec<_> = ward.shifts.iter().map(|shift| shift.code.clone()).collect();
    if let Some(code) = codes.iter().find(|code| code.len() > LONGEST_CODE) {
        return Err(Error::new(format!("shift \"{code}\""), "its code is too long for a link", "Shorten it."));
    }
    let legend = Legend { start: ward.start, codes: &codes };
    let shift = |(place, shift): (usize, &Shift)| {
        let needs = shift.demand.by_day(ward.start, ward.days.into(), &ward.holidays_for(shift.times));
        let fixed = ward.fixed_points.iter().flatten().find(|fixed| fixed.shift == shift.code);
        WireShift {
            code: shift.code.clone(),
            name: shift.name.clone(),
            times: shift.times,
            unpaid: shift.unpaid,
            credit: shift.credit,
            illness: shift.illness,
            parts: shift.parts.clone(),
            standby: shift.standby,
            preferred: unless_zero(needs.iter().map(|need| need.preferred).collect()),
            skills: shift.skills.clone(),
            min: unless_zero(needs.iter().map(|need| need.min).collect()),
            range: unless_zero(needs.iter().map(|need| need.max - need.min).collect()),
            others: invitation.others.get(place).cloned().unwrap_or_default(),
            points: fixed.map(|fixed| fixed.by_day.clone()).unwrap_or_default(),
        }
    };
    Ok(WireInvitation {
        id: ward.id.clone(),
        name: ward.name.clone(),
        start: ward.start,
        days: ward.days,
        time_zone: ward.time_zone.clone(),
        holidays: legend.days(&ward.holidays),
        holiday_eve: ward.holiday_eve,
        holidays_reduce_hours: ward.holidays_reduce_hours,
        weekend: ward.weekend,
        wish_limits: ward.wish_limits,
        points: ward.points.clone(),
        step: ward.round.step,
        closing: ward.round.closing,
        allow_rule_breaks: ward.round.allow_rule_breaks,
        settled: invitation.settled,
        needed: legend.days(&invitation.needed),
        approvals: ward.approvals.clone(),
        declined: ward
            .round
            .moves
            .iter()
            .cloned()
            .map(|decided| (decided.person, decided.asked, decided.message))
            .collect(),
        changes: ward.round.changes.iter().cloned().map(write_change).collect(),
        rules: ward.rules.clone(),
        shifts: ward.shifts.iter().enumerate().map(shift).collect(),
        people: ward.people.iter().map(|person| write_person(person, &legend)).collect(),
        comfort: ward.comfort.map(|comfort| Discomfort::ALL.map(|kind| comfort.care(kind)).to_vec()),
        holiday_groups: ward.holiday_groups.clone(),
        week_start: ward.week_start,
        workdays: ward.workdays.clone(),
        group_wishes: ward.group_wishes.clone(),
        made: news.made,
        period: news.period,
        due: ward.round.due(),
        is_early: news.is_early,
        was_short: ward.round.was_short.clone(),
        edition: ward.round.edition.clone(),
        wall: news
            .wall
            .iter()
            .map(|row| (row.person, row.name.clone(), legend.numbers(&row.codes), row.away.clone()))
            .collect(),
        received: news.received,
        requests: ward.round.requests.clone(),
        suggested: (news.suggested.as_ref())
            .map(|moves| moves.iter().map(|asked| [&asked.from, &asked.to].map(|end| legend.write_end(end))).collect()),
        claimable: news.claimable.iter().map(|end| legend.write_end(end)).collect(),
        burdens: invitation
            .burdens
            .as_ref()
            .map(|own| [own.weekends, own.nights, own.holidays, own.changes].map(write_account)),
        shift_burdens: invitation
            .burdens
            .iter()
            .flat_map(|own| &own.shifts)
            .map(|(name, account)| (name.clone(), write_account(*account)))
            .collect(),
    })
}

fn write_person(person: &Person, legend: &Legend) -> WirePerson {
    // Every field is named, so that a new one cannot be left out of links by mistake.
    #[rustfmt::skip]
    let Person {
        id, name, contract, skills, joins, leaves, allowed, group, carried, wishes, pins, proposal, original, roster,
        history, likes, leave, missed, calendar,
        // No invitation has these.
        seniority: _, unit: _, occupation: _, contact: _, key: _, in_charge: _, told: _,
    } = person.clone();
    WirePerson {
        id,
        name,
        contract,
        skills,
        joins,
        leaves,
        allowed,
        group,
        carried,
        wishes: legend.write_wishes(&wishes),
        pins: legend.days(&pins),
        proposal: unless_zero(legend.numbers(&proposal)),
        original: original.map(|row| legend.numbers(&row)),
        roster: roster.map(|row| legend.numbers(&row)),
        history: legend.numbers(&history),
        likes,
        leave,
        missed,
        calendar,
        planners: (0..wishes.len()).filter(|&place| !wishes[place].rationed).collect(),
    }
}

fn write_change(LoggedChange { change, voluntary }: LoggedChange) -> WireChange {
    (change.person, change.from, change.to, change.message, voluntary)
}

fn read_change((person, from, to, message, voluntary): WireChange) -> LoggedChange {
    LoggedChange { change: Change::of(person, from, to, message), voluntary }
}

fn write_account(Account { borne, share }: Account) -> (u32, u32) {
    (borne, (10.0 * share).round() as u32)
}

fn read_burdens(accounts: [(u32, u32); 4], shifts: Vec<(String, (u32, u32))>) -> Burdens {
    let read = |(borne, tenths)| Account { borne, share: f64::from(tenths) / 10.0 };
    let [weekends, nights, holidays, changes] = accounts.map(read);
    Burdens {
        weekends,
        nights,
        holidays,
        changes,
        shifts: shifts.into_iter().map(|(name, own)| (name, read(own))).collect(),
    }
}

fn read_comfort(cares: &[Care]) -> Comfort {
    let [half_weekend, lone_shift, lone_day_off, lone_night, unusual_shift, long_run, quick_return, cut_time_off] =
        std::array::from_fn(|place| cares.get(place).copied().unwrap_or_default());
    Comfort { half_weekend, lone_shift, lone_day_off, lone_night, unusual_shift, long_run, quick_return, cut_time_off }
}

fn unless_zero(numbers: Vec<u16>) -> Vec<u16> {
    if numbers.iter().all(|&number| number == 0) { Vec::new() } else { numbers }
}

pub(super) fn read(wire: WireInvitation, audience: Audience) -> Reading<Invitation> {
    let days = usize::from(wire.days);
    if days > limits::DAYS
        || wire.shifts.len() > limits::SHIFTS
        || wire.people.len().max(wire.wall.len()) > limits::PEOPLE
    {
        return Err(Fault::TooLarge);
    }
    if (audience == Audience::Person && wire.people.len() != 1) || matches!(wire.step, Step::SetUp | Step::Finish) {
        return Err(Fault::Damaged);
    }
    let codes: Vec<_> = wire.shifts.iter().map(|shift| shift.code.clone()).collect();
    let legend = Legend { start: wire.start, codes: &codes };
    let mut ward = Ward::new(&wire.id, &wire.name, wire.start, wire.days);
    ward.time_zone = wire.time_zone;
    ward.holidays = legend.dates(&wire.holidays)?;
    ward.holidays_reduce_hours = wire.holidays_reduce_hours;
    (ward.holiday_groups, ward.week_start, ward.workdays) = (wire.holiday_groups, wire.week_start, wire.workdays);
    (ward.weekend, ward.holiday_eve) = (wire.weekend, wire.holiday_eve);
    ward.wish_limits = wire.wish_limits;
    ward.comfort = wire.comfort.as_deref().map(read_comfort);
    ward.points = wire.points;
    ward.approvals = wire.approvals;
    (ward.rules, ward.group_wishes) = (wire.rules, wire.group_wishes);
    ward.round.step = wire.step;
    ward.round.closing = wire.closing;
    *if wire.step == Step::Adjust { &mut ward.round.moves_due } else { &mut ward.round.proposals_due } = wire.due;
    (ward.round.was_short, ward.round.edition, ward.round.requests) = (wire.was_short, wire.edition, wire.requests);
    let read_move = |&[from, to]: &[WireEnd; 2]| Ok(Move::new(legend.read_end(from)?, legend.read_end(to)?));
    let wall_row =
        |(person, name, days, away): WireWallRow| Ok(WallRow { person, name, codes: legend.row(&days)?, away });
    let news = News {
        made: wire.made,
        period: wire.period,
        is_early: wire.is_early,
        received: wire.received,
        suggested: wire.suggested.map(|moves| moves.iter().map(read_move).collect::<Reading<_>>()).transpose()?,
        claimable: wire.claimable.iter().map(|&end| legend.read_end(end)).collect::<Reading<_>>()?,
        wall: wire.wall.into_iter().map(wall_row).collect::<Reading<_>>()?,
    };
    ward.round.allow_rule_breaks = wire.allow_rule_breaks;
    ward.round.moves =
        wire.declined.into_iter().map(|(person, asked, why)| DecidedMove::new(person, asked, why)).collect();
    ward.round.changes = wire.changes.into_iter().map(read_change).collect();
    let fixed = wire.shifts.iter().filter(|shift| !shift.points.is_empty());
    let fixed: Vec<_> = fixed
        .map(|shift| FixedPoints { shift: shift.code.clone(), by_day: shift.points.clone(), skill: None })
        .collect();
    ward.fixed_points = (!fixed.is_empty()).then_some(fixed);
    let knows_cover = wire.shifts.iter().any(|shift| !shift.others.is_empty());
    let others = wire.shifts.iter().filter(|_| knows_cover).map(|shift| shift.others.clone()).collect();
    ward.shifts = wire.shifts.into_iter().map(|shift| read_shift(shift, wire.start, days)).collect();
    let people = wire.people.into_iter().map(|person| read_person(person, &legend, days));
    ward.people = people.collect::<Reading<_>>()?;
    Ok(Invitation {
        audience,
        ward,
        others,
        needed: legend.dates(&wire.needed)?,
        settled: wire.settled,
        burdens: wire.burdens.map(|accounts| read_burdens(accounts, wire.shift_burdens)),
        news,
    })
}

fn read_shift(wire: WireShift, start: Date, days: usize) -> Shift {
    let on = |numbers: &[u16], day: usize| numbers.get(day).copied().unwrap_or(0);
    let need = |day| Need {
        min: on(&wire.min, day),
        max: on(&wire.min, day).saturating_add(on(&wire.range, day)),
        preferred: on(&wire.preferred, day),
    };
    Shift {
        demand: Demand::from_days(start, &(0..days).map(need).collect::<Vec<_>>()),
        unpaid: wire.unpaid,
        credit: wire.credit,
        illness: wire.illness,
        parts: wire.parts,
        standby: wire.standby,
        skills: wire.skills,
        ..Shift::new(&wire.code, &wire.name, wire.times)
    }
}

fn read_person(wire: WirePerson, legend: &Legend, days: usize) -> Reading<Person> {
    let blank = Person::new(wire.id, &wire.name, days);
    let mut wishes = legend.read_wishes(&wire.wishes)?;
    for place in wire.planners {
        wishes.get_mut(place).ok_or(Fault::Damaged)?.rationed = false;
    }
    Ok(Person {
        likes: wire.likes,
        leave: wire.leave,
        missed: wire.missed,
        calendar: wire.calendar,
        contract: wire.contract,
        skills: wire.skills,
        joins: wire.joins,
        leaves: wire.leaves,
        allowed: wire.allowed,
        group: wire.group,
        carried: wire.carried,
        wishes,
        pins: legend.dates(&wire.pins)?,
        proposal: if wire.proposal.is_empty() { blank.proposal.clone() } else { legend.row(&wire.proposal)? },
        original: wire.original.map(|row| legend.row(&row)).transpose()?,
        roster: wire.roster.map(|row| legend.row(&row)).transpose()?,
        history: legend.row(&wire.history)?,
        ..blank
    })
}
