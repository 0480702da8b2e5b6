import Common

data Tower = A | B | C
data Move = Move Nat Tower Tower

dec :: Nat -> Nat
dec (S x) = x

other :: Tower -> Tower -> Tower
other A B = C
other B A = C
other A C = B
other C A = B
other B C = A
other C B = A

solve :: Tower -> Tower -> Nat -> [Move]
solve _ _ Z = []
solve from to disk = solve from (other from to) (dec disk) ++ Move disk from to : solve (other from to) to (dec disk)

number :: Tower -> Int
number A = 1
number B = 2
number C = 3

main :: IO ()
main = mainOf $ \n -> checksum [int disk + 3 * number from + number to | Move disk from to <- solve A B (nat n)]
