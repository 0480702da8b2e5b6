//! Proofs in Graphviz's DOT language.

use super::Proof;
use crate::calculus::syntax::{Statement, abbreviated};

/// Graphviz reads no string over 16,384 bytes, and draws no box over 65,535 points wide. An escaped character takes
/// at most ten bytes, so two sides of this length stay well within both.
const LONGEST_SIDE: usize = 300;
const LONGEST_LINE: usize = 100;

impl Proof {
    /// The proof in Graphviz's DOT language, with an arrow from each premise down to its conclusion. Assumptions are
    /// dashed. Each side of a statement is cut off, with `…`, after 300 characters.
    #[must_use]
    pub fn to_graphviz(&self) -> String {
        let mut dot = "digraph proof {\n    node [shape=box, fontname=monospace];\n".to_owned();
        let mut positions: Vec<usize> = self.outline(false).map(|(_, position, _)| position).collect();
        positions.sort_unstable();
        positions.dedup();
        for position in positions {
            let step = &self.steps[position];
            let style = if step.assumption().is_some() { ", style=dashed" } else { "" };
            dot +=
                &format!("    s{position} [label=\"{}\\n{}\"{style}];\n", label(&step.statement), step.justification());
            for premise in self.premises_shown(position, false) {
                dot += &format!("    s{premise} -> s{position};\n");
            }
        }
        dot + "}\n"
    }
}

/// What to write between quotes for Graphviz to show `statement`.
fn label(statement: &Statement) -> String {
    let [left, right] = statement.sides().map(|side| abbreviated(side.as_operand(), LONGEST_SIDE));
    let mut label = String::new();
    for (column, character) in format!("{left} {} {right}", statement.relation.symbol()).chars().enumerate() {
        if column > 0 && column % LONGEST_LINE == 0 {
            label += "\\n";
        }
        match character {
            '"' | '\\' => label.extend(['\\', character]),
            // Graphviz reads HTML entities in plain labels too.
            '&' => label += "&amp;",
            // Only the `Debug` of an opaque type writes these. They end a string early, or are not allowed in SVG.
            '\0'..' ' | '\u{7f}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => {
                label += &character.escape_default().to_string().replace('\\', "\\\\");
            }
            _ => label.push(character),
        }
    }
    label
}
