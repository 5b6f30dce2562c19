//! The tree of clusters.

use super::Cluster;
use crate::Error;
use crate::graph::Groups;

const MOST_DEPTH: usize = 1000;

/// Which cluster holds what. The whole drawing is one more cluster, the [`root`](Self::root).
#[derive(Clone, Debug)]
pub(crate) struct Nesting {
    /// The innermost cluster of each vertex.
    pub(crate) home: Vec<usize>,
    /// The cluster round each cluster but the root.
    pub(crate) parent: Vec<usize>,
    /// The clusters but the root, each before those that it holds.
    pub(crate) outside_in: Vec<usize>,
    /// The places in a preorder of each cluster and those that it holds.
    spans: Vec<std::ops::Range<usize>>,
}

impl Nesting {
    pub(crate) fn new(vertex_count: usize, clusters: &[Cluster]) -> Result<Self, Error> {
        let root = clusters.len();
        let invalid = |why: String| Err(Error::InvalidOption(why));
        let mut home = vec![root; vertex_count];
        for (at, cluster) in clusters.iter().enumerate() {
            if let Some(parent) = cluster.parent.filter(|&parent| parent >= root) {
                return invalid(format!("cluster {at} lies in cluster {parent}, which is unknown"));
            }
            for &member in &cluster.members {
                let slot = home.get_mut(member).ok_or(Error::UnknownVertex(member))?;
                if ![root, at].contains(&std::mem::replace(slot, at)) {
                    let why = "a vertex is in two clusters";
                    return Err(Error::Contradiction { why, vertices: vec![member] });
                }
            }
        }
        let parent: Vec<_> = clusters.iter().map(|c| c.parent.unwrap_or(root)).collect();
        let inner = Groups::sorted(root + 1, parent.iter().copied().zip(0..));
        let (mut outside_in, mut spans) = (Vec::new(), vec![0..0; root + 1]);
        let mut stack: Vec<_> = inner[root].iter().map(|&cluster| (cluster, 1)).collect();
        while let Some((cluster, depth)) = stack.pop() {
            if depth > MOST_DEPTH {
                return invalid(format!("clusters are nested more than {MOST_DEPTH} deep"));
            }
            outside_in.push(cluster);
            spans[cluster] = outside_in.len()..outside_in.len() + 1;
            stack.extend(inner[cluster].iter().map(|&cluster| (cluster, depth + 1)));
        }
        if let Some(cluster) = spans[..root].iter().position(|span| span.is_empty()) {
            return invalid(format!("the clusters round cluster {cluster} hold each other"));
        }
        spans[root] = 0..1;
        for &cluster in outside_in.iter().rev() {
            spans[parent[cluster]].end = spans[parent[cluster]].end.max(spans[cluster].end);
        }
        Ok(Self { home, parent, outside_in, spans })
    }

    /// Also the number of the other clusters.
    pub(crate) fn root(&self) -> usize {
        self.parent.len()
    }

    /// Whether `inner` is `outer` or lies in it.
    pub(crate) fn holds(&self, outer: usize, inner: usize) -> bool {
        self.spans[outer].contains(&self.spans[inner].start)
    }

    /// The clusters round a vertex, from the inside out, without the root.
    pub(crate) fn around(&self, vertex: usize) -> impl Iterator<Item = usize> + Clone {
        let outwards = |&cluster: &usize| self.parent.get(cluster).copied();
        let chain = std::iter::successors(Some(self.home[vertex]), outwards);
        chain.take_while(|&cluster| cluster != self.root())
    }

    /// The innermost cluster that holds both vertices.
    pub(crate) fn common(&self, one: usize, two: usize) -> usize {
        self.around(one).find(|&c| self.holds(c, self.home[two])).unwrap_or(self.root())
    }

    /// The vertices in each cluster, at any depth, and last those in the root.
    pub(crate) fn contents(&self) -> Groups<usize> {
        let entries = |vertex| self.around(vertex).chain([self.root()]).map(move |c| (c, vertex));
        Groups::sorted(self.root() + 1, (0..self.home.len()).flat_map(entries))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clusters_nest_a_thousand_deep() {
        let chain = |depth: usize| -> Vec<Cluster> {
            (0..depth)
                .map(|level| Cluster { parent: level.checked_sub(1), ..Cluster::default() })
                .collect()
        };
        assert!(Nesting::new(0, &chain(1000)).is_ok());
        assert!(Nesting::new(0, &chain(1001)).is_err());
    }
}
