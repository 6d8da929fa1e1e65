//! Fewer nodes, and so a smaller linear program: each way through a node becomes one path past it.

use crate::graph::Graph;

const MOST_PATHS: usize = 12_000;

#[derive(Clone)]
pub(crate) struct Path {
    pub from: usize,
    pub to: usize,
    /// Indices into [`Graph::edges`].
    pub edges: Vec<u32>,
}

/// Paths that make up the same closed walks as the graph's edges, and the nodes left between them.
pub(crate) fn contract(graph: &Graph) -> (Vec<Path>, Vec<usize>) {
    let mut network = Network {
        paths: Vec::new(),
        entering: vec![Vec::new(); graph.nodes()],
        leaving: vec![Vec::new(); graph.nodes()],
        count: 0,
    };
    for (index, edge) in graph.edges.iter().enumerate() {
        if let Some(edge) = edge {
            network.add(Path { from: index / graph.letters, to: edge.to as usize, edges: vec![index as u32] });
        }
    }
    let mut nodes: Vec<_> = (0..graph.nodes()).collect();
    // A pivot costs the square of the nodes plus the paths' length, so a node is worth more paths in a larger graph.
    let mut growth = 0;
    while growth <= nodes.len() / 8 {
        let before = nodes.len();
        nodes.retain(|&node| !network.bypass(node, growth));
        if nodes.len() == before {
            growth += 1 + growth / 2;
        }
    }
    (network.paths.into_iter().flatten().collect(), nodes)
}

struct Network {
    paths: Vec<Option<Path>>,
    entering: Vec<Vec<usize>>,
    leaving: Vec<Vec<usize>>,
    count: usize,
}

impl Network {
    fn add(&mut self, path: Path) {
        self.leaving[path.from].push(self.paths.len());
        self.entering[path.to].push(self.paths.len());
        self.paths.push(Some(path));
        self.count += 1;
    }

    /// Removes a node, unless it has a loop or that would add more than `growth` paths.
    fn bypass(&mut self, node: usize, growth: usize) -> bool {
        self.entering[node].retain(|&path| self.paths[path].is_some());
        self.leaving[node].retain(|&path| self.paths[path].is_some());
        let (entering, leaving) = (&self.entering[node], &self.leaving[node]);
        let added = (entering.len() * leaving.len()).saturating_sub(entering.len() + leaving.len());
        let has_loop = || entering.iter().any(|path| leaving.contains(path));
        if added > growth || (added > 0 && self.count + added > MOST_PATHS) || has_loop() {
            return false;
        }
        let [heads, tails] = [entering, leaving]
            .map(|paths| paths.iter().filter_map(|&path| self.paths[path].take()).collect::<Vec<_>>());
        self.count -= heads.len() + tails.len();
        for head in &heads {
            for tail in &tails {
                self.add(Path { from: head.from, to: tail.to, edges: [&head.edges[..], &tail.edges].concat() });
            }
        }
        true
    }
}
