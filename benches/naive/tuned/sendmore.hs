import Common
import Data.List (nub)

puzzle :: Int -> [Int]
puzzle b =
  [ money
  | (s, r1) <- picks [0 .. b - 1], s > 0, (e, r2) <- picks r1, (n, r3) <- picks r2, (d, r4) <- picks r3
  , (m, r5) <- picks r4, m > 0, (o, r6) <- picks r5, (r, r7) <- picks r6, (y, _) <- picks r7
  , let send = ((s * b + e) * b + n) * b + d
  , let more = ((m * b + o) * b + r) * b + e
  , let money = (((m * b + o) * b + n) * b + e) * b + y
  , send + more == money
  ]

main :: IO ()
main = mainOf $ \n -> sum (nub (puzzle n))
