-- The command line, inputs and checksums that several programs share.
module Common where

import Data.List (foldl')
import System.Environment (getArgs)

mainOf :: (Int -> Int) -> IO ()
mainOf run = do
  [size] <- getArgs
  print (run (read size))

randoms :: Int -> Int -> [Int]
randoms 0 _ = []
randoms n seed = seed `rem` 1000000 : randoms (n - 1) (seed * 48271 `rem` 2147483647)

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0

picks :: [a] -> [(a, [a])]
picks [] = []
picks (x : xs) = (x, xs) : [(y, x : ys) | (y, ys) <- picks xs]

data Nat = Z | S Nat deriving (Eq)

nat :: Int -> Nat
nat 0 = Z
nat n = S (nat (n - 1))

int :: Nat -> Int
int = go 0
  where
    go n Z = n
    go n (S x) = go (n + 1) x

randomNats :: Int -> [Nat]
randomNats n = [nat (x `rem` 100) | x <- randoms n 42]
