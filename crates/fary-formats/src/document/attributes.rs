//! The attributes of all nodes, or of all edges, in one table.
//!
//! A row is a linked list from its newest entry back to its oldest, so setting is O(1), an element without
//! attributes costs nothing, and rows can share a tail of defaults.

use super::cursor::Cursor;
use super::names::Names;
use super::value::{Kind, Value};
use crate::error::Result;
use crate::limits;

#[derive(Debug, Clone, Default)]
pub(crate) struct Attributes {
    keys: Names,
    text: String,
    entries: Vec<Entry>,
    rows: Vec<List>,
}

/// The newest entry of a list, counted from 1. The default is the empty list.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct List(u32);

#[derive(Debug, Clone, Copy)]
struct Entry {
    start: usize,
    length: u32,
    key: u32,
    older: List,
    /// `None` hides the older entries with this key.
    kind: Option<Kind>,
}

impl Attributes {
    pub fn set(&mut self, row: usize, key: &str, value: Value) {
        let list = self.extended(self.list(row), key, Some(value));
        self.set_list(row, list);
    }

    /// Sets the members of the JSON object at the cursor, and moves past it.
    pub fn set_members(&mut self, row: usize, cursor: &mut Cursor) -> Result<()> {
        cursor.object("an object", |cursor, key| {
            self.set(row, key, cursor.token()?.value());
            self.check_size()
        })
    }

    #[inline]
    pub fn check_size(&self) -> Result<()> {
        limits::check_counts(0, 0, self.entries.len(), self.keys.len())
    }

    pub fn remove(&mut self, row: usize, key: &str) {
        if self.get(row, key).is_some() {
            let list = self.extended(self.list(row), key, None);
            self.set_list(row, list);
        }
    }

    /// Removes a key from every row.
    pub fn remove_all(&mut self, key: &str) {
        self.remove_where(key, |_| true);
    }

    pub fn remove_where(&mut self, key: &str, test: fn(Kind) -> bool) {
        let Some(key) = self.keys.find(key) else { return };
        for entry in self.entries.iter_mut().filter(|entry| entry.key == key as u32) {
            entry.kind = entry.kind.filter(|&kind| !test(kind));
        }
    }

    pub fn get(&self, row: usize, key: &str) -> Option<Value<'_>> {
        self.find(self.list(row), key)
    }

    pub fn find(&self, list: List, key: &str) -> Option<Value<'_>> {
        if list == List::default() {
            return None;
        }
        let key = self.keys.find(key)? as u32;
        self.value(self.walk(list).find(|entry| entry.key == key)?)
    }

    /// A row's keys and values, oldest first.
    pub fn row(&self, row: usize) -> Vec<(&str, Value<'_>)> {
        let entries = self.current(self.list(row));
        entries
            .iter()
            .filter_map(|entry| Some((self.keys.get(entry.key as usize), self.value(entry)?)))
            .collect()
    }

    /// Every key that was ever set.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        (0..self.keys.len()).map(|key| self.keys.get(key))
    }

    pub fn list(&self, row: usize) -> List {
        self.rows.get(row).copied().unwrap_or_default()
    }

    pub fn set_list(&mut self, row: usize, list: List) {
        if self.rows.len() <= row {
            if list == List::default() {
                return;
            }
            self.rows.resize(row + 1, List::default());
        }
        self.rows[row] = list;
    }

    /// A list with one more entry. The old list stays as it was.
    pub fn extended(&mut self, older: List, key: &str, value: Option<Value>) -> List {
        let (start, text) = (self.text.len(), value.map_or("", Value::text));
        self.text.push_str(text);
        let key = self.keys.intern(key) as u32;
        self.push(Entry {
            start,
            length: text.len() as u32,
            key,
            older,
            kind: value.map(Value::kind),
        })
    }

    /// The same list without its hidden entries, and its length.
    pub fn compacted(&mut self, list: List) -> (List, usize) {
        let entries = self.current(list);
        (
            entries
                .iter()
                .fold(List::default(), |older, &entry| self.push(Entry { older, ..entry })),
            entries.len(),
        )
    }

    /// Makes a string of every [`Value::Json`].
    pub fn retype_json_as_text(&mut self) {
        self.entries
            .iter_mut()
            .filter(|entry| entry.kind == Some(Kind::Json))
            .for_each(|entry| entry.kind = Some(Kind::Text));
    }

    /// Gives a key another name. Returns whether any row had it.
    pub fn rename(&mut self, key: &str, name: &str) -> bool {
        let Some(old) = self.keys.find(key) else { return false };
        let (new, mut found) = (self.keys.intern(name) as u32, false);
        for entry in self.entries.iter_mut().filter(|entry| entry.key == old as u32) {
            (entry.key, found) = (new, found || entry.kind.is_some());
        }
        found
    }

    /// Keeps only these rows, in this order.
    pub fn keep_rows(&mut self, rows: &[usize]) {
        self.rows = rows.iter().map(|&row| self.list(row)).collect();
    }

    /// How many values were ever set, and how many keys.
    #[inline]
    pub fn size(&self) -> (usize, usize) {
        (self.entries.len(), self.keys.len())
    }

    pub fn has_key(&self, key: &str) -> bool {
        self.keys.find(key).is_some()
    }

    /// Makes text of the numbers under the keys that `is_listed` takes.
    pub fn retype_as_text(&mut self, is_listed: impl Fn(&str) -> bool) {
        let listed: Vec<bool> =
            (0..self.keys.len()).map(|key| is_listed(self.keys.get(key))).collect();
        for entry in self.entries.iter_mut().filter(|entry| listed[entry.key as usize]) {
            entry.kind = entry.kind.map(|_| Kind::Text);
        }
    }

    /// Every value that is neither text nor a number, even if a later one has replaced it.
    pub fn json_values(&self) -> impl Iterator<Item = &str> {
        let entries = self.entries.iter().filter(|entry| entry.kind == Some(Kind::Json));
        entries.filter_map(|entry| self.value(entry)).map(Value::text)
    }

    /// Whether any key or value, current or not, has such a character.
    pub fn contains(&self, test: fn(char) -> bool) -> bool {
        self.text.contains(test) || self.keys.contains(test)
    }

    fn push(&mut self, entry: Entry) -> List {
        self.entries.push(entry);
        List(self.entries.len() as u32)
    }

    fn walk(&self, list: List) -> impl Iterator<Item = &Entry> {
        let entry = |list: List| list.0.checked_sub(1).map(|index| &self.entries[index as usize]);
        std::iter::successors(entry(list), move |newer| entry(newer.older))
    }

    /// The newest entry of each key, oldest first.
    fn current(&self, list: List) -> Vec<Entry> {
        let mut entries: Vec<Entry> = self.walk(list).copied().collect();
        if !entries.is_sorted_by(|newer, older| newer.key > older.key) {
            entries.sort_by_cached_key(|entry| entry.key);
            entries.dedup_by_key(|entry| entry.key);
            entries.sort_by_cached_key(|entry| !entry.older.0);
        }
        entries.reverse();
        entries
    }

    fn value(&self, entry: &Entry) -> Option<Value<'_>> {
        Some(entry.kind?.with(&self.text[entry.start..][..entry.length as usize]))
    }
}
