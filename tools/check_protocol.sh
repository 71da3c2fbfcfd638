#!/usr/bin/env bash
# Fails if the .proto files break what has been released.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
PATH=$PWD/node_modules/.bin:$PATH

# As one image, since buf would hold each of our two modules against the whole.
buf build --output - | buf breaking - --against proto/released.binpb \
  --config '{"version": "v2", "breaking": {"use": ["FILE"]}}'
