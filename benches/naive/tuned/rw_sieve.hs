import Common

lt :: Nat -> Nat -> Bool
lt _ Z = False
lt Z (S _) = True
lt (S x) (S y) = lt x y

minus, remainder :: Nat -> Nat -> Nat
minus x Z = x
minus Z (S _) = Z
minus (S x) (S y) = minus x y
remainder x y = if lt x y then x else remainder (minus x y) y

range :: Nat -> Nat -> [Nat]
range low high = if lt high low then [] else low : range (S low) high

sieve :: [Nat] -> [Nat]
sieve [] = []
sieve (p : xs) = p : sieve [x | x <- xs, remainder x p /= Z]

main :: IO ()
main = mainOf $ \n -> sum (map int (sieve (range (S (S Z)) (nat n))))
