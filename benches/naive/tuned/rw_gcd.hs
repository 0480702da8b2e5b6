import Common

data Pos = One | O Pos | I Pos deriving (Eq)

inc, dec :: Pos -> Pos
inc One = O One
inc (O x) = I x
inc (I x) = O (inc x)
dec (I x) = O x
dec (O x) = if x == One then One else I (dec x)

cmp :: Pos -> Pos -> Ordering
cmp One One = EQ
cmp (O x) (O y) = cmp x y
cmp (I x) (I y) = cmp x y
cmp (O x) (I y) = cmp x y <> LT
cmp (I x) (O y) = cmp x y <> GT
cmp One _ = LT
cmp _ One = GT

add, sub, euclid, row, rows :: Pos -> Pos -> Pos
add One y = inc y
add (O x) One = I x
add (I x) One = O (inc x)
add (O x) (O y) = O (add x y)
add (O x) (I y) = I (add x y)
add (I x) (O y) = I (add x y)
add (I x) (I y) = O (inc (add x y))
sub x One = dec x
sub (O x) (O y) = O (sub x y)
sub (I x) (I y) = O (sub x y)
sub (I x) (O y) = if x == y then One else I (sub x y)
sub (O x) (I y) = dec (O (sub x y))
euclid x y = case cmp x y of
  EQ -> x
  GT -> euclid (sub x y) y
  LT -> euclid x (sub y x)
row _ One = One
row x y = add (euclid x y) (row x (dec y))
rows One n = n
rows x n = add (row x n) (rows (dec x) n)

bin :: Int -> Pos
bin 1 = One
bin n = (if even n then O else I) (bin (n `quot` 2))

value :: Pos -> Int
value One = 1
value (O x) = 2 * value x
value (I x) = 2 * value x + 1

main :: IO ()
main = mainOf $ \n -> value (rows (bin n) (bin n))
