#!/usr/bin/env bash
# Sets up, builds and runs all the tests. The arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh --dev
scripts/build.sh -DWORDEQ_TESTS=ON "$@"
ctest --test-dir build --output-on-failure --parallel "$(nproc)" --no-tests=error
.venv/bin/pytest --quiet tests
