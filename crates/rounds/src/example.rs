//! The example team: an invented ward of 24 people whose proposals are legal but leave gaps.

use rand::RngExt;
use selfroster_core::{
    Problem, Result,
    cover::Cover,
    model::{
        ClockTime, Contract, Date, Demand, Need, Person, Shift, SkillMix, Stance, Step, Strength, Times, Ward, Weekday,
        Wish, WishDays, WishTarget,
    },
    problem::{Cell, Slot},
    rng::{Rng, seeded},
    rules::{
        RowState, Rule, ShiftSet,
        kinds::{ContractHours, Rest, Run, Weekends, WeeklyRest, WholeWeekends},
    },
};

const HOUR: i32 = 60;
const DAYS: u16 = 28;
const SENIOR: &str = "Senior";
const SEED: u64 = 1;

/// Name, hours a week, years of service, and a liking from 0 to 9 for days, evenings and nights.
const PEOPLE: [(&str, i32, u32, [i64; 3]); 24] = [
    ("Aisha Rahman", 32, 14, [7, 4, 2]),
    ("Ben Carter", 32, 3, [4, 6, 4]),
    ("Carmen Ruiz", 24, 21, [8, 4, 0]),
    ("Daan Visser", 40, 2, [6, 5, 3]),
    ("Elin Berg", 32, 11, [3, 4, 8]),
    ("Farid Haddad", 32, 6, [5, 6, 3]),
    ("Grace Mensah", 32, 17, [4, 8, 3]),
    ("Hana Novak", 24, 1, [7, 4, 2]),
    ("Ivo Petrov", 32, 9, [4, 3, 8]),
    ("Julia Costa", 24, 4, [8, 3, 0]),
    ("Kofi Boateng", 40, 12, [6, 6, 3]),
    ("Lena Fischer", 24, 7, [4, 8, 2]),
    ("Mei Lin", 32, 10, [6, 4, 5]),
    ("Noor de Wit", 24, 2, [7, 5, 2]),
    ("Oskar Lind", 24, 5, [3, 4, 7]),
    ("Priya Nair", 32, 15, [5, 7, 3]),
    ("Quinn O'Neill", 24, 3, [6, 6, 2]),
    ("Rosa Jansen", 24, 26, [8, 5, 0]),
    ("Sam Okafor", 32, 4, [7, 4, 4]),
    ("Tomas Silva", 32, 9, [4, 5, 7]),
    ("Uma Patel", 24, 1, [6, 6, 3]),
    ("Vera Kovacs", 24, 13, [5, 7, 4]),
    ("Wim Peeters", 16, 6, [6, 5, 3]),
    ("Yara Aziz", 0, 2, [5, 5, 5]),
];
/// This person has not answered yet.
const SILENT: usize = 22;
/// Person, code, first day and last day.
const ABSENCES: [(usize, &str, usize, usize); 5] =
    [(2, "L", 7, 13), (10, "L", 21, 27), (16, "L", 14, 20), (7, "T", 9, 9), (20, "T", 9, 9)];

/// The period starts on the first Monday on or after `from`. The proposals are the same whatever the date.
pub fn ward(id: &str, from: Date) -> Result<Ward> {
    let start = from.plus((7 - from.weekday().index()) % 7);
    let mut ward = Ward::new(id, "Linden Ward (example)", start, DAYS);
    ward.shifts = shifts();
    ward.rules = rules();
    ward.people = (0..PEOPLE.len()).map(|index| person(index, start)).collect();
    ward.round.step = Step::Proposals;

    // People propose what suits them, lone shifts and all.
    let problem = Problem::new(Ward { comfort: None, ..ward.clone() })?;
    let (mut cover, mut rng) = (Cover::new(&problem, &problem.proposals()), seeded(SEED));
    // Stepping by seven spreads the early choosers, who get the pick of the shifts, through the list.
    for index in (0..PEOPLE.len()).map(|turn| turn * 7 % PEOPLE.len()).filter(|&index| index != SILENT) {
        ward.people[index].proposal = problem.codes(&propose(&problem, &mut cover, index, &mut rng));
    }
    Ok(ward)
}

fn shifts() -> Vec<Shift> {
    let shift = |code, name, start: i32, weekday: Need, weekend: u16| {
        let [start, end] = [start, start + 8].map(|hour| ClockTime::from_minutes(hour * HOUR));
        let weekly = Weekday::ALL.map(|day| if day < Weekday::Sat { weekday } else { Need::exactly(weekend) });
        Shift {
            mix: vec![SkillMix::at_least(1, SENIOR)],
            demand: Demand { weekly, ..Demand::default() },
            ..Shift::new(code, name, Some(Times { start, end }))
        }
    };
    vec![
        shift("D", "Day", 7, Need::exactly(6), 4),
        shift("E", "Evening", 15, Need::exactly(4), 3),
        Shift { mix: Vec::new(), ..shift("N", "Night", 23, Need::exactly(2), 2) },
        Shift::new("L", "Leave", None),
        Shift { credit: 8 * HOUR, ..Shift::new("T", "Training", None) },
    ]
}

fn rules() -> Vec<Rule> {
    vec![
        Rule::hard("daily-rest", Rest { minutes: 11 * HOUR, after: ShiftSet::Work, in_a_row: 1 }),
        Rule::hard("weekly-rest", WeeklyRest::new(35 * HOUR, Some(7))),
        Rule::hard("work-run", Run::new(ShiftSet::Work, None, Some(6))),
        Rule::hard("night-run", Run::new(ShiftSet::Nights, None, Some(4))),
        Rule::hard("weekends", Weekends::at_most(3, None)),
        Rule::hard("contract", ContractHours::band(8 * HOUR)),
        Rule::soft("whole-weekends", 3, WholeWeekends {}),
    ]
}

fn person(index: usize, start: Date) -> Person {
    let (name, weekly, seniority, liking) = PEOPLE[index];
    let mut person = Person {
        contract: Some(Contract { weekly: weekly * HOUR, ..Contract::default() }),
        skills: Vec::from_iter((seniority >= 7).then(|| SENIOR.into())),
        allowed: (liking[2] == 0).then(|| vec!["D".into(), "E".into()]),
        seniority,
        group: Some(["Red", "Green", "Blue"][index % 3].into()),
        wishes: wishes(index, start),
        ..Person::new(index as u32 + 1, name, DAYS.into())
    };
    for &(_, code, first, last) in ABSENCES.iter().filter(|absence| absence.0 == index) {
        person.proposal[first..=last].fill(code.into());
    }
    person
}

fn wishes(person: usize, start: Date) -> Vec<Wish> {
    let (days, target, strength) = match person {
        1 => (WishDays::Every(Weekday::Tue), WishTarget::Shift("E".into()), Strength::Ordinary),
        5 => (WishDays::Every(Weekday::Fri), WishTarget::Day, Strength::Strong),
        9 => (WishDays::Every(Weekday::Wed), WishTarget::Day, Strength::Strong),
        12 => (WishDays::On(start.plus(19)), WishTarget::Day, Strength::Veto),
        18 => (WishDays::On(start.plus(5)), WishTarget::Day, Strength::Veto),
        _ => return Vec::new(),
    };
    vec![Wish { days, target, stance: Stance::Against, strength, weight: None, rationed: false }]
}

/// Adds blocks of one shift until the hours are made: the best liked of a few legal ones each time, with half an
/// eye on who has signed up already.
fn propose(problem: &Problem, cover: &mut Cover, person: usize, rng: &mut Rng) -> Vec<Cell> {
    let (member, calendar) = (&problem.members[person], &problem.calendar);
    let mut state = RowState::new(problem, person, &member.proposal);
    let (due, credited) = (member.hours.due, member.hours.credit);
    let mut left = if due == 0 { 3 } else { ((due - credited) / (8 * HOUR)) as u32 };
    while left > 0 {
        let mut draw = || {
            let (length, cell) = (rng.random_range(2..=4).min(left), Cell(rng.random_range(1..=3)));
            // A block may be cut short by the period's edges, or their days would seldom be drawn.
            let end = rng.random_range(1..u32::from(DAYS) + length);
            let days = end.saturating_sub(length)..end.min(DAYS.into());
            let block: Vec<_> = days.map(|day| Slot { day: day as usize, cell }).collect();
            let is_free = |slot: &Slot| state.row()[slot.day] == Cell::OFF;
            let appeal = |slot: &Slot| {
                let room = i64::from(problem.need(*slot).min) - i64::from(cover.have(*slot));
                let weekend = i64::from(calendar.is_weekend_work(slot.day as i32, cell));
                PEOPLE[person].3[cell.index() - 1] + 3 * room.min(1)
                    - weekend
                    - 3 * member.wish_cost(calendar, slot.day, cell)
            };
            (block.iter().all(is_free) && state.admits(&block)).then(|| {
                (
                    10 * block.iter().map(appeal).sum::<i64>() / block.len() as i64 - 10 * state.soft_change(&block),
                    block,
                )
            })
        };
        let Some((_, block)) = (0..2_000).filter_map(|_| draw()).take(10).max() else { break };
        for slot in &block {
            cover.shift(person, slot.day, Cell::OFF, slot.cell);
        }
        state.apply(&block);
        left -= block.len() as u32;
    }
    state.row().to_vec()
}
