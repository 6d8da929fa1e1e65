//! Where a legend may stand: beside the roster, or on a sheet of its workbook that has no other use.

use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
};

use super::{
    colours, detect, labels, legend,
    plan::{Line, Plan},
    table::clear,
};
use crate::{
    Part,
    cells::{
        amounts, key, times,
        vocabulary::{self, Field},
    },
    codes::{labelled_times, without_remark},
    layout::Block,
    open::Table,
    quoting::quoted,
    reader::Reader,
};

/// The keys of the table's texts that another sheet of its workbook gives times for. They tell shifts from names
/// before the layout is known.
pub fn timed_elsewhere(reader: &Reader, table: &Table) -> HashSet<String> {
    let mut spare = reader.spare.iter().filter(|(spare, _)| spare.file == table.file).peekable();
    if spare.peek().is_none() {
        return HashSet::new();
    }
    let used = table.rows.iter().flatten().filter(|text| !text.is_empty()).take(20_000).map(|text| key(text)).collect();
    let items: Vec<_> = spare.flat_map(|(spare, _)| legend::find(spare.grid(), &used, |_, _| true)).collect();
    legend::timed_codes(&items).collect()
}

/// Learns the codes, and takes the legend's cells out of the table.
pub fn read(reader: &mut Reader, table: &mut Cow<Table>, plan: &mut Plan) {
    let (grid, blocks) = (table.grid(), detect::blocks_of(table, plan));
    let (mut used, mut own) = (HashSet::new(), HashSet::new());
    for block in &blocks {
        let (rows, end) = (own_rows(reader, block, plan), block.cells[block.cells.len() - 1].column + block.stride());
        used.extend(codes_in(block, plan, &rows));
        let rows = rows.into_iter().chain(block.header..block.body.start);
        own.extend(rows.flat_map(|row| (0..end).map(move |column| block.grid.in_table(row, column))));
    }
    if let Some(column) = plan.at(Field::Shift).filter(|_| plan.is_list()) {
        used.extend((0..grid.height()).map(|row| key(grid.get(row, column))));
    }
    used.remove("");

    let is_pointed = |row, column| plan.legend.iter().any(|line| line.at == if line.is_column { column } else { row });
    let is_free = |row, column| is_pointed(row, column) || (!plan.is_list() && !own.contains(&(row, column)));
    let mut items = legend::find(grid, &used, is_free);
    let mut cells: Vec<_> =
        items.iter().flat_map(|item| item.columns.iter().map(|&column| (item.row, column))).collect();
    if let Some(&(row, column)) = cells.first() {
        reader.note(grid.place(row, column), format!("A legend was read from {} on.", quoted(grid.get(row, column))));
    }
    let filled = (0..grid.height()).flat_map(|row| grid.filled(row).map(move |(column, _)| (row, column)));
    let found = cells.len();
    cells.extend(filled.filter(|&(row, column)| is_pointed(row, column)));
    for (spare, is_used) in reader.spare.iter_mut().filter(|(spare, _)| spare.file == table.file) {
        let more = legend::find(spare.grid(), &used, |_, _| true);
        *is_used |= !more.is_empty();
        items.extend(more);
    }
    legend::learn(&mut reader.codes, &items);
    cells.iter().for_each(|&cell| clear(reader, table, cell, Part::Legend));
    let mut rows: Vec<_> = cells[..found].iter().map(|&(at, _)| Line { is_column: false, at }).collect();
    rows.retain(|line| table.grid().is_blank(line.at) && !plan.legend.contains(line));
    rows.dedup();
    plan.legend.extend(rows);
}

/// The keys of what the block uses as codes, with its colours.
fn codes_in(block: &Block, plan: &Plan, rows: &[usize]) -> Vec<String> {
    let texts: HashSet<_> = match plan.line(Field::Shift).filter(|_| plan.has_names_in_cells()) {
        Some(line) if plan.is_along_dates(line) => block.grid.filled(line.at).map(|(_, text)| text).collect(),
        Some(line) => rows.iter().map(|&row| block.grid.get(row, line.at)).collect(),
        None => rows.iter().flat_map(|&row| block.entries(row)).collect(),
    };
    let stems = texts.iter().filter_map(|text| without_remark(text)).flat_map(|(stem, remark)| [stem, remark]);
    let named: Vec<_> = block.body.clone().filter(|&row| !labels::name(plan, block, row).is_empty()).collect();
    let colours = colours::telling(block, &named).into_iter().map(|(.., colour)| key(&colour));
    texts.iter().copied().chain(stems).map(key).chain(colours).collect()
}

/// The rows that are surely the roster's own.
fn own_rows(reader: &Reader, block: &Block, plan: &Plan) -> Vec<usize> {
    let mut rows_with = HashMap::<_, usize>::new();
    for row in block.body.clone() {
        block
            .entries(row)
            .collect::<HashSet<_>>()
            .into_iter()
            .for_each(|text| *rows_with.entry(text).or_default() += 1);
    }
    let mut own = Vec::new();
    for row in block.body.clone().filter(|&row| block.entries(row).next().is_some()) {
        let name = labels::name(plan, block, row);
        // What a legend says of a code is said nowhere else.
        let is_usual = |text: &str| text.len() <= 3 || rows_with[text] > 1 || reader.meaning(text).is_some();
        // "RN: Cy" with the others' shifts beside it is a person, and "N: Night" is not.
        let explains = name.split_once(['=', ':']).is_some_and(|(code, rest)| {
            rest.is_empty()
                || rows_with.contains_key(code.trim())
                || block.entries(row).any(|text| rows_with[text] == 1 || !text.contains(char::is_alphabetic))
        });
        let could_be_person = !name.is_empty()
            && !rows_with.contains_key(&*name)
            && (!vocabulary::is_remark(&name) || name.contains(": "))
            && !explains
            && labelled_times(&name).is_none()
            && (name.contains(char::is_lowercase) || name.len() > 4 || block.entries(row).all(is_usual))
            && (name.len() <= 3 || !reader.codes.is_shift(&name));
        let is_own = match plan.beside(Field::Name) {
            None if plan.person.is_some() && row == block.body.start => true,
            None if plan.has_names_in_cells()
                && block.entries(row).nth(2).is_some()
                && block.entries(row).all(|text| !text.contains('='))
                && !block.entries(row).any(|text| times::range(text).is_some() || times::clock(text).is_some()) =>
            {
                true
            }
            None if block
                .entries(row)
                .any(|text| text.contains(':') && text.contains(|c: char| c.is_ascii_digit())) =>
            {
                false
            }
            None => {
                block.entries(row).nth(2).is_some()
                    || block.entries(row).any(|text| text.len() <= 3 || rows_with[text] > 1)
            }
            // Someone's ends or hours, under their starts.
            Some(_)
                if name.is_empty()
                    && own.last() == Some(&(row - 1))
                    && block.entries(row).all(|text| amounts::is_figure(text) || times::clock(text).is_some()) =>
            {
                true
            }
            Some(_) => {
                block.entries(row).nth(4).is_some()
                    || (could_be_person
                        && (own.last().map_or(block.body.start, |last| last + 1) == row
                            || block.entries(row).all(is_usual)))
            }
        };
        own.extend(is_own.then_some(row));
    }
    own
}
