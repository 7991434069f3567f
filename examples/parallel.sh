#!/bin/sh
# Renders one picture in shards with GNU Parallel, and merges them into all.buddha and all.png.
#
#   parallel.sh SHARDS --samples=N [--key=value...]
#
# To use other machines, which need buddhabrot-render too, set
#   PARALLEL='--sshlogin one,two --return part-{}.buddha'
set -eu
shards=$1
shift

seq "$shards" | parallel --jobs 2 --quote \
  buddhabrot-render "$@" --shard="{}/$shards" --checkpoint="part-{}.buddha"
buddhabrot-render --merge part-*.buddha --checkpoint=all.buddha --output=all.png
