//! The start of `==` for the theories that work on fully evaluated sides.

/// Defines `unify(machine, a, b)`, which evaluates both sides fully. It compares them if they are ground, and otherwise
/// calls `$solve(machine, open, other)`, where `other` is the ground one if there is one.
macro_rules! unify_evaluated_by {
    ($solve:ident) => {
        static LEFT_EVALUATED: $crate::machine::Block = $crate::machine::block!(left_evaluated(returned, b));
        static BOTH_EVALUATED: $crate::machine::Block = $crate::machine::block!(both_evaluated(returned, a));

        pub(in crate::theory) fn unify(machine: &mut Machine, a: Value, b: Value) -> Value {
            let a = attempt!(machine, $crate::theory::normalize_fully(machine, a), LEFT_EVALUATED[b]);
            left_evaluated(machine, a, b)
        }

        fn left_evaluated(machine: &mut Machine, a: Value, b: Value) -> Value {
            let b = attempt!(machine, $crate::theory::normalize_fully(machine, b), BOTH_EVALUATED[a]);
            both_evaluated(machine, b, a)
        }

        fn both_evaluated(machine: &mut Machine, b: Value, a: Value) -> Value {
            let (a, b) = (a.resolved(), b.resolved());
            match (a.is_ground(), b.is_ground()) {
                (true, true) => Value::holds_if($crate::ground::equal(machine, a, b)),
                (true, false) => $solve(machine, b, a),
                _ => $solve(machine, a, b),
            }
        }
    };
}

pub(super) use unify_evaluated_by;
