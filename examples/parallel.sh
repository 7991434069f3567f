#!/bin/sh
# Renders one picture in shards with GNU Parallel, and merges them into all.buddha and all.png.
#
#   parallel.sh SHARDS --samples=N [--key=value...]
#
# After Ctrl-C, each shard saves, and the same command resumes.
# To use other machines, which need buddhabrot-render too, set
#   PARALLEL='--sshlogin one,two --return part-{}.buddha'
set -eu
shards=$1
shift

# With a trap, the shell waits for the shards to save. By default, Parallel would kill them after
# 0.35 s; this gives them an hour.
trap 'exit 1' INT TERM HUP
seq "$shards" | parallel --jobs 2 --termseq TERM,3600000,KILL,25 --quote \
  buddhabrot-render "$@" --shard="{}/$shards" --checkpoint="part-{}.buddha"
# shellcheck disable=SC2046 # one word for each shard
buddhabrot-render --merge $(seq -f part-%.0f.buddha "$shards") --checkpoint=all.buddha --output=all.png
