import Common

mult :: Int -> [Int] -> Int -> Int -> [Int]
mult _ [] _ carry = [carry | carry > 0]
mult base (a : rest) d carry = x `rem` base : mult base rest d (x `quot` base) where x = a * d + carry

crypt :: Int -> [([Int], [Int])]
crypt base =
  [ ([c, b, a], [e, d])
  | a <- from 1, b <- from 0, c <- from 0, e <- from 0
  , [i, h, g, f] <- [mult base [c, b, a] e 0], even f, odd g, even h, even i
  , d <- from 2
  , [l, k, j] <- [mult base [c, b, a] d 0], even j, odd k, even l
  ]
  where from low = [low, low + 2 .. base - 1]

main :: IO ()
main = mainOf $ \n -> length (crypt n)
