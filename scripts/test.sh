#!/usr/bin/env bash
# Sets up, builds and runs all the tests. The arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh --dev
scripts/build.sh -DWORDEQ_TESTS=ON "$@"

# The solver's tests are one long process, so the others run beside it.
ctest --test-dir build --output-on-failure --no-tests=error --tests-regex solver &
solver_tests=$!
status=0
ctest --test-dir build --output-on-failure --no-tests=error --exclude-regex solver || status=1
.venv/bin/pytest --quiet tests || status=1
wait "$solver_tests" || status=1
exit "$status"
