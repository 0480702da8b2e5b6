import Common

type Poly = [(Int, Int)]

add, mul :: Poly -> Poly -> Poly
add [] q = q
add p [] = p
add ((e, a) : p) ((f, b) : q)
  | e < f = (e, a) : add p ((f, b) : q)
  | f < e = (f, b) : add ((e, a) : p) q
  | otherwise = (e, (a + b) `rem` 1000003) : add p q
mul [] _ = []
mul ((e, a) : p) q = add [(e + f, a * b `rem` 1000003) | (f, b) <- q] (mul p q)

power :: Poly -> Int -> Poly
power _ 0 = [(0, 1)]
power p n = mul p (power p (n - 1))

weigh :: Poly -> Int
weigh [] = 0
weigh ((e, a) : p) = (e * a + weigh p) `rem` 1000003

main :: IO ()
main = mainOf $ \n -> weigh (power [(0, 1), (1, 2), (50, 3), (2500, 4)] n)
