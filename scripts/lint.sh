#!/usr/bin/env bash
# Runs clang-format, clang-tidy, ruff and mypy. With --fix, formats the sources first.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh --dev
mapfile -t sources < <(find checker examples solver tests -name '*.cpp' -o -name '*.hpp')
if [[ "${1:-}" == --fix ]]; then
  clang-format -i "${sources[@]}"
  .venv/bin/ruff format --quiet tests
fi

clang-format --dry-run --Werror "${sources[@]}"
.venv/bin/ruff format --check --quiet tests
.venv/bin/ruff check --quiet tests
.venv/bin/mypy

# clang-tidy reads each library as one file, since most of its time goes into the headers.
cmake -S . -B build/lint --log-level=WARNING -DWORDEQ_TESTS=ON -DWORDEQ_FUZZERS=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
sed -n 's/^ *"file": "\(.*\)".*/\1/p' build/lint/compile_commands.json |
  xargs --delimiter='\n' --max-args=1 --max-procs="$(nproc)" \
    clang-tidy -p build/lint --quiet --config-file=.clang-tidy --extra-arg=-Wno-unknown-warning-option 2>&1 |
  { grep -v 'warnings\? generated' || true; }
echo "The lint found nothing."
