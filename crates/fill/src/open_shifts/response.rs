//! One person's best row at given gains: a longest path through their [`diagram`](super::diagram).

use rustc_hash::FxHashMap;
use selfroster_core::problem::{Cell, Slot};

use super::{
    diagram::{Diagrams, Node},
    market::Market,
};

/// Far below any gain, with room to add up over a period.
const BARRED: i64 = i64::MIN / 1024;
/// Arcs of a longest-path pass that take about as long as one tick.
const ARCS_A_TICK: usize = 16;

/// A diagram's live arcs, each after all that leave the node it leads to. Node 0 is the end.
struct Paths {
    arcs: Vec<Arc>,
    /// By node, and one more: its first arc.
    firsts: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Arc {
    to: u32,
    /// A day's letter, numbered through all the days.
    letter: u32,
}

pub struct Responder {
    /// By person: a place in `paths`. None for those whom the work did not reach.
    by_person: Vec<Option<usize>>,
    paths: Vec<Paths>,
    /// By place in [`Market::slots`].
    slot_letters: Vec<u32>,
    /// By letter: the best gain among its slots, and that slot. A day's first letter has none.
    picks: Vec<(i64, Option<Slot>)>,
    /// `picks` before any slot is offered.
    no_picks: Vec<(i64, Option<Slot>)>,
    to_go: Vec<i64>,
}

impl Responder {
    /// Builds the diagrams of `people`, in this order, until it has done `most_work`.
    pub fn new(market: &mut Market, people: &[usize], most_work: u64) -> Self {
        let problem = market.trial.problem;
        let (classes, mut letters) = (problem.rule_classes(), vec![Vec::<Cell>::new(); problem.days()]);
        for slot in &market.slots {
            letters[slot.day].push(classes[slot.cell.index()]);
        }
        let (mut first_letters, mut no_picks) = (Vec::new(), Vec::new());
        for cells in &mut letters {
            cells.sort_unstable();
            cells.dedup();
            first_letters.push(no_picks.len() as u32);
            no_picks.push((0, None));
            no_picks.extend(cells.iter().map(|_| (BARRED, None)));
        }
        let letter = |slot: &Slot| {
            let class = classes[slot.cell.index()];
            first_letters[slot.day] + letters[slot.day].partition_point(|&cell| cell <= class) as u32
        };
        let slot_letters = market.slots.iter().map(letter).collect();

        let mut diagrams = Diagrams::new(problem, letters, most_work);
        let (mut by_person, mut paths, mut by_root) = (vec![None; problem.people()], Vec::new(), FxHashMap::default());
        for &person in people {
            let free: Vec<bool> = (0..problem.days()).map(|day| market.trial.is_free(person, day)).collect();
            let root = diagrams.legal_rows(person, &free);
            by_person[person] = Some(*by_root.entry(root).or_insert_with(|| {
                let mut new = Paths { arcs: Vec::new(), firsts: vec![0, 0] };
                new.add(&diagrams, root, &first_letters, &mut FxHashMap::from_iter([(diagrams.end, 0)]));
                diagrams.work += new.arcs.len() as u64 / 2;
                paths.push(new);
                paths.len() - 1
            }));
            if diagrams.work > most_work {
                break;
            }
        }
        market.trial.work += diagrams.work;
        Self { by_person, paths, slot_letters, picks: Vec::new(), no_picks, to_go: Vec::new() }
    }

    /// The slots of the row that gains most, and the work that it took. None for someone with no diagram.
    pub fn best(
        &mut self,
        market: &Market,
        person: usize,
        mut gain: impl FnMut(Slot) -> i64,
    ) -> Option<(Vec<Slot>, u64)> {
        let paths = &self.paths[self.by_person[person]?];
        self.picks.clone_from(&self.no_picks);
        for &slot in &market.offers[person] {
            let (gain, pick) = (gain(slot), &mut self.picks[self.slot_letters[market.number(slot)] as usize]);
            if gain > pick.0 {
                *pick = (gain, Some(slot));
            }
        }
        let through = |to_go: &[i64], arc: &Arc| self.picks[arc.letter as usize].0 + to_go[arc.to as usize];
        self.to_go.clear();
        self.to_go.push(0);
        for node in 1..paths.firsts.len() - 1 {
            let best = paths.leaving(node).iter().map(|arc| through(&self.to_go, arc)).fold(i64::MIN, i64::max);
            self.to_go.push(best);
        }
        let (mut slots, mut node) = (Vec::new(), self.to_go.len() - 1);
        while let Some(arc) = paths.leaving(node).iter().find(|arc| through(&self.to_go, arc) == self.to_go[node]) {
            slots.extend(self.picks[arc.letter as usize].1);
            node = arc.to as usize;
        }
        Some((slots, (paths.arcs.len() / ARCS_A_TICK + market.offers[person].len() / 3) as u64))
    }
}

impl Paths {
    /// Adds a node and all below it, and gives its number. `first_letters` starts at its day.
    fn add(&mut self, diagrams: &Diagrams, node: Node, first_letters: &[u32], added: &mut FxHashMap<Node, u32>) -> u32 {
        if let Some(&number) = added.get(&node) {
            return number;
        }
        let live = diagrams
            .children(node)
            .iter()
            .zip(first_letters[0]..)
            .filter_map(|(&child, letter)| Some((child?, letter)));
        let arcs: Vec<Arc> = live
            .map(|(child, letter)| Arc { to: self.add(diagrams, child, &first_letters[1..], added), letter })
            .collect();
        self.arcs.extend(arcs);
        self.firsts.push(self.arcs.len() as u32);
        added.insert(node, self.firsts.len() as u32 - 2);
        self.firsts.len() as u32 - 2
    }

    #[inline]
    fn leaving(&self, node: usize) -> &[Arc] {
        &self.arcs[self.firsts[node] as usize..self.firsts[node + 1] as usize]
    }
}
