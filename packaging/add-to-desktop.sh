#!/bin/sh
# Puts ttdesk in the applications menu and makes it open .ttd files, for this user.
# Usage: add-to-desktop.sh [PROGRAM | --remove]
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/ttdesk.desktop
icon=$data/icons/hicolor/scalable/apps/ttdesk.svg
type=$data/mime/packages/ttdesk.xml
mkdir -p "${entry%/*}" "${icon%/*}" "${type%/*}"

if [ "${1:-}" = --remove ]; then
    rm -f "$entry" "$icon" "$type"
else
    program=${1:-$here/ttdesk}
    if [ ! -f "$program" ] || [ ! -x "$program" ]; then
        echo "There is no program $program. Name it, as in: $0 .venv/bin/ttdesk" >&2
        exit 2
    fi
    # In the bundle, all but the program and this script lies in _internal.
    if [ -d "$here/_internal" ]; then
        parts=$here/_internal resources=$here/_internal/ttdesk/data/resources
    else
        parts=$here resources=$here/../resources
    fi
    quoted=$(realpath "$program" | sed 's/\\/\\\\\\\\/g; s/["`$]/\\\\&/g; s/%/%%/g')
    { grep -v '^Exec=' "$parts/ttdesk.desktop"; printf 'Exec="%s" %%f\n' "$quoted"; } >"$entry"
    cp "$resources/icon.svg" "$icon"
    cp "$parts/ttdesk-mime.xml" "$type"
fi

if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime" >/dev/null; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
