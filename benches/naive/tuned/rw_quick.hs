import Common

leq :: Nat -> Nat -> Bool
leq Z _ = True
leq (S _) Z = False
leq (S x) (S y) = leq x y

split :: Nat -> [Nat] -> ([Nat], [Nat])
split _ [] = ([], [])
split p (x : xs)
  | leq x p = (x : fst h, snd h)
  | otherwise = (fst h, x : snd h)
  where h = split p xs

sort :: [Nat] -> [Nat]
sort [] = []
sort (x : xs) = sort (fst (split x xs)) ++ x : sort (snd (split x xs))

main :: IO ()
main = mainOf $ \n -> checksum (map int (sort (randomNats n)))
