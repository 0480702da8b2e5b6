import Common
import Data.List (sort)

-- A multiset is a sorted list.
data Ballot = Blank | Vote Int Int deriving (Eq, Ord)

ballots :: Int -> Int -> [Ballot]
ballots 0 _ = []
ballots n seed = ballot : ballots (n - 1) (seed * 48271 `rem` 2147483647)
  where ballot = if seed `rem` 13 == 0 then Blank else Vote (seed `rem` 5) (seed `rem` 11)

report :: [Ballot] -> Int
report m = 3 * points 0 + 2 * points 1 + points 2 - length (filter (== Blank) m)
  where points party = sum [k | Vote p k <- m, p == party]

main :: IO ()
main = mainOf $ \n -> sum [report (sort (ballots 150 i)) | i <- [1 .. n]]
