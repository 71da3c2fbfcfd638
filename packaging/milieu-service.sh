#!/bin/bash
# The commands of milieu.service. The server runs as a user that exists only
# while it runs, so it reads private copies of the files that its settings name.
#
#   milieu-service copy-files   as root: copies the files to $RUNTIME_DIRECTORY
#   milieu-service run          starts the server on the copies
set -euo pipefail

readonly SETTINGS=(
  MILIEU_SERVER_{TOKENS,TLS_CERTIFICATE,TLS_KEY}
  MILIEU_SERVER_NATS_{CA,CERTIFICATE,KEY,CREDENTIALS}
)
readonly FOLDER=${RUNTIME_DIRECTORY:?only milieu.service should run this}

# Root only opens the original. It writes nothing in the service's folder, where
# a link could lead it to any file.
as_service() {
  setpriv --reuid "$(stat --format %u "$FOLDER")" \
    --regid "$(stat --format %g "$FOLDER")" --clear-groups "$@"
}

case ${1-} in
  copy-files)
    umask 077
    for setting in "${SETTINGS[@]}"; do
      [[ -n ${!setting-} ]] || continue
      as_service dd status=none of="$FOLDER/$setting.new" <"${!setting}"
      as_service mv --no-target-directory "$FOLDER/$setting.new" "$FOLDER/$setting"
    done
    ;;
  run)
    for setting in "${SETTINGS[@]}"; do
      [[ -z ${!setting-} ]] || export "$setting=$FOLDER/$setting"
    done
    exec milieu-server
    ;;
  *)
    echo "usage: milieu-service copy-files|run" >&2
    exit 2
    ;;
esac
