//! Reads the difference between two rows as swaps.

use selfroster_core::problem::{Cell, Slot};

use crate::{
    limits::Limits,
    state::{Move, SwapState},
};

/// Since the start.
pub(crate) fn of(state: &SwapState, person: usize) -> Vec<Move> {
    between(state.limits, person, state.limits.start[person].row(), state.row(person))
}

/// Pairs each shift that the person takes with one that they give up: on the same day if it can, else the nearest.
pub(super) fn between(limits: &Limits, person: usize, start: &[Cell], row: &[Cell]) -> Vec<Move> {
    let differing = |cells: &[Cell]| -> Vec<Slot> {
        (0..row.len())
            .filter(|&day| start[day] != row[day] && cells[day] != Cell::OFF)
            .map(|day| Slot { day, cell: cells[day] })
            .collect()
    };
    let (mut given, mut taken) = (differing(start), differing(row));
    let stays_in_day = |to: &Slot| start[to.day] != Cell::OFF && limits.are_swappable(person, start[to.day], to.cell);
    taken.sort_by_key(|to| !stays_in_day(to));
    let mut moves = Vec::new();
    for to in taken {
        let fitting = given.iter().enumerate().filter(|(_, from)| limits.are_swappable(person, from.cell, to.cell));
        let nearest = fitting.min_by_key(|(_, from)| from.day.abs_diff(to.day)).map(|(index, _)| index);
        moves.push(Move { person, from: nearest.map(|index| given.remove(index)), to: Some(to) });
    }
    moves.extend(given.into_iter().map(|from| Move { person, from: Some(from), to: None }));
    moves
}
