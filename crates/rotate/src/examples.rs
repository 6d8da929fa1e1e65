//! The examples and cases of Caroline Granfeldt's "Rotating Workforce Scheduling" (2015), and one of seven crews.

use selfroster_core::{
    Error, Result,
    model::{ClockTime, Date, Demand, Need, Person, RotationSettings, Shift, Times, Ward, Weekday},
    rules::{
        Rule, RuleKind,
        ShiftSet::{self, Nights, Off, Work},
        kinds::{
            AverageHours, ForwardRotation, LongRuns, Measure, Recovery, Rest, Run, Sequence, Stretch, Total, Weekends,
            WeeklyRest, WholeWeekends,
        },
    },
};

const HOUR: i32 = 60;

/// A ward that is ready for a rotation to be designed and rolled out.
#[apply(reported!)]
#[derive(Copy)]
pub struct RotationExample {
    pub id: &'static str,
    pub title: &'static str,
}

pub const EXAMPLES: [RotationExample; 12] = [
    RotationExample { id: "4.1", title: "Whole weekends" },
    RotationExample { id: "4.2", title: "Few single days off" },
    RotationExample { id: "4.3", title: "No single days of work" },
    RotationExample { id: "4.4", title: "Three weekends off in six" },
    RotationExample { id: "4.5", title: "Four weekends off, but demand comes first" },
    RotationExample { id: "4.5b", title: "Four weekends off, before demand" },
    RotationExample { id: "1a", title: "Long runs and a long break" },
    RotationExample { id: "1b", title: "Short runs and short breaks" },
    RotationExample { id: "1c", title: "Long runs over twelve weeks" },
    RotationExample { id: "2", title: "Demand over two weeks" },
    RotationExample { id: "6.4", title: "One rule too many" },
    RotationExample { id: "crews", title: "Seven crews round the clock" },
];

/// The example with this id, for twelve weeks from `start`.
pub fn example(id: &str, start: Date) -> Result<Ward> {
    let Some(found) = EXAMPLES.iter().find(|example| example.id == id) else {
        let next = format!("Choose from {}.", selfroster_core::words::list(&EXAMPLES.map(|example| example.id), "and"));
        return Err(Error::new("the example", format!("there is none called \"{id}\""), next));
    };
    let monday = start.plus((7 - start.weekday().index()) % 7);
    let mut ward = Ward::new(&format!("rotation-{id}"), found.title, monday, 84);
    // The thesis has aims of its own.
    ward.comfort = None;
    let people = match id {
        "1a" | "1b" | "1c" => case_1(&mut ward, id),
        "2" | "6.4" => case_2(&mut ward, id),
        "crews" => crews(&mut ward),
        _ => chapter_4(&mut ward, id),
    };
    let person = |index: u8| match ward.rotation.crew {
        1 => Person::new(index.into(), &format!("Person {}", char::from(b'A' + index)), 84),
        _ => {
            let crew = char::from(b'A' + index / 2);
            let name = format!("Person {crew}{}", index % 2 + 1);
            Person { group: Some(format!("Crew {crew}")), ..Person::new(index.into(), &name, 84) }
        }
    };
    ward.people = (0..people).map(person).collect();
    Ok(ward)
}

/// `hours` are on the clock, such as 1430. `demand` has a digit a day and repeats.
fn add_shift(ward: &mut Ward, code: &str, name: &str, hours: [i32; 2], unpaid: i32, demand: &str) {
    let [start, end] = hours.map(|time| ClockTime::from_minutes(time / 100 * HOUR + time % 100));
    let digits = demand.chars().filter_map(|digit| digit.to_digit(10)).cycle().take(ward.days.into());
    let demand = Demand::from_days(ward.start, &digits.map(|need| Need::exactly(need as u16)).collect::<Vec<_>>());
    ward.shifts.push(Shift { unpaid, demand, ..Shift::new(code, name, Some(Times { start, end })) });
}

fn named(name: &str, rule: Rule) -> Rule {
    Rule { name: name.to_owned(), ..rule }
}

fn codes(codes: &[&str]) -> ShiftSet {
    ShiftSet::Codes(codes.iter().map(|&code| code.to_owned()).collect())
}

fn no_single(id: &str, weight: u32, of: ShiftSet) -> Rule {
    Rule::soft(id, weight, Run::new(of, Some(2), None))
}

fn after_nights() -> Rule {
    Rule::hard("after-nights", Recovery { minutes: 50 * HOUR, after: Nights })
}

/// The thesis counts blocks of four weeks from the cycle's first. Here they start wherever a person does, `stride`
/// weeks apart, which is stricter and holds for everyone.
fn working_time(stride: i32) -> Vec<Rule> {
    vec![
        Rule::hard("daily-rest", Rest { minutes: 11 * HOUR, after: Work, in_a_row: 1 }),
        Rule::hard("weekly-rest", WeeklyRest::new(36 * HOUR, None)),
        Rule::hard("month-hours", AverageHours { every: stride, ..AverageHours::rolling(40 * HOUR, 4) }),
    ]
}

fn chapter_4(ward: &mut Ward, id: &str) -> u8 {
    add_shift(ward, "D", "Day", [600, 1400], 0, "3333333");
    add_shift(ward, "E", "Evening", [1400, 2200], 0, "1111100");
    add_shift(ward, "N", "Night", [2200, 600], 0, "1111000");
    let weekends_off = |free: i32, weight| {
        let rule = Rule::soft("weekends-off", weight, Weekends::at_most(6 - free, Some(6)));
        named(&format!("At least {free} weekends off in 6"), rule)
    };
    let aim = match id {
        "4.1" => Rule::hard("whole-weekends", WholeWeekends {}),
        "4.2" => no_single("single-days-off", 1, Off),
        "4.3" => no_single("single-work-days", 1, Work),
        "4.4" => weekends_off(3, 1),
        "4.5" => weekends_off(4, 1),
        _ => weekends_off(4, 50),
    };
    ward.rules = vec![Rule::hard("work-run", Run::new(Work, None, Some(6))), after_nights(), aim];
    ward.rotation.demand_weight = id.starts_with("4.5").then_some(10);
    6
}

fn case_1(ward: &mut Ward, id: &str) -> u8 {
    add_shift(ward, "DL", "Long day", [700, 1900], 0, "1111222");
    add_shift(ward, "DS", "Short day", [700, 1500], 0, "0011000");
    add_shift(ward, "NL", "Long night", [1900, 700], 0, "1111000");
    add_shift(ward, "NS", "Short night", [2300, 700], 0, "1111000");
    let multiple = if id == "1c" { 2 } else { 1 };
    ward.rules = working_time(multiple.into());
    ward.rules.extend([
        after_nights(),
        Rule::hard("work-run", Run::new(Work, None, Some(if id == "1b" { 4 } else { 5 }))),
        Rule::hard("whole-weekends", WholeWeekends {}),
        Rule::hard("weekends-apart", Weekends::at_most(1, Some(2))),
    ]);
    let long_runs = |of, length, min, max| RuleKind::from(LongRuns { of, length, min, max });
    let long_work = Rule::soft("long-work", 2, Run::new(Work, Some(4), None));
    ward.rules.extend(match id {
        "1a" => vec![long_work, Rule::soft("long-break", 4, long_runs(Off, 7, Some(1), None))],
        "1c" => vec![long_work, Rule::soft("long-break", 4, long_runs(Off, 7, Some(2), None))],
        _ => vec![
            Rule::soft("four-days-once", 4, long_runs(Work, 4, None, Some(1))),
            Rule::soft("short-breaks", 3, Run::new(Off, Some(2), Some(3))),
            no_single("single-work-days", 2, Work),
        ],
    });
    ward.rotation = RotationSettings { multiple, meeting_weight: Some(2), ..RotationSettings::default() };
    6
}

fn case_2(ward: &mut Ward, id: &str) -> u8 {
    add_shift(ward, "D", "Day", [700, 1500], 30, "1111100");
    add_shift(ward, "E", "Evening", [1430, 2200], 30, "1111100");
    add_shift(ward, "Dw", "Weekend day", [900, 1600], 30, "0000011 0000000");
    add_shift(ward, "Ew", "Weekend evening", [1530, 2200], 30, "0000011 0000000");
    add_shift(ward, "L", "Long day", [900, 2200], 60, "0000000 0000011");
    let (friday, tied) = match id {
        "2" => (codes(&["E"]), "Whoever works Friday evening also works that weekend"),
        _ => (codes(&["D", "E"]), "Whoever works on Friday also works that weekend"),
    };
    let round_weekend = Run { containing: Some(codes(&["Dw", "Ew", "L"])), ..Run::new(Work, None, Some(3)) };
    let even_weeks = Total { min: Some(4), ..Total::at_most(5, Measure::Shifts, Work, Stretch::CalendarWeek) };
    ward.rules = working_time(2);
    ward.rules.extend([
        named("At most 3 days in a row round a weekend shift", Rule::hard("weekend-run", round_weekend)),
        named(tied, Rule::hard("friday", Sequence { steps: vec![friday, Off, Off], from: Some(Weekday::Fri) })),
        Rule::hard("weekends-in-a-row", Weekends::at_most(2, Some(3))),
        no_single("single-days-off", 6, Off),
        Rule::soft("even-runs", 2, Run::new(Work, Some(2), Some(4))),
        Rule::soft("even-breaks", 2, Run::new(Off, None, Some(3))),
        Rule::soft("even-weeks", 1, even_weeks),
    ]);
    3
}

fn crews(ward: &mut Ward) -> u8 {
    add_shift(ward, "D", "Day", [700, 1500], 0, "4444422");
    add_shift(ward, "E", "Evening", [1500, 2300], 0, "4444422");
    add_shift(ward, "N", "Night", [2300, 700], 0, "2222222");
    ward.rules = working_time(1);
    ward.rules.extend([
        Rule::hard("forward", ForwardRotation {}),
        Rule::hard("work-run", Run::new(Work, Some(2), Some(6))),
        Rule::hard("night-run", Run::new(Nights, Some(2), Some(4))),
        Rule::hard("after-nights", Recovery { minutes: 46 * HOUR, after: Nights }),
        Rule::soft("whole-weekends", 3, WholeWeekends {}),
        Rule::soft("weekends-apart", 1, Weekends::at_most(1, Some(2))),
        no_single("single-days-off", 2, Off),
    ]);
    ward.rotation.crew = 2;
    14
}
