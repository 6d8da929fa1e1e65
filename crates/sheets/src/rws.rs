//! Nysret Musliu's rotating workforce instances, read into an ordinary ward, and a cycle as a grid of weeks.

use selfroster_core::{
    Error, Problem, Result,
    model::{ClockTime, Cycle, Date, Demand, MINUTES_A_DAY, Need, Person, Shift, Times, Ward, Weekday, limits},
    rules::{
        Rule, ShiftSet,
        kinds::{Run, Sequence},
    },
    words,
};

const LONGEST_DEMAND: usize = 12 * 7;
const MOST_SHIFTS: usize = 64;

/// The lines that are neither blank nor comments.
struct Lines<'a> {
    rest: std::iter::Enumerate<std::str::Lines<'a>>,
    number: usize,
}

impl<'a> Lines<'a> {
    fn fail(&self, problem: impl Into<String>) -> Error {
        Error::new(format!("line {}", self.number), problem, "Correct it there, or check that it is the right file.")
    }

    fn next(&mut self) -> Option<Vec<&'a str>> {
        self.rest.find_map(|(index, line)| {
            self.number = index + 1;
            let words: Vec<_> = line.split_whitespace().take_while(|word| !word.starts_with('#')).collect();
            (!words.is_empty()).then_some(words)
        })
    }

    fn words(&mut self, what: &str, count: usize) -> Result<Vec<&'a str>> {
        let words = self.next().ok_or_else(|| self.fail(format!("the file ends before {what}")))?;
        if words.len() != count {
            return Err(self.fail(format!("{what} takes {}, not {}", words::count(count, "value"), words.len())));
        }
        Ok(words)
    }

    fn number(&self, what: &str, word: &str, least: usize, most: usize) -> Result<usize> {
        word.parse().ok().filter(|number| (least..=most).contains(number)).ok_or_else(|| {
            let shown: String = word.chars().take(20).collect();
            self.fail(format!("{what} must be a whole number from {least} to {most}, not {shown:?}"))
        })
    }

    fn numbers(&mut self, what: &str, count: usize, least: usize, most: usize) -> Result<Vec<usize>> {
        self.words(what, count)?.into_iter().map(|word| self.number(what, word, least, most)).collect()
    }

    fn run(&self, id: &str, of: ShiftSet, bounds: &[&str]) -> Result<Rule> {
        let min = self.number("the shortest block", bounds[0], 0, limits::DAYS)?;
        let max = self.number("the longest block", bounds[1], min, limits::DAYS)?;
        Ok(Rule::hard(id, Run::new(of, Some(min as i32), Some(max as i32))))
    }
}

/// Whether these bytes are meant as an instance and not as a ward file.
pub fn is_instance(bytes: &[u8]) -> bool {
    let mut text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start().iter();
    text.next().is_some_and(|&first| first == b'#' || first.is_ascii_digit())
}

/// A ward with the instance's people, shifts, demand and rules. `name` is for messages.
pub fn read(name: &str, bytes: &[u8]) -> Result<Problem> {
    let text = String::from_utf8_lossy(bytes);
    let lines = Lines { rest: text.trim_start_matches('\u{feff}').lines().enumerate(), number: 1 };
    ward(lines).and_then(Problem::new).map_err(|error| error.within(name))
}

fn ward(mut lines: Lines) -> Result<Ward> {
    let width = lines.numbers("the length of the schedule", 1, 7, LONGEST_DEMAND)?[0];
    if !width.is_multiple_of(7) {
        return Err(lines.fail(format!("a schedule of {width} days is not a whole number of weeks")));
    }
    let people = lines.numbers("the number of employees", 1, 1, limits::PEOPLE)?[0];
    let shifts = lines.numbers("the number of shifts", 1, 1, MOST_SHIFTS)?[0];
    let demands = (0..shifts).map(|_| lines.numbers("a shift's demand", width, 0, limits::PEOPLE));
    let demands: Vec<_> = demands.collect::<Result<_>>()?;

    // The format has no dates, so the ward gets four weeks or so from a Monday.
    let (start, days) = (Date::new(2027, 2, 1).expect("a real date"), 28usize.next_multiple_of(width));
    let mut ward = Ward { rules: Vec::new(), comfort: None, ..Ward::new("rotation", "Rotation", start, days as u16) };
    for demand in demands {
        let words = lines.words("a shift with its start, length and shortest and longest block", 5)?;
        let code = words[0];
        if code == "-" || ward.shifts.iter().any(|shift| shift.code == code) {
            return Err(lines.fail(format!("the name \"{code}\" is taken")));
        }
        let begins = lines.number("the start in minutes", words[1], 0, MINUTES_A_DAY as usize)?;
        let length = lines.number("the length in minutes", words[2], 1, MINUTES_A_DAY as usize)?;
        let [from, end] = [begins, begins + length].map(|minutes| ClockTime::from_minutes(minutes as i32));
        let needs: Vec<_> = demand.iter().cycle().take(days).map(|&need| Need::exactly(need as u16)).collect();
        let shift = Shift::new(code, "", Some(Times { start: from, end }));
        ward.shifts.push(Shift { demand: Demand::from_days(start, &needs), ..shift });
        ward.rules.push(lines.run(&format!("block-{code}"), ShiftSet::of(code), &words[3..])?);
    }
    for (id, what, of) in
        [("days-off", "the blocks of days off", ShiftSet::Off), ("work", "the blocks of work", ShiftSet::Work)]
    {
        let bounds = lines.words(what, 2)?;
        ward.rules.push(lines.run(id, of, &bounds)?);
    }
    let stated: usize = lines.numbers("the numbers of forbidden sequences", 2, 0, limits::RULES_A_PERSON)?.iter().sum();
    let mut found = 0;
    while let Some(words) = lines.next() {
        found += 1;
        ward.rules.push(Rule::hard(&format!("sequence-{found}"), sequence(&lines, &ward, &words)?));
    }
    if found < stated {
        return Err(lines.fail(format!("the file ends after {found} of its {stated} forbidden sequences")));
    }
    ward.people = (1..=people as u32).map(|id| Person::new(id, &format!("Person {id}"), days)).collect();
    ward.rotation.people = Some(people as u16);
    ward.rotation.demand_weeks = Some((width / 7) as u8);
    Ok(ward)
}

fn sequence(lines: &Lines, ward: &Ward, words: &[&str]) -> Result<Sequence> {
    if !(2..=3).contains(&words.len()) {
        return Err(lines.fail(format!("a forbidden sequence takes 2 or 3 values, not {}", words.len())));
    }
    let step = |&word: &&str| match word {
        "-" => Ok(ShiftSet::Off),
        code if ward.shifts.iter().any(|shift| shift.code == code) => Ok(ShiftSet::of(code)),
        code => Err(lines.fail(format!("there is no shift \"{code}\""))),
    };
    words.iter().map(step).collect::<Result<_>>().map(Sequence::new)
}

/// A header row, and then a row a week: its number and seven cells.
pub fn cycle_rows(cycle: &Cycle) -> Vec<Vec<String>> {
    let header = ["week"].into_iter().chain(Weekday::ALL.map(|weekday| &weekday.name()[..3])).map(str::to_owned);
    let week = |(week, number): (&[String; 7], u32)| [&[number.to_string()], &week[..]].concat();
    [header.collect()].into_iter().chain(cycle.weeks.iter().zip(1..).map(week)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const INSTANCE: &str = "# days\n7\n\n# people\n4\n2\n1 1 1 1 1 1 1\n2 1 1 1 1 0 0\n\
        D 360 480 1 5\nN 1320 480 2 4\n# off, work\n1 4\n2 6\n1 1\nN D\nN - D\n";

    #[test]
    fn an_instance_becomes_shifts_demand_people_and_rules() {
        let ward = read("a.txt", format!("\u{feff}{}", INSTANCE.replace('\n', " \r\n")).as_bytes()).unwrap().ward;
        assert_eq!((ward.people.len(), ward.rotation.people), (4, Some(4)));
        assert_eq!(ward.shifts[1].times.unwrap().end.to_string(), "06:00");
        assert_eq!(ward.shifts[1].demand.weekly.map(|need| need.max), [2, 1, 1, 1, 1, 0, 0]);
        let rules: Vec<_> = ward.rules.iter().map(|rule| rule.kind.clone()).collect();
        assert_eq!(rules[1], Run::new(ShiftSet::of("N"), Some(2), Some(4)).into());
        assert_eq!(rules[2], Run::new(ShiftSet::Off, Some(1), Some(4)).into());
        assert_eq!(rules[5], Sequence::new(vec![ShiftSet::of("N"), ShiftSet::Off, ShiftSet::of("D")]).into());
    }

    #[test]
    fn an_error_names_its_line() {
        for (right, wrong, line, problem) in [
            ("\n7\n", "\n8\n", 2, "whole number of weeks"),
            ("\n4\n", "\n-4\n", 5, "from 1 to 5000"),
            ("1 0 0", "1 0", 8, "7 values, not 6"),
            ("N 1320", "D 1320", 10, "taken"),
            ("480 2 4", "480 4 2", 10, "the longest block"),
            ("N - D", "N - X", 16, "no shift \"X\""),
            ("N - D\n", "", 15, "1 of its 2"),
        ] {
            let error = read("a.txt", INSTANCE.replace(right, wrong).as_bytes()).err().unwrap();
            assert_eq!(error.place, format!("a.txt, line {line}"));
            assert!(error.problem.contains(problem), "{error}");
        }
    }

    #[test]
    fn a_file_cut_off_before_its_last_line_is_refused() {
        for length in 0..INSTANCE.len() - "- D\n".len() {
            assert!(read("a.txt", &INSTANCE.as_bytes()[..length]).is_err(), "{length} bytes");
        }
    }
}
