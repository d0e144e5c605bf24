#!/usr/bin/env bash
# Runs everything that has threads under ThreadSanitizer: the engines, the watchdog, batch and audit.
#   scripts/races.sh [FOLDER...]    also solves the problems in these folders
set -euo pipefail
folders=("$(dirname "$0")/../certificates/v1" "$@")
build="$(realpath --canonicalize-missing "$(dirname "$0")/../build/races")"

"$(dirname "$0")/setup.sh"
cmake -S "$build/../.." -B "$build" --log-level=WARNING -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS='-O1 -g1 -fsanitize=thread' > /dev/null
cmake --build "$build" --parallel "$(nproc)" --target wordeq > /dev/null

scratch="$(mktemp --directory)"
trap 'rm -rf "$scratch"' EXIT
export TSAN_OPTIONS="log_path=$scratch/report"
runs=0
# ThreadSanitizer needs its addresses where it expects them. Exit code 2 is a refused problem.
wordeq() {
  runs=$((runs + 1))
  setarch --addr-no-randomize "$build/bin/wordeq" "$@" > /dev/null 2>&1 || (($? == 2))
}

while IFS= read -r problem; do
  wordeq "$problem" --threads 4 --timeout 1 --check
done < <(find "${folders[@]}" -name '*.weq' -o -name '*.smt2' | sort)

# Questions that last, so that all threads are at work when a limit strikes.
printf 'XXYYYZZ = WWW\nXY != YX\nXZ != ZX\nX in /(ab|ba|bb)+/\n' > "$scratch/lasting.weq"
printf 'Xa = aX\nXbY = YXb\n|X| > 0\n|X| + 1 < |Y|\n|Y| = 1000000016000000063\n' > "$scratch/factors.weq"
for problem in "$scratch"/*.weq; do
  wordeq "$problem" --threads 4 --timeout 5
  wordeq "$problem" --threads 4 --timeout 20 --memory 100
  wordeq "$problem" --threads 3 --timeout 5 --shortest
  wordeq solutions "$problem" --threads 3 --timeout 5
  wordeq independent "$problem" --threads 3 --timeout 5
done
wordeq batch "${folders[0]}" --archive "$scratch/archive" --jobs 4 --timeout 1
wordeq audit "$scratch/archive" --jobs 4

if compgen -G "$scratch/report*" > /dev/null; then
  cat "$scratch"/report*
  exit 1
fi
echo "ThreadSanitizer reported nothing in $runs runs."
