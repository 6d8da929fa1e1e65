//! Whether what was read could be people and their work.

use std::collections::BTreeMap;

use selfroster_core::{
    Result,
    model::{Date, MINUTES_A_DAY, Shift},
};

use super::lines::{Line, Lines};
use crate::{
    cells::{is_full_name, key, tokens},
    people::{People, likeness},
    quoting::quoted,
    reader::Reader,
};

/// Someone who is named once stands out where most are named this often.
const USUAL_MENTIONS: usize = 4;
/// More names than this are not compared with one another.
const COMPARED: usize = 400;
/// Nobody works these days in a row, as long as a guess is all that says so.
const LONGEST_RUN: usize = 14;
/// Minutes of work in seven days that amount to round the clock.
const LONGEST_WEEK: i32 = 120 * 60;
/// A night may run this many minutes into the next day's shift, as a handover or a slip of the planner's.
const LONGEST_OVERLAP: i32 = 2 * 60;

/// Where cells name people, any text in them becomes one. Asks about those that are likely a remark or a slip.
pub fn ask_about_names(reader: &mut Reader, (lines, people): (&Lines, &People), has_column_of_names: bool) {
    let named: Vec<_> = lines.list.iter().filter(|line| line.mentions > 0).take(COMPARED).collect();
    let mut counts: Vec<_> = named.iter().map(|line| line.mentions).collect();
    counts.sort_unstable();
    let usual = counts.get(counts.len() / 2).copied().unwrap_or(0);
    let words: Vec<Vec<_>> = named.iter().map(|line| tokens(&line.named.name).take(12).map(key).collect()).collect();
    for (line, own) in named.iter().zip(&words) {
        let name = &line.named.name;
        if people.has(name) || reader.answers.calls_person(name) || line.named.tag.is_some() {
            continue;
        }
        let is_within = |other: &[String]| {
            (1..own.len()).contains(&other.len()) && own.windows(other.len()).any(|part| part == other)
        };
        let held: Vec<_> =
            named.iter().zip(&words).filter(|(_, other)| is_within(other)).map(|(other, _)| other).collect();
        let is_rare = line.mentions == 1 && usual >= USUAL_MENTIONS;
        let alike = || named.iter().find(|other| other.mentions > 1 && likeness(name, &other.named.name) >= 0.75);
        let problem = match held[..] {
            // "Ann Lee" may well work beside "Ann".
            [other, ..] if held.len() > 1 || (!is_full_name(name) && line.mentions < other.mentions) => {
                format!(
                    "{} holds the name {}, so it may be a remark or several people",
                    quoted(name),
                    quoted(&other.named.name)
                )
            }
            _ if !is_rare => continue,
            _ => match alike() {
                Some(other) => format!(
                    "{} is there only once, and may be a slip for {}, which is best corrected in the sheet",
                    quoted(name),
                    quoted(&other.named.name)
                ),
                None if has_column_of_names => {
                    reader.warn_of_name(
                        line.named.place.clone(),
                        format!("{} is there only once, and was read as a person.", quoted(name)),
                        name,
                        true,
                    );
                    continue;
                }
                None => format!("{} is there only once, so it may be a remark and not a person", quoted(name)),
            },
        };
        match reader.answers.trust {
            true => reader.warn_of_name(
                line.named.place.clone(),
                format!("{problem}. It was read as a person."),
                name,
                true,
            ),
            false => reader.ask_if_person(name, line.named.place.clone(), problem),
        }
    }
}

/// Someone's days of work, in order.
fn worked<'a>(reader: &'a Reader, line: &Line) -> BTreeMap<Date, (u16, &'a Shift)> {
    let all = line.entries.iter().map(|(&date, &entry)| (date, (entry, &reader.codes.shifts[usize::from(entry)])));
    all.filter(|(_, (_, shift))| shift.is_worked()).collect()
}

/// "D" is a day shift in English and a day of rest in Spanish. Where the guess leaves people no rest, the short codes
/// that were guessed are asked.
pub fn ask_about_guesses(reader: &mut Reader, lines: &Lines) -> Result<()> {
    if reader.codes.guessed.is_empty() || reader.answers.trust {
        return Ok(());
    }
    let dates = || lines.list.iter().flat_map(|line| line.entries.keys());
    let days = dates().max().zip(dates().min()).map_or(0, |(last, &first)| last.days_since(first) as usize + 1);
    let longest_run = |line: &Line| {
        let own: Vec<_> = worked(reader, line).into_iter().map(|(date, (entry, _))| (date, entry)).collect();
        let runs = own.chunk_by(|one, next| next.0 == one.0.plus(1));
        runs.max_by_key(|run| run.len()).unwrap_or_default().iter().map(|&(_, entry)| entry).collect::<Vec<_>>()
    };
    let runs: Vec<_> = lines.list.iter().map(|line| (line, longest_run(line))).collect();
    let restless = runs.iter().filter(|(_, run)| days >= 7 && run.len() == days).count();
    let longest = if restless > 1 && 2 * restless > runs.len() { days.min(LONGEST_RUN) } else { LONGEST_RUN };
    for (entry, place) in reader.codes.guessed.clone() {
        let shift = &reader.codes.shifts[usize::from(entry)];
        let Some((line, run)) = runs.iter().find(|(_, run)| run.len() >= longest && run.contains(&entry)) else {
            continue;
        };
        if shift.code.chars().count() <= 2 {
            let (code, name) = (shift.code.clone(), quoted(&line.named.name));
            let problem = format!(
                "{} was taken for the shift {}, but then {name} works {} days in a row",
                quoted(&code),
                shift.label(),
                run.len()
            );
            reader.ask_meaning(&code, place, problem)?;
        }
    }
    Ok(())
}

/// Someone who works round the clock or twice at once. Where the team lists its shifts, the times are not in doubt,
/// and an overlap is for the rules to report.
pub fn impossible_hours(reader: &Reader, lines: &Lines) -> Option<String> {
    let minutes = |shift: &Shift| {
        let parts = shift
            .parts
            .iter()
            .filter_map(|code| reader.codes.find(code))
            .map(|part| &reader.codes.shifts[usize::from(part)]);
        let duties = parts.chain(shift.parts.is_empty().then_some(shift)).filter(|duty| duty.is_worked());
        duties.filter_map(|duty| duty.times).map(|times| times.length()).sum::<i32>()
    };
    let of_line = |line: &Line| {
        let (own, name) = (worked(reader, line), quoted(&line.named.name));
        own.iter().find_map(|(&date, (_, shift))| {
            let week: i32 = own.range(date..date.plus(7)).map(|(_, (_, shift))| minutes(shift)).sum();
            if week > LONGEST_WEEK {
                return Some(format!("{name} would work {} hours in the week from {date}", week / 60));
            }
            let next = own.get(&date.plus(1))?.1;
            let overlap = shift.times?.bounds().1 - MINUTES_A_DAY - next.times?.bounds().0;
            (overlap > LONGEST_OVERLAP).then(|| {
                format!(
                    "{name} would work {} of {date} and the next day's {} at the same time",
                    quoted(&shift.code),
                    quoted(&next.code)
                )
            })
        })
    };
    lines.list.iter().filter(|_| reader.codes.is_open).find_map(of_line)
}
