//! The cycle as a circulation: how often each path of the graph is walked, with a row for each slot's demand.

use rand::{RngExt, seq::SliceRandom};
use selfroster_core::rng::Rng;

use crate::{
    graph::Graph,
    machine::Machine,
    paths::{Path, contract},
    simplex::{Form, Simplex},
    task::{Letter, Task},
};

/// Rules are left out of the graph until it has no more nodes than this, and no more than the next after
/// contraction. Each of those is a row of a dense basis.
const MOST_GRAPH_NODES: usize = 6_000;
const MOST_ROWS_FOR_NODES: usize = 350;
/// The most that the random costs, which break ties, add to any solution.
const NOISE: f64 = 0.4;
/// Room for rounding errors in an objective, relative and absolute, before it is rounded up to a bound.
const RELATIVE_ERROR: f64 = 1e-9;
const ABSOLUTE_ERROR: f64 = 0.05;

pub(crate) struct Flow {
    pub graph: Graph,
    /// The first columns. The others are what a soft row is over or under by.
    pub paths: Vec<Path>,
    days: usize,
    costs: Vec<i64>,
    /// Every cost is a multiple of this.
    unit: i64,
    most: Vec<i64>,
    rows: Vec<(Form, i64, i64)>,
    /// Sums that must be whole and say more than one column does, coarsest first.
    pub sums: Vec<Form>,
}

impl Flow {
    /// `demand_weight` is None when demand is hard.
    pub fn new(task: &Task, machines: &[&Machine], demand_weight: Option<i64>, work: &mut u64) -> Self {
        let mut most_nodes = MOST_GRAPH_NODES;
        loop {
            let graph = Graph::new(task, machines, demand_weight.is_some(), most_nodes, work);
            let (paths, nodes) = contract(&graph);
            *work += 1_000 * paths.len() as u64;
            if nodes.len() <= MOST_ROWS_FOR_NODES {
                return Self::over(task, graph, paths, &nodes, demand_weight);
            }
            most_nodes = graph.nodes().min(most_nodes) * 2 / 3;
        }
    }

    fn over(task: &Task, graph: Graph, paths: Vec<Path>, nodes: &[usize], demand_weight: Option<i64>) -> Self {
        let (lines, letters) = (task.lines as i64, graph.letters);
        let table = |size: usize| vec![Vec::new(); size];
        let (mut balances, mut slots, mut totals) =
            (table(graph.nodes()), table(task.width * letters), table(graph.totals.len()));
        let mut mondays = Vec::new();
        let (mut costs, mut most) = (Vec::new(), Vec::new());
        for (path, column) in paths.iter().zip(0..) {
            let add = |form: &mut _, amount| add(form, column, amount);
            add(&mut balances[path.from], -1);
            add(&mut balances[path.to], 1);
            let mut cost = 0;
            for &edge in &path.edges {
                let (day, letter) = (usize::from(graph.columns[edge as usize / letters]), edge as usize % letters);
                let label = &graph.labels[graph.edges[edge as usize].map_or(0, |edge| edge.label as usize)];
                cost += label.cost;
                add(&mut slots[day * letters + letter], 1);
                add(&mut mondays, (day == 0).into());
                totals.iter_mut().zip(&label.totals).for_each(|(form, &amount)| add(form, amount));
            }
            costs.push(cost);
            most.push((task.days() / path.edges.len()).min(task.lines) as i64);
        }
        let sums = sums(task, &graph, &paths);
        let mut flow = Self { paths, days: task.days(), costs, unit: 1, most, rows: Vec::new(), sums, graph };
        for &node in nodes {
            flow.add_row(std::mem::take(&mut balances[node]), (0, 0), None);
        }
        flow.add_row(mondays, (lines, lines), None);
        for (slot, form) in slots.into_iter().enumerate().filter(|(slot, _)| slot % letters > 0) {
            let need = task.need(slot / letters, slot % letters);
            if need.min > 0 || !form.is_empty() {
                flow.add_row(form, (need.min.into(), need.max.into()), demand_weight);
            }
        }
        for (form, total) in totals.into_iter().zip(flow.graph.totals.clone()) {
            flow.add_row(form, total.bounds, total.weight);
        }
        flow.unit = flow.costs.iter().fold(0, |unit, &cost| gcd(unit, cost)).max(1);
        flow
    }

    fn add_row(&mut self, mut form: Vec<(u32, i32)>, (mut low, mut high): (i64, i64), weight: Option<i64>) {
        form.retain(|entry| entry.1 != 0);
        if let Some(weight) = weight {
            let reach = form.iter().map(|entry| i64::from(entry.1)).max().unwrap_or(0) * self.days as i64;
            for (sign, most) in [(1, low), (-1, reach - high)].into_iter().filter(|&(_, most)| most > 0) {
                form.push((self.costs.len() as u32, sign));
                self.costs.push(weight);
                self.most.push(most);
            }
        }
        // Sums of minutes come in whole shifts. Rounding the bounds to those keeps the numbers small, too.
        let divisor = form.iter().fold(0, |divisor, entry| gcd(divisor, entry.1.abs().into())).max(1);
        form.iter_mut().for_each(|entry| entry.1 /= divisor as i32);
        (low, high) = ((low + divisor - 1) / divisor, high / divisor);
        if low > high {
            (form, low, high) = (Vec::new(), 1, 1);
        }
        self.rows.push((form.into(), low, high));
    }

    /// The linear program, with its own way of breaking ties.
    pub fn relaxation(&self, rng: &mut Rng) -> Simplex {
        let mut costs: Vec<_> = self.costs.iter().map(|cost| (cost / self.unit) as f64).collect();
        for (cost, path) in costs.iter_mut().zip(&self.paths) {
            *cost += NOISE * rng.random_range(0.5..1.0) * path.edges.len() as f64 / self.days as f64;
        }
        Simplex::new(costs, &self.most, &self.rows)
    }

    /// No whole solution of a solved program costs less.
    pub fn least_cost(&self, solved: &Simplex) -> i64 {
        let objective = solved.objective();
        (objective * (1.0 - RELATIVE_ERROR) - NOISE - ABSOLUTE_ERROR).ceil().max(0.0) as i64 * self.unit
    }

    /// The columns of the paths that `chosen` picks.
    pub fn paths_where(&self, chosen: impl Fn(&Path) -> bool) -> Form {
        self.paths.iter().zip(0..).filter(|(path, _)| chosen(path)).map(|(_, column)| (column, 1)).collect()
    }

    /// A random Euler tour from a Monday in column 0, by Hierholzer's method, and the nodes it passes. It is the
    /// whole cycle if the circulation hangs together.
    pub fn tour(&self, values: &[f64], rng: &mut Rng) -> (Vec<Letter>, Vec<bool>) {
        let graph = &self.graph;
        let mut unused = vec![Vec::new(); graph.nodes()];
        for (path, value) in self.paths.iter().zip(values) {
            for &edge in std::iter::repeat_n(&path.edges, value.round() as usize).flatten() {
                unused[edge as usize / graph.letters].push(edge as usize);
            }
        }
        unused.iter_mut().for_each(|edges| edges.shuffle(rng));
        let mut starts: Vec<_> =
            (0..graph.nodes()).filter(|&n| graph.columns[n] == 0 && !unused[n].is_empty()).collect();
        starts.shuffle(rng);
        let mut stack = Vec::from_iter(starts.first().map(|&node| (node, 0)));
        let (mut letters, mut passed) = (Vec::new(), vec![false; graph.nodes()]);
        while let Some(&(node, letter)) = stack.last() {
            passed[node] = true;
            match unused[node].pop().and_then(|index| Some((graph.edges[index]?, index % graph.letters))) {
                Some((edge, letter)) => stack.push((edge.to as usize, letter as Letter)),
                None => {
                    letters.push(letter);
                    stack.pop();
                }
            }
        }
        letters.pop();
        letters.reverse();
        (letters, passed)
    }
}

/// How many runs of each letter begin in all, then on each column, and how often each node is passed.
fn sums(task: &Task, graph: &Graph, paths: &[Path]) -> Vec<Form> {
    let letters = graph.letters;
    let mut entered_by = vec![0u128; graph.nodes()];
    for (index, edge) in graph.edges.iter().enumerate() {
        edge.iter().for_each(|edge| entered_by[edge.to as usize] |= 1 << (index % letters));
    }
    let first_node = letters * (1 + task.width);
    let mut forms = vec![Vec::new(); first_node + graph.nodes()];
    for (path, column) in paths.iter().zip(0..) {
        add(&mut forms[first_node + path.from], column, 1);
        let mut before = entered_by[path.from];
        for (node, letter) in path.edges.iter().map(|&edge| (edge as usize / letters, edge as usize % letters)) {
            if before >> letter & 1 == 0 {
                add(&mut forms[letter], column, 1);
                add(&mut forms[letters * (1 + usize::from(graph.columns[node])) + letter], column, 1);
            }
            before = 1 << letter;
        }
    }
    forms.into_iter().filter(|form| form.len() > 1).map(Form::from).collect()
}

/// Adds to the coefficient of a form's last column, or of a new one.
fn add(form: &mut Vec<(u32, i32)>, column: u32, amount: i32) {
    match form.last_mut() {
        Some(last) if last.0 == column => last.1 += amount,
        _ if amount != 0 => form.push((column, amount)),
        _ => {}
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
