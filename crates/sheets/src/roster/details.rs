//! What a grid says of each person beside their shifts: their contract, group and skills.

use super::{lines::Terms, plan::Plan};
use crate::{
    Part,
    cells::{
        items,
        vocabulary::{self, Field},
    },
    layout::Block,
    parts::{contracts::Contracts, skills},
    reader::Reader,
};

pub struct Details<'a> {
    block: &'a Block<'a>,
    contracts: Contracts<'a>,
    group: Option<usize>,
    /// A role and a band count as skills, since a minimum on a shift can only ask for those.
    skills: Vec<usize>,
}

impl<'a> Details<'a> {
    /// The plan names one column of each kind. Headings may tell of more.
    pub fn new(reader: &mut Reader, block: &'a Block<'a>, plan: &Plan, rows: &[usize]) -> Self {
        let field = |column| Field::of(block.heading(column));
        let is_free = |column: &usize| plan.parts.iter().all(|&(field, _)| plan.beside(field) != Some(*column));
        let others =
            || block.other_columns().take_while(|&column| column < block.cells[0].column).take(40).filter(is_free);
        let hours = plan.beside(Field::Hours);
        let shares = hours.into_iter().chain(others()).find(|&column| field(column) == Some(Field::Share));
        let is_skill = |&column: &usize| matches!(field(column), Some(Field::Skills | Field::Occupation | Field::Band));
        Self {
            block,
            contracts: Contracts::new(reader, block.grid, rows, hours, shares),
            group: plan.beside(Field::Group),
            skills: plan.beside(Field::Skills).into_iter().chain(others().filter(is_skill)).collect(),
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = (usize, Part)> {
        let single =
            [(self.contracts.hours, Part::Hours), (self.contracts.shares, Part::Hours), (self.group, Part::Group)];
        let single = single.into_iter().filter_map(|(column, part)| Some((column?, part)));
        single.chain(self.skills.iter().map(|&column| (column, Part::Skills)))
    }

    /// `heading` is the one that the row stands under.
    pub fn terms(&self, row: usize, heading: Option<String>) -> Terms {
        let text =
            |column| Some(self.block.grid.get(row, column)).filter(|text| !vocabulary::is_off(text) || *text == "0");
        let mut own = Vec::new();
        for &column in &self.skills {
            let listed = items(text(column).unwrap_or_default());
            listed.for_each(|item| skills::add(&mut own, skills::titled(self.block.heading(column), item)));
        }
        if let Some(role) = heading.clone().filter(|heading| vocabulary::is_role(heading)) {
            skills::add(&mut own, role);
        }
        let group = self.group.and_then(text).map(str::to_owned).or(heading);
        Terms { weekly: self.contracts.weekly(row), group, skills: own }
    }
}
