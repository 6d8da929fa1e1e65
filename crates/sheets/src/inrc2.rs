//! Instances of the Second International Nurse Rostering Competition (Ceschia, Dang, De Causmaecker, Haspeslagh and
//! Schaerf, 2015), with all weeks known at once. Each shift and skill becomes a shift such as `Early/HeadNurse`.

use selfroster_core::{
    Error, Problem, Result,
    model::{
        ClockTime, Date, Demand, Need, Person, PlanSettings, Shift, Stance, Strength, Times, Ward, Weekday, Wish,
        WishDays, WishTarget, limits,
    },
    rules::{
        Rule, RuleKind, ShiftSet, Who,
        kinds::{Measure, Run, Sequence, Stretch, Total, Weekends, WholeWeekends},
    },
};

/// The competition's weights.
const PREFERRED: u32 = 30;
const SAME_SHIFT: u32 = 15;
const RUN: u32 = 30;
const REQUEST: u32 = 10;
const WEEKEND: u32 = 30;
const TOTAL: u32 = 20;
/// The floor is hard there. Here it outweighs what one shift can cost anyone.
const FLOOR: u32 = 300;

/// A file's name and its text.
pub type File<'a> = (&'a str, &'a str);

/// The weeks come in order.
pub fn read(name: &str, scenario: File, history: File, weeks: &[File]) -> Result<Problem> {
    if !(1..=limits::DAYS / 7).contains(&weeks.len()) {
        return Err(Error::new(
            name,
            format!("it has {} files of weeks", weeks.len()),
            "Name them WD-1.txt, WD-2.txt and so on.",
        ));
    }
    let monday = Date::new(2024, 1, 1).expect("the date exists");
    let mut ward = Ward { rules: Vec::new(), comfort: None, ..Ward::new(name, name, monday, 7 * weeks.len() as u16) };
    ward.plan = PlanSettings { shortage: FLOOR, preferred: PREFERRED, excess: 0, ..PlanSettings::cover_alone() };
    read_shifts(&mut ward, scenario)?;
    read_nurses(&mut ward, scenario)?;
    section(history, "NURSE_HISTORY")?.iter().try_for_each(|line| read_history(&mut ward, line))?;
    let mut needs = vec![Vec::new(); ward.shifts.len()];
    for (&file, week) in weeks.iter().zip(0..) {
        needs.iter_mut().for_each(|days| days.extend([Need::between(0, limits::PEOPLE as u16); 7]));
        for line in section(file, "REQUIREMENTS")? {
            let code = format!("{}/{}", line.word(0)?, line.word(1)?);
            let shift = ward.shifts.iter().position(|shift| shift.code == code).ok_or_else(|| line.unknown(&code))?;
            for (day, need) in needs[shift][7 * week..].iter_mut().enumerate() {
                (need.min, need.preferred) = (line.number(2 + 2 * day)? as u16, line.number(3 + 2 * day)? as u16);
            }
        }
        section(file, "SHIFT_OFF_REQUESTS")?.iter().try_for_each(|line| read_request(&mut ward, line, week as i32))?;
    }
    ward.shifts.iter_mut().zip(needs).for_each(|(shift, needs)| shift.demand = Demand::from_days(monday, &needs));
    Problem::new(ward).map_err(|error| error.within(name))
}

struct Line<'a> {
    place: String,
    words: Vec<&'a str>,
}

impl<'a> Line<'a> {
    fn word(&self, at: usize) -> Result<&'a str> {
        self.words
            .get(at)
            .copied()
            .ok_or_else(|| Error::new(&self.place, "the line is too short", "Check that it is complete."))
    }

    fn number(&self, at: usize) -> Result<i32> {
        let word = self.word(at)?;
        let wrong = || {
            Error::new(
                &self.place,
                format!("\"{word}\" is no whole number up to {}", limits::HISTORY - 1),
                "Correct it.",
            )
        };
        word.parse().ok().filter(|number| (0..limits::HISTORY as i32).contains(number)).ok_or_else(wrong)
    }

    fn run(&self, at: usize, of: ShiftSet) -> Result<Run> {
        Ok(Run::new(of, Some(self.number(at)?), Some(self.number(at + 1)?)))
    }

    fn unknown(&self, name: &str) -> Error {
        Error::new(&self.place, format!("\"{name}\" is not in the scenario"), "Correct it.")
    }

    /// The codes of the type of shift that this word names.
    fn codes(&self, ward: &Ward, at: usize) -> Result<Vec<String>> {
        let name = self.word(at)?;
        let codes = ward.shifts.iter().map(|shift| &shift.code).filter(|code| code.split('/').next() == Some(name));
        Some(codes.cloned().collect::<Vec<_>>()).filter(|codes| !codes.is_empty()).ok_or_else(|| self.unknown(name))
    }

    fn nurse(&self, ward: &Ward) -> Result<usize> {
        let name = self.word(0)?;
        ward.people.iter().position(|person| person.name == name).ok_or_else(|| self.unknown(name))
    }
}

/// The lines under a title, up to the next blank one.
fn section<'a>((name, text): File<'a>, title: &str) -> Result<Vec<Line<'a>>> {
    let words = |line: &'a str| line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    let mut lines = text.lines().zip(1..).skip_while(|(line, _)| words(line).next() != Some(title));
    lines.next().ok_or_else(|| Error::new(name, format!("it has no {title}"), "Check that it is complete."))?;
    let lines =
        lines.map(|(line, number)| Line { place: format!("{name}, line {number}"), words: words(line).collect() });
    Ok(lines.take_while(|line| !line.words.is_empty()).take(limits::RULES).collect())
}

fn read_shifts(ward: &mut Ward, scenario: File) -> Result<()> {
    let skills = section(scenario, "SKILLS")?;
    // An instance has no times, and none of its rules needs them.
    let times = Times { start: ClockTime::from_minutes(8 * 60), end: ClockTime::from_minutes(16 * 60) };
    for line in section(scenario, "SHIFT_TYPES")?.iter().take(limits::SHIFTS) {
        for skill in skills.iter().take(limits::SHIFTS / 10).map(|skill| skill.words[0]) {
            let code = format!("{}/{skill}", line.word(0)?);
            ward.shifts.push(Shift { skills: vec![skill.into()], ..Shift::new(&code, "", Some(times)) });
        }
        let run = line.run(1, ShiftSet::Codes(line.codes(ward, 0)?))?;
        ward.rules.push(Rule {
            name: format!("{} shifts in a row", line.word(0)?),
            ..Rule::soft(&format!("run-{}", line.word(0)?), SAME_SHIFT, run)
        });
    }
    for line in section(scenario, "FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")?.iter().filter(|line| line.words.len() > 2) {
        let barred = (2..line.words.len()).map(|at| line.codes(ward, at)).collect::<Result<Vec<_>>>()?.concat();
        let steps = vec![ShiftSet::Codes(line.codes(ward, 0)?), ShiftSet::Codes(barred)];
        ward.rules.push(Rule::hard(&format!("after-{}", line.word(0)?), Sequence::new(steps)));
    }
    Ok(())
}

/// A contract becomes a group.
fn read_nurses(ward: &mut Ward, scenario: File) -> Result<()> {
    let contracts = section(scenario, "CONTRACTS")?;
    for line in &contracts {
        let total = Total {
            min: Some(line.number(1)?),
            ..Total::at_most(line.number(2)?, Measure::Shifts, ShiftSet::Work, Stretch::Period)
        };
        let kinds: [(_, _, RuleKind); 5] = [
            ("shifts", TOTAL, total.into()),
            ("work", RUN, line.run(3, ShiftSet::Work)?.into()),
            ("off", RUN, line.run(5, ShiftSet::Off)?.into()),
            ("weekends", WEEKEND, Weekends::at_most(line.number(7)?, None).into()),
            ("whole", WEEKEND, WholeWeekends {}.into()),
        ];
        for (id, weight, kind) in kinds.into_iter().take(4 + line.number(8)?.min(1) as usize) {
            let group = line.word(0)?;
            ward.rules
                .push(Rule { who: Who::Group(group.into()), ..Rule::soft(&format!("{group}-{id}"), weight, kind) });
        }
    }
    for (line, id) in section(scenario, "NURSES")?.iter().zip(1..) {
        let contract = line.word(1)?;
        contracts.iter().find(|known| known.words[0] == contract).ok_or_else(|| line.unknown(contract))?;
        let skills = line.words.iter().skip(3).map(|&skill| skill.to_owned()).collect();
        ward.people.push(Person {
            group: Some(contract.into()),
            skills,
            ..Person::new(id, line.word(0)?, ward.days.into())
        });
    }
    Ok(())
}

/// The file gives the lengths of the last runs. Any days that have those lengths will do.
fn read_history(ward: &mut Ward, line: &Line) -> Result<()> {
    let [same, worked, off] = [line.number(4)?, line.number(5)?, line.number(6)?].map(|days| days as usize);
    let last = if worked > 0 { line.codes(ward, 3)? } else { Vec::new() };
    let other =
        ward.shifts.iter().map(|shift| &shift.code).find(|code| !last.contains(code)).cloned().unwrap_or_default();
    let runs = match last.first() {
        Some(last) => vec![(String::new(), 1), (other, worked.saturating_sub(same)), (last.clone(), same)],
        None => vec![(other, 1), (String::new(), off)],
    };
    let nurse = line.nurse(ward)?;
    ward.people[nurse].history = runs.into_iter().flat_map(|(code, days)| vec![code; days]).collect();
    Ok(())
}

fn read_request(ward: &mut Ward, line: &Line, week: i32) -> Result<()> {
    let (nurse, day) = (line.nurse(ward)?, line.word(2)?);
    let weekday: Weekday = day.parse().map_err(|_| line.unknown(day))?;
    let targets = match line.word(1)? {
        "Any" => vec![WishTarget::Day],
        _ => line.codes(ward, 1)?.into_iter().map(WishTarget::Shift).collect(),
    };
    let days = WishDays::On(ward.start.plus(7 * week + weekday.index()));
    let wish = |target| Wish {
        days,
        target,
        stance: Stance::Against,
        strength: Strength::Ordinary,
        weight: Some(REQUEST),
        rationed: false,
    };
    ward.people[nurse].wishes.extend(targets.into_iter().map(wish));
    Ok(())
}
