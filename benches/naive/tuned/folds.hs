import Common
import Data.List (sort)

-- A multiset is a sorted list.
bag :: Int -> [Int]
bag seed = sort [x `rem` 1000 | x <- randoms 200 seed]

score :: [Int] -> Int
score m = sum m + maximum m * length (filter even m)

main :: IO ()
main = mainOf $ \n -> sum [score (bag i) | i <- [1 .. n]]
