//! Which rows of a grid are people, and which are totals, headings and notes.

use std::collections::HashSet;

use selfroster_core::{Error, Result};

use super::{labels, plan::Plan};
use crate::{
    Part,
    cells::{
        amounts, calendar,
        names::untag,
        vocabulary::{self, Field},
    },
    codes::Codebook,
    layout::Block,
    open::NO_VALUE,
    people::People,
    quoting::quoted,
    reader::Reader,
};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Blank,
    /// A name with shifts or marks for off.
    Person,
    /// A name and nothing else: a heading, or someone who proposed nothing.
    Bare,
    /// A name with numbers that are not codes.
    Figures,
    /// A name with text that is not a code.
    Unknown,
    Nameless,
    Skipped(&'static str),
}

const WEEKDAYS: Kind = Kind::Skipped("the weekdays");

/// What the rows that are surely people have in common. A row that breaks such a habit is not one of them.
struct Habits {
    last: Option<usize>,
    /// The first blank row after the last of them, if none stands among them.
    gap: Option<usize>,
    marks_days_off: bool,
    /// Columns beside the name that all of them fill.
    filled: Vec<usize>,
}

/// Each with the heading that it stands under. `seconds` are rows that belong to the one above.
pub fn of_people(
    reader: &mut Reader,
    block: &Block,
    plan: &Plan,
    people: &People,
    seconds: &HashSet<usize>,
) -> Result<Vec<(usize, Option<String>)>> {
    let (grid, names, name_of) = (block.grid, plan.at(Field::Name).unwrap_or(0), |row| labels::name(plan, block, row));
    let mut kinds: Vec<_> = block
        .body
        .clone()
        .filter(|row| !seconds.contains(row))
        .map(|row| (row, kind(reader, block, row, &name_of(row))))
        .collect();
    let worded = || {
        kinds
            .iter()
            .filter(|(_, kind)| *kind == Kind::Person)
            .map(|&(row, _)| row)
            .filter(|&row| !block.entries(row).all(amounts::is_figure))
    };
    // Someone's stray 0 does not make it the way to write a day off.
    let has_gaps = worded().any(|row| block.entries(row).count() < block.cells.len());
    let is_used = |text: &&str| amounts::is_figure(text) && !(has_gaps && *text == "0");
    let figures: HashSet<_> = worded().flat_map(|row| block.entries(row)).filter(is_used).collect();
    let are_numbered = worded().any(|row| amounts::is_figure(&name_of(row)));
    let first = worded().next();
    for (row, kind) in &mut kinds {
        if *kind == Kind::Person
            && first.is_some()
            && !figures.contains("0")
            && block.entries(*row).all(|text| text == "0")
        {
            *kind = Kind::Figures;
        } else if *kind == Kind::Bare && first.is_some() && !are_numbered && amounts::is_figure(&name_of(*row)) {
            *kind = Kind::Skipped("the numbers");
        }
    }
    // A lone word between a gap and another header heads that section.
    for place in 1..kinds.len() {
        let heads = kinds.get(place + 1).map_or(block.body.end < grid.height(), |next| next.1 == WEEKDAYS);
        if heads && (kinds[place - 1].1, kinds[place].1) == (Kind::Blank, Kind::Bare) {
            kinds[place].1 = Kind::Skipped("the heading or note");
        }
    }
    // A legend's rows, such as "D | 07:00-15:00", stand apart at the end.
    let foot = kinds.iter().rposition(|&(row, kind)| kind == Kind::Person && !reader.codes.is_shift(&name_of(row)));
    let legend = kinds.iter_mut().skip(foot.unwrap_or(usize::MAX)).skip_while(|(_, kind)| *kind != Kind::Blank);
    legend.filter(|(_, kind)| *kind == Kind::Person).for_each(|(_, kind)| *kind = Kind::Skipped("the legend"));
    let habits = Habits::new(block, names, &kinds);
    let has_only_figures =
        reader.codes.is_open && kinds.iter().all(|(_, kind)| !matches!(kind, Kind::Person | Kind::Unknown));
    let (mut rows, mut heading) = (Vec::new(), None);
    for (row, kind) in kinds {
        let name = name_of(row);
        let is_known = untag(&name).1.is_some() || reader.answers.calls_person(&name);
        let is_below = habits.gap.is_some_and(|gap| row > gap);
        let skipped = match kind {
            Kind::Blank => continue,
            _ if reader.answers.skips(&name) => Some("the row"),
            Kind::Nameless => {
                let problem = "there are shifts here but no name";
                return Err(Error::new(
                    grid.place(row, names),
                    problem,
                    "Fill in the name, or say with --layout what the row holds.",
                ));
            }
            _ if is_known => None,
            Kind::Skipped(what) => Some(what),
            Kind::Person if vocabulary::is_vacancy(&name) && !people.has(&name) => {
                let problem = format!("{} may hold the shifts that nobody has, and be no person", quoted(&name));
                reader.ask_if_person(&name, grid.row_place(row), problem);
                None
            }
            Kind::Person => None,
            _ if people.has(&name) && kind != Kind::Figures => None,
            Kind::Bare => habits.is_heading(block, row, &name, &reader.codes).then_some("the heading or note"),
            Kind::Figures => {
                let is_last = habits.last.is_some_and(|last| row > last);
                let is_full = 2 * block.entries(row).count() > block.cells.len();
                let is_outside = is_below || (is_full && (is_last || (Some(row) < first && figures.is_empty())));
                if !has_only_figures && !is_outside && is_full && !block.entries(row).all(|text| figures.contains(text))
                {
                    let problem = format!("{} has only numbers, so it may be a count and not a person", quoted(&name));
                    reader.ask_if_person(&name, grid.row_place(row), problem);
                    reader.marks.row(grid, row, Part::Unknown);
                    continue;
                }
                (!has_only_figures && is_outside).then_some("the numbers")
            }
            Kind::Unknown => {
                (is_below && block.entries(row).any(|text| text.contains(' ') || text.len() > 6)).then_some("the note")
            }
        };
        if let Some(what) = skipped {
            let text = grid.filled(row).next().map(|(_, text)| text).filter(|_| name.is_empty()).unwrap_or(&name);
            let could_be_person = !name.is_empty()
                && (matches!(kind, Kind::Bare | Kind::Figures | Kind::Unknown) || reader.answers.skips(&name));
            let is_group =
                what.starts_with("the heading") && habits.last.is_some_and(|last| row < last) && is_group(text);
            let part = match what {
                _ if is_group => Part::Group,
                "the row" => Part::Skipped,
                "the totals" | "the numbers" => Part::Totals,
                "the weekdays" => Part::Dates,
                _ => Part::Remark,
            };
            reader.marks.row(grid, row, part);
            heading = if is_group { Some(text.trim_end_matches(':').to_owned()) } else { heading };
            let note = if is_group {
                let role = if vocabulary::is_role(text) { ", and as a skill that they have" } else { "" };
                format!("{} was read as the group of the people under it{role}.", quoted(text))
            } else {
                format!("Skipped {what} {}.", quoted(text))
            };
            match could_be_person {
                true => reader.warn_of_name(grid.row_place(row), note, &name, false),
                false => reader.note(grid.row_place(row), note),
            }
            continue;
        }
        if kind == Kind::Bare && habits.last.is_some() && !people.has(&name) {
            let text = format!("{} has no shifts, and was read as a person.", quoted(&name));
            reader.warn_of_name(grid.row_place(row), text, &name, true);
        }
        rows.push((row, heading.clone()));
    }
    Ok(rows)
}

fn is_group(heading: &str) -> bool {
    let names_month = crate::cells::tokens(heading).any(|word| calendar::month(word).is_some());
    heading.chars().count() <= 40
        && calendar::week_number(heading).is_none()
        && !names_month
        && !vocabulary::is_remark(heading)
        && !vocabulary::is_total(heading)
}

fn kind(reader: &Reader, block: &Block, row: usize, name: &str) -> Kind {
    let (entries, codes) = (block.entries(row), &reader.codes);
    let is_code = |text: &str| reader.is_code(text);
    let is_worded_entry = |text: &str| {
        if text.starts_with('#') {
            is_code(text)
        } else {
            !amounts::is_figure(text) && (is_code(text) || codes.is_entry(text))
        }
    };
    let is_sum = || vocabulary::is_total(name) || codes.is_shift(name);
    match entries.clone().next() {
        None if block.grid.is_blank(row) => Kind::Blank,
        None if name.is_empty() => Kind::Skipped("the heading or note"),
        None => Kind::Bare,
        Some(_) if block.is_weekday_row(row) && !entries.clone().all(is_code) => WEEKDAYS,
        Some(_) if block.repeats_dates(row) && !entries.clone().all(is_code) => Kind::Skipped("the heading"),
        Some(_)
            if entries.clone().any(amounts::is_money)
                && entries.clone().all(|text| amounts::is_figure(text) || text == "-") =>
        {
            Kind::Skipped("the totals")
        }
        Some(_) if name.is_empty() => {
            let shifts = entries.clone().filter(|text| is_code(text) && !amounts::is_figure(text)).count();
            if 2 * shifts > entries.count() { Kind::Nameless } else { Kind::Skipped("the row without a name,") }
        }
        // A merged cell repeats its text.
        Some(_) if entries.clone().all(|text| text == name) && !is_code(name) => Kind::Skipped("the heading"),
        Some(_)
            if entries.clone().all(|text| amounts::is_figure(text) || text == "-")
                && entries.clone().any(|text| text != "-")
                && is_sum() =>
        {
            Kind::Skipped("the totals")
        }
        Some(_)
            if entries.clone().any(is_worded_entry)
                && (!vocabulary::is_remark(name) || entries.clone().all(is_worded_entry)) =>
        {
            Kind::Person
        }
        Some(_) if entries.clone().all(|text| is_code(text) || text == "0" || text == NO_VALUE) => Kind::Person,
        Some(_) if vocabulary::is_remark(name) || is_sum() => Kind::Skipped("the note"),
        Some(_) if entries.clone().all(amounts::is_figure) => Kind::Figures,
        Some(_) => Kind::Unknown,
    }
}

impl Habits {
    fn new(block: &Block, names: usize, kinds: &[(usize, Kind)]) -> Self {
        let grid = block.grid;
        let of = |wanted: Kind| kinds.iter().filter(move |(_, kind)| *kind == wanted).map(|&(row, _)| row);
        let (first, last) = (of(Kind::Person).next(), of(Kind::Person).next_back());
        let gap = of(Kind::Blank).find(|&row| Some(row) > first).filter(|&row| last.is_some_and(|last| row > last));
        let is_full = |row| block.entries(row).count() == block.cells.len();
        let marks_days_off =
            of(Kind::Person).all(is_full) && of(Kind::Person).any(|row| block.entries(row).any(vocabulary::is_off));
        let is_filled =
            |&column: &usize| column != names && of(Kind::Person).all(|row| !grid.get(row, column).is_empty());
        let filled = block.other_columns().take(40).filter(|_| last.is_some()).filter(is_filled).collect();
        Self { last, gap, marks_days_off, filled }
    }

    fn is_heading(&self, block: &Block, row: usize, name: &str, codes: &Codebook) -> bool {
        let grid = block.grid;
        if vocabulary::is_remark(name) || vocabulary::is_total(name) {
            return true;
        }
        if !self.filled.is_empty() {
            return self.filled.iter().all(|&column| grid.get(row, column).is_empty() || grid.get(row, column) == name);
        }
        let is_below = self.gap.is_some_and(|gap| row > gap);
        let is_one_cell = !grid.is_turned && grid.table.sheet.is_none() && grid.table.rows[row].len() == 1;
        let heads_people = self.last.is_some_and(|last| row < last);
        vocabulary::is_heading(name)
            || (self.marks_days_off && heads_people)
            || (is_below
                && (is_one_cell
                    || self.marks_days_off
                    || codes.is_shift(name)
                    || name.split_whitespace().nth(3).is_some()))
    }
}

/// Whether a person with this name and row might be taken for something else when an export is read back.
pub fn could_be_skipped(name: &str, row: &[String], is_shift: impl Fn(&str) -> bool) -> bool {
    let has_words = row.iter().any(|code| !code.is_empty() && !amounts::is_figure(code));
    name.trim().is_empty()
        || vocabulary::is_vacancy(name)
        || (!has_words
            && (vocabulary::is_remark(name)
                || vocabulary::is_total(name)
                || vocabulary::is_heading(name)
                || is_shift(name)))
}
