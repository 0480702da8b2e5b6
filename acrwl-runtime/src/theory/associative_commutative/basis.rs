//! The minimal solutions of homogeneous linear equations over the natural numbers, by Contejean and Devie's method.
//!
//! A vector grows one unit at a time, and only in a column that turns its *defect*, what the equations give for it,
//! back towards zero. It stops at a solution, or above one. Of the columns in which a vector can grow, each freezes
//! those before it, so no vector is reached twice; and the most frozen goes first, so a solution is found before any
//! above it.

use foldhash::HashMap;

use crate::Error;
use crate::machine::Machine;

/// Looking at so many coefficients counts as a step.
const WORK_PER_STEP: usize = 4;
const WORK_BETWEEN_POLLS: usize = 1 << 12;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// A ground alien. It is one operand, so its count is at most 1, and no solution has two of them.
    Ground,
    /// Any other alien. Its count is at most 1.
    Open,
    Unknown,
}

pub(super) struct Column {
    pub kind: Kind,
    /// Those that are not zero, each after its row. There is at least one.
    pub coefficients: Vec<(usize, i64)>,
}

pub(super) struct System {
    /// Sorted by kind.
    pub columns: Vec<Column>,
    pub rows: usize,
}

/// The columns whose count is not zero, in ascending order, each with its count. The first is the vector's *root*.
pub(super) type Vector = Vec<(usize, usize)>;

pub(super) enum Stop {
    OutOfSteps,
    Limit(Error),
}

/// The minimal solutions in which any two aliens are `compatible`, by descending root, if `steps` are enough.
pub(super) fn of(
    machine: &mut Machine,
    system: &System,
    steps: usize,
    compatible: impl Fn(usize, usize) -> bool,
) -> Result<Vec<Vector>, Stop> {
    let mut search = Search::new(system);
    let (mut charged, mut next_poll) = (0, WORK_BETWEEN_POLLS);
    let mut charge = |machine: &mut Machine, work: usize| {
        machine.charge(work / WORK_PER_STEP - std::mem::replace(&mut charged, work / WORK_PER_STEP));
    };
    for root in (0..system.columns.len()).rev() {
        search.tasks.push(Task::Grow(root));
        while let Some(task) = search.tasks.pop() {
            match task {
                Task::Grow(column) => search.grow(column, &compatible).ok_or(Stop::Limit(Error::MemoryLimit))?,
                Task::Shrink(column) => search.shrink(column),
            }
            charge(machine, search.work);
            if search.work / WORK_PER_STEP > steps {
                return Err(Stop::OutOfSteps);
            }
            if search.work >= next_poll {
                next_poll = search.work.saturating_add(WORK_BETWEEN_POLLS);
                machine.poll(search.bytes()).map_err(Stop::Limit)?;
            }
        }
    }
    Ok(search.solutions)
}

enum Task {
    Grow(usize),
    Shrink(usize),
}

/// A depth-first search, and the vector that it is at.
struct Search<'s> {
    columns: &'s [Column],
    /// For each row, the columns that have a coefficient in it, ascending. Ground ones are only ever roots, so are left
    /// out.
    columns_in: Vec<Vec<usize>>,
    counts: Vec<usize>,
    /// The columns whose count is not zero, in the order in which they grew. None is before the first.
    support: Vec<usize>,
    defect: Vec<i64>,
    /// The rows in which the defect is not zero.
    unbalanced: Vec<usize>,
    /// A column is frozen while it has a [`Task::Grow`] waiting.
    is_frozen: Vec<bool>,
    tasks: Vec<Task>,
    solutions: Vec<Vector>,
    /// Positions in `solutions`, by root, by any one column, and by the count in that.
    index: HashMap<[usize; 3], Vec<usize>>,
    entries: usize,
    work: usize,
}

impl<'s> Search<'s> {
    fn new(system: &'s System) -> Self {
        let mut columns_in = vec![Vec::new(); system.rows];
        for (number, column) in system.columns.iter().enumerate().filter(|(_, column)| column.kind != Kind::Ground) {
            column.coefficients.iter().for_each(|&(row, _)| columns_in[row].push(number));
        }
        Self {
            columns: &system.columns,
            columns_in,
            counts: vec![0; system.columns.len()],
            support: Vec::new(),
            defect: vec![0; system.rows],
            unbalanced: Vec::new(),
            is_frozen: vec![false; system.columns.len()],
            tasks: Vec::new(),
            solutions: Vec::new(),
            index: HashMap::default(),
            entries: 0,
            work: 0,
        }
    }

    fn bytes(&self) -> usize {
        self.tasks.capacity() * size_of::<Task>()
            + self.solutions.capacity() * size_of::<Vector>()
            + self.index.capacity() * size_of::<([usize; 3], Vec<usize>)>()
            + self.entries * size_of::<[usize; 6]>()
    }

    /// `None` if a number overflows, which takes sums larger than any memory.
    fn grow(&mut self, column: usize, compatible: &impl Fn(usize, usize) -> bool) -> Option<()> {
        self.is_frozen[column] = false;
        self.tasks.push(Task::Shrink(column));
        if self.counts[column] == 0 {
            self.support.push(column);
        }
        self.counts[column] += 1;
        for &(row, coefficient) in &self.columns[column].coefficients {
            self.set_defect(row, self.defect[row].checked_add(coefficient)?);
        }
        if self.is_above_a_solution(column) {
            return Some(());
        }
        if self.unbalanced.is_empty() {
            self.record();
            return Some(());
        }
        self.branch(compatible)
    }

    fn shrink(&mut self, column: usize) {
        self.counts[column] -= 1;
        if self.counts[column] == 0 {
            self.support.pop();
        }
        for &(row, coefficient) in &self.columns[column].coefficients {
            self.set_defect(row, self.defect[row] - coefficient);
        }
    }

    /// `defect` differs from what the row had.
    fn set_defect(&mut self, row: usize, defect: i64) {
        self.work += 1;
        if std::mem::replace(&mut self.defect[row], defect) == 0 {
            self.unbalanced.push(row);
        } else if defect == 0 {
            self.unbalanced.retain(|&other| other != row);
        }
    }

    /// The vector was above none before `column` grew, so only a solution with just that count there can be below it.
    fn is_above_a_solution(&mut self, column: usize) -> bool {
        self.work += self.support.len();
        let candidates = self.support.iter().filter_map(|&root| self.index.get(&[root, column, self.counts[column]]));
        candidates.flatten().any(|&position| {
            self.work += 1;
            self.solutions[position].iter().all(|&(column, count)| count <= self.counts[column])
        })
    }

    fn record(&mut self) {
        let mut vector: Vector = self.support.iter().map(|&column| (column, self.counts[column])).collect();
        vector.sort_unstable();
        for &(column, count) in &vector {
            self.index.entry([vector[0].0, column, count]).or_default().push(self.solutions.len());
        }
        self.entries += vector.len();
        self.solutions.push(vector);
    }

    /// Leaves a task for each column in which the vector can grow.
    fn branch(&mut self, compatible: &impl Fn(usize, usize) -> bool) -> Option<()> {
        let is_alien = |column: usize| self.columns[column].kind != Kind::Unknown;
        for &row in &self.unbalanced {
            let in_row = &self.columns_in[row];
            for &column in &in_row[in_row.partition_point(|&column| column < self.support[0])..] {
                let coefficients = &self.columns[column].coefficients;
                self.work += coefficients.len();
                if self.is_frozen[column] {
                    continue;
                }
                let product = coefficients.iter().try_fold(0_i128, |sum, &(row, coefficient)| {
                    sum.checked_add(i128::from(self.defect[row]) * i128::from(coefficient))
                })?;
                let may_join = |other: usize| !is_alien(other) || other != column && compatible(other, column);
                if product < 0 && (!is_alien(column) || self.support.iter().all(|&other| may_join(other))) {
                    self.is_frozen[column] = true;
                    self.tasks.push(Task::Grow(column));
                }
            }
        }
        Some(())
    }
}
