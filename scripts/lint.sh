#!/usr/bin/env bash
# Usage: lint.sh [PATH...]. Runs every check on those folders, or on everything, and fails at the
# end if any of them found something.
set -uo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

status=0
check() {
  echo "== $1"
  shift
  "$@" || status=1
}

formatted() {
  git ls-files -co --exclude-standard -- "$@" | { grep '\.[ch]pp$' || true; } |
    xargs -r clang-format --dry-run --Werror
}

check layering node scripts/check-layers.js
check clang-format formatted "$@"
check Biome node_modules/.bin/biome ci --error-on-warnings --no-errors-on-unmatched "$@"
if (($# == 0)) || [[ $* =~ shell/(page|npm)|scripts ]]; then
  check tsc node_modules/.bin/tsc --checkJs --project tsconfig.json
fi
check clang-tidy node scripts/tidy.js "$@"
exit $status
