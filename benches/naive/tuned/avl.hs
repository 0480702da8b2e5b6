import Common
import Data.List (foldl')

data Tree = Leaf | Node Tree Int Int Tree

height, slope :: Tree -> Int
height Leaf = 0
height (Node _ _ h _) = h
slope Leaf = 0
slope (Node l _ _ r) = height l - height r

node, balance :: Tree -> Int -> Tree -> Tree
node l k r = Node l k (1 + max (height l) (height r)) r
balance l k r
  | height l > height r + 1 = right (node (if slope l >= 0 then l else left l) k r)
  | height r > height l + 1 = left (node l k (if slope r <= 0 then r else right r))
  | otherwise = node l k r

right, left :: Tree -> Tree
right (Node (Node a x _ b) y _ c) = node a x (node b y c)
left (Node a x _ (Node b y _ c)) = node (node a x b) y c

insert :: Int -> Tree -> Tree
insert x Leaf = Node Leaf x 1 Leaf
insert x t@(Node l k _ r)
  | x < k = balance (insert x l) k r
  | x > k = balance l k (insert x r)
  | otherwise = t

keys :: Tree -> [Int]
keys Leaf = []
keys (Node l k _ r) = keys l ++ k : keys r

main :: IO ()
main = mainOf $ \n -> checksum (keys (foldl' (flip insert) Leaf (randoms n 42)))
