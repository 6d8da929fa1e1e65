//! The automata of a team, each shared by all who have the same rules.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use selfroster_core::{problem::Calendar, rules::Track};

use crate::Automaton;

/// All tables together are dropped and made anew when they pass this many bytes.
const MEMORY: usize = 96 << 20;

#[derive(Default)]
pub struct Automata {
    /// A reader's address stands for it, and for its rule's weight. With each automaton goes whether a graph made
    /// from it has had more states than it could list.
    by_readers: FxHashMap<Vec<(usize, usize)>, (Automaton, bool)>,
    bytes: usize,
}

impl Automata {
    /// Lends out the automaton of these tracks, and the note of whether it is too vast to list.
    pub fn with<T>(
        &mut self,
        calendar: &Calendar,
        tracks: &[&Track],
        work: impl FnOnce(&mut Automaton, &mut bool) -> T,
    ) -> T {
        if self.bytes > MEMORY {
            *self = Self::default();
        }
        let tracks = || tracks.iter().copied();
        let key = tracks().map(|track| (track.rule, Arc::as_ptr(&track.reader).addr())).collect();
        let new = || (Automaton::new(calendar, tracks().cloned().collect()), false);
        let (automaton, is_vast) = self.by_readers.entry(key).or_insert_with(new);
        self.bytes -= automaton.bytes();
        let result = work(automaton, is_vast);
        self.bytes += automaton.bytes();
        result
    }
}
