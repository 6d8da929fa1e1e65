//! Cells that say something by their colour alone.

use crate::{cells::key, layout::Block, open::colour_code, reader::Reader};

/// The empty cells with a colour, but for those that share it with nearly all of their row or column, as weekends do.
pub fn telling(block: &Block, rows: &[usize]) -> Vec<(usize, usize, String)> {
    let grid = block.grid;
    if grid.table.looks.colours.as_ref().is_none_or(|colours| colours.is_empty()) {
        return Vec::new();
    }
    let columns: Vec<_> = block.cells.iter().map(|cell| cell.column).collect();
    let empty = |&(row, column): &(usize, usize)| block.get(row, column).is_empty();
    // The one colour of a line's empty cells, if its label or a filled cell has it too, or there are `enough` of them.
    let shade = |cells: Vec<(usize, usize)>, label: (usize, usize), enough: usize| {
        let colour = |&(row, column): &(usize, usize)| grid.colour(row, column);
        let (blank, filled): (Vec<_>, Vec<_>) = cells.into_iter().partition(empty);
        let first = colour(blank.first()?).filter(|&first| blank.iter().all(|cell| colour(cell) == Some(first)))?;
        (blank.len() >= enough || filled.iter().chain([&label]).any(|cell| colour(cell) == Some(first)))
            .then_some(first)
    };
    let of_column: Vec<_> = columns
        .iter()
        .map(|&column| shade(rows.iter().map(|&row| (row, column)).collect(), (block.header, column), 3))
        .collect();
    let mut found = Vec::new();
    for &row in rows {
        let plain =
            columns.iter().zip(&of_column).filter(|(_, shade)| shade.is_none()).map(|(&column, _)| (row, column));
        let of_row = shade(plain.clone().collect(), (row, columns[0].saturating_sub(1)), columns.len());
        let coloured = plain.filter(empty).filter_map(|(row, column)| Some((column, grid.colour(row, column)?)));
        found.extend(
            coloured
                .filter(|&(_, colour)| Some(colour) != of_row)
                .map(|(column, colour)| (row, column, colour_code(colour))),
        );
    }
    found
}

/// A colour that has a meaning becomes the entry of each empty cell that has it.
pub fn fold(reader: &Reader, block: &mut Block, names: usize) {
    let grid = block.grid;
    let has_meaning = |code: &String| reader.meaning(code).is_some() || reader.codes.legend.contains_key(&key(code));
    let rows = block.body.clone().filter(|&row| !grid.get(row, names).is_empty());
    let cells = rows.flat_map(|row| block.cells.iter().map(move |cell| (row, cell.column)));
    let coloured = cells.filter_map(|(row, column)| {
        Some((
            (row, column),
            grid.colour(row, column)
                .filter(|_| block.get(row, column).is_empty())
                .map(colour_code)
                .filter(has_meaning)?,
        ))
    });
    let found: Vec<_> = coloured.collect();
    block.folded.extend(found);
}

pub fn gather(reader: &mut Reader, block: &Block, rows: &[usize]) {
    for (row, column, code) in telling(block, rows) {
        reader.colours.entry(code).or_insert_with(|| (0, block.grid.place(row, column))).0 += 1;
    }
}
