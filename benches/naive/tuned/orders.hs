import Common
import Data.List (sort)

-- A multiset is a sorted list.
order :: Int -> Int -> [(Int, Int)]
order 0 _ = []
order n seed = (seed `rem` 97, seed `rem` 211) : order (n - 1) (seed * 48271 `rem` 2147483647)

acceptable :: [(Int, Int)] -> Bool
acceptable ls = all ((< 210) . snd) ls && sum [price * quantity | (price, quantity) <- ls] <= 500000

main :: IO ()
main = mainOf $ \n -> sum [i | i <- [1 .. n], acceptable (sort (order 100 i))]
