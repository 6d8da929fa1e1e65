//! A row for each person, with a code under each date.

use std::collections::HashSet;

use selfroster_core::{Error, Result, model::Date};

use super::{Lines, rows};
use crate::sheets::{
    cells::{
        amounts,
        vocabulary::{self, Field},
    },
    layout::Block,
    people::{Named, People, full_name},
    reader::{Period, Reader},
};

/// The columns that say who a row is.
pub struct Labels {
    pub name: usize,
    pub first_name: Option<usize>,
    pub id: Option<usize>,
}

pub fn read(
    reader: &mut Reader,
    block: &Block,
    dates: &[Date],
    span: Period,
    people: &People,
    lines: &mut Lines,
) -> Result<()> {
    let grid = block.grid;
    let Some(labels) = Labels::find(block) else {
        if block.body.clone().all(|row| block.entries(row).next().is_none()) {
            return Ok(());
        }
        return Err(Error::new(
            grid.row_place(block.header),
            "there are dates but no names",
            "Put the names beside the shifts.",
        ));
    };
    let rows = rows::of_people(reader, block, &labels, people)?;
    let used: Vec<_> = [labels.name].into_iter().chain(labels.first_name).chain(labels.id).collect();
    block.check_rest(reader, &rows, &used, |reader, text| reader.codes.is_shift(text) && !amounts::is_figure(text))?;
    reader.codes.has_lates |= reader.codes.is_open
        && rows.iter().flat_map(|&row| block.entries(row)).any(|text| text.eq_ignore_ascii_case("l"));
    for row in rows {
        let number = labels.id.map_or("", |column| grid.get(row, column));
        let named = Named::new(&labels.name(block, row), number, grid.place(row, labels.name));
        let line = lines.for_row(reader, named, span, &grid.table.sheet)?;
        for (cell, &date) in block.cells.iter().zip(dates) {
            if let Some(shift) = reader.entry(grid.get(row, cell.column), || grid.place(row, cell.column))? {
                lines.list[line].entries.insert(date, shift);
            }
        }
    }
    Ok(())
}

impl Labels {
    /// By the headings where they tell, else the column with the most different words.
    pub fn find(block: &Block) -> Option<Self> {
        let grid = block.grid;
        let columns: Vec<_> = block.other_columns().take(40).collect();
        let texts =
            |column: usize| block.body.clone().map(move |row| grid.get(row, column)).filter(|text| !text.is_empty());
        let headed = |field| {
            columns
                .iter()
                .copied()
                .find(|&column| Field::of(block.heading(column)) == Some(field) && texts(column).next().is_some())
        };
        let id = headed(Field::Id);
        let variety = |&column: &usize| {
            let beside_entries = block.body.clone().filter(|&row| block.entries(row).next().is_some());
            let all: HashSet<_> =
                beside_entries.map(|row| grid.get(row, column)).filter(|text| !text.is_empty()).collect();
            let words = all.iter().filter(|text| !amounts::is_figure(text) && !vocabulary::is_total(text)).count();
            let is_unclaimed = Field::of(block.heading(column)).is_none_or(|field| field != Field::Id);
            let letters: usize = texts(column).map(|text| text.chars().filter(|c| c.is_alphabetic()).count()).sum();
            (
                words > 0 && column < block.cells[0].column,
                is_unclaimed && words > 0,
                words,
                letters,
                std::cmp::Reverse(column),
            )
        };
        let likeliest = || columns.iter().copied().filter(|&column| texts(column).next().is_some()).max_by_key(variety);
        let first_name = headed(Field::FirstName);
        let name = headed(Field::Name).or(headed(Field::LastName)).or(first_name).or_else(likeliest)?;
        Some(Self {
            name,
            first_name: first_name.filter(|&column| column != name),
            id: id.filter(|&column| column != name),
        })
    }

    pub fn name(&self, block: &Block, row: usize) -> String {
        full_name(self.first_name.map_or("", |column| block.grid.get(row, column)), block.grid.get(row, self.name))
    }
}
