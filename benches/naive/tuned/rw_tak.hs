import Common

gte :: Nat -> Nat -> Bool
gte Z Z = True
gte (S _) Z = True
gte Z (S _) = False
gte (S x) (S y) = gte x y

dec :: Nat -> Nat
dec Z = Z
dec (S x) = x

tak :: Nat -> Nat -> Nat -> Nat
tak x y z
  | gte y x = z
  | otherwise = tak (tak (dec x) y z) (tak (dec y) z x) (tak (dec z) x y)

main :: IO ()
main = mainOf $ \n -> int (tak (nat (3 * n)) (nat (2 * n)) (nat n))
