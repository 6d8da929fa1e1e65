//! Finds the names beside a grid.

use std::collections::HashSet;

use crate::{
    cells::{
        amounts,
        vocabulary::{self, Field},
    },
    layout::Block,
    people::full_name,
};

/// The columns that say who a row is.
pub struct Labels {
    pub name: usize,
    pub first_name: Option<usize>,
    pub id: Option<usize>,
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
