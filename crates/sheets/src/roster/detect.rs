//! Proposes the ways in which a sheet could be a roster, and weighs each by how many of its cells then make sense.

use std::collections::HashSet;

use super::{
    calendar, labels, list,
    plan::{Line, Plan},
};
use crate::{
    cells::{
        amounts,
        dates::{Detail, Spelled},
        is_full_name, times,
        vocabulary::{self, Field},
    },
    layout::{Block, headers},
    open::{Grid, Table},
    people::People,
    reader::Reader,
};

/// How many blocks, and rows and days of each, are weighed.
const SAMPLE: (usize, usize, usize) = (6, 150, 62);

/// How sure it is that a cell is what a layout takes it for, from 0 to 1.
pub struct Judge<'a> {
    pub reader: &'a Reader<'a>,
    pub people: &'a People,
}

/// The best way to complete what is `given`, with its fit. None when nothing has dates.
pub fn best(judge: &Judge, table: &Table, given: &Plan) -> Option<(Plan, f64)> {
    // Headings that say so leave no doubt.
    if let Some(plan) = list::by_headings(table, given) {
        return Some((plan, f64::INFINITY));
    }
    let blocks = blocks_of(table, given);
    // Bare numbers one way may count the people, while the days run the other.
    let is_open = |first: &&Block| {
        *given == Plan { left_out: given.left_out.clone(), ..Plan::default() }
            && first.cells[0].spelled.detail() == Detail::Day
    };
    let crossed = blocks.first().filter(is_open).map(|first| Grid { is_turned: !first.grid.is_turned, ..first.grid });
    let crossed = crossed.map_or_else(Vec::new, |grid| Block::under(grid, headers::in_grid(grid)));
    let grids = [&blocks, &crossed].map(|blocks| {
        [by_person(judge, blocks, given), by_shift(judge, blocks, given), calendar::propose(judge, blocks, given)]
    });
    let all = grids.into_iter().flatten().flatten().chain(list::by_content(judge, table, given));
    all.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// The runs of dates, with the rows under each.
pub fn blocks_of<'a>(table: &'a Table, plan: &Plan) -> Vec<Block<'a>> {
    let labels: Vec<_> = plan.parts.iter().map(|(_, line)| line.at).collect();
    let is_turned =
        plan.dates.first().map(|line| line.is_column).or(plan.parts.first().map(|(_, line)| !line.is_column));
    let (mut grid, mut found) = headers::detected(table);
    let pointed: Vec<_> = plan.dates.iter().map(|line| line.at).collect();
    let are_found = found.iter().map(|cells| cells[0].row).eq(pointed.iter().copied());
    if plan.is_list() {
        return Vec::new();
    } else if is_turned.is_some_and(|is_turned| is_turned != grid.is_turned) || !(pointed.is_empty() || are_found) {
        grid = if is_turned == Some(true) { table.turned() } else { table.grid() };
        found = if pointed.is_empty() { headers::in_grid(grid) } else { headers::pointed(grid, &pointed, &labels) };
    }
    for own in [table.grid(), table.turned()]
        .into_iter()
        .filter(|own| pointed.is_empty() && is_turned.is_none_or(|is_turned| is_turned == own.is_turned))
    {
        if found.is_empty() {
            (grid, found) = (own, headers::of_weekdays(own));
        }
    }
    Block::under(grid, found)
}

pub fn with_dates(given: &Plan, blocks: &[Block]) -> Plan {
    Plan {
        dates: blocks.iter().map(|block| Line { is_column: block.grid.is_turned, at: block.header }).collect(),
        ..given.clone()
    }
}

fn by_person(judge: &Judge, blocks: &[Block], given: &Plan) -> Option<(Plan, f64)> {
    if given.person.is_some() || (given.line(Field::Shift).is_some() && given.line(Field::Name).is_none()) {
        return None;
    }
    let mut plan = with_dates(given, blocks);
    labels::propose(
        blocks
            .iter()
            .find(|block| block.body.clone().any(|row| block.entries(row).next().is_some()))
            .or(blocks.first())?,
        &judge.reader.codes,
        &mut plan,
    );
    let names = plan.at(Field::Name);
    let fit = weigh(blocks, |block, row, text, are_names| {
        let label = names.map_or("", |column| block.grid.get(row, column));
        let named = if label.is_empty() {
            0.1
        } else if (judge.reader.is_code(label)
            || Spelled::read(label).is_some()
            || (label.len() > 2 && crate::cells::calendar::weekdays(label) != 0))
            && !judge.people.has(label)
        {
            0.4
        } else {
            1.0
        };
        named * if are_names && !judge.is_entry(text) { 0.2 } else { judge.entry(text) }
    });
    // A date that is written out again in the next row is a list's.
    let is_listed = blocks[0].cells.iter().any(|cell| {
        let (grid, next) = (blocks[0].grid, cell.column + 1);
        grid.is_turned
            && grid.get(cell.row, next) == grid.get(cell.row, cell.column)
            && !grid.is_covered(cell.row, next)
    });
    Some((plan, if is_listed { 0.2 * fit } else { fit }))
}

fn by_shift(judge: &Judge, blocks: &[Block], given: &Plan) -> Option<(Plan, f64)> {
    let first = blocks.first().filter(|_| given.person.is_none() && given.line(Field::Name).is_none())?;
    let beside = first.other_columns().take_while(|&column| column < first.cells[0].column).take(8);
    let columns: Vec<_> = given.at(Field::Shift).map_or_else(|| beside.collect(), |column| vec![column]);
    let with_fit = |column: usize| {
        let fit = weigh(blocks, |block, row, text, are_names| {
            let above = (block.body.start..=row)
                .rev()
                .take(12)
                .map(|row| block.grid.get(row, column))
                .find(|label| !label.is_empty());
            let is_known = |label: &str| {
                judge.reader.is_code(label)
                    || judge.reader.is_code(label.trim_end_matches(|c: char| c.is_ascii_digit() || " #()".contains(c)))
            };
            let label = match above {
                None => 0.0,
                Some(label) if is_known(label) => 2.5,
                Some(label) if is_full_name(label) || amounts::is_figure(label) || judge.people.has(label) => 0.3,
                Some(_) => 0.75,
            };
            label * if are_names && !judge.is_entry(text) { 0.8 } else { judge.name(text) }
        });
        let mut plan = with_dates(given, blocks);
        plan.propose(Field::Shift, !first.grid.is_turned, Some(column));
        (plan, fit)
    };
    columns.into_iter().map(with_fit).reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// Sums `worth` over the filled cells under the dates. Its last argument says that they behave like names: proper
/// words, more of them than there are rows, and none twice on a day.
fn weigh(blocks: &[Block], worth: impl Fn(&Block, usize, &str, bool) -> f64) -> f64 {
    let of_block = |block: &Block| {
        let rows = || block.body.clone().take(SAMPLE.1);
        let day = |place: usize| {
            rows().map(move |row| (row, block.get(row, block.cells[place].column))).filter(|(_, text)| !text.is_empty())
        };
        let cells = || (0..block.cells.len().min(SAMPLE.2)).flat_map(day);
        let distinct: HashSet<_> = cells().map(|(_, text)| text).collect();
        let are_names = distinct.len() > rows().filter(|&row| block.entries(row).next().is_some()).count()
            && distinct.iter().all(|text| {
                text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase) || vocabulary::is_off(text)
            })
            && (0..block.cells.len().min(SAMPLE.2))
                .all(|place| day(place).map(|(_, text)| text).collect::<HashSet<_>>().len() == day(place).count());
        let sampled = block.cells.len().min(SAMPLE.2) as f64 / block.cells.len() as f64;
        cells().map(|(row, text)| worth(block, row, text, are_names)).sum::<f64>() * block.stride().min(2) as f64
            / sampled
    };
    let weighed = blocks.len().min(SAMPLE.0);
    blocks[..weighed].iter().map(of_block).sum::<f64>() * blocks.len() as f64 / weighed.max(1) as f64
}

impl Judge<'_> {
    pub fn is_entry(&self, text: &str) -> bool {
        self.reader.codes.is_entry(text) || self.reader.meaning(text).is_some()
    }

    /// As a shift or a day off.
    pub fn entry(&self, text: &str) -> f64 {
        match text {
            _ if self.is_entry(text) => 1.0,
            _ if text.contains(':') && times::clock(text).is_some() => 0.9,
            _ if self.people.has(text) || is_full_name(text) => 0.1,
            _ if amounts::is_figure(text) || Spelled::read(text).is_some() => 0.3,
            _ if text.chars().count() <= 4 => 0.7,
            _ => 0.4,
        }
    }

    /// As one or more people's names.
    pub fn name(&self, text: &str) -> f64 {
        let first = text.split(['\n', ';', '/']).next().unwrap_or_default().trim();
        match first {
            _ if self.people.has(first) => 1.0,
            _ if self.is_entry(first) || first.is_empty() => 0.0,
            _ if amounts::is_figure(first) || Spelled::read(first).is_some() => 0.05,
            _ if is_full_name(first) => 0.9,
            _ if first.contains(char::is_lowercase) || !first.is_ascii() => 0.45,
            _ => 0.3,
        }
    }
}
