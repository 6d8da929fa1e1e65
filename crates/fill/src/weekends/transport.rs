//! The transportation problem, by successive shortest paths. Its sides are a day's types of shift, so it is small.

/// The flow from each supply to each demand: as much as possible, at the least cost. None bars a route.
pub fn cheapest_transport(
    mut supply: Vec<usize>,
    mut demand: Vec<usize>,
    costs: &[Vec<Option<i64>>],
) -> Vec<Vec<usize>> {
    let mut flows = vec![vec![0; demand.len()]; supply.len()];
    while let Some(path) = shortest_path(&supply, &demand, costs, &flows) {
        let (source, sink) = (path[path.len() - 1].0, path[0].1);
        let undone = || path.windows(2).map(|pair| (pair[0].0, pair[1].1));
        let amount = undone().map(|(from, to)| flows[from][to]).fold(supply[source].min(demand[sink]), usize::min);
        path.iter().for_each(|&(from, to)| flows[from][to] += amount);
        undone().for_each(|(from, to)| flows[from][to] -= amount);
        supply[source] -= amount;
        demand[sink] -= amount;
    }
    flows
}

/// The routes that gain flow, from the demand back to the supply. Between two of them lies one that loses it.
fn shortest_path(
    supply: &[usize],
    demand: &[usize],
    costs: &[Vec<Option<i64>>],
    flows: &[Vec<usize>],
) -> Option<Vec<(usize, usize)>> {
    // For each node: its distance, and the node on the other side that it is reached from.
    let mut sources: Vec<Option<(i64, Option<usize>)>> =
        supply.iter().map(|&left| (left > 0).then_some((0, None))).collect();
    let mut sinks: Vec<Option<(i64, usize)>> = vec![None; demand.len()];
    let mut is_changing = true;
    while std::mem::take(&mut is_changing) {
        for (from, row) in costs.iter().enumerate() {
            for (to, cost) in row.iter().enumerate().filter_map(|(to, cost)| Some((to, (*cost)?))) {
                if let Some((distance, _)) = sources[from]
                    && sinks[to].is_none_or(|(known, _)| distance + cost < known)
                {
                    (sinks[to], is_changing) = (Some((distance + cost, from)), true);
                }
                if let Some((distance, _)) = sinks[to].filter(|_| flows[from][to] > 0)
                    && sources[from].is_none_or(|(known, _)| distance - cost < known)
                {
                    (sources[from], is_changing) = (Some((distance - cost, Some(to))), true);
                }
            }
        }
    }
    let mut next = (0..demand.len()).filter(|&to| demand[to] > 0 && sinks[to].is_some()).min_by_key(|&to| sinks[to]);
    let mut path = Vec::new();
    while let Some(to) = next {
        let (_, from) = sinks[to]?;
        path.push((from, to));
        next = sources[from]?.1;
    }
    (!path.is_empty()).then_some(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cheap_route_is_given_up_when_that_lets_more_through() {
        let costs = [vec![Some(1), Some(5)], vec![Some(2), None]];
        assert_eq!(cheapest_transport(vec![2, 1], vec![2, 1], &costs), [[1, 1], [1, 0]]);
    }

    #[test]
    fn the_dearest_demand_is_left_when_supply_is_short() {
        assert_eq!(cheapest_transport(vec![3], vec![2, 2], &[vec![Some(4), Some(-1)]]), [[1, 2]]);
    }
}
