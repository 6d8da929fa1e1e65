//! Which rows of a grid are people, and which are totals, headings and notes.

use selfroster_core::{Error, Result};

use super::labels::Labels;
use crate::{
    RowChoice,
    cells::{amounts, key, names::untag, vocabulary},
    codes::Codebook,
    layout::Block,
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

/// What the rows that are surely people have in common. A row that breaks such a habit is not one of them.
struct Habits {
    last: Option<usize>,
    /// The first blank row after the last of them, if none stands among them.
    gap: Option<usize>,
    marks_days_off: bool,
    /// Columns beside the name that all of them fill.
    filled: Vec<usize>,
}

pub fn of_people(reader: &mut Reader, block: &Block, labels: &Labels, people: &People) -> Result<Vec<usize>> {
    let grid = block.grid;
    let mut kinds: Vec<_> =
        block.body.clone().map(|row| (row, kind(reader, block, row, &labels.name(block, row)))).collect();
    // A legend's rows, such as "D | 07:00-15:00", stand apart at the end.
    let foot =
        kinds.iter().rposition(|&(row, kind)| kind == Kind::Person && !reader.codes.is_shift(&labels.name(block, row)));
    let legend = kinds.iter_mut().skip(foot.unwrap_or(usize::MAX)).skip_while(|(_, kind)| *kind != Kind::Blank);
    legend.filter(|(_, kind)| *kind == Kind::Person).for_each(|(_, kind)| *kind = Kind::Skipped("the legend"));
    let habits = Habits::new(block, labels, &kinds);
    let has_only_figures =
        reader.codes.is_open && kinds.iter().all(|(_, kind)| !matches!(kind, Kind::Person | Kind::Unknown));
    let mut rows = Vec::new();
    for (row, kind) in kinds {
        let name = labels.name(block, row);
        let is_named = |names: &[String]| names.iter().any(|other| key(other) == key(&name));
        let is_known = untag(&name).1.is_some() || is_named(&reader.answers.people);
        let is_below = habits.gap.is_some_and(|gap| row > gap);
        let skipped = match kind {
            Kind::Blank => continue,
            _ if is_named(&reader.answers.skip) => Some("the row"),
            Kind::Nameless => {
                let problem = "there are shifts here but no name";
                return Err(Error::new(grid.place(row, labels.name), problem, "Fill in the name, or clear the row."));
            }
            _ if is_known => None,
            Kind::Skipped(what) => Some(what),
            Kind::Person => None,
            _ if people.has(&name) && kind != Kind::Figures => None,
            Kind::Bare => habits.is_heading(block, row, &name, &reader.codes).then_some("the heading or note"),
            Kind::Figures => {
                let is_last = habits.last.is_some_and(|last| row > last);
                let is_full = 2 * block.entries(row).count() > block.cells.len();
                (!has_only_figures && (is_below || (is_last && is_full))).then_some("the numbers")
            }
            Kind::Unknown => {
                (is_below && block.entries(row).any(|text| text.contains(' ') || text.len() > 6)).then_some("the note")
            }
        };
        let choice = |is_person| (!name.is_empty()).then(|| RowChoice { name: name.clone(), is_person });
        if let Some(what) = skipped {
            let text = grid.filled(row).next().map(|(_, text)| text).filter(|_| name.is_empty()).unwrap_or(&name);
            let choice = choice(false).filter(|_| kind == Kind::Bare || is_named(&reader.answers.skip));
            reader.note_choice(grid.row_place(row), format!("Skipped {what} {}.", quoted(text)), choice);
            continue;
        }
        if kind == Kind::Bare && habits.last.is_some() && !people.has(&name) {
            let text = format!("{} has no shifts, and was read as a person.", quoted(&name));
            reader.note_choice(grid.row_place(row), text, choice(true));
        }
        rows.push(row);
    }
    Ok(rows)
}

fn kind(reader: &Reader, block: &Block, row: usize, name: &str) -> Kind {
    let (entries, codes) = (block.entries(row), &reader.codes);
    let is_code = |text: &str| codes.is_shift(text) || reader.meaning(text).is_some();
    let is_worded_entry = |text: &str| !amounts::is_figure(text) && (is_code(text) || vocabulary::is_off(text));
    let is_sum = || vocabulary::is_total(name) || codes.is_shift(name);
    match entries.clone().next() {
        None if block.grid.is_blank(row) => Kind::Blank,
        None if name.is_empty() => Kind::Skipped("the heading or note"),
        None => Kind::Bare,
        Some(_) if block.is_weekday_row(row) && !entries.clone().all(is_code) => Kind::Skipped("the weekdays"),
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
        Some(_) if entries.clone().all(|text| is_code(text) || text == "0") => Kind::Person,
        Some(_) if vocabulary::is_remark(name) || is_sum() => Kind::Skipped("the note"),
        Some(_) if entries.clone().all(amounts::is_figure) => Kind::Figures,
        Some(_) => Kind::Unknown,
    }
}

impl Habits {
    fn new(block: &Block, labels: &Labels, kinds: &[(usize, Kind)]) -> Self {
        let grid = block.grid;
        let of = |wanted: Kind| kinds.iter().filter(move |(_, kind)| *kind == wanted).map(|&(row, _)| row);
        let (first, last) = (of(Kind::Person).next(), of(Kind::Person).next_back());
        let gap = of(Kind::Blank).find(|&row| Some(row) > first).filter(|&row| last.is_some_and(|last| row > last));
        let is_full = |row| block.entries(row).count() == block.cells.len();
        let marks_days_off =
            of(Kind::Person).all(is_full) && of(Kind::Person).any(|row| block.entries(row).any(vocabulary::is_off));
        let is_filled =
            |&column: &usize| column != labels.name && of(Kind::Person).all(|row| !grid.get(row, column).is_empty());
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
        || (!has_words
            && (vocabulary::is_remark(name)
                || vocabulary::is_total(name)
                || vocabulary::is_heading(name)
                || is_shift(name)))
}
