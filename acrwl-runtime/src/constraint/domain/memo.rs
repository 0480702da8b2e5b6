//! Facts about types, remembered for the life of the process.

use std::cell::RefCell;
use std::ptr;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread::LocalKey;

use foldhash::HashMap;

use crate::table::Type;

/// By the address of the type.
pub(super) type Facts<T> = HashMap<usize, &'static T>;

pub(super) struct Memo<T: 'static> {
    shared: LazyLock<Mutex<Facts<T>>>,
    /// What a thread has asked for before, which it gets without a lock.
    local: &'static LocalKey<RefCell<Facts<T>>>,
    work_out: fn(&'static Type) -> T,
}

impl<T> Memo<T> {
    /// `work_out` gets interned types, and may ask for other facts.
    pub const fn new(local: &'static LocalKey<RefCell<Facts<T>>>, work_out: fn(&'static Type) -> T) -> Self {
        Self { shared: LazyLock::new(Mutex::default), local, work_out }
    }

    pub fn get(&self, ty: &'static Type) -> &'static T {
        let key = ptr::from_ref(ty).addr();
        // The thread's own table is gone while the thread ends.
        if let Ok(Some(fact)) = self.local.try_with(|local| local.borrow().get(&key).copied()) {
            return fact;
        }
        let fact = self.get_shared(ty.interned());
        let _ = self.local.try_with(|local| local.borrow_mut().insert(key, fact));
        fact
    }

    fn get_shared(&self, ty: &'static Type) -> &'static T {
        let key = ptr::from_ref(ty).addr();
        let shared = || self.shared.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(fact) = shared().get(&key) {
            return fact;
        }
        let fact = (self.work_out)(ty);
        shared().entry(key).or_insert_with(|| Box::leak(Box::new(fact)))
    }
}
