//! Each person's legal rows as a reduced decision diagram with a level for each day.
//!
//! Each hard rule gives a small diagram, and these are intersected. Equal nodes are stored once, which merges the
//! rule states that no later day can tell apart and shares them between people. A rule whose diagram grows too large
//! is left out, so a path is a proposal that the rules must still judge.

use rustc_hash::FxHashMap;
use selfroster_core::{
    Problem,
    problem::Cell,
    rules::{Baseline, RowState, State, Tally, Window},
};
use selfroster_search::{Interner, typed_index};
use smallvec::SmallVec;

typed_index!(pub Node);

/// The work ran out.
struct TooLarge;
/// None where no row goes on.
type Built = Result<Option<Node>, TooLarge>;

/// The most work, for each day, on one rule for one person.
const WORK_A_DAY: u64 = 40_000;

/// By the day's letter.
type Children = SmallVec<[Option<Node>; 8]>;
/// The sum so far in each window that is open.
type Sums = SmallVec<[Tally; 4]>;

/// All that a rule's diagram depends on.
#[derive(PartialEq, Eq, Hash)]
struct RuleKey {
    rule: usize,
    start: State,
    windows: Vec<Window>,
    row: Vec<Cell>,
    free: Vec<bool>,
}

pub struct Diagrams<'a> {
    problem: &'a Problem,
    /// By day: a cell for each class of shift on offer. Letter 0 is the entry as it stands, and letter `n` is the
    /// cell at `n - 1`.
    letters: Vec<Vec<Cell>>,
    nodes: Interner<Node, Children>,
    /// After the last day.
    pub end: Node,
    rules: FxHashMap<RuleKey, Option<Node>>,
    intersections: FxHashMap<(Node, Node), Option<Node>>,
    /// The rules that were too large for someone, and are not tried again.
    left_out: Vec<usize>,
    /// Children worked out so far.
    pub work: u64,
    /// The work at which the rule under way is given up, and the limit for all the diagrams.
    deadline: u64,
    most_work: u64,
}

/// One rule of one person, while its diagram is built.
struct Reading<'r> {
    start: &'r RowState<'r>,
    track: usize,
    free: &'r [bool],
    seen: FxHashMap<(usize, State, Sums), Option<Node>>,
}

impl<'a> Diagrams<'a> {
    pub fn new(problem: &'a Problem, letters: Vec<Vec<Cell>>, most_work: u64) -> Self {
        let (rules, intersections, left_out) = Default::default();
        let mut nodes = Interner::default();
        Self {
            problem,
            letters,
            end: nodes.intern(Children::new()),
            nodes,
            rules,
            intersections,
            left_out,
            work: 0,
            deadline: 0,
            most_work,
        }
    }

    pub fn children(&self, node: Node) -> &[Option<Node>] {
        &self.nodes[node]
    }

    /// The rows that differ from the current one on `free` days only, and break no rule further than it does.
    pub fn legal_rows(&mut self, person: usize, free: &[bool]) -> Node {
        let start = RowState::new(self.problem, person, &self.problem.members[person].current);
        let mut rows = (0..free.len()).rev().fold(self.end, |next, day| {
            let letters = 0..=self.letters[day].len();
            self.nodes.intern(letters.map(|letter| (letter == 0 || free[day]).then_some(next)).collect())
        });
        for (index, track) in start.tracks().iter().enumerate() {
            if track.weight.is_some() || self.left_out.contains(&track.rule) {
                continue;
            }
            self.deadline = self.work + (WORK_A_DAY * free.len() as u64).min(self.most_work / 4);
            match self.of_rule(&start, index, free).and_then(|rule| self.intersect(Some(rows), rule)) {
                Ok(both) => rows = both.expect("the current row is no worse than itself"),
                Err(TooLarge) => self.left_out.push(track.rule),
            }
        }
        rows
    }

    fn of_rule(&mut self, start: &RowState, track: usize, free: &[bool]) -> Built {
        let rule = &start.tracks()[track];
        let (windows, row) = (rule.windows.clone(), start.row().to_vec());
        let key = RuleKey { rule: rule.rule, start: rule.start, windows, row, free: free.to_vec() };
        if let Some(&known) = self.rules.get(&key) {
            return Ok(known);
        }
        let root =
            self.read(&mut Reading { start, track, free, seen: Default::default() }, 0, rule.start, Sums::new())?;
        self.rules.insert(key, root);
        Ok(root)
    }

    fn read(&mut self, reading: &mut Reading, day: usize, state: State, sums: Sums) -> Built {
        if day == self.letters.len() {
            return Ok(Some(self.end));
        }
        let key = (day, state, sums);
        if let Some(&known) = reading.seen.get(&key) {
            return Ok(known);
        }
        (self.work < self.deadline).then_some(()).ok_or(TooLarge)?;
        let mut children = Children::from_elem(None, 1 + self.letters[day].len());
        for letter in 0..if reading.free[day] { children.len() } else { 1 } {
            let cell = letter.checked_sub(1).map_or(reading.start.row()[day], |at| self.letters[day][at]);
            self.work += 1 + key.2.len() as u64 / 4;
            if let Some((state, sums)) = reading.step(self.problem, day, state, &key.2, cell) {
                children[letter] = self.read(reading, day + 1, state, sums)?;
            }
        }
        let node = self.node(children);
        reading.seen.insert(key, node);
        Ok(node)
    }

    fn intersect(&mut self, one: Option<Node>, other: Option<Node>) -> Built {
        let Some((one, other)) = one.zip(other) else { return Ok(None) };
        if one == other {
            return Ok(Some(one));
        }
        if let Some(&known) = self.intersections.get(&(one, other)) {
            return Ok(known);
        }
        (self.work < self.deadline).then_some(()).ok_or(TooLarge)?;
        let mut children = self.nodes[one].clone();
        self.work += children.len() as u64;
        for (letter, child) in children.iter_mut().enumerate() {
            *child = self.intersect(*child, self.children(other)[letter])?;
        }
        let node = self.node(children);
        self.intersections.insert((one, other), node);
        Ok(node)
    }

    fn node(&mut self, children: Children) -> Option<Node> {
        children.iter().any(Option::is_some).then(|| self.nodes.intern(children))
    }
}

impl Reading<'_> {
    /// None if the cell breaks the rule further than the current row does.
    fn step(&self, problem: &Problem, day: usize, state: State, sums: &[Tally], cell: Cell) -> Option<(State, Sums)> {
        let (track, today) = (&self.start.tracks()[self.track], day as i32);
        let baseline = Baseline(self.start);
        let (state, emitted) = track.reader.step(&problem.calendar, state, today, cell);
        if track.windows.is_empty() && !baseline.on_day(self.track, day).allows(emitted.signed()) {
            return None;
        }
        let windows = track.windows.iter().enumerate();
        let open = windows.skip(track.windows.partition_point(|window| window.to <= today));
        let mut next = Sums::new();
        for (at, (number, window)) in open.take_while(|(_, window)| window.from <= today).enumerate() {
            let sum = sums.get(at).copied().unwrap_or_default() + emitted;
            let is_worse = !baseline.in_window(self.track, number).allows(window.signed_breach(sum));
            let is_over = window.to == today + 1;
            // Sums only grow, so a maximum that is passed stays passed.
            if is_worse && (is_over || sum.amount > window.max) {
                return None;
            }
            next.extend((!is_over).then_some(sum));
        }
        Some((state, next))
    }
}
