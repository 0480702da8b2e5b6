import Common

split :: [Int] -> ([Int], [Int])
split [] = ([], [])
split [x] = ([x], [])
split (x : y : rest) = (x : xs, y : ys) where (xs, ys) = split rest

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys)
  | x <= y = x : merge xs (y : ys)
  | otherwise = y : merge (x : xs) ys

sort :: [Int] -> [Int]
sort [] = []
sort [x] = [x]
sort xs = merge (sort left) (sort right) where (left, right) = split xs

main :: IO ()
main = mainOf $ \n -> checksum (sort (randoms n 42))
