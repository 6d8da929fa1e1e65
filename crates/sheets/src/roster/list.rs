//! A row for each shift worked, as rostering systems export it: a date, a name, and a code or two times.

use std::collections::HashSet;

use selfroster_core::{Error, Result};

use super::lines::Lines;
use crate::{
    cells::{
        amounts,
        dates::{Detail, Spelled},
        times,
        vocabulary::Field,
    },
    codes::Codebook,
    layout::{Coverage, Records},
    open::Table,
    parts::shifts::times_in,
    people::{NAME, Named},
    quoting::quoted,
    reader::Reader,
};

const DATE: &[Field] = &[Field::Date, Field::Joins, Field::Weekday, Field::Start];
const SHIFT: &[Field] = &[Field::Code, Field::Shift, Field::Description];
const UNTIL: &[Field] = &[Field::Leaves];

pub fn find<'a>(table: &'a Table, codes: &Codebook) -> Option<Records<'a>> {
    let what = &[Field::Code, Field::Shift, Field::Description, Field::Times, Field::End];
    let has_dates = |records: &Records| {
        let dated = (0..table.rows.len().min(60)).filter(|&row| Spelled::read(records.get(row, DATE)).is_some());
        // A staff list's "start" and "end" are dates without times.
        dated.take(3).any(|row| {
            records.column(&what[..4]).is_some()
                || records.get(row, &[Field::End]).contains(':')
                || times::clock(records.get(row, &[Field::End])).is_some()
        })
    };
    Records::find(table, &[DATE, NAME, what]).filter(has_dates).or_else(|| by_content(table, codes))
}

/// Without headings that we know: one column of dates, one of codes, and one of other words.
fn by_content<'a>(table: &'a Table, codes: &Codebook) -> Option<Records<'a>> {
    let grid = table.grid();
    let rows: Vec<_> = (0..grid.height()).filter(|&row| grid.filled(row).nth(2).is_some()).take(60).collect();
    let most = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
        let count = |column| rows.iter().filter(|&&row| fits(grid.get(row, column))).count();
        (0..grid.width()).filter(|&column| 3 * count(column) > 2 * rows.len()).collect()
    };
    let is_date = |text: &str| Spelled::read(text).is_some_and(|spelled| spelled.detail() == Detail::Year);
    let &[date] = &(grid.width() <= 8).then(|| most(&is_date))?[..] else { return None };
    let &[shift] = &most(&|text| codes.is_shift(text))[..] else { return None };
    let variety = |&column: &usize| rows.iter().map(|&row| grid.get(row, column)).collect::<HashSet<_>>().len();
    let words = most(&|text| !text.is_empty() && !codes.is_entry(text) && !is_date(text) && !amounts::is_figure(text));
    let name =
        words.into_iter().filter(|&column| grid.get(rows[rows.len() - 1], column).len() > 3).max_by_key(variety)?;
    let header = rows.iter().copied().take_while(|&row| !is_date(grid.get(row, date))).last();
    Some(Records::with_columns(table, header, vec![(Field::Date, date), (Field::Name, name), (Field::Shift, shift)]))
}

pub fn read<'a>(
    reader: &mut Reader,
    records: &Records<'a>,
    lines: &mut Lines,
    coverage: &mut Coverage<'a>,
) -> Result<()> {
    let used =
        [DATE, UNTIL, NAME, &[Field::FirstName], &[Field::Id], SHIFT, &[Field::Start], &[Field::End], &[Field::Times]];
    let rows = records.rows(reader, &used)?;
    let (dates, ends) = (records.dates(reader, &rows, DATE, true)?, records.dates(reader, &rows, UNTIL, true)?);
    coverage.add(records.grid, &dates.cells, &dates.dates);
    coverage.may_skip_days = true;
    reader.codes.has_lates |= rows.iter().any(|&row| records.get(row, SHIFT).eq_ignore_ascii_case("l"));
    for &row in &rows {
        let date = dates.at_or_above(records, row, DATE)?;
        let code = records.get(row, SHIFT);
        let text = match times_in(records, row)?.map(times::written) {
            Some(range) if code.is_empty() => range,
            Some(range)
                if reader
                    .codes
                    .find(code)
                    .is_none_or(|shift| reader.codes.shifts[usize::from(shift)].times.is_some()) =>
            {
                format!("{code} {range}")
            }
            _ => code.to_owned(),
        };
        let entry =
            reader.entry(&text, || records.place(row, &[Field::Code, Field::Shift, Field::Times, Field::Start]))?;
        // A night ends on the next date, so only an absence may span several.
        let is_absence = entry.is_none_or(|shift| reader.codes.shifts[usize::from(shift)].times.is_some());
        let more = ends.on(row).map_or(0, |end| end.days_since(date));
        if !(0..=if is_absence { 400 } else { 1 }).contains(&more) {
            let problem = format!("{} does not fit a shift on {date}", quoted(records.get(row, UNTIL)));
            return Err(Error::new(records.place(row, UNTIL), problem, "Give each day a row of its own."));
        }
        let named = Named::in_record(records, row)?;
        for day in 0..=if is_absence { more } else { 0 } {
            lines.put(reader, named.clone(), date.plus(day), entry)?;
        }
    }
    Ok(())
}
