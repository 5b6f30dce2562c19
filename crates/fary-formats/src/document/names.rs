//! Strings numbered in order of arrival, with lookup by text.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

const ABSENT: u32 = u32::MAX;

#[derive(Debug, Clone, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    /// Most large files number their vertices. Indexing by that number saves two cache misses in three.
    by_number: Vec<u32>,
    /// The names that `by_number` did not reach when they arrived, each with its hash.
    by_hash: HashTable<(u32, u32)>,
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
                let hash = self.hash(name);
                self.by_hash
                    .insert_unique(widen(hash), (index as u32, hash), |&(_, hash)| widen(hash));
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

    fn find_hashed(&self, name: &str) -> Option<usize> {
        let hash = self.hash(name);
        let found = self
            .by_hash
            .find(widen(hash), |&(index, other)| other == hash && self.get(index as usize) == name);
        found.map(|&(index, _)| index as usize)
    }

    fn hash(&self, name: &str) -> u32 {
        self.hasher.hash_one(name) as u32
    }
}

/// The table uses both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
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
