import Common

gt :: Nat -> Nat -> Bool
gt Z _ = False
gt (S _) Z = True
gt (S x) (S y) = gt x y

half :: Nat -> Nat
half (S (S x)) = S (half x)
half _ = Z

len :: [Nat] -> Nat
len [] = Z
len (_ : xs) = S (len xs)

front, back :: Nat -> [Nat] -> [Nat]
front Z _ = []
front (S k) (x : xs) = x : front k xs
back Z xs = xs
back (S k) (_ : xs) = back k xs

merge :: [Nat] -> [Nat] -> [Nat]
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys)
  | gt x y = y : merge (x : xs) ys
  | otherwise = x : merge xs (y : ys)

sort :: [Nat] -> [Nat]
sort xs
  | gt (len xs) (S Z) = merge (sort (front (half (len xs)) xs)) (sort (back (half (len xs)) xs))
  | otherwise = xs

main :: IO ()
main = mainOf $ \n -> checksum (map int (sort (randomNats n)))
