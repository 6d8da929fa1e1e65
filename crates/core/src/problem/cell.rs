/// What a person does on a day: 0 is off, and `n` is the ward's shift or absence `n - 1`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct Cell(pub u16);

impl Cell {
    pub const OFF: Self = Self(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }

    pub(super) fn shift(self) -> usize {
        self.index() - 1
    }
}

/// One shift on one day of the period.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot {
    pub day: usize,
    pub cell: Cell,
}

/// A new entry for one day of a row.
pub type Edit = Slot;

/// A row for each person.
pub type Roster = Vec<Vec<Cell>>;
