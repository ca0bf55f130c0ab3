#!/bin/sh
# Stands in for npm in a guide, with no network and no build: it links to what this checkout already has.
# test/package/package.test.ts packs and installs the real tarball.
set -eu

refuse() {
  echo "npm: $1" >&2
  exit 1
}

install() {
  case $1 in
  *.tgz) [ -f "$1" ] && ln -sfn "$GUIDE_ROOT" node_modules/legwork && return ;;
  *)
    for found in "$GUIDE_ROOT/node_modules/$1" "$GUIDE_ROOT"/packages/*/node_modules/"$1"; do
      [ -d "$found" ] && ln -sfn "$found" "node_modules/$1" && return
    done
    ;;
  esac
  refuse "there is no $1"
}

case $* in
'init --yes') echo '{}' >package.json ;;
'pack --pack-destination '*)
  [ "$PWD" = "$GUIDE_CLONE" ] || refuse "$PWD is not the clone"
  touch "$3/$GUIDE_TARBALL"
  ;;
'install --global '*.tgz)
  [ -f "$3" ] || refuse "there is no $3"
  ln -sf "$GUIDE_LEGWORK" "$GUIDE_BIN/legwork"
  ;;
'install '*)
  [ -f package.json ] || refuse "$PWD is not a project"
  mkdir -p node_modules
  shift
  for package; do install "$package"; done
  ;;
*) refuse "the test has no stand-in for: npm $*" ;;
esac
