//! The shift scheduling instances of Tim Curtois and Rong Qu (2014), read into an ordinary ward.
//!
//! An instance has no dates and no clock times. The ward starts on a Monday and every shift at midnight, so that no
//! shift runs into the next day. Fixed days off become pins and requests become weighted wishes.

use std::collections::BTreeMap;

use selfroster_core::{
    Error, Problem, Result,
    model::{
        ClockTime, Date, Demand, MINUTES_A_DAY, Need, Person, PlanSettings, Shift, SlotWeights, Stance, Strength,
        Times, Ward, Wish, WishDays, WishTarget, limits,
    },
    rules::{
        Rule, RuleKind, ShiftSet, Who,
        kinds::{Measure, Run, Sequence, Stretch, Total, Weekends},
    },
};

const SECTIONS: [&str; 7] =
    ["HORIZON", "SHIFTS", "STAFF", "DAYS_OFF", "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS", "COVER"];

/// Whether the bytes look like an instance, and not like a ward file.
pub fn is_instance(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let text = text.trim_start_matches('\u{feff}').trim_start();
    !text.starts_with('{') && text.lines().any(|line| line.trim().starts_with("SECTION_"))
}

pub fn read(name: &str, bytes: &[u8]) -> Result<Problem> {
    let text = String::from_utf8_lossy(bytes);
    ward(name, text.trim_start_matches('\u{feff}')).and_then(Problem::new).map_err(|error| error.within(name))
}

struct Line<'a> {
    number: usize,
    fields: Vec<&'a str>,
}

impl<'a> Line<'a> {
    fn error(&self, problem: impl Into<String>, next: impl Into<String>) -> Error {
        Error::new(format!("line {}", self.number), problem, next)
    }

    fn exactly<const N: usize>(&self, layout: &str) -> Result<[&'a str; N]> {
        let problem = || format!("it has {} fields, not {N}", self.fields.len());
        self.fields[..].try_into().map_err(|_| self.error(problem(), format!("Write {layout}.")))
    }

    fn number(&self, what: &str, text: &str, least: i32, most: i32) -> Result<i32> {
        let number = text.trim().parse().ok().filter(|number| (least..=most).contains(number));
        number.ok_or_else(|| {
            self.error(format!("{what} is \"{text}\""), format!("Use a whole number from {least} to {most}."))
        })
    }

    fn weight(&self, text: &str) -> Result<u32> {
        Ok(self.number("the weight", text, 0, limits::WEIGHT as i32)? as u32)
    }

    fn date(&self, ward: &Ward, text: &str) -> Result<Date> {
        Ok(ward.start.plus(self.number("the day", text, 0, i32::from(ward.days) - 1)?))
    }

    fn shift(&self, ward: &Ward, code: &str) -> Result<usize> {
        let found = ward.shifts.iter().position(|shift| shift.code == code);
        found.ok_or_else(|| self.error(format!("there is no shift \"{code}\""), "Use one from SECTION_SHIFTS."))
    }

    fn person(&self, ward: &Ward, name: &str) -> Result<usize> {
        let found = ward.people.iter().position(|person| person.name == name);
        found.ok_or_else(|| self.error(format!("nobody is called \"{name}\""), "Use a name from SECTION_STAFF."))
    }

    fn new_id(&self, id: &str, is_taken: bool, count: usize, most: usize) -> Result<()> {
        if id.is_empty() || is_taken {
            return Err(self.error(format!("the id \"{id}\" is empty or used twice"), "Give each line its own id."));
        }
        if count >= most {
            return Err(self.error(format!("the section has more than {most} lines"), "Use fewer."));
        }
        Ok(())
    }
}

/// The lines of each of [`SECTIONS`].
fn sections(text: &str) -> Result<[Vec<Line<'_>>; 7]> {
    let (mut sections, mut current) = ([const { None::<Vec<Line>> }; 7], None);
    for (text, number) in text.lines().map(str::trim).zip(1..) {
        let line = Line { number, fields: text.split(',').map(str::trim).collect() };
        if let Some(name) = text.strip_prefix("SECTION_") {
            current = SECTIONS.iter().position(|&known| known == name).filter(|&index| sections[index].is_none());
            let next = format!("Use each of {} once.", SECTIONS.join(", "));
            let index = current.ok_or_else(|| line.error(format!("{text} is unknown or comes twice"), next))?;
            sections[index] = Some(Vec::new());
        } else if !text.is_empty() && !text.starts_with('#') {
            match current.and_then(|index| sections[index].as_mut()) {
                Some(lines) => lines.push(line),
                None => return Err(line.error("it comes before the first section", "Start with SECTION_HORIZON.")),
            }
        }
    }
    let is_missing = |&index: &usize| match SECTIONS[index] {
        "HORIZON" | "SHIFTS" | "STAFF" | "COVER" => sections[index].as_ref().is_none_or(Vec::is_empty),
        _ => false,
    };
    if let Some(index) = (0..SECTIONS.len()).find(is_missing) {
        let problem = format!("the file ends without any data for SECTION_{}", SECTIONS[index]);
        return Err(Error::new(format!("line {}", text.lines().count().max(1)), problem, "Check that it is complete."));
    }
    Ok(sections.map(Option::unwrap_or_default))
}

fn ward(name: &str, text: &str) -> Result<Ward> {
    let [horizon, shifts, staff, days_off, on, off, cover] = sections(text)?;
    if let Some(extra) = horizon.get(1) {
        return Err(extra.error("the horizon is given twice", "Keep one line."));
    }
    let [days] = horizon[0].exactly("the number of days")?;
    let days = horizon[0].number("the number of days", days, 1, limits::DAYS as i32)?;
    let monday = Date::new(2024, 1, 1).expect("the date exists");
    let title = name.rsplit(['/', '\\']).next().unwrap_or(name).trim_end_matches(".txt");
    let mut ward = Ward { rules: Vec::new(), comfort: None, ..Ward::new(title, title, monday, days as u16) };
    read_shifts(&mut ward, &shifts)?;
    staff.iter().try_for_each(|line| read_person(&mut ward, line))?;
    for line in &days_off {
        let person = line.person(&ward, line.fields[0])?;
        let dates: Result<Vec<_>> = line.fields[1..].iter().map(|day| line.date(&ward, day)).collect();
        ward.people[person].pins.extend(dates?);
    }
    for (line, stance) in
        on.iter().map(|line| (line, Stance::For)).chain(off.iter().map(|line| (line, Stance::Against)))
    {
        let [name, day, code, weight] = line.exactly("person, day, shift, weight")?;
        let person = line.person(&ward, name)?;
        line.shift(&ward, code)?;
        let (days, target) = (WishDays::On(line.date(&ward, day)?), WishTarget::Shift(code.to_owned()));
        let weight = Some(line.weight(weight)?);
        ward.people[person].wishes.push(Wish {
            days,
            target,
            stance,
            strength: Strength::Ordinary,
            weight,
            rationed: false,
        });
    }
    read_cover(&mut ward, &cover)?;
    Ok(ward)
}

fn read_shifts(ward: &mut Ward, lines: &[Line]) -> Result<()> {
    const LAYOUT: &str = "shift, minutes, the shifts that cannot follow it";
    for line in lines {
        let [code, minutes, _] = line.exactly(LAYOUT)?;
        line.new_id(code, line.shift(ward, code).is_ok(), ward.shifts.len(), limits::SHIFTS)?;
        let end = ClockTime::from_minutes(line.number("the length in minutes", minutes, 1, MINUTES_A_DAY)?);
        ward.shifts.push(Shift::new(code, "", Some(Times { start: ClockTime::from_minutes(0), end })));
    }
    // Shifts that bar the same followers share a rule, which keeps the rules' states few.
    let mut by_followers = BTreeMap::<Vec<&str>, Vec<String>>::new();
    for line in lines {
        let [code, _, barred] = line.exactly(LAYOUT)?;
        let mut barred: Vec<_> = barred.split('|').map(str::trim).filter(|code| !code.is_empty()).collect();
        barred.iter().try_for_each(|code| line.shift(ward, code).map(drop))?;
        barred.sort_unstable();
        by_followers.entry(barred).or_default().push(code.to_owned());
    }
    for (barred, codes) in by_followers.into_iter().filter(|(barred, _)| !barred.is_empty()) {
        let (id, barred) = (format!("after-{}", codes[0]), barred.into_iter().map(str::to_owned).collect());
        ward.rules.push(Rule::hard(&id, Sequence::new(vec![ShiftSet::Codes(codes), ShiftSet::Codes(barred)])));
    }
    Ok(())
}

fn read_person(ward: &mut Ward, line: &Line) -> Result<()> {
    let [name, caps, most, least, longest, shortest, rest, weekends] = line.exactly(
        "person, most shifts of each type, most and least minutes, longest and shortest run, shortest rest, most weekends",
    )?;
    line.new_id(name, line.person(ward, name).is_ok(), ward.people.len(), limits::PEOPLE)?;
    let (id, days) = (ward.people.len() as u32 + 1, i32::from(ward.days));
    let number = |what, text| line.number(what, text, 0, limits::AMOUNT);
    let length = |what, text| number(what, text).map(|length| Some(length.min(days)));
    let mut kinds: Vec<RuleKind> = Vec::new();
    let mut allowed: Vec<_> = ward.shifts.iter().map(|shift| shift.code.clone()).collect();
    for cap in caps.split('|').filter(|cap| !cap.is_empty()) {
        let (code, most) =
            cap.split_once('=').ok_or_else(|| line.error(format!("\"{cap}\" is no limit"), "Write it as D=14."))?;
        let code = &ward.shifts[line.shift(ward, code.trim())?].code;
        match number("the most shifts of a type", most)? {
            0 => allowed.retain(|other| other != code),
            most if most < days => {
                kinds.push(Total::at_most(most, Measure::Shifts, ShiftSet::of(code), Stretch::Period).into())
            }
            _ => {}
        }
    }
    let (most, least) = (number("the most minutes", most)?, number("the least minutes", least)?);
    let minutes = |min, max| Total { min, max, ..Total::at_most(0, Measure::Minutes, ShiftSet::Work, Stretch::Period) };
    let (longest, shortest) = (length("the longest run", longest)?, length("the shortest run", shortest)?);
    // Limits that contradict each other stay two rules, so that the planner can name them.
    if least <= most {
        kinds.push(minutes(Some(least), Some(most)).into());
    } else {
        kinds.extend([minutes(Some(least), None).into(), minutes(None, Some(most)).into()]);
    }
    kinds.push(Run::new(ShiftSet::Work, None, longest).into());
    kinds.push(Run::new(ShiftSet::Work, shortest, None).into());
    kinds.push(Run::new(ShiftSet::Off, length("the shortest rest", rest)?, None).into());
    kinds.push(Weekends::at_most(number("the most weekends", weekends)?, None).into());
    let rule = |(index, kind)| Rule { who: Who::Person(id), ..Rule::hard(&format!("person-{id}-{index}"), kind) };
    ward.rules.extend(kinds.into_iter().enumerate().map(rule));
    ward.people.push(Person { allowed: Some(allowed), ..Person::new(id, name, days as usize) });
    Ok(())
}

fn read_cover(ward: &mut Ward, lines: &[Line]) -> Result<()> {
    // By shift and day. A slot without a line costs nothing, whoever works it.
    let mut cover = vec![vec![None; ward.days.into()]; ward.shifts.len()];
    for line in lines {
        let [day, code, need, under, over] = line.exactly("day, shift, people, weight for under, weight for over")?;
        let day = line.date(ward, day)?.days_since(ward.start) as usize;
        let need = Need::exactly(line.number("the number of people", need, 0, limits::PEOPLE as i32)? as u16);
        if cover[line.shift(ward, code)?][day].replace((need, line.weight(under)?, line.weight(over)?)).is_some() {
            return Err(line.error(format!("day {day} has cover for {code} twice"), "Keep one line."));
        }
    }
    let (_, shortage, excess) = cover.iter().flatten().flatten().next().copied().unwrap_or_default();
    let mut slots = Vec::new();
    let anyone = (Need::between(0, limits::PEOPLE as u16), shortage, excess);
    for (shift, days) in ward.shifts.iter_mut().zip(cover) {
        let days: Vec<_> = days.into_iter().map(|day| day.unwrap_or(anyone)).collect();
        shift.demand = Demand::from_days(ward.start, &days.iter().map(|&(need, ..)| need).collect::<Vec<_>>());
        for (&(_, under, over), day) in days.iter().zip(0..).filter(|(day, _)| (day.1, day.2) != (shortage, excess)) {
            slots.push(SlotWeights {
                date: ward.start.plus(day),
                shift: shift.code.clone(),
                shortage: under,
                excess: over,
            });
        }
    }
    ward.plan = PlanSettings { shortage, excess, slots, ..PlanSettings::cover_alone() };
    Ok(())
}
