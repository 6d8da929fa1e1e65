//! Two of the finisher's options as extra hard tracks. Like any rule, they let stand what a proposal came with.

use std::{borrow::Cow, cmp::Ordering, sync::Arc};

use selfroster_core::{
    Problem,
    model::FinishSettings,
    problem::{Calendar, Cell},
    rules::{Reader, State, Tally, Track, kinds::WholeWeekends},
};

/// The readers of the options. People share them, and so the tables that are made of them.
pub(crate) struct OptionReaders {
    whole_weekends: Arc<dyn Reader>,
    backward_step: Arc<dyn Reader>,
    forward_step: Arc<dyn Reader>,
}

impl OptionReaders {
    pub fn new() -> Self {
        Self {
            whole_weekends: Arc::new(WholeWeekends {}),
            backward_step: Arc::new(StepAgainstHabit(Ordering::Less)),
            forward_step: Arc::new(StepAgainstHabit(Ordering::Greater)),
        }
    }
}

/// The person's tracks, with those for whole weekends and their own rotation where the settings ask for them.
pub(crate) fn tracks<'a>(
    problem: &'a Problem,
    settings: &FinishSettings,
    readers: &OptionReaders,
    person: usize,
) -> Cow<'a, [Track]> {
    let (calendar, member) = (&problem.calendar, &problem.members[person]);
    let mut tracks = Cow::from(problem.tracks(person));
    let mut add = |reader: &Arc<dyn Reader>| {
        let start = member.history.last().map_or(0, |&cell| reader.step(calendar, 0, -1, cell).0);
        tracks.to_mut().push(Track { start, ..Track::of(usize::MAX, reader.clone()) });
    };
    if settings.whole_weekends {
        add(&readers.whole_weekends);
    }
    if settings.keep_rotation {
        let steps = || {
            member
                .baseline(calendar)
                .windows(2)
                .filter_map(|pair| Some(start(calendar, pair[1])?.cmp(&start(calendar, pair[0])?)))
        };
        let only_backward = steps().any(Ordering::is_lt) && !steps().any(Ordering::is_gt);
        add(if only_backward { &readers.forward_step } else { &readers.backward_step });
    }
    tracks
}

fn start(calendar: &Calendar, cell: Cell) -> Option<State> {
    calendar.is_work(cell).then(|| 1 + calendar.facts(cell).span.start as State)
}

/// Emits 1 when a shift's start compares like this with yesterday's, which is the state.
struct StepAgainstHabit(Ordering);

impl Reader for StepAgainstHabit {
    fn step(&self, calendar: &Calendar, state: State, _: i32, cell: Cell) -> (State, Tally) {
        let today = start(calendar, cell).unwrap_or(0);
        (today, (state != 0 && today != 0 && today.cmp(&state) == self.0).into())
    }
}
