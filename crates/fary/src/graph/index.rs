//! Typed 32-bit indices. Each indexes slices and vectors directly.

macro_rules! typed_index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) u32);

        impl $name {
            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                debug_assert!(u32::try_from(index).is_ok());
                Self(index as u32)
            }

            #[inline]
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }

        $crate::graph::typed_index!(@index $name, [T]);
        $crate::graph::typed_index!(@index $name, Vec<T>);
    };
    (@index $name:ident, $container:ty) => {
        impl<T> std::ops::Index<$name> for $container {
            type Output = T;

            #[inline]
            fn index(&self, at: $name) -> &T {
                &self[at.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $container {
            #[inline]
            fn index_mut(&mut self, at: $name) -> &mut T {
                &mut self[at.index()]
            }
        }
    };
}
pub(crate) use typed_index;

typed_index! {
    /// A vertex of a graph.
    Vertex
}

typed_index! {
    /// An undirected edge.
    Edge
}

typed_index! {
    /// A half-edge: an edge with a direction. Its twin is one bit away.
    Dart
}

impl Edge {
    /// The dart from the edge's first end to its second.
    #[inline]
    pub(crate) fn dart(self) -> Dart {
        Dart(self.0 << 1)
    }
}

impl Dart {
    #[inline]
    pub(crate) fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline]
    pub(crate) fn edge(self) -> Edge {
        Edge(self.0 >> 1)
    }
}
