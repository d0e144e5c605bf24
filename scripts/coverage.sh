#!/usr/bin/env bash
# Prints how many of the checker's lines its tests run, and fails below 95%. Needs Debian's llvm.
# build/coverage/lines.txt then shows each line with its count.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh --dev
build=build/coverage
cmake -S . -B "$build" --log-level=WARNING -DWORDEQ_TESTS=ON -DWORDEQ_STATIC=OFF -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS='-O1 -fprofile-instr-generate -fcoverage-mapping' > /dev/null
cmake --build "$build" --parallel "$(nproc)" --target checker_tests wordeq-check > /dev/null

rm -f "$build"/*.profraw
export LLVM_PROFILE_FILE="$build/%m.profraw"
"$build/tests/checker_tests"
for problem in certificates/v1/*.{weq,smt2}; do
  "$build/bin/wordeq-check" "$problem" "${problem%.*}.json" > /dev/null
  # As the tests of `explain` do. It refuses terms and parameters.
  "$build/bin/wordeq-check" "$problem" "${problem%.*}.json" --goals > /dev/null 2>&1 || (($? == 2))
done

llvm-profdata merge "$build"/*.profraw -o "$build/all.profdata"
measured=("$build/tests/checker_tests" -object "$build/bin/wordeq-check" -instr-profile "$build/all.profdata" checker)
llvm-cov show "${measured[@]}" > "$build/lines.txt"
llvm-cov report "${measured[@]}" | awk '
  $1 == "TOTAL" { printf "%d of %d lines (%s), and %s of the branches\n", $8 - $9, $8, $10, $13; exit $10 + 0 < 95 }'
