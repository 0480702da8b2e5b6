import Common
import Data.List (foldl')

data Heap = Empty | Fork Int Heap Heap

meld :: Heap -> Heap -> Heap
meld Empty h = h
meld h Empty = h
meld g@(Fork x l r) h@(Fork y a b)
  | x <= y = Fork x (meld r h) l
  | otherwise = Fork y (meld g b) a

drain :: Heap -> [Int]
drain Empty = []
drain (Fork x l r) = x : drain (meld l r)

main :: IO ()
main = mainOf $ \n -> checksum (drain (foldl' (\h x -> meld (Fork x Empty Empty) h) Empty (randoms n 42)))
