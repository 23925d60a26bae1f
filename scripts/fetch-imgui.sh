#!/usr/bin/env bash
# Unpacks Debian's source of Dear ImGui into the folder $1. Debian's binary package has no
# imgui.cpp. Needs no root, and leaves the system's apt configuration alone.
set -euo pipefail

target=$1
archive=imgui_1.86+ds.orig.tar.xz
checksum=0dace0e8e57d298eb6e93af12dc19420cb96330832f6495c733b90aeeef11f64

mkdir -p "$(dirname "$target")"
work=$(mktemp -d "$target.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p parts lists/partial cache/archives/partial source

shopt -s nullglob
for file in /etc/apt/sources.lis[t] /etc/apt/sources.list.d/*.list; do
  sed -nE 's/^deb[[:space:]]/deb-src /p' "$file" >>parts/all.list
done
for file in /etc/apt/sources.list.d/*.sources; do
  sed -E 's/^Types:.*/Types: deb-src/' "$file" >"parts/$(basename "$file")"
done

apt=(apt-get -qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$work/parts"
  -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" -o APT::Sandbox::User="$(id -un)")
# Another vendor's repository may have no sources. The checksum below decides.
"${apt[@]}" update || true
"${apt[@]}" source --download-only imgui
echo "$checksum  $archive" | sha256sum --check --quiet
tar -xf "$archive" -C source --strip-components=1
rm -rf "$target"
mv source "$target"
