//! How many people each shift needs: by date in a grid or a list, or as a weekly pattern.

use std::collections::{BTreeMap, HashSet};

use selfroster_core::{
    Error, Result,
    model::{Date, Demand, During, Need, Person, SharedDemand, Shift},
};

use super::demand_rows::{Row, is_hourly};
use crate::{
    cells::{
        amounts, calendar,
        vocabulary::{self, Field},
    },
    layout::{Coverage, Records, blocks},
    open::{Grid, Table},
    quoting::{quoted, some_of},
    reader::{Period, Reader},
};

const DATE: &[Field] = &[Field::Date, Field::Weekday];
const SHIFT: &[Field] = &[Field::Code, Field::Shift];
const LEAST: &[Field] = &[Field::Min, Field::Number];
const WHAT: &str = "a number of people such as 3, or a range such as 2-4 or 3-4-5";

/// Needs by shift and date.
type Dated = BTreeMap<Row, BTreeMap<Date, Need>>;

pub fn find_list(table: &Table) -> Option<Records<'_>> {
    Records::find(table, &[DATE, SHIFT, LEAST])
}

/// Dated demand sets the period, unless there is one.
pub fn read(reader: &mut Reader, tables: &[&Table]) -> Result<()> {
    let (mut dated, mut coverage, mut previous) = (Dated::new(), Coverage::default(), None);
    let mut patterned = HashSet::new();
    reader.has_hourly_demand = is_hourly(reader, tables);
    for table in tables {
        if let Some(records) = find_list(table) {
            read_list(reader, &records, &mut dated, &mut coverage)?;
            continue;
        }
        let blocks = blocks(table);
        if blocks.is_empty() {
            let next = "Give it a row of dates or of weekdays, and a row for each shift.";
            let pattern = Pattern::find(table)
                .ok_or_else(|| Error::new(table.place(), "no header with dates was found", next))?;
            pattern.read(reader, &mut patterned)?;
        }
        for block in &blocks {
            let (grid, dates) = (block.grid, block.dates(reader, previous)?);
            previous = Some(Period::round(dates.iter().copied(), &table.place())?);
            block.note_title(reader);
            coverage.add(grid, &block.cells, &dates);
            let label = label_column(reader, grid, block.other_columns(), block.body.clone());
            let rows = shift_rows(reader, grid, label, block.body.clone(), |row| block.entries(row).next().is_some())?;
            let read: Vec<_> = rows.iter().map(|&(row, _)| row).collect();
            block.check_rest(reader, &read, &[label], |_, _| false)?;
            for (row, shift) in rows {
                for (cell, &date) in block.cells.iter().zip(&dates) {
                    let need = need(reader, grid, row, cell.column, shift)?;
                    put(reader, &mut dated, shift, date, need, || grid.place(row, label))?;
                }
            }
        }
    }
    if dated.is_empty() && patterned.is_empty() && reader.questions.is_empty() {
        return Err(Error::new(
            &tables[0].file,
            "it has no row for any shift",
            "Add one for each shift under the header.",
        ));
    }
    if !coverage.is_empty() {
        coverage.may_skip_days |= !patterned.is_empty();
        let period = coverage.check(reader, &tables[0].file)?;
        reader.period = Some(period);
        for (&shift, needs) in &dated {
            let nothing = shift.need(reader, "").unwrap_or_default();
            let demand = shift.demand(reader);
            let usual = |date: Date| {
                if patterned.contains(&shift) { demand.weekly[date.weekday() as usize] } else { nothing }
            };
            let days: Vec<_> = period.dates().map(|date| needs.get(&date).copied().unwrap_or(usual(date))).collect();
            *demand = Demand { holiday: demand.holiday, ..Demand::from_days(period.first, &days) };
        }
    }
    let is_left_out = |(shift, index): &(&Shift, u16)| {
        let is_shared =
            |shared: &SharedDemand| !matches!(&shared.during, During::Codes(codes) if !codes.contains(&shift.code));
        let row = Row::Shift(*index);
        shift.times.is_some()
            && shift.parts.is_empty()
            && !dated.contains_key(&row)
            && !patterned.contains(&row)
            && !reader.shared.iter().any(is_shared)
    };
    let left_out: Vec<_> =
        reader.codes.shifts.iter().zip(0..).filter(is_left_out).map(|(shift, _)| shift.code.clone()).collect();
    if !left_out.is_empty() {
        reader.note(tables[0].file.clone(), format!("It has no demand for {}.", some_of(&left_out)));
    }
    Ok(())
}

fn read_list<'a>(reader: &mut Reader, records: &Records<'a>, dated: &mut Dated, coverage: &mut Coverage) -> Result<()> {
    let rows = records.rows(reader, &[DATE, SHIFT, LEAST, &[Field::Max]])?;
    let dates = records.dates(reader, &rows, DATE, true)?;
    coverage.add(records.grid, &dates.cells, &dates.dates);
    coverage.may_skip_days = true;
    for row in rows {
        let Some(shift) = Row::named(reader, records.get(row, SHIFT), || records.place(row, SHIFT))? else {
            reader.note(records.grid.row_place(row), "Skipped a row without a shift.");
            continue;
        };
        let mut need = need(reader, records.grid, row, records.column(LEAST).unwrap_or(0), shift)?;
        let most = |text| amounts::whole(text).filter(|&most| most >= need.min);
        need.max = records.value(row, &[Field::Max], "a number at or above the minimum", most)?.unwrap_or(need.max);
        put(reader, dated, shift, dates.at_or_above(records, row, DATE)?, need, || records.place(row, SHIFT))?;
    }
    Ok(())
}

fn put(
    reader: &Reader,
    dated: &mut Dated,
    shift: Row,
    date: Date,
    need: Need,
    place: impl Fn() -> String,
) -> Result<()> {
    if dated.entry(shift).or_default().insert(date, need).is_some() {
        let problem = format!("the demand for {} on {date} is repeated", quoted(&shift.label(reader)));
        return Err(Error::new(place(), problem, "Keep one of them."));
    }
    Ok(())
}

fn need(reader: &Reader, grid: Grid, row: usize, column: usize, shift: Row) -> Result<Need> {
    let text = grid.get(row, column);
    let is_absence = matches!(shift, Row::Shift(index) if reader.codes.shifts[usize::from(index)].times.is_none());
    let fail = |problem: String, next| Err(Error::new(grid.place(row, column), problem, next));
    match shift.need(reader, text) {
        None => fail(format!("{} is not {WHAT}", quoted(text)), "Correct it."),
        Some(need) if need.min > 0 && is_absence => fail(
            format!("{} is an absence, which cannot be in demand", quoted(&shift.label(reader))),
            "Give the shift its times, or no demand.",
        ),
        Some(need) => Ok(need),
    }
}

/// The column that names the most shifts.
fn label_column(
    reader: &Reader,
    grid: Grid,
    columns: impl Iterator<Item = usize>,
    rows: std::ops::Range<usize>,
) -> usize {
    let merit = |&column: &usize| {
        let texts = rows.clone().map(|row| grid.get(row, column)).filter(|text| !text.is_empty());
        (
            texts.clone().filter(|text| reader.codes.is_shift(text)).count(),
            texts.filter(|text| !amounts::is_figure(text)).count(),
        )
    };
    columns.take(40).min_by_key(|column| std::cmp::Reverse(merit(column))).unwrap_or(0)
}

/// The rows that are a shift's, each with its shift.
fn shift_rows(
    reader: &mut Reader,
    grid: Grid,
    label: usize,
    rows: std::ops::Range<usize>,
    has_entries: impl Fn(usize) -> bool,
) -> Result<Vec<(usize, Row)>> {
    let mut found = Vec::new();
    for row in rows {
        let Some((_, first)) = grid.filled(row).next() else { continue };
        let text = grid.get(row, label);
        let is_other = !has_entries(row)
            || text.is_empty()
            || vocabulary::is_total(text)
            || vocabulary::is_remark(&text.replace(": ", " "));
        if is_other && reader.codes.find(text).is_none() {
            reader
                .note(grid.row_place(row), format!("Skipped {}.", quoted(if text.is_empty() { first } else { text })));
        } else if let Some(shift) = Row::named(reader, text, || grid.place(row, label))? {
            found.push((row, shift));
        }
    }
    Ok(found)
}

/// A header of seven weekdays, perhaps with public holidays.
pub struct Pattern<'a> {
    grid: Grid<'a>,
    header: usize,
    /// Monday first.
    columns: [usize; 7],
}

impl<'a> Pattern<'a> {
    pub fn find(table: &'a Table) -> Option<Self> {
        let at = |grid: Grid<'a>, header| {
            let words = grid.filled(header).take(40).map(|(column, text)| (column, calendar::possible_weekdays(text)));
            let words: [_; 7] = words.filter(|(_, days)| *days != 0).collect::<Vec<_>>().try_into().ok()?;
            let monday = (0..7).find(|monday| (0..7).all(|day| words[(monday + day) % 7].1 >> day & 1 == 1))?;
            Some(Self { grid, header, columns: std::array::from_fn(|day| words[(monday + day) % 7].0) })
        };
        [table.grid(), table.turned()]
            .into_iter()
            .find_map(|grid| (0..grid.height().min(40)).find_map(|row| at(grid, row)))
    }

    fn read(&self, reader: &mut Reader, seen: &mut HashSet<Row>) -> Result<()> {
        let (grid, body) = (self.grid, self.header + 1..self.grid.height());
        let label =
            label_column(reader, grid, (0..grid.width()).filter(|column| !self.columns.contains(column)), body.clone());
        let holiday = grid.filled(self.header).find(|(_, text)| Field::of(text) == Some(Field::Holiday));
        let rows = shift_rows(reader, grid, label, body, |row| {
            self.columns.iter().any(|&column| !grid.get(row, column).is_empty())
        })?;
        if !grid.is_turned {
            let read: Vec<_> = rows.iter().map(|&(row, _)| row).collect();
            reader.check_lengths(
                grid.table,
                self.header,
                &read,
                self.columns.iter().max().map_or(0, |last| last + 1),
            )?;
        }
        for (row, shift) in rows {
            if !seen.insert(shift) {
                return Err(Error::new(grid.place(row, label), "this shift is repeated", "Keep one row for it."));
            }
            let mut demand = Demand::default();
            for (weekly, &column) in demand.weekly.iter_mut().zip(&self.columns) {
                *weekly = need(reader, grid, row, column, shift)?;
            }
            if let Some((column, _)) = holiday.filter(|&(column, _)| !grid.get(row, column).is_empty()) {
                demand.holiday = Some(need(reader, grid, row, column, shift)?);
            }
            *shift.demand(reader) = demand;
        }
        Ok(())
    }
}

/// For a roster that comes alone: each weekday needs the median of what it had, lowered where that would ask for
/// more shifts than the roster holds and leave gaps that no swap can fill.
pub fn suggest(shifts: &mut [Shift], people: &[Person], period: Period) {
    let mut counts = BTreeMap::<(&str, usize), u16>::new();
    let parts: BTreeMap<_, _> = shifts.iter().map(|shift| (shift.code.clone(), shift.parts.clone())).collect();
    for (day, code) in people.iter().flat_map(|person| person.proposal.iter().enumerate()) {
        parts
            .get(code)
            .into_iter()
            .flatten()
            .chain([code])
            .for_each(|code| *counts.entry((code, day)).or_default() += 1);
    }
    for shift in shifts.iter_mut().filter(|shift| shift.times.is_some() && shift.parts.is_empty()) {
        let had = |day| i32::from(counts.get(&(shift.code.as_str(), day)).copied().unwrap_or(0));
        let days_like = |first: usize| (first..period.days()).step_by(7);
        let median = |first: usize| {
            let mut seen: Vec<_> = days_like(first).map(had).collect();
            seen.sort_unstable();
            seen[seen.len() / 2]
        };
        let mut needs: Vec<_> = (0..period.days().min(7)).map(median).collect();
        loop {
            let asked_more = |first: usize| days_like(first).map(|day| needs[first] - had(day)).sum::<i32>();
            let is_too_much = (0..needs.len()).map(asked_more).sum::<i32>() > 0;
            let Some(first) = (0..needs.len()).max_by_key(|&first| asked_more(first)).filter(|_| is_too_much) else {
                break;
            };
            needs[first] -= 1;
        }
        for (need, first) in needs.into_iter().zip(0..) {
            shift.demand.weekly[period.first.weekday().plus(first) as usize] = Need::exactly(need as u16);
        }
    }
}
