//! `#[table]`: each different call is worked out once in a query, and its answers are kept as the rows of a table.
//!
//! The method is SLG resolution (Chen and Warren), with the work cut into *tasks*:
//!
//! - A table's first task runs the function's rules on the call. Each value that they return becomes a row.
//! - A call reads the rows that are there. If more may come and the caller is a task, a snapshot of its continuation
//!   becomes a *consumer*, which is run as a further task whenever there are rows that it has not seen. So each row is
//!   consumed once by each caller, and no recursion is native.
//! - Any other caller *waits*: it has a *session* run the tasks that its table depends on. The session finds the groups
//!   of tables that depend on each other, and a group is *complete* once none of them has a task left.
//!
//! Nothing here runs a machine. `search/schedule/tables.rs` does that.
//!
//! Each module imports only from those before it: `sequences`, `interner`, `template`, `packed`, `rows`, `table`, `session`,
//! `sweeps`, `space`, `instance`, `best`, `call`, `answer`, `task`, `history`.

mod answer;
mod best;
mod call;
mod history;
mod instance;
mod interner;
mod packed;
mod rows;
mod sequences;
mod session;
mod space;
mod sweeps;
mod table;
mod task;
mod template;

pub use call::call_tabled;
pub(crate) use call::look_again;
pub(crate) use session::{Aim, Next};
pub(crate) use space::Space;
pub(crate) use table::{TableId, Task};
pub(crate) use task::{Suspension, begin_task, suspend};
