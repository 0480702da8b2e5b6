import Common

plus, times :: Nat -> Nat -> Nat
plus Z y = y
plus (S x) y = S (plus x y)
times Z _ = Z
times (S x) y = plus y (times x y)

fib, fact :: Nat -> Nat
fib Z = Z
fib (S Z) = S Z
fib (S (S x)) = plus (fib (S x)) (fib x)
fact Z = S Z
fact (S x) = times (S x) (fact x)

main :: IO ()
main = mainOf $ \n -> int (plus (fib (nat n)) (fact (nat (n `quot` 3))))
