//! Random changes that make a true proof state something false. The checker refuses them all.

use acrwl::proof::{Expression, Proof, Step};
use fastrand::Rng;

use crate::forge::{applied, assuming, condition, proof};
use crate::programs::{small, theories};

/// Each expression in these has one value, so a step that gives it another is false.
fn proofs_without_choices() -> Vec<Proof> {
    let proofs = [
        proof!(small, |n| largest(range(2, 5)) + size([7, 7]) * halve(9) == n),
        proof!(small, |n| count({3, 1, 3, 2}) - size({Wrap(A), Wrap(B)}) == n),
        proof!(small, || size([7]) == size([8]), (1 in [2, 3]) == ({1, 2} != {2, 1})),
        proof!(small, || size(all(coin)) == size({|A, A|}), fails(A == B) == (from(0) != [])),
        proof!(small, |x, s| x != 1 + 2, x !in {4, 5 | s}, inverse(6) > 7),
        proof!(theories, |b| (up(4) == down(4) && ticks(4) != Noon || P(1, 2) in {P(3, 1)}) == b),
    ];
    proofs.into_iter().flat_map(|proof| [proof.to_brc().unwrap(), proof]).collect()
}

#[test]
fn no_expression_can_be_given_another_value() {
    let (mut random, mut refused) = (Rng::with_seed(8), 0);
    for proof in proofs_without_choices() {
        for _ in 0..400 {
            let position = random.usize(..proof.steps().len());
            let target = proof.steps()[position].statement.clone();
            let text = target.right.to_string();
            let wrong: Expression = match (text.parse::<i64>(), text.parse::<bool>()) {
                (Ok(number), _) => (number + random.choice([-1, 1, 98]).unwrap()).into(),
                (_, Ok(truth)) => (!truth).into(),
                _ => continue,
            };
            // The other steps are made to agree with it: none, all, those after it, or some.
            let (mut altered, way) = (proof.clone(), random.u8(..4));
            for (at, Step { statement, .. }) in altered.steps_mut().iter_mut().enumerate() {
                if at == position || [false, true, at > position, random.bool()][usize::from(way)] {
                    statement.right = statement.right.replace(&target.right, &wrong);
                    if statement.left != target.left {
                        statement.left = statement.left.replace(&target.right, &wrong);
                    }
                }
            }
            // The conclusions alone are not what gives it away.
            let bad = altered.check().unwrap_err();
            assert!(bad.position <= position && bad.message.contains("does not follow"), "{target}: {bad}");
            refused += 1;
        }
    }
    eprintln!("{refused} refused");
    assert!(refused > 1500);
}

/// An integer, or a part of a sequence of them: a constant, one of two unknowns, or ⊥.
#[derive(Clone, Copy)]
enum Part {
    Constant(i64),
    /// The third is ⊥.
    Number(usize),
    Rest(usize),
}

/// Values for the two unknowns of each kind, and for ⊥.
struct World {
    numbers: [i64; 3],
    rests: [Vec<i64>; 3],
}

/// A type whose values are sequences of integers.
struct Kind {
    /// Its conditions are `(x, y, s, t) == …`, `100 != 101`, and then one for each of `joint`, `end` and `absent`.
    proof: Proof,
    /// Whether it is an associative constructor over `end`, and not a collection that ends in `end`.
    is_word: bool,
    normalize: fn(&mut Vec<i64>),
    /// The constraints of the goal, given `x` and `y`, and the normal forms of `s` and `t`.
    constraints: fn(i64, i64, &[i64], &[i64]) -> bool,
}

impl Kind {
    fn number(random: &mut Rng) -> Part {
        if random.bool() { Part::Constant(random.i64(0..3)) } else { Part::Number(random.usize(..5) / 2) }
    }

    fn term(&self, random: &mut Rng) -> Vec<Part> {
        let mut parts: Vec<Part> = (0..random.usize(..3)).map(|_| Self::number(random)).collect();
        if random.u8(..3) > 0 || (self.is_word && parts.is_empty()) {
            let position = if self.is_word { random.usize(..=parts.len()) } else { parts.len() };
            parts.insert(position, Part::Rest(random.usize(..5) / 2));
        }
        parts
    }

    fn part(&self, part: Part) -> Expression {
        let unknowns = condition(&self.proof, 0);
        match part {
            Part::Constant(number) => number.into(),
            Part::Number(2) | Part::Rest(2) => Expression::bottom(),
            Part::Number(which) => unknowns.arguments()[which].clone(),
            Part::Rest(which) => unknowns.arguments()[2 + which].clone(),
        }
    }

    fn expression(&self, parts: &[Part]) -> Expression {
        let (joint, end) = (condition(&self.proof, 2), condition(&self.proof, 3));
        match *parts {
            [] => end,
            [rest @ Part::Rest(_)] => self.part(rest),
            [only] if self.is_word => applied(&end, &[self.part(only)]),
            [first, ..] => {
                let first = if self.is_word { self.expression(&[first]) } else { self.part(first) };
                applied(&joint, &[first, self.expression(&parts[1..])])
            }
        }
    }

    fn normal(&self, mut items: Vec<i64>) -> Vec<i64> {
        (self.normalize)(&mut items);
        items
    }

    /// Some of the worlds in which the constraints hold.
    fn worlds(&self, random: &mut Rng) -> Vec<World> {
        let world = |_| World {
            numbers: [(); 3].map(|()| random.i64(0..3)),
            rests: [(); 3]
                .map(|()| (0..random.usize(usize::from(self.is_word)..4)).map(|_| random.i64(0..3)).collect()),
        };
        let allowed = |World { numbers: [x, y, _], rests: [s, t, _] }: &World| {
            (self.constraints)(*x, *y, &self.normal(s.clone()), &self.normal(t.clone()))
        };
        (0..4000).map(world).filter(allowed).collect()
    }
}

fn value(parts: &[Part], world: &World) -> Vec<i64> {
    let numbers = |part: &Part| match *part {
        Part::Constant(number) => vec![number],
        Part::Number(which) => vec![world.numbers[which]],
        Part::Rest(which) => world.rests[which].clone(),
    };
    parts.iter().flat_map(numbers).collect()
}

fn kinds() -> [Kind; 5] {
    let sort = |items: &mut Vec<i64>| items.sort_unstable();
    [
        Kind {
            proof: proof!(theories, |x: Int, y: Int, s: List<Int>, t: List<Int>| (x, y, s, t) == _, 100 != 101,
                [100, 101] == _, [] == _, 100 !in [101], x != 1, 0 !in s, [x | s] != [y | t]),
            is_word: false,
            normalize: |_| {},
            constraints: |x, y, s, t| x != 1 && !s.contains(&0) && (x, s) != (y, t),
        },
        Kind {
            proof: proof!(theories, |x: Int, y: Int, s: Set<Int>, t: Set<Int>| (x, y, s, t) == _, 100 != 101,
                {100, 101} == _, {} == _, 100 !in {101}, x != 1, 0 !in s, y !in t, s != t),
            is_word: false,
            normalize: |items| {
                items.sort_unstable();
                items.dedup();
            },
            constraints: |x, y, s, t| x != 1 && !s.contains(&0) && !t.contains(&y) && s != t,
        },
        Kind {
            proof: proof!(theories, |x: Int, y: Int, s: Mset<Int>, t: Mset<Int>| (x, y, s, t) == _, 100 != 101,
                {|100, 101|} == _, {||} == _, 100 !in {|101|}, x != y, 0 !in s, t != {|1|}),
            is_word: false,
            normalize: sort,
            constraints: |x, y, s, t| x != y && !s.contains(&0) && t != [1],
        },
        Kind {
            proof: proof!(
                theories,
                |x: Int, y: Int, s: Word, t: Word| (x, y, s, t) == _,
                100 != 101,
                Cat(L(100), L(101)) == _,
                L(100) == _,
                x != 1,
                s != t,
                t != L(y)
            ),
            is_word: true,
            normalize: |_| {},
            constraints: |x, y, s, t| x != 1 && s != t && t != [y],
        },
        Kind {
            proof: proof!(
                theories,
                |x: Int, y: Int, s: Sum, t: Sum| (x, y, s, t) == _,
                100 != 101,
                Plus(N(100), N(101)) == _,
                N(100) == _,
                x != y,
                s != t,
                t != N(1)
            ),
            is_word: true,
            normalize: sort,
            constraints: |x, y, s, t| x != y && s != t && t != [1],
        },
    ]
}

#[test]
fn no_test_is_accepted_that_some_values_make_false() {
    let mut random = Rng::with_seed(8);
    for kind in kinds() {
        let worlds = kind.worlds(&mut random);
        let (mut false_ones, mut others, mut accepted) = (0, 0, 0);
        for _ in 0..400 {
            let (a, b, number) = (kind.term(&mut random), kind.term(&mut random), Kind::number(&mut random));
            let (is_membership, claimed) = (!kind.is_word && random.u8(..3) == 0, random.u8(..5) > 0);
            let call = if is_membership {
                applied(&condition(&kind.proof, 4), &[kind.part(number), kind.expression(&b)])
            } else {
                applied(&condition(&kind.proof, 1), &[kind.expression(&a), kind.expression(&b)])
            };
            let holds = |world: &World| match is_membership {
                true => !value(&b, world).contains(&value(&[number], world)[0]),
                false => kind.normal(value(&a, world)) != kind.normal(value(&b, world)),
            };
            let verdict = assuming(&kind.proof, &call, claimed);
            if worlds.iter().any(|world| holds(world) != claimed) {
                assert!(verdict.is_err(), "it accepts {call} -> {claimed}");
                false_ones += 1;
            } else {
                others += 1;
                accepted += usize::from(verdict.is_ok());
            }
        }
        eprintln!("{false_ones} false ones refused, {accepted} of {others} others accepted");
        // The few others that are refused have a counterexample outside these worlds, or two ⊥ that differ.
        assert!(false_ones > 200 && others > 40 && accepted * 5 > others * 4);
    }
}
