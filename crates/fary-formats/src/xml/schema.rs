//! The attributes that GraphML and GEXF must declare before they use them.

use foldhash::{HashMap, HashSet};

use super::Escaped;
use crate::document::{Column, Document, Element, Export, Type, Value};

/// A kind of element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Class {
    Graph,
    Node,
    Edge,
}

impl Class {
    pub const ALL: [Self; 3] = [Self::Graph, Self::Node, Self::Edge];

    pub fn name(self) -> &'static str {
        ["graph", "node", "edge"][self as usize]
    }

    fn of(element: Element) -> Self {
        match element {
            Element::Graph => Self::Graph,
            Element::Node(_) => Self::Node,
            Element::Edge(_) => Self::Edge,
        }
    }
}

/// The ids that a file has given its attributes.
#[derive(Debug, Clone, Default)]
pub(crate) struct Declarations {
    ids: HashMap<(Class, String, Type), String>,
    taken: HashSet<String>,
}

impl Declarations {
    pub fn insert(&mut self, class: Class, name: &str, kind: Type, id: &str) {
        self.ids.entry((class, name.to_owned(), kind)).or_insert_with(|| id.to_owned());
        self.reserve(id);
    }

    /// Keeps new attributes off an id that the file uses, declared or not.
    pub fn reserve(&mut self, id: &str) {
        self.taken.insert(id.to_owned());
    }
}

/// An attribute that is yet to be declared.
pub(crate) struct Key<'a> {
    pub class: Class,
    pub id: String,
    pub name: &'a str,
    pub kind: Type,
}

/// The attributes of a file that is being written.
pub(crate) struct Schema<'a> {
    document: &'a Document,
    known: Declarations,
    /// New ids are this and a number.
    stem: &'a str,
    ids: HashMap<(Class, &'a str), String>,
    pub new_keys: Vec<Key<'a>>,
}

impl<'a> Schema<'a> {
    /// Starts with the document's marks.
    pub fn new(document: &'a Document, known: Declarations, stem: &'a str) -> Self {
        let mut schema =
            Self { document, known, stem, ids: HashMap::default(), new_keys: Vec::new() };
        for (class, columns) in [Class::Node, Class::Edge].into_iter().zip(document.mark_columns())
        {
            columns.into_iter().for_each(|Column { name, kind }| schema.declare(class, name, kind));
        }
        schema
    }

    /// Finds an attribute that can hold values of this type, or else adds one.
    pub fn declare(&mut self, class: Class, name: &'a str, kind: Type) {
        if self.ids.contains_key(&(class, name)) {
            return;
        }
        let Declarations { ids, taken } = &mut self.known;
        let known =
            [kind, Type::String].iter().find_map(|&kind| ids.get(&(class, name.into(), kind)));
        let id = known.cloned().unwrap_or_else(|| {
            let mut ids = (taken.len()..).map(|number| format!("{}{number}", self.stem));
            let id = ids.find(|id| taken.insert(id.clone())).unwrap_or_default();
            self.new_keys.push(Key { class, id: id.clone(), name, kind });
            id
        });
        self.adopt(class, name, id);
    }

    /// Uses an id of the file for an attribute, whatever its type.
    pub fn adopt(&mut self, class: Class, name: &'a str, id: String) {
        self.ids.insert((class, name), id);
    }

    /// Declares those attributes of a kind of element that are `wanted`.
    pub fn declare_all(
        &mut self,
        export: &'a Export,
        class: Class,
        wanted: impl Fn(&str, Type) -> bool,
    ) {
        let columns = match class {
            Class::Graph => export.columns([Element::Graph].into_iter()),
            Class::Node => export.columns((0..self.document.node_count()).map(Element::Node)),
            Class::Edge => export.columns((0..self.document.edge_count()).map(Element::Edge)),
        };
        for Column { name, kind } in columns.into_iter().filter(|own| wanted(own.name, own.kind)) {
            self.declare(class, name, kind);
        }
    }

    /// Some declared attributes of an element and then its marks, each as `spell` makes it from an id and a text.
    pub fn values(
        &self,
        element: Element,
        attributes: &[(&str, Value)],
        spell: impl Fn(Escaped, Escaped) -> String,
    ) -> String {
        let (class, marks) = (Class::of(element), self.document.marks(element));
        let all =
            attributes.iter().copied().chain(marks.iter().map(|mark| (mark.name, mark.value())));
        all.filter(|(_, value)| !value.is_null())
            .map(|(name, value)| spell(Escaped(&self.ids[&(class, name)]), Escaped(value.text())))
            .collect()
    }
}
