import Common

lt :: Nat -> Nat -> Bool
lt Z Z = False
lt Z (S _) = True
lt (S _) Z = False
lt (S x) (S y) = lt x y

bubble :: Nat -> [Nat] -> [Nat]
bubble x [] = [x]
bubble x (y : ys)
  | lt y x = y : bubble x ys
  | otherwise = x : bubble y ys

sort :: [Nat] -> [Nat]
sort [] = []
sort (x : xs) = bubble x (sort xs)

main :: IO ()
main = mainOf $ \n -> checksum (map int (sort (randomNats n)))
