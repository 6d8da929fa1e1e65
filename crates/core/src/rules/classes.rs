use rustc_hash::FxHashMap;

use crate::{Problem, problem::Cell};

impl Problem {
    /// By cell: the first cell that no rule can tell from it. Availability can still differ.
    pub fn rule_classes(&self) -> Vec<Cell> {
        let kinds = || self.ward.rules.iter().map(|rule| rule.kind.inner());
        if kinds().any(|kind| kind.tells_codes_apart()) {
            return self.calendar.all_cells().collect();
        }
        let mut named_in = vec![Vec::new(); self.calendar.cells()];
        for (index, set) in kinds().flat_map(|kind| kind.shift_sets()).enumerate() {
            set.codes()
                .iter()
                .filter_map(|code| self.calendar.cell(code))
                .for_each(|cell| named_in[cell.index()].push(index));
        }
        let mut first = FxHashMap::default();
        let class = |(cell, sets): (Cell, Vec<usize>)| {
            let facts = self.calendar.facts(cell);
            if facts.is_worked && self.calendar.parts(cell).is_empty() {
                *first.entry((facts.span.start, facts.span.end, facts.paid, facts.working_time, sets)).or_insert(cell)
            } else {
                cell
            }
        };
        self.calendar.all_cells().zip(named_in).map(class).collect()
    }
}
