//! The strings in terms.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// As many bytes as leave a symbol two words wide.
const LONGEST_INLINE: usize = 14;

/// A string that is cheap to clone. Most are names, which take no allocation. Its length decides which form it has.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Text {
    /// The bytes past its length are zero.
    Inline(u8, [u8; LONGEST_INLINE]),
    Shared(Arc<String>),
}

impl Text {
    /// The string that it points to, if it does.
    pub(crate) fn shared(&self) -> Option<&String> {
        if let Self::Shared(text) = self { Some(text) } else { None }
    }

    /// Quicker than by way of `str`, which checks them.
    #[inline]
    pub(crate) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Inline(length, bytes) => &bytes[..usize::from(*length)],
            Self::Shared(text) => text.as_bytes(),
        }
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Self {
        let mut bytes = [0; LONGEST_INLINE];
        let Some(start) = bytes.get_mut(..text.len()) else { return Self::Shared(Arc::new(text.to_owned())) };
        start.copy_from_slice(text.as_bytes());
        Self::Inline(text.len() as u8, bytes)
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        if text.len() <= LONGEST_INLINE { text.as_str().into() } else { Self::Shared(Arc::new(text)) }
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match self {
            Self::Inline(..) => str::from_utf8(self.as_bytes()).expect("it was made from a whole string"),
            Self::Shared(text) => text,
        }
    }
}

impl Ord for Text {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_bytes().cmp(other.as_bytes())
    }
}

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}
