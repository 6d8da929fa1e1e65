//! A reading that makes little sense stops with its likely cause, in place of giving a wrong team.

use selfroster_core::{Error, Result};

use super::lines::Lines;
use crate::{
    Asked,
    cells::{amounts, calendar, dates::Spelled, is_full_name},
    people::People,
    quoting::some_of,
    reader::Reader,
};

/// More unknown codes than this are no team's.
const MOST_CODES: usize = 120;

/// What the tables gave, for judging the whole.
#[derive(Default)]
pub struct Tally {
    /// The planner or a heading says that the names are names.
    pub trusts_names: bool,
    pub read: usize,
    /// Cells with words that were left out, though nobody asked for that.
    pub lost: usize,
}

pub fn check(reader: &mut Reader, file: &str, (lines, people): (&Lines, &People), tally: &Tally) -> Result<()> {
    let names: Vec<_> = lines.list.iter().map(|line| line.named.name.as_str()).collect();
    let is_odd = |name: &str| {
        !people.has(name)
            && (amounts::is_figure(name)
                || reader.is_code(name)
                || Spelled::read(name).is_some()
                || calendar::week_number(name).is_some()
                || (name.len() > 3 && calendar::weekdays(name) != 0))
    };
    let unknown: Vec<_> = reader
        .questions
        .iter()
        .filter_map(|question| if let Asked::Code { code, .. } = &question.asked { Some(code.as_str()) } else { None })
        .collect();
    let like_people = unknown.iter().filter(|code| people.has(code) || is_full_name(code)).count();
    let problem = if !tally.trusts_names && 2 * names.iter().filter(|name| is_odd(name)).count() > names.len() {
        format!(
            "the people would be called {}, which look like codes or numbers. The names may be elsewhere",
            some_of(&names)
        )
    } else if like_people > 2
        && 2 * like_people > unknown.len()
        && 2 * names.iter().filter(|name| is_full_name(name)).count() < names.len()
    {
        format!(
            "its codes would be {}, which look like people. The names and the shifts may have changed places",
            some_of(&unknown)
        )
    } else if unknown.len() > MOST_CODES {
        format!(
            "it would have {} different codes, such as {}. What stands under the dates may not be shifts",
            unknown.len(),
            some_of(&unknown)
        )
    } else if tally.lost > tally.read.max(20) {
        format!(
            "{} of its cells would be left out and only {} read. The dates or the names may be elsewhere",
            tally.lost, tally.read
        )
    } else {
        return Ok(());
    };
    if reader.answers.trust {
        return Ok(());
    }
    reader.drop_questions();
    let next = "See where they were taken to be with --print-layout and correct that with --layout, or pass --trust if this is right.";
    Err(reader.ask(Asked::Doubt, Error::new(file, problem, next)))
}
