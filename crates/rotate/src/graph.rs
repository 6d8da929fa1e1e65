//! The product of the rules' tables: a graph whose closed walks are the legal cycles.

use rustc_hash::FxHashMap;

use crate::{
    machine::{Machine, Table},
    task::Task,
};

/// The most edges of a product before it is trimmed.
const MOST_EDGES: usize = 600_000;

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub to: u32,
    pub label: u32,
}

/// What taking an edge adds to the cost and to each of [`Graph::totals`].
#[derive(Clone, Default)]
pub(crate) struct Label {
    pub cost: i64,
    pub totals: Vec<i32>,
}

/// Bounds on a sum over the whole cycle, and what each unit outside them costs if they are soft.
#[derive(Clone, Copy)]
pub(crate) struct Total {
    pub bounds: (i64, i64),
    pub weight: Option<i64>,
}

pub(crate) struct Graph {
    pub letters: usize,
    /// By node: the column of the day that is read next.
    pub columns: Vec<u16>,
    /// By node and letter.
    pub edges: Vec<Option<Edge>>,
    pub labels: Vec<Label>,
    pub totals: Vec<Total>,
    /// Whether every rule is in it whole. If not, it allows more than the rules do, so proofs on it still hold.
    pub is_exact: bool,
}

#[derive(Clone, Copy)]
enum Role {
    Forbid,
    Charge(i64),
    Sum,
}

impl Graph {
    /// Takes in hard rules and then soft ones, each as far as it fits in `most_nodes`.
    pub fn new(task: &Task, machines: &[&Machine], any_cover: bool, most_nodes: usize, work: &mut u64) -> Self {
        let (letters, weeks) = (task.letters(), task.width / 7);
        let allows = |column: usize, letter: usize| any_cover || task.need(column, letter).max > 0;
        let edge = |index: usize| {
            let (day, letter) = (index / letters, index % letters);
            let edge = Edge { to: (day as u32 + 1) % 7, label: 0 };
            (0..weeks).any(|week| allows(7 * week + day, letter)).then_some(edge)
        };
        let mut graph = Self {
            letters,
            columns: (0..7).collect(),
            edges: (0..7 * letters).map(edge).collect(),
            labels: vec![Label::default()],
            totals: Vec::new(),
            is_exact: true,
        };
        let mut machines = machines.to_vec();
        machines.sort_by_key(|machine| (machine.weight.is_some(), !machine.windows.is_empty()));
        for machine in machines {
            let mut with =
                |table, role| graph.product(table, role, work).filter(|new| new.nodes() * weeks <= most_nodes);
            let role = machine.weight.map_or(Role::Forbid, Role::Charge);
            if let Some(whole) = machine.breaches.as_ref().and_then(|table| with(table, role)) {
                graph = whole;
                continue;
            }
            let is_whole = machine.is_one_total(task.days()) && (machine.weight.is_none() || machine.per == 1);
            let bounds = machine.bounds_on_total(task.days()).filter(|_| is_whole || machine.weight.is_none());
            match bounds.and_then(|bounds| Some((bounds, with(&machine.amounts, Role::Sum)?))) {
                Some((bounds, summing)) => {
                    graph = summing;
                    graph.totals.push(Total { bounds, weight: machine.weight });
                    graph.is_exact &= is_whole;
                }
                None => graph.is_exact = false,
            }
        }
        graph.unrolled(weeks, allows)
    }

    pub fn nodes(&self) -> usize {
        self.columns.len()
    }

    fn product(&self, table: &Table, role: Role, work: &mut u64) -> Option<Self> {
        let mut by_weekday: [Vec<u32>; 7] = Default::default();
        let mut ranks = Vec::new();
        for (state, &weekday) in table.weekdays.iter().enumerate() {
            ranks.push(by_weekday[usize::from(weekday)].len());
            by_weekday[usize::from(weekday)].push(state as u32);
        }
        let mut firsts = vec![0];
        for (node, &column) in self.columns.iter().enumerate() {
            firsts.push(firsts[node] + by_weekday[usize::from(column)].len());
            if firsts[node + 1] * self.letters > MOST_EDGES {
                return None;
            }
        }
        let (mut columns, mut edges, mut labels) = (Vec::new(), Vec::new(), Vec::new());
        let mut numbers = FxHashMap::default();
        for (&column, old_edges) in self.columns.iter().zip(self.edges.chunks(self.letters)) {
            for &state in &by_weekday[usize::from(column)] {
                columns.push(column);
                edges.extend(old_edges.iter().enumerate().map(|(letter, &edge)| {
                    let (edge, step) = (edge?, table.step(state, letter));
                    let amount = step.tally.amount;
                    if matches!(role, Role::Forbid) && amount > 0 {
                        return None;
                    }
                    let label = *numbers.entry((edge.label, amount)).or_insert_with(|| {
                        let mut label: Label = self.labels[edge.label as usize].clone();
                        match role {
                            Role::Forbid => {}
                            Role::Charge(weight) => label.cost += weight * i64::from(amount),
                            Role::Sum => label.totals.push(amount),
                        }
                        labels.push(label);
                        labels.len() as u32 - 1
                    });
                    Some(Edge { to: (firsts[edge.to as usize] + ranks[step.next as usize]) as u32, label })
                }));
            }
        }
        *work += 40 * edges.len() as u64;
        let mut product = Self { columns, edges, labels, totals: self.totals.clone(), ..*self };
        product.trim();
        product.minimise();
        Some(product)
    }

    /// One copy of the week for each week of the demand.
    fn unrolled(mut self, weeks: usize, allows: impl Fn(usize, usize) -> bool) -> Self {
        let (days, edges) = (std::mem::take(&mut self.columns), std::mem::take(&mut self.edges));
        for week in 0..weeks {
            for (&day, edges) in days.iter().zip(edges.chunks(self.letters)) {
                let column = 7 * week + usize::from(day);
                let offset = ((column + 1) / 7 % weeks * days.len()) as u32;
                self.columns.push(column as u16);
                self.edges.extend(edges.iter().enumerate().map(|(letter, edge)| {
                    edge.filter(|_| allows(column, letter)).map(|edge| Edge { to: edge.to + offset, ..edge })
                }));
            }
        }
        self.trim();
        self.minimise();
        self
    }

    /// Drops the nodes that no endless walk comes from or goes to.
    fn trim(&mut self) {
        loop {
            let mut entered = vec![false; self.nodes()];
            self.edges.iter().flatten().for_each(|edge| entered[edge.to as usize] = true);
            let mut kept = 0;
            let number = |(edges, entered): (&[Option<Edge>], bool)| {
                (entered && edges.iter().any(Option::is_some)).then(|| {
                    kept += 1;
                    kept - 1
                })
            };
            let numbers: Vec<_> = self.edges.chunks(self.letters).zip(entered).map(number).collect();
            if kept as usize == self.nodes() {
                return;
            }
            self.renumber(&numbers);
        }
    }

    /// Merges nodes with the same future, by Moore's refinement.
    fn minimise(&mut self) {
        let mut classes: Vec<u32> = self.columns.iter().map(|&column| column.into()).collect();
        let (mut count, mut futures) = (0, Vec::new());
        loop {
            futures.clear();
            for (&class, edges) in classes.iter().zip(self.edges.chunks(self.letters)) {
                let future = |edge: Edge| u64::from(edge.label) << 32 | u64::from(classes[edge.to as usize]);
                futures.push(class.into());
                futures.extend(edges.iter().map(|edge| edge.map_or(u64::MAX, future)));
            }
            let mut numbers = FxHashMap::with_capacity_and_hasher(self.nodes(), Default::default());
            for (class, future) in classes.iter_mut().zip(futures.chunks(self.letters + 1)) {
                let fresh = numbers.len() as u32;
                *class = *numbers.entry(future).or_insert(fresh);
            }
            if std::mem::replace(&mut count, numbers.len()) == count {
                return self.renumber(&classes.into_iter().map(Some).collect::<Vec<_>>());
            }
        }
    }

    /// New numbers first appear in rising order. The first node with a number stands for all that share it.
    fn renumber(&mut self, numbers: &[Option<u32>]) {
        let (mut columns, mut edges) = (Vec::new(), Vec::new());
        for (node, old) in self.edges.chunks(self.letters).enumerate() {
            if numbers[node] == Some(columns.len() as u32) {
                columns.push(self.columns[node]);
                edges.extend(old.iter().map(|&edge| Some(Edge { to: numbers[edge?.to as usize]?, ..edge? })));
            }
        }
        (self.columns, self.edges) = (columns, edges);
    }
}
