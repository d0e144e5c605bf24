; The letter at place i cannot be a comma, since the first comma comes later.
(declare-const s String)
(declare-const i Int)
(assert (= (str.at s i) ","))
(assert (< i (str.indexof s "," 0)))
(check-sat)
