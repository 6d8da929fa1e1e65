//! Finds the names beside a grid, and what else it says of each person.

use std::collections::HashSet;

use super::plan::Plan;
use crate::{
    cells::{
        amounts, calendar,
        dates::Spelled,
        vocabulary::{self, Field},
    },
    codes::Codebook,
    layout::Block,
    people::full_name,
};

/// The longest week that is taken for a contract, and not for a period's total.
const LONGEST_WEEK: i32 = 60 * 60;

/// By the headings where they tell, else the column with the most different words.
pub fn propose(block: &Block, codes: &Codebook, plan: &mut Plan) {
    let grid = block.grid;
    let columns: Vec<_> = block
        .other_columns()
        .filter(|&column| {
            plan.parts.iter().all(|&(field, _)| field == Field::Week || plan.beside(field) != Some(column))
        })
        .take(40)
        .collect();
    let texts =
        |column: usize| block.body.clone().map(move |row| grid.get(row, column)).filter(|text| !text.is_empty());
    let headed = |field| {
        columns
            .iter()
            .copied()
            .find(|&column| Field::of(block.heading(column)) == Some(field) && texts(column).next().is_some())
    };
    let variety = |&column: &usize| {
        let beside_entries = block.body.clone().filter(|&row| block.entries(row).next().is_some());
        let all: HashSet<_> = beside_entries.map(|row| grid.get(row, column)).filter(|text| !text.is_empty()).collect();
        let words = all
            .iter()
            .filter(|text| {
                !amounts::is_figure(text)
                    && !vocabulary::is_total(text)
                    && calendar::week_number(text).is_none()
                    && !matches!(Field::of(text), Some(Field::Start | Field::End))
                    && (text.len() < 3 || !codes.is_shift(text))
            })
            .count();
        let is_unclaimed = Field::of(block.heading(column)).is_none_or(|field| field != Field::Id);
        let letters: usize = texts(column).map(|text| text.chars().filter(|c| c.is_alphabetic()).count()).sum();
        // "From", "To" and "Hours" come round again for each person.
        let mut runs: Vec<_> = texts(column).collect();
        runs.dedup();
        let is_cyclic = (2..=4).contains(&all.len()) && runs.len() >= 2 * all.len() && runs[0] == runs[all.len()];
        (
            words > 0 && column < block.cells[0].column,
            is_unclaimed && words > 0,
            !is_cyclic,
            words,
            letters,
            std::cmp::Reverse(column),
        )
    };
    let likeliest = || columns.iter().copied().filter(|&column| has_labels(plan, block, column)).max_by_key(variety);

    let is_beside = |column: &usize| *column < block.cells[0].column;
    let is_contract = |&column: &usize| {
        let is_said = vocabulary::is_contract(block.heading(column));
        let hours = || texts(column).filter_map(amounts::hours);
        // Beside one or two weeks, "hours" may as well be their total.
        (is_said || (is_beside(&column) && block.cells.len() > 14))
            && hours().next().is_some()
            && hours().all(|minutes| (0..=LONGEST_WEEK).contains(&minutes))
    };
    let found = [
        (Field::Name, headed(Field::Name).or(headed(Field::LastName)).or(headed(Field::FirstName)).or_else(likeliest)),
        (Field::FirstName, headed(Field::FirstName)),
        (Field::Id, headed(Field::Id)),
        (
            Field::Hours,
            columns
                .iter()
                .copied()
                .filter(|&column| Field::of(block.heading(column)) == Some(Field::Hours))
                .find(is_contract)
                .or(headed(Field::Share).filter(|column| is_beside(column) || block.heading(*column) != "%")),
        ),
        (Field::Group, headed(Field::Group).or(headed(Field::Unit)).filter(is_beside)),
        (Field::Skills, [Field::Skills, Field::Occupation, Field::Band].into_iter().find_map(headed).filter(is_beside)),
    ];
    found.into_iter().for_each(|(field, column)| plan.propose(field, !grid.is_turned, column));
}

/// Whether the column has anything but weeks in the block's rows.
pub fn has_labels(plan: &Plan, block: &Block, column: usize) -> bool {
    let is_week = |text: &str| {
        calendar::week_in(text).is_some() || calendar::word_and_week(text).is_some() || Spelled::read(text).is_some()
    };
    let mut texts = block.body.clone().map(|row| block.grid.get(row, column)).filter(|text| !text.is_empty());
    texts.any(|text| plan.at(Field::Week) != Some(column) || !is_week(text))
}

/// Someone's weeks may stand below one another, with the name on the first only.
pub fn name(plan: &Plan, block: &Block, row: usize) -> String {
    let text = |row, field| plan.beside(field).map_or("", |column| block.grid.get(row, column));
    let goes_on = |&row: &usize| text(row, Field::Name).is_empty() && !text(row, Field::Week).is_empty();
    let own = (block.header + 1..=row).rev().take(60).find(|row| !goes_on(row)).unwrap_or(row);
    full_name(text(own, Field::FirstName), text(own, Field::Name))
}
