import Common

carry :: Bool -> [Bool] -> [Bool]
carry False x = x
carry True [] = [True]
carry True (b : x) = not b : carry b x

add :: [Bool] -> [Bool] -> Bool -> [Bool]
add [] y c = carry c y
add x [] c = carry c x
add (a : x) (b : y) c = ((a /= b) /= c) : add x y (a && b || (a /= b) && c)

steps :: [Bool] -> Int
steps x
  | x == [True] = 0
  | not (head x) = 1 + steps (tail x)
  | otherwise = 1 + steps (add (False : x) x True)

bin :: Int -> [Bool]
bin 0 = []
bin n = odd n : bin (n `quot` 2)

main :: IO ()
main = mainOf $ \n -> sum [steps (bin i) | i <- [1 .. n]]
