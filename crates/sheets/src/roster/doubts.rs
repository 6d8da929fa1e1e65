//! A reading that makes little sense stops with its likely cause, in place of giving a wrong team.

use selfroster_core::{Error, Result};

use super::{lines::Lines, sense};
use crate::{
    Asked,
    cells::{
        amounts, calendar,
        dates::{Detail, Spelled},
        is_full_name, key, tokens,
        vocabulary::is_in,
    },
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
    pub has_column_of_names: bool,
    pub has_only_weekdays: bool,
    /// What has seemed wrong with single tables.
    pub doubts: Vec<String>,
    pub read: usize,
    /// Cells with words that were left out, though nobody asked for that.
    pub lost: usize,
}

pub fn check(reader: &mut Reader, file: &str, (lines, people): (&Lines, &People), tally: &Tally) -> Result<()> {
    let names: Vec<_> = lines.list.iter().map(|line| line.named.name.as_str()).collect();
    let are_weekdays = names.len() >= 5 && calendar::weekdays_of(&names).is_some();
    // Beside bare weekdays, "Nurse 1" and "Nurse 2" are people, but "Hét 35" and "Hét 36" are weeks.
    let numbered: Option<Vec<_>> = names.iter().map(|name| calendar::word_and_week(name)).collect();
    let are_weeks = tally.has_only_weekdays
        && numbered.is_some_and(|all| all.len() > 1 && all[0].1 > 1 && all.iter().all(|(word, _)| *word == all[0].0));
    let is_odd = |name: &str| {
        !people.has(name)
            && (are_weeks
                || amounts::is_figure(name)
                || reader.is_code(name)
                || Spelled::read(name).is_some()
                || calendar::week_number(name).is_some()
                || calendar::weekdays(name) != 0 && (name.len() > 3 || are_weekdays))
    };
    let unknown: Vec<_> = reader
        .questions
        .iter()
        .filter_map(|question| if let Asked::Code { code, .. } = &question.asked { Some(code.as_str()) } else { None })
        .collect();
    let like_people = unknown.iter().filter(|code| people.has(code) || is_full_name(code)).count();
    let strays: Vec<_> =
        unknown.iter().filter(|code| is_no_code(code, lines, people)).map(|&code| code.to_owned()).collect();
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
        String::new()
    };
    let mut problems = tally.doubts.clone();
    problems.extend(Some(problem).filter(|problem| !problem.is_empty()));
    if !strays.is_empty() && (problems.is_empty() || reader.answers.trust) {
        let problem =
            "would be shifts, but look like names, days or money. If they are only remarks, those are days off";
        problems.insert(0, format!("{} {problem}", some_of(&strays)));
    }
    if problems.is_empty() || reader.answers.trust {
        sense::ask_about_names(reader, (lines, people), tally.has_column_of_names);
        sense::ask_about_guesses(reader, lines)?;
    }
    // An open question may well be the cause of impossible hours.
    problems
        .extend(sense::impossible_hours(reader, lines).filter(|_| reader.questions.is_empty() || reader.answers.trust));
    if problems.is_empty() {
        return Ok(());
    }
    problems.truncate(4);
    if reader.answers.trust {
        reader.withdraw(&strays);
        problems
            .iter()
            .for_each(|problem| reader.warn(file.to_owned(), format!("It was taken as it is, though {problem}.")));
        return Ok(());
    }
    reader.drop_questions();
    let next =
        "See how it was read with --print-layout and correct that with --layout, or pass --trust if this is right.";
    Err(reader.ask(Asked::Doubt, Error::new(file, problems.join(". Also, "), next)))
}

/// Short words such as "Do" and "SO" are weekdays somewhere, and codes as often.
fn is_no_code(text: &str, lines: &Lines, people: &People) -> bool {
    let is_day = |word: &str| calendar::weekdays(word) != 0;
    let is_dated = |spelled: Spelled| {
        (spelled.detail() == Detail::Year && text.len() >= 8)
            || tokens(text).any(|word| word.len() > 2 && (is_day(word) || calendar::month(word).is_some()))
    };
    let is_name = text.chars().count() > 2 && (people.has(text) || lines.by_name.contains_key(&key(text)));
    is_name
        || amounts::is_money(text)
        || Spelled::read(text).is_some_and(is_dated)
        || (is_day(text) && (text.chars().count() > 5 || is_in("mon|tue|wed|thu|sat|sun", &key(text))))
}
