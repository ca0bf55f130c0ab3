#!/bin/sh
# Writes a venue with fresh secrets in the current folder, unless it has one.
set -eu
[ -e venue.yaml ] && exit
legwork init
cat >>venue.yaml <<'END'

# The container listens beyond its own loopback. Before you publish its ports beyond the host's, use tls in place of this.
allow_plaintext: true
END
