#!/bin/sh
# The `legwork` that a guide installs. It is the built command, kept off the default ports.
set -eu
case ${1-} in
init)
  node "$GUIDE_ROOT/dist/legwork.js" "$@"
  find "${2-.}" -maxdepth 1 -name '*.y*ml' -exec sed -i.old "$GUIDE_PORT_SWAPS" {} +
  ;;
demo) exec node "$GUIDE_ROOT/dist/legwork.js" "$@" --order-port 0 --feed-port 0 --http-port 0 ;;
*) exec node "$GUIDE_ROOT/dist/legwork.js" "$@" ;;
esac
