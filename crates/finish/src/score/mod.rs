//! The method of Uijland (2012), chapter 4. In each round the lowest-ranked people are selected, and the best set
//! of their swaps is made, one a person at most. When they have none, the next person joins the selection.

pub(crate) mod options;
pub(crate) mod selection;

use selfroster_core::model::Strategy;

use self::options::{Kinds, Options};
use crate::{board::Board, explain::Journal, limits::Limits};

/// Work for all the rounds of one run. It keeps the slowest settings to about a second on a ward of 73.
const WORK_LIMIT: u64 = 600_000_000;

/// Returns the finished board, and how many rounds ran into the work limit.
pub(crate) fn run<'a>(limits: &'a Limits<'a>, journal: &mut Journal<'a>) -> (Board<'a>, u32) {
    let board = Board::new(limits);
    let mut run = Run {
        options: Options::new(&board),
        order: journal.order(),
        first_gaps: board.cover.shortages(),
        gaps: board.cover.shortages(),
        board,
        journal,
        kinds: Kinds::Primary,
        selected: 0,
        work_left: WORK_LIMIT,
        unproved: 0,
    };
    // Places that need a skill are first kept for those who have it.
    if limits.start_cover.has_skill_mix() {
        run.options.reserve_skilled_places = true;
        run.follow(limits.settings.strategy);
        run.options = Options::new(&run.board);
    }
    run.follow(limits.settings.strategy);
    if limits.may_add_or_drop() {
        while run.round(Kinds::Add) {
            run.follow(limits.settings.strategy);
        }
        while run.round(Kinds::Drop) {}
    }
    (run.board, run.unproved)
}

struct Run<'a, 'j> {
    board: Board<'a>,
    journal: &'j mut Journal<'a>,
    options: Options,
    order: Vec<usize>,
    kinds: Kinds,
    /// How many of the lowest-ranked people are selected. It starts again when the kind of swap changes.
    selected: usize,
    first_gaps: u32,
    gaps: u32,
    work_left: u64,
    unproved: u32,
}

impl Run<'_, '_> {
    fn follow(&mut self, strategy: Strategy) {
        use Kinds::{Both, Primary, Secondary};
        match strategy {
            Strategy::PrimaryOnly => self.exhaust(&[Primary]),
            Strategy::SecondaryOnly => self.exhaust(&[Secondary]),
            Strategy::PrimaryThenSecondary => self.exhaust(&[Primary, Secondary]),
            Strategy::Alternate => while self.round(Primary) || self.secondary_until_primary() {},
            Strategy::SecondaryToEnd if self.primary_until(95) => self.exhaust(&[Secondary]),
            Strategy::SecondaryInBetween if self.primary_until(80) => {
                self.secondary_until_primary();
                self.exhaust(&[Primary]);
            }
            // As in section 5.1.1, these two stop when the primary swaps run out before the percentage is reached.
            Strategy::SecondaryToEnd | Strategy::SecondaryInBetween => {}
            Strategy::Together => self.exhaust(&[Both]),
            Strategy::SecondaryThenPrimary => self.exhaust(&[Secondary, Primary]),
            Strategy::PrimaryThenTogether => self.exhaust(&[Primary, Both]),
        }
    }

    fn exhaust(&mut self, phases: &[Kinds]) {
        for &kinds in phases {
            while self.round(kinds) {}
        }
    }

    /// Says whether this percentage of the gaps was filled.
    fn primary_until(&mut self, percent: u32) -> bool {
        while u64::from(self.first_gaps - self.gaps) * 100 < u64::from(self.first_gaps) * u64::from(percent) {
            if !self.round(Kinds::Primary) {
                return false;
            }
        }
        true
    }

    /// Secondary swaps until one of them gives someone a primary swap that they did not have. Says whether any was made.
    fn secondary_until_primary(&mut self) -> bool {
        let mut made_any = false;
        loop {
            let before: Vec<_> =
                (0..self.order.len()).map(|person| self.options.of(&self.board, person, Kinds::Primary)).collect();
            if !self.round(Kinds::Secondary) {
                return made_any;
            }
            made_any = true;
            let is_new = |(person, before): (usize, &Vec<_>)| {
                self.options.of(&self.board, person, Kinds::Primary).iter().any(|option| !before.contains(option))
            };
            if before.iter().enumerate().any(is_new) {
                return true;
            }
        }
    }

    /// One round. Says whether a swap was made; if not, none of these kinds is left for anyone.
    fn round(&mut self, kinds: Kinds) -> bool {
        if self.gaps == 0 && kinds != Kinds::Drop {
            return false;
        }
        let (settings, people) = (self.board.limits.settings, self.order.len());
        if kinds != self.kinds || self.selected == 0 {
            self.kinds = kinds;
            self.selected =
                if settings.initial_people == 0 { people } else { people.min(settings.initial_people.into()) };
        }
        loop {
            let Some(mut offers) = self.options.first_workable(&self.board, &self.order, &mut self.selected, kinds)
            else {
                return false;
            };
            if kinds == Kinds::Drop {
                offers.truncate(1);
            }
            let selection =
                selection::select(&self.board, self.journal, &self.order[..self.selected], &offers, self.work_left / 3);
            self.work_left = self.work_left.saturating_sub(selection.work);
            self.unproved += u32::from(!selection.proved);
            if !selection.options.is_empty() {
                let moves: Vec<_> = selection.options.iter().flat_map(|option| option.moves()).copied().collect();
                self.journal.record(&moves, &self.board, &self.order);
                for option in selection.options {
                    self.board.apply(option.person(), &option.edits());
                    self.options.forget(option.person());
                }
                self.gaps = self.board.cover.shortages();
                self.order.sort_by_key(|&person| self.journal.rank(person));
                return true;
            }
            if self.selected == people {
                return false;
            }
            self.selected += 1;
        }
    }
}
