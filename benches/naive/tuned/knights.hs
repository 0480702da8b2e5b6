import Common

jumps :: [(Int, Int)]
jumps = [(1, 2), (2, 1), (2, -1), (1, -2), (-1, -2), (-2, -1), (-2, 1), (-1, 2)]

moves :: Int -> (Int, Int) -> [(Int, Int)]
moves n (x, y) = [(u, v) | (dx, dy) <- jumps, let u = x + dx, let v = y + dy, u >= 1, u <= 5, v >= 1, v <= n]

tours :: Int -> Int -> [(Int, Int)] -> [[(Int, Int)]]
tours _ 0 path = [path]
tours n left (here : path) = [t | next <- moves n here, next `notElem` path, t <- tours n (left - 1) (next : here : path)]

main :: IO ()
main = mainOf $ \n -> length (tours n (5 * n - 1) [(1, 1)])
