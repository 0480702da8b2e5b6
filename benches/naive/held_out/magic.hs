import Common

magic :: Int -> [[Int]]
magic n =
  [ [a, b, c, d, e, f, g, h, i]
  | (a, r1) <- picks [1 .. n], (b, r2) <- picks r1, (c, r3) <- picks r2, let total = a + b + c
  , (d, r4) <- picks r3, (g, r5) <- picks r4, a + d + g == total
  , (e, r6) <- picks r5, c + e + g == total
  , (f, r7) <- picks r6, d + e + f == total
  , (h, r8) <- picks r7, b + e + h == total
  , (i, _) <- picks r8, g + h + i == total, c + f + i == total, a + e + i == total ]

main :: IO ()
main = mainOf $ \n -> length (magic n)
