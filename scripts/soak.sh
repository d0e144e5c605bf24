#!/usr/bin/env bash
# Runs the random tests for much longer than scripts/test.sh does, which must have built them.
#   scripts/soak.sh [problems|forgeries|survival] [SEED]
# docs/trust.md says what each part tries.
set -euo pipefail
cd "$(dirname "$0")/.."

export WORDEQ_SEED="${2:-2026}"
status=0

# The program, the start of a test's name, how many cases to try, and the rounds that each takes.
run() {
  echo "$3 x $2"
  WORDEQ_ROUNDS=$(($3 * ${4:-1})) "build/tests/$1" "${2//,/\\,}*" | grep -Ev '^(=|~|-|\.|Filters|Run with|$)|host application' || status=1
}

problems() {
  run solver_tests 'every engine agrees with brute force, and' 25000
  run solver_tests 'every engine agrees with brute force on memberships' 15000
  run solver_tests 'formulas with Boolean structure' 8000 3
  run solver_tests 'random formulas with string functions' 10000
  run solver_tests 'recompression agrees with brute force under regular' 4000 2
  run solver_tests "Makanin's algorithm never disagrees" 5000
  run solver_tests 'every solution of a one-variable equation' 2000
  run solver_tests 'thinning never changes an answer' 2000
  run solver_tests 'with mirror images, every engine' 4000
  run solver_tests 'random equations in a group' 8000
  run solver_tests 'the solutions of an equation with one variable' 2000
  run solver_tests 'the listed solutions are those' 3000 5
  run solver_tests 'a shortest solution is as short' 5000 5  # It skips two in five, as unsolvable.
  run solver_tests 'parameters agree with brute force' 2000
  run solver_tests 'unification agrees with brute force' 7000
}

forgeries() {
  run forgery_tests 'forged: a refutation' 600000
  run forgery_tests 'forged: a frozen refutation' 200000
  run forgery_tests 'forged: a solution' 100000
  run forgery_tests 'forged: a count' 100000
}

survival() {
  run survival_tests 'every small solution survives' 300
}

for part in ${1:-problems forgeries survival}; do
  case "$part" in
    problems | forgeries | survival) "$part" ;;
    *) echo "usage: scripts/soak.sh [problems|forgeries|survival] [SEED]" >&2 && exit 2 ;;
  esac
done
exit "$status"
