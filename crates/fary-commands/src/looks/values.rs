//! The values of one attribute.

use fary_formats::{Document, Element, Value};

use crate::{Failure, counted, given};

const DEGREE: &str = "degree";

pub(super) struct Values {
    pub(super) name: String,
    /// For each vertex or edge, its value as text.
    pub(super) texts: Vec<Option<String>>,
    /// The same, where that is a number.
    numbers: Vec<Option<f64>>,
    element: fn(usize) -> Element,
}

impl Values {
    /// Unless the file has its own, a vertex's `degree` is the number of edges' ends at it.
    pub(super) fn of_vertices(document: &Document, name: &str) -> Result<Self, Failure> {
        Self::read(document, name, Element::Node, document.node_count(), |degrees, node| {
            degrees[node]
        })
    }

    /// An edge's `degree` is the number of other edges' ends at its own.
    pub(super) fn of_edges(document: &Document, name: &str) -> Result<Self, Failure> {
        Self::read(document, name, Element::Edge, document.edge_count(), |degrees, edge| {
            let [source, target] = document.edge(edge);
            degrees[source] + if source == target { 0 } else { degrees[target] } - 2
        })
    }

    fn read(
        document: &Document,
        name: &str,
        element: fn(usize) -> Element,
        count: usize,
        degree: impl Fn(&[usize], usize) -> usize,
    ) -> Result<Self, Failure> {
        let text = |index| {
            let value = document.attribute(element(index), name)?;
            let is_gap = matches!(value, Value::Text("") | Value::Json("null" | "NaN"));
            (!is_gap).then(|| value.text().to_owned())
        };
        let mut texts = Vec::from_iter((0..count).map(text));
        if count > 0 && texts.iter().all(Option::is_none) {
            if name != DEGREE {
                return Err(Failure::new(format!(
                    "no {} has the attribute {name:?}",
                    noun(element)
                )));
            }
            let mut degrees = vec![0; document.node_count()];
            for end in document.edges().flatten() {
                degrees[end] += 1;
            }
            texts = (0..count).map(|index| Some(degree(&degrees, index).to_string())).collect();
        }
        let number = |text: &Option<String>| Value::Text(text.as_ref()?).number();
        let numbers = Vec::from_iter(texts.iter().map(number));
        // Among numbers, these words are how R, pandas and spreadsheets write a gap.
        let is_gap = |text: &str| matches!(text, "NA" | "N/A" | "NaN" | "nan" | "#N/A");
        let is_word = |(text, number): (&Option<String>, &Option<f64>)| {
            number.is_none() && text.as_deref().is_some_and(|text| !is_gap(text))
        };
        if numbers.iter().any(Option::is_some) && !texts.iter().zip(&numbers).any(is_word) {
            for text in &mut texts {
                text.take_if(|text| is_gap(text));
            }
        }
        Ok(Self { name: name.to_owned(), texts, numbers, element })
    }

    /// Whether the values are numbers that stand for amounts, and not for categories.
    pub(super) fn are_amounts(&self) -> bool {
        let has_fraction = self.numbers.iter().flatten().any(|number| number.fract() != 0.0);
        self.first_word().is_none() && (has_fraction || self.name == DEGREE)
    }

    /// The values, all of which must be numbers to set this `look`.
    pub(super) fn numbers(
        &self,
        document: &Document,
        look: &str,
    ) -> Result<&[Option<f64>], Failure> {
        let Some((index, word)) = self.first_word() else { return Ok(&self.numbers) };
        let owner = match (self.element)(index) {
            Element::Edge(edge) => given::edge_name(document, document.edge(edge).into()),
            _ => given::name(document, index),
        };
        let (name, noun) = (&self.name, noun(self.element));
        Err(Failure::new(format!(
            "the {name:?} of {noun} {owner} is {word:?}, but {look} needs a number"
        )))
    }

    /// Says how many have no value, and what `becomes` of them.
    pub(super) fn note_on_gaps(&self, becomes: &str) -> Option<String> {
        let gaps = self.texts.iter().filter(|text| text.is_none()).count();
        let owners = counted(gaps, noun(self.element));
        (gaps > 0).then(|| format!("{owners} without a {:?}: {becomes}", self.name))
    }

    fn first_word(&self) -> Option<(usize, &str)> {
        let word =
            |index: usize| self.texts[index].as_deref().filter(|_| self.numbers[index].is_none());
        (0..self.texts.len()).find_map(|index| Some((index, word(index)?)))
    }
}

fn noun(element: fn(usize) -> Element) -> &'static str {
    if matches!(element(0), Element::Edge(_)) { "edge" } else { "vertex" }
}
