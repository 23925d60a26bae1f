#!/usr/bin/env bash
# Usage: cached-compile.sh COMPILER ARGUMENT... SOURCE
# ccache, set up so that several checkouts share its results: paths are relative, and whoever
# compiles a file second waits for the first.
checkout=${BASH_SOURCE[0]%/scripts/*}
source=${*: -1}
source=${source#"$checkout"/}
locks=${TMPDIR:-/tmp}/leeway-locks-$UID
[[ -d $locks ]] || mkdir -p "$locks"
export CCACHE_BASEDIR=$checkout CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1
exec flock "$locks/${1##*/}-${source//\//-}" ccache "$@"
