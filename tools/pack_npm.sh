#!/usr/bin/env bash
# Packs client/typescript for npm, into the folder given. It needs a build.
set -euo pipefail
destination=$(realpath "$1")
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Inside the checkout, so that the compiler finds node_modules.
stage=$(mktemp -d build/npm.XXXXXX)
trap 'rm -r "$stage"' EXIT
cp -r client/typescript/{package.json,src} LICENSE "$stage"
cp -r build/client/web/generated/milieu/v1 "$stage/src"
cat >"$stage/tsconfig.json" <<'END'
{
  "compilerOptions": {
    "target": "es2022", "module": "nodenext", "lib": ["es2023", "dom"], "types": ["node"],
    "strict": true, "skipLibCheck": true, "declaration": true, "rootDir": "src", "outDir": "dist"
  }
}
END
node_modules/.bin/tsc --project "$stage"
env --chdir="$stage" npm pack --loglevel=error --pack-destination "$destination" >&2
