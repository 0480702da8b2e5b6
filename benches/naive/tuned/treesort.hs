import Common
import Data.List (foldl')

data Tree = Leaf | Node Tree Int Tree

insert :: Tree -> Int -> Tree
insert Leaf x = Node Leaf x Leaf
insert (Node l k r) x
  | x < k = Node (insert l x) k r
  | otherwise = Node l k (insert r x)

flatten :: Tree -> [Int] -> [Int]
flatten Leaf rest = rest
flatten (Node l k r) rest = flatten l (k : flatten r rest)

main :: IO ()
main = mainOf $ \n -> checksum (flatten (foldl' insert Leaf (randoms n 42)) [])
