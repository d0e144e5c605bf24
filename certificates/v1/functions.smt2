; No letter has so large a code.
(declare-const x String)
(assert (> (str.to_code x) 196607))
(check-sat)
