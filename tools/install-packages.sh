#!/bin/sh
# Installs whichever of the named Debian packages are missing.
set -eu
if ! command -v apt-get >/dev/null; then
    echo "No apt-get here. If something is missing, install the equivalents of: $*"
    exit 0
fi
missing=
for package in "$@"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0
[ "$(id -u)" = 0 ] && sudo= || sudo=sudo
$sudo apt-get update -q
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -q -y --no-install-recommends $missing
