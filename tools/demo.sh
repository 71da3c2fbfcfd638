#!/usr/bin/env bash
# Starts the built server with a live scene. Arguments go to milieu-server.
set -euo pipefail
readonly BIN=${MILIEU_BIN:-$(dirname "${BASH_SOURCE[0]}")/../build/bin}

exec {output}< <(exec "$BIN/milieu-server" "$@")
readonly SERVER=$!

stop_server() {
  kill -TERM "$SERVER" 2>/dev/null || true
  wait "$SERVER" 2>/dev/null || true
}
trap stop_server EXIT
trap 'exit 0' INT TERM HUP

grpc='' http=''
while [[ -z $grpc || -z $http ]]; do
  if ! read -r -u "$output" kind address; then
    echo "dev: the server did not start. If a port is taken, choose others:" \
      "./dev demo --grpc 127.0.0.1:0 --http 127.0.0.1:0" >&2
    exit 1
  fi
  case $kind in
    grpc) grpc=$address ;;
    http) http=$address ;;
  esac
done

"$BIN/milieu" create gala --id demo --server "$grpc" >/dev/null
cat <<END

Milieu is running. Open the viewer:

  ${http%/}/?session=demo

Or follow it in another terminal:

  build/bin/milieu watch demo --bml bml1 --server $grpc

Ctrl-C stops the server.
END
wait "$SERVER"
