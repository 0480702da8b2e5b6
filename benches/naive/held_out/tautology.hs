import Common

data Formula
  = Atom Int | Not Formula | And Formula Formula | Or Formula Formula | Implies Formula Formula | Iff Formula Formula

prove :: [Formula] -> [Formula] -> [Int] -> [Int] -> Bool
prove (Atom a : l) r yes no = a `elem` no || prove l r (a : yes) no
prove (Not p : l) r yes no = prove l (p : r) yes no
prove (And p q : l) r yes no = prove (p : q : l) r yes no
prove (Or p q : l) r yes no = prove (p : l) r yes no && prove (q : l) r yes no
prove (Implies p q : l) r yes no = prove (Or (Not p) q : l) r yes no
prove (Iff p q : l) r yes no = prove (Or (And p q) (And (Not p) (Not q)) : l) r yes no
prove [] (Atom a : r) yes no = a `elem` yes || prove [] r yes (a : no)
prove [] (Not p : r) yes no = prove [p] r yes no
prove [] (And p q : r) yes no = prove [] (p : r) yes no && prove [] (q : r) yes no
prove [] (Or p q : r) yes no = prove [] (p : q : r) yes no
prove [] (Implies p q : r) yes no = prove [p] (q : r) yes no
prove [] (Iff p q : r) yes no = prove [] (And (Implies p q) (Implies q p) : r) yes no
prove [] [] _ _ = False

chain :: Int -> Int -> Formula
chain i n = if i == n then Atom n else Iff (Atom i) (chain (i + 1) n)

main :: IO ()
main = mainOf $ \n -> fromEnum (prove [] [Iff (chain 1 n) (chain 1 n)] [] [])
