//! A vector that grows a chunk at a time, where a `Vec` would need twice its size at once.

use std::ops::{Index, IndexMut};

use super::ledger::{Held, block};

const CHUNK: usize = 512;

pub struct Stack<T> {
    /// Each has `CHUNK` items.
    full: Vec<Vec<T>>,
    /// The at most `CHUNK` items after those.
    top: Vec<T>,
    held: Held,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self { full: Vec::new(), top: Vec::new(), held: Held::default() }
    }
}

impl<T> Stack<T> {
    pub fn len(&self) -> usize {
        self.full.len() * CHUNK + self.top.len()
    }

    pub fn get(&self, position: usize) -> Option<&T> {
        (position < self.len()).then(|| &self[position])
    }

    pub fn iter_from(&self, start: usize) -> impl DoubleEndedIterator<Item = &T> {
        (start..self.len()).map(|position| &self[position])
    }

    pub fn push(&mut self, item: T) {
        if self.top.len() == CHUNK {
            self.full.push(std::mem::replace(&mut self.top, Vec::with_capacity(CHUNK)));
            self.recount();
        } else if self.top.len() == self.top.capacity() {
            self.top.reserve(1);
            self.recount();
        }
        self.top.push(item);
    }

    pub fn pop(&mut self) -> Option<T> {
        if self.top.is_empty() {
            self.top = self.full.pop()?;
            self.recount();
        }
        self.top.pop()
    }

    /// The last item, if there are more than `length`.
    pub fn pop_beyond(&mut self, length: usize) -> Option<T> {
        if self.len() > length { self.pop() } else { None }
    }

    pub fn truncate(&mut self, length: usize) {
        while let Some(chunk) = (self.full.len() * CHUNK > length).then(|| self.full.pop()).flatten() {
            self.top = chunk;
            self.recount();
        }
        self.top.truncate(length - self.full.len() * CHUNK);
    }

    /// The items in order. Each chunk is freed once it has been read.
    pub fn into_items(self) -> impl Iterator<Item = T> {
        self.full.into_iter().chain([self.top]).flatten()
    }

    fn recount(&mut self) {
        let chunks = self.full.len() * block(CHUNK * size_of::<T>());
        self.held = Held::new(chunks + block(self.top.capacity() * size_of::<T>()) + 2 * size_of_val(&*self.full));
    }
}

impl<T> Index<usize> for Stack<T> {
    type Output = T;

    fn index(&self, position: usize) -> &T {
        match self.full.get(position / CHUNK) {
            Some(chunk) => &chunk[position % CHUNK],
            None => &self.top[position - self.full.len() * CHUNK],
        }
    }
}

impl<T> IndexMut<usize> for Stack<T> {
    fn index_mut(&mut self, position: usize) -> &mut T {
        let below = self.full.len() * CHUNK;
        match self.full.get_mut(position / CHUNK) {
            Some(chunk) => &mut chunk[position % CHUNK],
            None => &mut self.top[position - below],
        }
    }
}
