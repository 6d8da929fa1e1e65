//! Proposes the ways in which a sheet could be a roster, and weighs each by how many of its cells then make sense.

use std::collections::HashSet;

use super::{
    calendar, columns, labels, name_cells,
    plan::{Line, Plan},
};
use crate::{
    cells::{
        amounts, calendar as words,
        dates::{Detail, Spelled},
        is_full_name, key, times, tokens,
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
    /// Keys of the codes that another sheet gives times for.
    pub timed: HashSet<String>,
}

/// A second reading that fits this much of the best is worth a question.
const NEARLY: f64 = 0.9;

pub struct Best {
    pub plan: Plan,
    pub fit: f64,
    /// Another reading that fits nearly as well.
    pub rival: Option<Plan>,
}

/// The best way to complete what is `given`. None when nothing has dates.
pub fn best(judge: &Judge, table: &Table, given: &Plan) -> Option<Best> {
    // Headings that say so leave no doubt.
    if let Some(plan) = columns::by_headings(table, given) {
        return Some(Best { plan, fit: f64::INFINITY, rival: None });
    }
    let given = &with_weeks(table, given).or_else(|| with_dates_above(table, given)).unwrap_or_else(|| given.clone());
    let blocks = blocks_of(table, given);
    // Bare numbers one way may count the people, while the days run the other.
    let is_open = |first: &&Block| !given.says_something() && first.cells[0].spelled.detail() == Detail::Day;
    let crossed = blocks.first().filter(is_open).map(|first| Grid { is_turned: !first.grid.is_turned, ..first.grid });
    let crossed = crossed.map_or_else(Vec::new, |grid| Block::under(grid, headers::in_grid(grid)));
    let grids = [&blocks, &crossed].map(|blocks| {
        let grids = [by_person(judge, blocks, given), by_shift(judge, blocks, given)];
        grids.into_iter().flatten().chain(calendar::propose(judge, blocks, given))
    });
    let mut all: Vec<_> =
        grids.into_iter().flatten().chain(columns::by_content(judge, table, given).unwrap_or_default()).collect();
    all.sort_by(|one, other| other.1.total_cmp(&one.1));
    let mut ranked = all.into_iter();
    let (plan, fit) = ranked.next()?;
    let rival = ranked.next().filter(|(_, other)| *other > NEARLY * fit).map(|(rival, _)| rival);
    Some(Best { plan, fit, rival })
}

/// A row of names mostly heads days that run down. Where none do, it stands under the dates.
fn with_dates_above(table: &Table, given: &Plan) -> Option<Plan> {
    let is_row = given.dates.is_empty() && given.main_line().is_some_and(|line| !line.is_column);
    (is_row && blocks_of(table, given).is_empty()).then(|| with_dates(given, &blocks_of(table, &Plan::default())))
}

/// Finds week numbers down the side of a single row of weekdays.
fn with_weeks(table: &Table, given: &Plan) -> Option<Plan> {
    [table.grid(), table.turned()].into_iter().find_map(|grid| {
        let [block] = &Block::under(grid, headers::of_weekdays(grid))[..] else { return None };
        let dates = Line { is_column: grid.is_turned, at: block.header };
        let is_weeks = |&column: &usize| {
            let texts = || block.body.clone().map(|row| grid.get(row, column));
            let is_spelled = |text: &&str| {
                words::week_number(text).is_some()
                    && tokens(text).any(|word| word.len() > 1 && word.parse::<u8>().is_err())
            };
            let is_headed = Field::of(block.heading(column)) == Some(Field::Week);
            block.dated_weeks(column).is_some()
                || texts()
                    .filter(|text| is_spelled(text) || (is_headed && words::week_in(text).is_some()))
                    .nth(1)
                    .is_some()
        };
        let weeks = given.at(Field::Week).or_else(|| block.other_columns().take(8).find(is_weeks))?;
        let is_crossing = given.line(Field::Week).is_none_or(|line| line.is_column != grid.is_turned);
        let is_undated = given.dates == [dates] || (given.dates.is_empty() && headers::in_grid(grid).is_empty());
        let mut plan = Plan { dates: vec![dates], ..given.clone() };
        plan.propose(Field::Week, !grid.is_turned, Some(weeks));
        (is_crossing && is_undated).then_some(plan)
    })
}

/// The runs of dates, with the rows under each.
pub fn blocks_of<'a>(table: &'a Table, plan: &Plan) -> Vec<Block<'a>> {
    // A start, an end or a code may stand under a date.
    let is_label = |(field, line): &&(Field, Line)| {
        let is_under =
            matches!(field, Field::Start | Field::End) || (*field == Field::Shift && !plan.has_names_in_cells());
        !plan.is_along_dates(*line) && !is_under
    };
    let labels: Vec<_> = plan.parts.iter().filter(is_label).map(|(_, line)| line.at).collect();
    let is_turned = plan.dates.first().map(|line| line.is_column).or(plan.main_line().map(|line| !line.is_column));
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
    let blocks = Block::under(grid, found);
    match (plan.beside(Field::Week), &blocks[..]) {
        (Some(column), [block]) if !block.cells[0].spelled.has_number() => block.by_weeks(column),
        _ => blocks,
    }
}

pub fn with_dates(given: &Plan, blocks: &[Block]) -> Plan {
    let mut dates: Vec<_> =
        blocks.iter().map(|block| Line { is_column: block.grid.is_turned, at: block.header }).collect();
    dates.dedup();
    Plan { dates, ..given.clone() }
}

fn by_person(judge: &Judge, blocks: &[Block], given: &Plan) -> Option<(Plan, f64)> {
    if given.is_calendar() || given.has_names_in_cells() {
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
    let fit = weigh(blocks, |block, (row, _), text, look| {
        let label = &*labels::name(&plan, block, row);
        let named = if label.is_empty() || words::week_number(label).is_some() {
            0.1
        } else if (judge.is_code(label)
            || Spelled::read(label).is_some()
            || (label.len() > 2 && words::weekdays(label) != 0))
            && !judge.people.has(label)
        {
            0.4
        } else {
            1.0
        };
        let is_person = judge.people.has(label) || (is_full_name(label) && !is_full_name(name_cells::bare(text)));
        // A time alone is half an entry, unless its end has a place beside or under it.
        let is_half = block.stride() == 1
            && times::clock(text).is_some()
            && names.is_some_and(|column| {
                let others = [row - 1, row + 1].map(|other| block.grid.get(other, column));
                others.iter().filter(|other| !["", label].contains(other)).count()
                    + usize::from(row + 1 == block.body.end)
                    == 2
            });
        named
            * match look {
                _ if is_half && !judge.is_entry(text) => 0.4,
                _ if judge.is_entry(name_cells::bare(text)) || is_person => judge.entry(text),
                Look::Names => 0.2,
                Look::Either if is_full_name(name_cells::bare(text)) && !is_full_name(label) => 0.2,
                Look::Either => 0.6,
                Look::Codes => judge.entry(text),
            }
    });
    // A date that is written out again in the next row is a list's.
    let is_listed = blocks[0].cells.iter().any(|cell| {
        let (grid, next) = (blocks[0].grid, cell.column + 1);
        grid.is_turned
            && grid.get(cell.row, next) == grid.get(cell.row, cell.column)
            && !grid.is_covered(cell.row, next)
    });
    // So are a start date and an end date on many rows.
    let is_listed = is_listed || (blocks.len() > 2 && blocks.iter().all(|block| block.cells.len() <= 2));
    Some((plan, if is_listed { 0.2 * fit } else { fit }))
}

fn by_shift(judge: &Judge, blocks: &[Block], given: &Plan) -> Option<(Plan, f64)> {
    let first = blocks
        .first()
        .filter(|_| !given.is_calendar() && given.line(Field::Name).is_none_or(|_| given.has_names_in_cells()))?;
    let (is_turned, is_pointed) = (first.grid.is_turned, given.has_names_in_cells());
    let beside = first.other_columns().take_while(|&column| column < first.cells[0].column).take(8);
    let beside: Vec<_> =
        beside.filter(|&column| blocks.iter().any(|block| labels::has_labels(given, block, column))).collect();
    let is_unlabelled = beside.is_empty();
    let under = (first.stride() > 1).then_some(Line { is_column: is_turned, at: first.body.start });
    let lines = beside.into_iter().map(|at| Line { is_column: !is_turned, at }).chain(under).map(Some).chain([None]);
    let lines: Vec<_> = given.line(Field::Shift).map_or_else(|| lines.collect(), |line| vec![Some(line)]);
    let with_fit = |line: Option<Line>| {
        let fit = weigh(blocks, |block, (row, column), text, look| {
            let label = match line {
                Some(line) if line.is_column == is_turned => Some(first.grid.get(line.at, column)),
                Some(line) => (block.body.start..=row)
                    .rev()
                    .take(12)
                    .map(|row| block.grid.get(row, line.at))
                    .find(|label| !label.is_empty()),
                None => None,
            };
            let is_known = |label: &str| {
                judge.is_code(label)
                    || judge.is_code(label.trim_end_matches(|c: char| c.is_ascii_digit() || " #()".contains(c)))
            };
            let worth = match label.filter(|label| !label.is_empty()) {
                None if is_pointed || (is_unlabelled && look == Look::Names) || name_cells::is_timed(text) => 0.5,
                None => 0.0,
                Some(label) if is_known(label) => 2.5,
                Some(label) if is_full_name(label) || amounts::is_figure(label) || judge.people.has(label) => 0.3,
                Some(_) => 0.75,
            };
            worth * if look != Look::Codes && !judge.is_entry(name_cells::bare(text)) { 0.8 } else { judge.name(text) }
        });
        let mut plan = with_dates(given, blocks);
        match line {
            Some(line) => plan.propose(Field::Shift, line.is_column, Some(line.at)),
            None => plan.propose(Field::Name, is_turned, Some(first.body.start)),
        }
        (plan, fit)
    };
    let fitting = lines
        .into_iter()
        .map(with_fit)
        .filter(|(plan, fit)| !plan.is_list() && (*fit > 0.0 || plan.line(Field::Shift).is_some()));
    fitting.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// How a block's entries behave. Names are proper words, none twice on a day, and outnumber the rows.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    Codes,
    /// As many as the rows, so that the rows could be the people as well as the duties.
    Either,
    Names,
}

/// Sums `worth` over the filled cells under the dates, each with its row and column.
fn weigh(blocks: &[Block], worth: impl Fn(&Block, (usize, usize), &str, Look) -> f64) -> f64 {
    let of_block = |block: &Block| {
        let rows = || block.body.clone().take(SAMPLE.1);
        let day = |place: usize| {
            let column = block.cells[place].column;
            rows().map(move |row| ((row, column), block.get(row, column))).filter(|(_, text)| !text.is_empty())
        };
        let cells = || (0..block.cells.len().min(SAMPLE.2)).flat_map(day);
        let distinct: HashSet<_> = cells().map(|(_, text)| name_cells::bare(text)).collect();
        let could_be_names = distinct.iter().all(|text| {
            text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase) || vocabulary::is_off(text)
        }) && (0..block.cells.len().min(SAMPLE.2)).all(|place| {
            day(place).map(|(_, text)| name_cells::bare(text)).collect::<HashSet<_>>().len() == day(place).count()
        });
        let look = match rows().filter(|&row| block.entries(row).next().is_some()).count() {
            filled if could_be_names && distinct.len() > filled => Look::Names,
            filled if could_be_names && distinct.len() == filled && filled > 1 => Look::Either,
            _ => Look::Codes,
        };
        let sampled = block.cells.len().min(SAMPLE.2) as f64 / block.cells.len() as f64;
        cells().map(|(cell, text)| worth(block, cell, text, look)).sum::<f64>() * block.stride().min(2) as f64 / sampled
    };
    let filled: Vec<_> =
        blocks.iter().filter(|block| block.body.clone().any(|row| block.entries(row).next().is_some())).collect();
    let weighed = filled.len().min(SAMPLE.0);
    filled[..weighed].iter().copied().map(of_block).sum::<f64>() * filled.len() as f64 / weighed.max(1) as f64
}

impl Judge<'_> {
    pub fn is_entry(&self, text: &str) -> bool {
        self.reader.codes.is_entry(text) || self.is_explained(text)
    }

    fn is_code(&self, text: &str) -> bool {
        self.reader.codes.is_shift(text) || self.is_explained(text)
    }

    fn is_explained(&self, text: &str) -> bool {
        self.reader.meaning(text).is_some() || (!self.timed.is_empty() && self.timed.contains(&key(text)))
    }

    /// As a shift or a day off.
    pub fn entry(&self, text: &str) -> f64 {
        match text {
            _ if name_cells::is_timed(text) && self.name(text) > 0.8 => 0.2,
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
        let first = name_cells::bare(text).split(['\n', ';', '/']).next().unwrap_or_default().trim();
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
