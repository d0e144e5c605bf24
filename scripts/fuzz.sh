#!/usr/bin/env bash
# Fuzzes the readers under the address and undefined-behaviour sanitizers.
#   scripts/fuzz.sh                      a short seeded run of each
#   scripts/fuzz.sh SECONDS [READER...]  smtlib, weq, certificate or archive, for so long each
# An input that fails is left in build/fuzz/. Run build/fuzz/bin/fuzz_READER on it to see why.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh --dev
flags="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all"
cmake -S . -B build/fuzz --log-level=WARNING -DWORDEQ_FUZZERS=ON -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="$flags" > /dev/null
readers=("${@:2}")
((${#readers[@]} > 0)) || readers=(smtlib weq certificate archive)
cmake --build build/fuzz --parallel "$(nproc)" --target "${readers[@]/#/fuzz_}" | { grep -v '^\[' || true; }

examples=certificates/v1
seeds=build/fuzz/seeds
rm -rf "$seeds"
mkdir -p "$seeds"/{smtlib,weq,certificate,archive}
cp "$examples"/*.smt2 tests/fuzz/seeds/*.smt2 "$seeds/smtlib"
cp "$examples"/*.weq tests/fuzz/seeds/*.weq "$seeds/weq"
for problem in "$examples"/*.smt2 "$examples"/*.weq; do
  { cat "$problem"; printf '\0'; cat "${problem%.*}.json"; } > "$seeds/certificate/${problem##*/}"
done
for file in data/run.json data/results.jsonl manifest-sha512.txt tagmanifest-sha512.txt; do
  cat "tests/archives/v1/$file"; printf '\0'
done > "$seeds/archive/v1"
cat tests/archives/v1/bagit.txt >> "$seeds/archive/v1"

# The dictionary is every word of the seeds, and every operator of SMT-LIB that the checker knows.
grep -ohE '"[a-z_]+":?|[a-z][a-z_.-]+[a-z]|(re|str)\.[a-z_.+*^<=]+' -a "$seeds"/*/* checker/input/smtlib_operators.cpp |
  sort -u | sed 's/"/\\"/g; s/.*/"&"/' > build/fuzz/words

for reader in "${readers[@]}"; do
  if (($# > 0)); then
    mkdir -p "build/fuzz/found/$reader"
    length=(-max_total_time="$1" "build/fuzz/found/$reader")
  else
    length=(-seed=1 -runs=10000)
  fi
  log="build/fuzz/$reader.log"
  if ! "build/fuzz/bin/fuzz_$reader" -dict=build/fuzz/words -entropic=0 -max_len=8192 -timeout=25 \
    -artifact_prefix="build/fuzz/$reader-" "${length[@]}" "$seeds/$reader" > "$log" 2>&1; then
    tail -n 60 "$log"
    exit 1
  fi
  echo "$reader: $(tail -n 1 "$log")"
done
