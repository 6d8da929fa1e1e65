//! What the finisher asks of a row beyond the team's rules, as extra tracks: two of its options, and a fair share for
//! those who sent nothing. Like any rule, the options let stand what a proposal came with.

use std::{borrow::Cow, cmp::Ordering, sync::Arc};

use rustc_hash::FxHashMap;
use selfroster_core::{
    Problem,
    ledger::Burden,
    model::FinishSettings,
    problem::{Calendar, Cell},
    rules::{Reader, State, Tally, Track, Window, kinds::WholeWeekends},
};

use crate::{
    aim::DAY,
    limits::{PersonLimits, is_contract, spans_period},
    prices,
};

/// In place of a rule's index.
pub(crate) const OPTION: usize = usize::MAX;
pub(crate) const SHARE: usize = usize::MAX - 1;
pub(crate) const CONTRACT: usize = usize::MAX - 2;
/// The harm of each night or weekend day past someone's share. It is more than giving it to a colleague mostly does.
const PAST_SHARE: u32 = 5 * DAY as u32;
const SHARED: [Burden; 2] = [Burden::Night, Burden::Weekend];
/// Minutes either side of the contract, for someone who sent nothing and whose hours no rule holds to the period.
const BAND: i32 = 8 * 60;

/// The readers of the options. People share them, and so the tables that are made of them.
pub(crate) struct OptionReaders {
    whole_weekends: Arc<dyn Reader>,
    backward_step: Arc<dyn Reader>,
    forward_step: Arc<dyn Reader>,
    past_share: FxHashMap<(Burden, State), Arc<dyn Reader>>,
    /// By burden and person.
    shares: [Vec<f64>; 2],
}

impl OptionReaders {
    pub fn new(problem: &Problem) -> Self {
        Self {
            past_share: FxHashMap::default(),
            shares: SHARED.map(|burden| prices::shares(problem, burden)),
            whole_weekends: WholeWeekends::reader_for(&problem.calendar),
            backward_step: Arc::new(StepAgainstHabit(Ordering::Less)),
            forward_step: Arc::new(StepAgainstHabit(Ordering::Greater)),
        }
    }
}

/// The person's tracks, with those for whole weekends and their own rotation where the settings ask for them.
pub(crate) fn tracks<'a>(
    problem: &'a Problem,
    settings: &FinishSettings,
    readers: &mut OptionReaders,
    person: usize,
    own: &PersonLimits,
) -> Cow<'a, [Track]> {
    let (calendar, member) = (&problem.calendar, &problem.members[person]);
    let mut tracks = Cow::from(problem.tracks(person));
    let mut add = |reader: &Arc<dyn Reader>| {
        let start = member.history.last().map_or(0, |&cell| reader.step(calendar, 0, -1, cell).0);
        tracks.to_mut().push(Track { start, ..Track::of(OPTION, reader.clone()) });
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
    let due = member.hours.due - member.hours.credit;
    let sets_minimum = |track: &Track| {
        track.weight.is_none()
            && is_contract(problem, track)
            && spans_period(problem, track)
            && track.windows[0].min > 0
    };
    if own.is_filled_in && !tracks.iter().any(sets_minimum) {
        let window = Window { from: 0, to: problem.days() as i32, min: due - BAND, max: due + BAND, gate: 0 };
        tracks.to_mut().push(Track { per: 60, windows: vec![window], ..Track::of(CONTRACT, Arc::new(Minutes)) });
    }
    if own.is_filled_in {
        for (burden, shares) in SHARED.into_iter().zip(&readers.shares) {
            let share = shares[person].ceil() as State;
            // Both come in blocks of two or more.
            let most = share.next_multiple_of(2);
            let reader =
                readers.past_share.entry((burden, most)).or_insert_with(|| Arc::new(PastShare { burden, most }));
            tracks.to_mut().push(Track { weight: Some(PAST_SHARE), ..Track::of(SHARE, reader.clone()) });
        }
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

struct Minutes;

impl Reader for Minutes {
    fn step(&self, calendar: &Calendar, _: State, day: i32, cell: Cell) -> (State, Tally) {
        (0, calendar.worked(day, cell).into())
    }
}

/// Emits 1 for each after the first `most`. The state counts up to there.
struct PastShare {
    burden: Burden,
    most: State,
}

impl Reader for PastShare {
    fn step(&self, calendar: &Calendar, state: State, day: i32, cell: Cell) -> (State, Tally) {
        let count = state + State::from(self.burden.is_in(calendar, day, cell));
        (count.min(self.most), (count > self.most).into())
    }
}
