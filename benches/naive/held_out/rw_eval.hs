import Common

data Expr = Num Nat | Add Expr Expr | Mul Expr Expr | Max Expr Expr

seventeen :: Nat
seventeen = S (S (S (S (S (S (S (S (S (S (S (S (S (S (S (S (S Z))))))))))))))))

less :: Nat -> Nat -> Bool
less (S x) (S y) = less x y
less Z (S _) = True
less _ Z = False

plus, times, minus, larger :: Nat -> Nat -> Nat
plus x Z = x
plus x (S y) = S (plus x y)
times _ Z = Z
times x (S y) = plus (times x y) x
minus x Z = x
minus (S x) (S y) = minus x y
larger x y = if less x y then y else x

reduce :: Nat -> Nat
reduce x = if less x seventeen then x else reduce (minus x seventeen)

eval :: Expr -> Nat
eval (Num x) = x
eval (Add a b) = reduce (plus (eval a) (eval b))
eval (Mul a b) = reduce (times (eval a) (eval b))
eval (Max a b) = larger (eval a) (eval b)

tree :: Int -> Int -> Expr
tree 0 seed = Num (nat (seed `rem` 17))
tree d seed = join (tree (d - 1) (seed * 48271 `rem` 2147483647)) (tree (d - 1) ((seed * 16807 + 1) `rem` 2147483647))
  where join = case seed `rem` 3 of { 0 -> Add; 1 -> Mul; _ -> Max }

main :: IO ()
main = mainOf $ \n -> int (eval (tree n 42))
