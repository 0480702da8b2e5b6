//! The switch that turns the optimizer off. `random-programs` compares the answers.

use crate::expand::checked;
use crate::lower::{Options, lower_with};

#[test]
fn no_shortcut_or_second_version_is_made() {
    let program = checked(
        "functions
            fib: Int -> Int;
            fib(n) -> if n < 2 then n else fib(n - 1) + fib(n - 2);
            from: Int -> List<Int>;
            from(n) -> [n | from(n + 1)];",
    );
    for optimizes in [true, false] {
        let lowered = lower_with(&program, Options { optimizes });
        assert_eq!(!lowered.producers.is_empty(), optimizes);
        assert_eq!(lowered.base_cases.iter().any(Option::is_some), optimizes);
        assert_eq!(lowered.blocks.iter().any(|block| block.has_quick_version || block.is_inlined), optimizes);
    }
}
