import Common

data Expr = X | Num Int | Add Expr Expr | Sub Expr Expr | Mul Expr Expr | Div Expr Expr | Pow Expr Int | Exp Expr | Log Expr

d :: Expr -> Expr
d X = Num 1
d (Num _) = Num 0
d (Add u v) = Add (d u) (d v)
d (Sub u v) = Sub (d u) (d v)
d (Mul u v) = Add (Mul (d u) v) (Mul u (d v))
d (Div u v) = Div (Sub (Mul (d u) v) (Mul u (d v))) (Pow v 2)
d (Pow u k) = Mul (Mul (Num k) (Pow u (k - 1))) (d u)
d (Exp u) = Mul (Exp u) (d u)
d (Log u) = Div (d u) u

nth :: Int -> Expr -> Expr
nth 0 e = e
nth k e = nth (k - 1) (d e)

nodes :: Expr -> Int
nodes X = 1
nodes (Num _) = 1
nodes (Add u v) = 1 + nodes u + nodes v
nodes (Sub u v) = 1 + nodes u + nodes v
nodes (Mul u v) = 1 + nodes u + nodes v
nodes (Div u v) = 1 + nodes u + nodes v
nodes (Pow u _) = 1 + nodes u
nodes (Exp u) = 1 + nodes u
nodes (Log u) = 1 + nodes u

main :: IO ()
main = mainOf $ \n -> sum [nodes (nth 5 (Div (Mul (Add X (Num i)) (Log X)) (Sub (Exp X) (Pow X i)))) | i <- [1 .. n]]
