use std::{hash::Hash, ops::Index};

use rustc_hash::FxHashMap;

use crate::TypedIndex;

/// Numbers distinct values in the order in which they first appear.
pub struct Interner<Id, T> {
    values: Vec<T>,
    ids: FxHashMap<T, Id>,
}

impl<Id: TypedIndex, T: Clone + Eq + Hash> Interner<Id, T> {
    #[inline]
    pub fn intern(&mut self, value: T) -> Id {
        *self.ids.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            Id::new(self.values.len() - 1)
        })
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn clear(&mut self) {
        self.values.clear();
        self.ids.clear();
    }
}

impl<Id, T> Default for Interner<Id, T> {
    fn default() -> Self {
        Self { values: Vec::new(), ids: FxHashMap::default() }
    }
}

impl<Id: TypedIndex, T> Index<Id> for Interner<Id, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id) -> &T {
        &self.values[id.index()]
    }
}
