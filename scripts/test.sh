#!/usr/bin/env bash
# Sets up, builds and runs all the tests. The arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh --dev
scripts/build.sh -DWORDEQ_TESTS=ON "$@"

# The tests in C++ and those in Python take about as long, so they run side by side.
ctest --test-dir build --output-on-failure --no-tests=error &
unit_tests=$!
status=0
.venv/bin/pytest --quiet tests || status=1
wait "$unit_tests" || status=1
exit "$status"
