#!/usr/bin/env bash
# Times a ladder of three against the same three encodes run apart, in one run. See speed.md.
#
#   docs/measure-ladder.sh MASTER [OPTION...]
#
# MASTER is at least 720 high. The options, such as --end 4, go to every encode. Only the ladder's time has packaging in it.
set -euo pipefail
export LC_ALL=C.UTF-8

if [ $# -lt 1 ]; then
    echo "usage: $0 MASTER [OPTION...]" >&2
    exit 2
fi
duolux=$(dirname "$0")/../duolux
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
TIMEFORMAT=%R

apart() {
    for rendition in 720:3000 540:1600 360:800; do
        height=${rendition%:*} kilobits=${rendition#*:}
        "$duolux" encode "$@" -o "$work/$height.mp4" --quiet --segment 2 --size "-2x$height" \
            --bitrate "${kilobits}k" --maxrate "$((kilobits * 3 / 2))k"
    done
}

"$duolux" --version
ladder=$({ time "$duolux" encode "$@" -o "$work/site" --quiet --segment 2 --ladder 720:3M,540:1600k,360:800k 2>&3; } 3>&2 2>&1)
separate=$({ time apart "$@" 2>&3; } 3>&2 2>&1)
awk -v ladder="$ladder" -v apart="$separate" \
    'BEGIN { printf "The ladder took %.1f s and the three encodes %.1f s: a ratio of %.2f.\n", ladder, apart, ladder / apart }'
