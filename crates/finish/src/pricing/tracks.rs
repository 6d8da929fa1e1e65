//! Which part of the search looks after each of a person's tracks.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use selfroster_core::{
    model::HoursFreedom,
    problem::Calendar,
    rules::{State, Track},
};

use crate::{aim::Aim, option_tracks::SHARE, state::SwapState};

/// A reader with more states than this would swell the table, and is left to the walk.
const SMALL: usize = 6;

/// Indices of the start row's tracks. Those with windows are followed only once a row has broken them.
#[derive(Default)]
pub(super) struct Roles {
    /// They remember nothing, so they bar or price single entries.
    pub by_entry: Vec<usize>,
    /// The soft ones come first.
    pub guided: Vec<usize>,
    pub walked: Vec<usize>,
    /// Hard tracks with windows that remember nothing.
    pub sums: Vec<usize>,
}

/// By a reader's address: how many states it has, counted no further than just past [`SMALL`].
#[derive(Default)]
pub(super) struct Readers(FxHashMap<usize, usize>);

impl Readers {
    pub fn roles(&mut self, start: &SwapState, person: usize, aim: &Aim) -> Roles {
        let (calendar, tracks, mut roles) =
            (&start.limits.problem.calendar, start.rows[person].tracks(), Roles::default());
        // Comfort and unequal hours together make a table so large that the hard rules are better left to the walk.
        let has_room = !aim.counts_soft_rules() || start.limits.people[person].hours == HoursFreedom::Same;
        for (index, track) in
            tracks.iter().enumerate().filter(|(_, track)| track.weight.is_none() || aim.counts_soft_rules())
        {
            let states = *self.0.entry(Arc::as_ptr(&track.reader).addr()).or_insert_with(|| states(calendar, track));
            match (states == 1 && track.start == 0, track.windows.is_empty()) {
                (true, true) => roles.by_entry.push(index),
                (true, false) if track.weight.is_none() => roles.sums.push(index),
                (_, false) => {}
                _ if track.rule == SHARE => roles.guided.push(index),
                _ if states <= SMALL && (track.weight.is_some() || has_room) => roles.guided.push(index),
                _ => roles.walked.push(index),
            }
        }
        roles.guided.sort_by_key(|&index| tracks[index].weight.is_none());
        roles
    }
}

fn states(calendar: &Calendar, track: &Track) -> usize {
    let mut states: Vec<State> = vec![0];
    for day in 0..calendar.days as i32 {
        for (from, cell) in (0..states.len()).flat_map(|from| calendar.all_cells().map(move |cell| (from, cell))) {
            let next = track.reader.step(calendar, states[from], day, cell).0;
            if !states.contains(&next) {
                states.push(next);
            }
            if states.len() > SMALL {
                return states.len();
            }
        }
    }
    states.len()
}
