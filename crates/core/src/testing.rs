//! Small wards for tests, and seeded random ones for property tests.

use rand::{RngExt, seq::IndexedRandom};

use crate::{
    Problem,
    model::{
        ClockTime, Contract, ContractChange, Date, Demand, During, Need, Pairing, PairingKind, Person, SharedDemand,
        Shift, SkillMix, Stance, Standby, Strength, Times, Ward, Weekday, Wish, WishDays, WishTarget,
    },
    rng::Rng,
    rules::{Rule, RuleKind, ShiftSet, kinds::*},
};

pub const HOUR: i32 = 60;
pub const MONDAY: &str = "2027-02-01";

pub fn date(text: &str) -> Date {
    text.parse().unwrap()
}

pub fn times(start: &str, end: &str) -> Times {
    Times { start: start.parse().unwrap(), end: end.parse().unwrap() }
}

pub fn shift(code: &str, start: &str, end: &str) -> Shift {
    Shift::new(code, "", Some(times(start, end)))
}

/// A letter a day and a dot for a day off. Spaces are for the reader.
pub fn row(text: &str) -> Vec<String> {
    text.chars().filter(|&c| c != ' ').map(|c| if c == '.' { String::new() } else { c.to_string() }).collect()
}

pub fn text(row: &[String]) -> String {
    row.iter().map(|code| if code.is_empty() { "." } else { code }).collect()
}

/// From a Monday, under `basic`, with shifts D, E and N, leave L, and people P0, P1 and so on.
pub fn ward(proposals: &[&str]) -> Ward {
    let mut ward = Ward::new("test", "Test", date(MONDAY), row(proposals[0]).len() as u16);
    ward.comfort = None;
    ward.shifts = vec![
        shift("D", "07:00", "15:00"),
        shift("E", "15:00", "23:00"),
        shift("N", "23:00", "07:00"),
        Shift::new("L", "Leave", None),
    ];
    let person = |(text, id): (&&str, u32)| Person { proposal: row(text), ..Person::new(id, &format!("P{id}"), 0) };
    ward.people = proposals.iter().zip(0..).map(person).collect();
    ward
}

/// Sets a shift's demand from a digit a day.
pub fn demand(ward: &mut Ward, code: &str, digits: &str) {
    let needs: Vec<_> = digits.chars().filter_map(|c| c.to_digit(10)).map(|n| Need::exactly(n as u16)).collect();
    ward.shifts.iter_mut().find(|shift| shift.code == code).unwrap().demand = Demand::from_days(ward.start, &needs);
}

pub fn problem(ward: &Ward) -> Problem {
    Problem::new(ward.clone()).unwrap()
}

pub fn wish(day: i32, target: WishTarget, stance: Stance, strength: Strength) -> Wish {
    Wish { days: WishDays::On(date(MONDAY).plus(day)), target, stance, strength, weight: None, rationed: true }
}

fn maybe<T>(rng: &mut Rng, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    rng.random_bool(0.5).then(|| make(rng))
}

fn random_set(rng: &mut Rng) -> ShiftSet {
    let two = ClockTime::from_minutes(2 * HOUR);
    let sets = [
        ShiftSet::Work,
        ShiftSet::Work,
        ShiftSet::Off,
        ShiftSet::Nights,
        ShiftSet::NotNights,
        ShiftSet::NightsEndingAfter(two),
        ShiftSet::During { times: times("22:00", "06:00"), least: 3 * HOUR },
        ShiftSet::of("D"),
        ShiftSet::Codes(row("E.")),
    ];
    sets.choose(rng).unwrap().clone()
}

fn random_bounds(rng: &mut Rng, scale: i32) -> (Option<i32>, Option<i32>) {
    let (min, max) = (rng.random_range(1..=3) * scale, rng.random_range(3..=6) * scale);
    *[(Some(min), None), (None, Some(max)), (None, Some(max)), (Some(min), Some(max))].choose(rng).unwrap()
}

/// Any kind of rule, with limits that rows of a few weeks can break.
pub fn random_kind(rng: &mut Rng) -> RuleKind {
    let blocks = |rng: &mut Rng| Blocks {
        from: date(MONDAY).plus(rng.random_range(0..400)),
        length: rng.random_range(1..=2),
        unit: *[BlockUnit::Weeks, BlockUnit::Weeks, BlockUnit::Months].choose(rng).unwrap(),
    };
    let threshold =
        |rng: &mut Rng| rng.random_bool(0.3).then(|| Threshold { least: rng.random_range(1..=3), of: random_set(rng) });
    match rng.random_range(0..18) {
        0 => {
            Rest { minutes: rng.random_range(8..=50) * HOUR, after: random_set(rng), in_a_row: rng.random_range(1..=3) }
                .into()
        }
        1 => {
            let hours = rng.random_range(24..=60);
            let rest = WeeklyRest::new(hours * HOUR, maybe(rng, |rng| rng.random_range(4..=9)));
            WeeklyRest { without_standby: hours % 2 == 0, ..rest }.into()
        }
        2 | 3 => {
            let (min, max) = random_bounds(rng, 1);
            Run { of: random_set(rng), min, max, containing: rng.random_bool(0.3).then(|| random_set(rng)) }.into()
        }
        4 => {
            let steps = (0..rng.random_range(2..=3)).map(|_| random_set(rng)).collect();
            Sequence { steps, from: maybe(rng, |rng| *Weekday::ALL.choose(rng).unwrap()) }.into()
        }
        5 => ShiftLength {
            of: random_set(rng),
            min: maybe(rng, |_| 8 * HOUR),
            max: Some(rng.random_range(8..=12) * HOUR),
        }
        .into(),
        6 => {
            let (measure, scale) = *[(Measure::Minutes, 8 * HOUR), (Measure::Shifts, 1)].choose(rng).unwrap();
            let (min, max) = random_bounds(rng, scale);
            let over = *[
                Stretch::Days(rng.random_range(1..=16)),
                Stretch::CalendarWeek,
                Stretch::Period,
                Stretch::Fixed(blocks(rng)),
            ]
            .choose(rng)
            .unwrap();
            let only_with = threshold(rng);
            Total { measure, of: random_set(rng), over, min, max, only_with, only_on: None }.into()
        }
        7 => {
            let (weekly, levelling) = (rng.random(), rng.random_bool(0.25).then(|| blocks(rng)));
            let mut band = || maybe(rng, |rng| rng.random_range(0..=12) * HOUR);
            ContractHours { weekly, under: band(), over: band(), on_call: band(), balance: band(), levelling }.into()
        }
        8 => Weekends::at_most(rng.random_range(0..=2), maybe(rng, |rng| rng.random_range(1..=4))).into(),
        9 => WholeWeekends {}.into(),
        10 => {
            let starting = Weekday::ALL[rng.random_range(4..7)..].to_vec();
            let out_of = rng.random_range(1..=3);
            FreeDays {
                starting,
                length: rng.random_range(1..=2),
                least: rng.random_range(1..=out_of),
                out_of,
                from_midnight: rng.random(),
            }
            .into()
        }
        11 => ForwardRotation {}.into(),
        12 => Recovery { minutes: rng.random_range(20..=50) * HOUR, after: random_set(rng) }.into(),
        13 => {
            let (min, max) = *[(Some(1), None), (None, Some(1))].choose(rng).unwrap();
            LongRuns { of: random_set(rng), length: rng.random_range(2..=4), min, max }.into()
        }
        14 => {
            let weeks = rng.random_range(1..=4);
            AverageHours {
                minutes: rng.random_range(16..=48) * HOUR,
                weeks,
                every: rng.random_range(1..=weeks),
                from: maybe(rng, |rng| blocks(rng).from),
                neutral: rng.random(),
                only_with: threshold(rng),
            }
            .into()
        }
        15 => DailyRest { minutes: rng.random_range(11..=17) * HOUR }.into(),
        16 => {
            let (minutes, part) = (rng.random_range(48..=72) * HOUR, rng.random_range(24..=40) * HOUR);
            let or_fortnight = Some(Fortnight { minutes, part });
            let rest = WeeklyRest::new(36 * HOUR, Some(rng.random_range(3..=7)));
            WeeklyRest { or_fortnight, without_standby: part / HOUR % 2 == 0, ..rest }.into()
        }
        _ => StartSpread { minutes: rng.random_range(0..=10) * HOUR }.into(),
    }
}

/// Runs of work and rest, with now and then a day of leave.
pub fn random_row(rng: &mut Rng, days: usize) -> Vec<String> {
    let mut letter = '.';
    let letters = (0..days).map(|_| {
        if rng.random_bool(0.5) {
            letter = *['D', 'D', 'D', 'E', 'E', 'N', 'N', '.', '.', '.', '.', '.'].choose(rng).unwrap();
        }
        if rng.random_bool(0.03) { 'L' } else { letter }
    });
    row(&letters.collect::<String>())
}

/// Random rules, histories, contracts, wishes, pins and demand, often across a clock change.
pub fn random_ward(rng: &mut Rng, people: usize, days: usize) -> Ward {
    let mut ward = ward(&vec![&*".".repeat(days); people]);
    ward.start = date(["2027-03-15", "2027-10-18"].choose(rng).unwrap()).plus(rng.random_range(0..14));
    ward.comfort = (ward.start.day() % 3 == 0).then(Default::default);
    ward.time_zone = maybe(rng, |_| "Europe/Amsterdam".to_owned());
    ward.week_start = maybe(rng, |rng| *Weekday::ALL.choose(rng).unwrap());
    ward.shifts[3].illness = Some(rng.random_bool(0.2));
    ward.shifts[3].credit = *[0, 7 * HOUR].choose(rng).unwrap();
    if rng.random_bool(0.3) {
        ward.shifts[1] = shift("E", "13:00", "01:00");
        ward.shifts[2] = shift("N", "23:00", "07:30");
    }
    if rng.random_bool(0.3) {
        ward.weekend.from.weekday = Weekday::Fri;
        ward.weekend.from.time = ClockTime::from_minutes(20 * HOUR);
        ward.weekend.until.time = ClockTime::from_minutes(rng.random_range(0..2) * 8 * HOUR);
    }
    let rule = |index, rng: &mut Rng| {
        let weight = rng.random_bool(0.25).then(|| rng.random_range(1..=5));
        Rule { weight, ..Rule::hard(&format!("r{index}"), random_kind(rng)) }
    };
    ward.rules = (0..rng.random_range(1..=4)).map(|index| rule(index, rng)).collect();
    let start = ward.start;
    let any_date = |rng: &mut Rng| start.plus(rng.random_range(0..days as i32));
    for person in &mut ward.people {
        person.proposal = random_row(rng, days);
        let past = *[0, 1, 3, 10, 20].choose(rng).unwrap();
        person.history = random_row(rng, past);
        person.contract = maybe(rng, |rng| Contract {
            weekly: rng.random_range(0..=5) * 8 * HOUR,
            balance: rng.random_range(-8..=8) * HOUR,
            changes: Vec::from_iter(
                rng.random_bool(0.15)
                    .then(|| ContractChange { from: any_date(rng), weekly: rng.random_range(0..=5) * 8 * HOUR }),
            ),
            ..Contract::default()
        });
        person.allowed = rng.random_bool(0.15).then(|| row("DE"));
        person.joins = rng.random_bool(0.05).then(|| any_date(rng));
        person.pins = rng.random_bool(0.3).then(|| any_date(rng)).into_iter().collect();
        person.wishes = Vec::from_iter(maybe(rng, |rng| Wish {
            days: WishDays::On(any_date(rng)),
            target: [WishTarget::Day, WishTarget::Shift("D".into()), WishTarget::Between(times("05:00", "09:00"))]
                .choose(rng)
                .unwrap()
                .clone(),
            stance: *[Stance::For, Stance::Against, Stance::Against].choose(rng).unwrap(),
            strength: *[Strength::Ordinary, Strength::Strong, Strength::Veto].choose(rng).unwrap(),
            weight: None,
            rationed: false,
        }));
    }
    for shift in &mut ward.shifts[..3] {
        let mut need = || {
            let min = rng.random_range(0..=(people as u16).div_ceil(3));
            Need::between(min, min + u16::from(rng.random_bool(0.15)))
        };
        shift.demand = Demand::from_days(start, &(0..days).map(|_| need()).collect::<Vec<_>>());
    }
    ward
}

pub fn shared(during: During, skill: Option<&str>, need: Need) -> SharedDemand {
    SharedDemand { during, skill: skill.map(str::to_owned), demand: Demand::every_day(need) }
}

/// Adds the code `B` for two shifts on one day.
pub fn combine(ward: &mut Ward, codes: [&str; 2]) {
    let [one, other] = codes.map(|code| ward.shift(code).unwrap());
    ward.shifts.push(Shift { code: "B".into(), ..Shift::combining(one, other).unwrap() });
}

/// Gives a [`random_ward`] some of what real teams ask: shared demand, skill limits, second duties, pairings and
/// counts over chosen days.
pub fn add_real_demand(rng: &mut Rng, ward: &mut Ward) {
    let people = ward.people.len();
    let need = |rng: &mut Rng| {
        let min = rng.random_range(0..=(people as u16).div_ceil(2));
        Need { min, max: min + rng.random_range(1..=2), preferred: min + rng.random_range(0..=1) }
    };
    for person in &mut ward.people {
        person.skills = ["senior", "icu"].into_iter().filter(|_| rng.random()).map(str::to_owned).collect();
    }
    if rng.random_bool(0.5) {
        ward.shifts[..rng.random_range(1..=3)].iter_mut().for_each(|shift| shift.demand = Demand::default());
        let kinds =
            [During::Times(times("05:00", "16:00")), During::Times(times("20:00", "07:15")), During::Codes(row("DE"))];
        for during in kinds {
            ward.shared_demand
                .extend(maybe(rng, |rng| shared(during, rng.random_bool(0.2).then_some("senior"), need(rng))));
        }
    } else {
        ward.shifts[0].demand = Demand::every_day(need(rng));
    }
    if rng.random_bool(0.4) {
        let weekly = std::array::from_fn(|_| Need::between(rng.random_range(0..=1), 2));
        let by_weekday =
            SkillMix { demand: Some(Demand { weekly, ..Demand::default() }), ..SkillMix::at_least(0, "icu") };
        ward.shifts[0].mix = vec![SkillMix { most: Some(1), ..SkillMix::at_least(1, "senior") }, by_weekday];
        ward.skills_count_once = rng.random();
    }
    if rng.random_bool(0.4) {
        let standby = rng.random_bool(0.7).then(|| Standby { percent: 25, is_work: rng.random_bool(0.2) });
        ward.shifts.push(Shift {
            standby,
            demand: Demand::every_day(Need::exactly(1)),
            ..shift("C", "19:00", "23:30")
        });
        combine(ward, ["D", "C"]);
        let entries = ward.people.iter_mut().flat_map(|person| person.proposal.iter_mut().chain(&mut person.history));
        entries
            .filter(|code| *code != "L")
            .for_each(|code| *code = ["B", "C"].get(rng.random_range(0..14)).map_or(code.clone(), |&new| new.into()));
    }
    if people > 1 && rng.random_bool(0.6) {
        let kind = *[PairingKind::Apart, PairingKind::Together, PairingKind::Mentored, PairingKind::NotAtOnce]
            .choose(rng)
            .unwrap();
        let people = ward.people.iter().take(rng.random_range(2..=3)).map(|person| person.id).collect();
        ward.pairings.push(Pairing { kind, people, weight: rng.random_bool(0.3).then_some(7) });
    }
    let (min, max) = random_bounds(rng, 1);
    let (first, last) = (ward.start.plus(rng.random_range(-3..4)), ward.start.plus(rng.random_range(4..12)));
    let count =
        |over, only_on| Total { min, max, only_on, ..Total::at_most(0, Measure::Shifts, ShiftSet::Work, over) }.into();
    let kinds: [RuleKind; 4] = [
        count(Stretch::Period, Some(ChosenDays::Weekdays(vec![Weekday::Mon, Weekday::Sat]))),
        count(Stretch::Days(9), Some(ChosenDays::Holidays)),
        count(Stretch::Dates { first, last }, None),
        Weekends { least: Some(1), ..Weekends::at_most(2, maybe(rng, |_| 2)) }.into(),
    ];
    ward.holidays = vec![ward.start.plus(-1), ward.start.plus(2)];
    ward.rules.extend(kinds.get(rng.random_range(0..6)).map(|kind| Rule::hard("chosen", kind.clone())));
}
