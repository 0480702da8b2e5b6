import Common
import Data.List (partition)

qsort :: [Int] -> [Int]
qsort [] = []
qsort (x : xs) = qsort small ++ x : qsort large where (small, large) = partition (<= x) xs

main :: IO ()
main = mainOf $ \n -> checksum (qsort (randoms n 42))
