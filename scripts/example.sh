#!/usr/bin/env bash
# Sets up, builds, solves an example and checks its certificate.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
scripts/build.sh

show() {
  printf '\n$ %s\n' "$*"
  "$@"
}
problem=certificates/v1/tower.weq
show cat "$problem"
show build/bin/wordeq solve "$problem" --certificate build/tower.json
show build/bin/wordeq-check "$problem" build/tower.json
