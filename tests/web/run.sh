#!/usr/bin/env bash
# Runs the viewer's tests against build/bin/milieu-server. Arguments go to Node,
# such as --test-name-pattern=HTML.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

readonly OUT=build/tests/web
rm -rf "$OUT"
node_modules/.bin/esbuild tests/web/*.test.ts --bundle --sourcemap --log-level=warning \
  --platform=node --format=esm --external:playwright-core --external:ws --external:yaml --outdir="$OUT"
exec node --enable-source-maps --test --test-reporter=spec "$@" "$OUT"/*.test.js
