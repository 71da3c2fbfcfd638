#!/usr/bin/env bash
# Brings node_modules up to date with the lock file; quick if it already is.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

readonly INSTALLED=node_modules/.installed-lock.json
if ! cmp --silent package-lock.json "$INSTALLED"; then
  # Without install scripts no package can fetch anything on its own.
  npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error >&2
  cp package-lock.json "$INSTALLED"
fi
