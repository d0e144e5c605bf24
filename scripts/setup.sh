#!/usr/bin/env bash
# Installs what is missing on Debian or Ubuntu. With --dev, also what the tests and the lint need,
# and with --slurm, what scripts/slurm/one-node.sh needs.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(g++ make cmake libgmp-dev nlohmann-json3-dev libboost-graph-dev libcli11-dev libcadical-dev nettle-dev)
if [[ "${1:-}" == --dev ]]; then
  packages+=(catch2 clang libclang-rt-dev clang-format clang-tidy python3-venv time graphviz)
elif [[ "${1:-}" == --slurm ]]; then
  packages+=(slurm-wlm munge iproute2)
fi

if ! command -v dpkg-query > /dev/null; then
  echo "This is not Debian or Ubuntu. Install the equivalents of: ${packages[*]}" >&2
  packages=()
fi
missing=()
for package in "${packages[@]}"; do
  if [[ "$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2> /dev/null)" != installed ]]; then
    missing+=("$package")
  fi
done
if ((${#missing[@]} > 0)); then
  echo "Installing ${missing[*]}"
  as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

if [[ "${1:-}" == --dev ]] && ! cmp --silent tests/requirements.txt .venv/requirements.txt; then
  python3 -m venv --clear .venv
  .venv/bin/pip install --quiet --disable-pip-version-check --requirement tests/requirements.txt
  cp tests/requirements.txt .venv/requirements.txt
fi
