#!/usr/bin/env bash
# Builds into build/. The arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake -S . -B build --log-level=WARNING "$@"
cmake --build build --parallel "$(nproc)"
