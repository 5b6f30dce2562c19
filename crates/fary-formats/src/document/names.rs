//! Strings numbered in order of arrival, with lookup by text.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

const ABSENT: u32 = u32::MAX;

/// A short name itself, or the hash of a long one, then the length. A lookup of a short name thus reads no text.
type Key = [u8; SHORT + 1];
const SHORT: usize = 11;

#[derive(Debug, Clone, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    /// Most large files number their vertices. Indexing by that number saves two cache misses in three.
    by_number: Vec<u32>,
    /// The names that `by_number` did not reach when they arrived, each with its key.
    by_hash: HashTable<(Key, u32)>,
    hasher: RandomState,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        small_number(name)
            .and_then(|number| self.find_number(number))
            .or_else(|| self.find_hashed(name))
    }

    /// The index of `name`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> usize {
        let number = small_number(name);
        if let Some(index) = number.and_then(|number| self.find_number(number)) {
            return index;
        }
        let known = self.find_hashed(name);
        let index = known.unwrap_or_else(|| self.push_unlisted(name));
        match number.filter(|&number| number < 16 * self.len() + 256) {
            Some(number) => {
                if self.by_number.len() <= number {
                    self.by_number.resize(number + 1, ABSENT);
                }
                self.by_number[number] = index as u32;
            }
            None if known.is_none() => {
                let (key, hasher) = (self.key(name), &self.hasher);
                self.by_hash.insert_unique(
                    hasher.hash_one(key),
                    (key, index as u32),
                    |(key, _)| hasher.hash_one(key),
                );
            }
            None => {}
        }
        index
    }

    pub fn contains(&self, test: fn(char) -> bool) -> bool {
        self.text.contains(test)
    }

    /// Adds a name that `find` will not return.
    pub fn push_unlisted(&mut self, name: &str) -> usize {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.ends.len() - 1
    }

    #[inline]
    fn find_number(&self, number: usize) -> Option<usize> {
        self.by_number.get(number).filter(|&&index| index != ABSENT).map(|&index| index as usize)
    }

    #[inline]
    fn find_hashed(&self, name: &str) -> Option<usize> {
        let key = self.key(name);
        let is_name = |&(other, index): &(Key, u32)| {
            other == key && (name.len() <= SHORT || self.get(index as usize) == name)
        };
        self.by_hash.find(self.hasher.hash_one(key), is_name).map(|&(_, index)| index as usize)
    }

    #[inline]
    fn key(&self, name: &str) -> Key {
        let mut key = Key::default();
        if name.len() <= SHORT {
            key[..name.len()].copy_from_slice(name.as_bytes());
        } else {
            key[..8].copy_from_slice(&self.hasher.hash_one(name).to_le_bytes());
        }
        key[SHORT] = name.len().min(SHORT + 1) as u8;
        key
    }
}

/// The value of a name of up to eight digits without a leading zero.
#[inline]
fn small_number(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if digits.is_empty() || digits.len() > 8 || (digits[0] == b'0' && digits.len() > 1) {
        return None;
    }
    digits.iter().try_fold(0, |sum, digit| {
        digit.is_ascii_digit().then(|| sum * 10 + usize::from(digit - b'0'))
    })
}
