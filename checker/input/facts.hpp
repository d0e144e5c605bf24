// The facts about string functions that a refutation may use, as docs/functions.md has them.
//
// Each is written as (name (parameters) (witnesses) body). The parameters c, s, t and w are words,
// i, j and n are integers, and L is a language. Whatever their values are, some words as the
// witnesses make the body true.
#pragma once

#include <string_view>

namespace checker {

inline constexpr std::string_view facts_text = R"facts(
; An atom to split on.
(split (n) () (or (>= n 0) true))

; Different words of one length differ in some letter.
(differ (s t) (u a b x y)
  (or (= s t) (distinct (str.len s) (str.len t))
      (and (= s (str.++ u a x)) (= t (str.++ u b y)) (= (str.len a) 1) (= (str.len b) 1)
           (distinct a b))))

(substr (s i n) (u v)
  (let ((r (str.substr s i n)))
    (ite (and (<= 0 i) (< i (str.len s)) (< 0 n))
         (and (= s (str.++ u r v)) (= (str.len u) i) (<= (str.len r) n)
              (or (>= (str.len r) n) (<= (str.len v) 0)))
         (= r ""))))

(contains (s t) (u v)
  (ite (str.contains s t) (= s (str.++ u t v)) (and (distinct t "") (distinct s t))))

(occurrence (s t i) ()
  (or (str.contains s t) (distinct t (str.substr s i (str.len t)))))

; An earlier occurrence would lie within u and all but the last letter of t.
(first (s t) (u v)
  (let ((k (str.indexof s t 0)))
    (ite (str.contains s t)
         (and (= s (str.++ u t v)) (= k (str.len u))
              (or (= u "") (not (str.contains (str.++ u (str.substr t 0 (- (str.len t) 1))) t))))
         (= k (- 1)))))

(indexof (s t i) ()
  (let ((k (str.indexof s t i)) (r (str.indexof (str.substr s i (- (str.len s) i)) t 0)))
    (ite (and (<= 0 i) (<= i (str.len s)) (>= r 0)) (= k (+ i r)) (= k (- 1)))))

(replace (s t w) (u v)
  (let ((r (str.replace s t w)))
    (ite (str.contains s t)
         (and (= s (str.++ u t v)) (= (str.len u) (str.indexof s t 0)) (= r (str.++ u w v)))
         (= r s))))

(replace_all (s t w) (u v)
  (let ((r (str.replace_all s t w)))
    (ite (and (distinct t "") (str.contains s t))
         (and (= s (str.++ u t v)) (= (str.len u) (str.indexof s t 0))
              (= r (str.++ u w (str.replace_all v t w))))
         (= r s))))

; These follow from the fact above by induction.
(replaced (s t w) ()
  (let ((r (str.replace_all s t w)))
    (and (or (distinct t w) (= r s))
         (or (> (str.len t) (str.len w)) (<= (str.len s) (str.len r)))
         (or (< (str.len t) (str.len w)) (>= (str.len s) (str.len r))))))

; A letter of the result is from w, or from s and no match. Only a match takes a letter away.
(kept (s t w c) ()
  (let ((r (str.replace_all s t w)))
    (or (distinct (str.len c) 1)
        (ite (str.contains r c)
             (or (str.contains w c) (and (str.contains s c) (distinct t c)))
             (or (str.contains t c) (not (str.contains s c)))))))

(first_re (s L) (u v)
  (let ((k (str.indexof_re s L 0)))
    (ite (str.in_re s (re.++ re.all L re.all))
         (and (= s (str.++ u v)) (= k (str.len u)) (str.in_re v (re.++ L re.all))
              (or (= u "") (not (str.in_re u (re.++ re.all L re.all)))))
         (= k (- 1)))))

(occurrence_re (s L i) ()
  (or (< i 0) (not (str.in_re (str.substr s i (- (str.len s) i)) (re.++ L re.all)))
      (<= (str.indexof_re s L 0) i)))

(indexof_re (s L i) ()
  (let ((k (str.indexof_re s L i)) (r (str.indexof_re (str.substr s i (- (str.len s) i)) L 0)))
    (ite (and (<= 0 i) (<= i (str.len s)) (>= r 0)) (= k (+ i r)) (= k (- 1)))))

(replace_re (s L w) (u x v)
  (let ((r (str.replace_re s L w)) (k (str.indexof_re s L 0)))
    (ite (>= k 0)
         (and (= s (str.++ u x v)) (= (str.len u) k)
              (str.in_re x (re.diff L (re.++ L re.allchar re.all))) (= r (str.++ u w v)))
         (= r s))))

(replace_re_all (s L w) (u x v)
  (let ((M (re.diff L (str.to_re ""))))
    (let ((r (str.replace_re_all s L w)) (k (str.indexof_re s M 0)))
      (ite (>= k 0)
           (and (= s (str.++ u x v)) (= (str.len u) k)
                (str.in_re x (re.diff M (re.++ M re.allchar re.all)))
                (= r (str.++ u w (str.replace_re_all v L w))))
           (= r s)))))

(kept_re (s L w c) ()
  (or (distinct (str.len c) 1) (not (str.contains (str.replace_re_all s L w) c))
      (str.contains w c) (and (str.contains s c) (not (str.in_re c L)))))

; u is the longest common prefix. The end of a word has the code -1.
(less (s t) (u a b x y)
  (and (= s (str.++ u a x)) (= t (str.++ u b y))
       (or (= (str.len a) 1) (= (str.++ a x) "")) (or (= (str.len b) 1) (= (str.++ b y) ""))
       (ite (str.< s t) (< (str.to_code a) (str.to_code b))
            (or (> (str.to_code a) (str.to_code b)) (= (str.++ a b) "")))))

(to_code (s) ()
  (let ((k (str.to_code s))) (ite (= (str.len s) 1) (<= 0 k 196607) (= k (- 1)))))

; n must be constant.
(code_from (s n) ()
  (or (< n 0) (= (<= n (str.to_code s)) (str.in_re s (re.range (str.from_code n) "\u{2FFFF}")))))

(same_code (s t) ()
  (or (distinct (str.len s) 1) (= (= s t) (= (str.to_code s) (str.to_code t)))))

(from_code (n) ()
  (let ((r (str.from_code n))) (ite (<= 0 n 196607) (= (str.to_code r) n) (= r ""))))

(to_int (s) (u a v)
  (let ((k (str.to_int s)))
    (ite (>= k 0)
         (str.in_re s (re.+ (re.range "0" "9")))
         (and (= k (- 1))
              (or (= s "")
                  (and (= s (str.++ u a v)) (str.in_re a (re.diff re.allchar (re.range "0" "9")))))))))

(last_digit (s) (u a)
  (let ((k (str.to_int s)) (d (- (str.to_code a) 48)))
    (or (< k 0)
        (and (= s (str.++ u a)) (<= 0 d 9)
             (ite (= u "") (= k d) (and (>= (str.to_int u) 0) (= k (+ (* 10 (str.to_int u)) d))))))))

(numeral (s) (u)
  (let ((k (str.to_int s)))
    (or (< k 0) (and (= s (str.++ u (str.from_int k))) (str.in_re u (re.* (str.to_re "0")))))))

(same_int (s t) () (or (distinct s t) (= (str.to_int s) (str.to_int t))))

(from_int (n) ()
  (let ((r (str.from_int n)))
    (ite (>= n 0)
         (and (= (str.to_int r) n)
              (or (= (str.len r) 1) (and (not (str.prefixof "0" r)) (< (str.len r) n))))
         (= r ""))))

(fewer_digits (i j) () (or (> i j) (<= (str.len (str.from_int i)) (str.len (str.from_int j)))))

(same_digits (i j) () (or (distinct i j) (= (str.from_int i) (str.from_int j))))
)facts";

}  // namespace checker
