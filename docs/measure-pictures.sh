#!/usr/bin/env bash
# Makes the figures of tone-mapping.md and expansion.md. Needs ffmpeg, pfstools, pfstmo and ImageMagick.
#   measure-pictures.sh agreement STILL...   SSIM against pfstmo
#   measure-pictures.sh speed STILL          CPU seconds against pfstmo
#   measure-pictures.sh bases VIDEO          TMQI, CPU seconds and bytes of each operator as the base
#   measure-pictures.sh expansion MASTER...  HDR-VDP of each method on a clipped version
#   measure-pictures.sh gallery              the pictures in gallery/
set -euo pipefail
docs=$(cd "$(dirname "$0")" && pwd)
duolux=${DUOLUX:-$docs/../duolux}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

operators=(default reinhard02 reinhard02-local drago03 durand02 fattal02 pattanaik00 mantiuk06 mantiuk06-eq mai11
    exposure bt2390)
methods=(banterle08 rempel07 meylan07 masia09 akyuz07)

# Ours, then pfstmo's with the same parameters. Its durand02 counts in natural logarithms.
pairs=(
    "reinhard02:saturation=1|reinhard02"
    "reinhard02-local:phi=1,white=1e9,saturation=1|reinhard02 --scales"
    "drago03:saturation=1|drago03"
    "durand02:contrast=148,sigma-s=40,sigma-r=0.174,saturation=1|durand02"
    "fattal02:saturation=0.8|fattal02 --alpha 0.1 --beta 0.9 --gamma 1 --detail-level 0 --saturation 0.8"
    "pattanaik00:adaptation=5|pattanaik00"
    "mantiuk06:saturation=0.8|mantiuk06 --factor 0.3"
    "mantiuk06-eq:saturation=0.8|mantiuk06 --equalize-contrast 0.3"
    "mantiuk08|mantiuk08 --quiet"
    "mai11|mai11"
)

cpu_seconds() {
    local TIMEFORMAT='%U %S'
    { time "$@" >/dev/null 2>&1; } 2>&1 | awk '{ print $1 + $2 }'
}

figure() { sed -n "s/.*\"$1\": \([-0-9.]*\).*/\1/p" | head -n 1; }

# Both programs read the same numbers, in cd/m² and all positive: one negative pixel turns some of pfstmo's results black.
as_pfm() { pfsin "$1" | pfsabsolute 100 1 | pfsclamp --rgb --min 0.01 --max 1e9 | pfsoutpfm "$2"; }

agreement() {
    mkdir "$work/in"
    for pair in "${pairs[@]}"; do
        printf '%s' "${pair%%[:|]*}"
        # pfstmo's mai11 and mantiuk08 give display values; the rest give light.
        [[ $pair == mai11* || $pair == mantiuk08* ]] && gamma=1 || gamma=2.4
        for still in "$@"; do
            input=$work/in/$(basename "$still").pfm
            [ -f "$input" ] || as_pfm "$still" "$input"
            "$duolux" tonemap -q --force --nits 1 --tmo "${pair%|*}" "$input" -o "$work/ours.pfm"
            pfsinpfm "$work/ours.pfm" | pfsgamma -g 2.4 | pfsoutppm "$work/ours.ppm"
            # shellcheck disable=SC2086
            pfsinpfm "$input" | pfstmo_${pair#*|} 2>/dev/null | pfsgamma -g $gamma | pfsoutppm "$work/theirs.ppm"
            [ -z "${KEEP:-}" ] || convert "$work/ours.ppm" "$work/theirs.ppm" -resize 240x -append \
                "$KEEP/$(basename "$still")-${pair%%[:|]*}.png"
            ffmpeg -nostdin -i "$work/ours.ppm" -i "$work/theirs.ppm" \
                -lavfi '[0]format=gray[a];[1]format=gray[b];[a][b]ssim' -f null - 2>&1 |
                sed -n 's/.*All:\([0-9.]*\).*/\1/p' | awk '{ printf " | %.3f", $1 }'
        done
        echo
    done
}

# Each program turns PFM files into PFM files, on one thread.
run_pfstmo() { pfsinpfm "$work/$1/%d.pfm" | OMP_NUM_THREADS=1 "pfstmo_$2" "${@:3}" | pfsoutpfm "$work/theirs%d.pfm"; }

speed() {
    local many=8
    mkdir "$work/1" "$work/$many"
    as_pfm "$1" "$work/1/0.pfm"
    for ((i = 0; i < many; i++)); do ln "$work/1/0.pfm" "$work/$many/$i.pfm"; done
    for pair in "${pairs[@]}"; do
        printf '%s' "${pair%%[:|]*}"
        for count in 1 $many; do
            # shellcheck disable=SC2086
            printf ' | %s | %s' "$(cpu_seconds "$duolux" tonemap -q --force --threads 1 --nits 1 --tmo "${pair%|*}" \
                "$work/$count" -o "$work/ours##.pfm")" "$(cpu_seconds run_pfstmo $count ${pair#*|})"
        done
        echo
    done
}

bases() {
    for choice in "${operators[@]}" "reinhard02 --coherency global" "reinhard02 --coherency zonal"; do
        # shellcheck disable=SC2086
        seconds=$(cpu_seconds "$duolux" encode -q --force "$1" --tmo $choice -o "$work/out.mp4")
        printf '%s | %s | %s | %s | %s\n' "$choice" \
            "$("$duolux" compare -q --json --metric tmqi "$1" "$work/out.mp4" | figure tmqi)" "$seconds" \
            "$(wc -c <"$work/out.mp4")" \
            "$("$duolux" compare -q --json --metric pu-psnr "$1" "$work/out.mp4" | figure pu_psnr)"
    done
}

# One exposure, clipped at HDR reference white.
clip=bt2390:white=203,peak=203,saturation=1

expansion() {
    for master in "$@"; do
        rm -f "$work"/*.png
        "$duolux" tonemap -q --tmo $clip "$master" -o "$work/##.png"
        printf '%s' "$(basename "$master")"
        for choice in "banterle08 --peak 203" "${methods[@]}"; do
            # shellcheck disable=SC2086
            "$duolux" expand -q --force --method $choice "$work/##.png" -o "$work/hdr##.exr"
            printf ' | %.1f' "$("$duolux" compare -q --json --metric vdp "$master" "$work/hdr##.exr" | figure vdp_p95)"
            rm "$work"/hdr*.exr
        done
        echo
    done
}

gallery() {
    local tiles=() frame=$work/demo/master/0024.exr
    sheet() { montage "${tiles[@]}" -tile "$1x" -geometry 256x144+2+2 -pointsize 13 -quality 85 "$docs/gallery/$2"; }
    mkdir -p "$docs/gallery"
    "$duolux" demo -q -o "$work/demo" >/dev/null
    for name in "${operators[@]}"; do
        "$duolux" tonemap -q --tmo "$name" "$frame" -o "$work/$name.png"
        tiles+=(-label "$name" "$work/$name.png")
    done
    sheet 4 operators.jpg

    # Each is shown with 1000 cd/m² as white.
    local dim=bt2390:white=1000,peak=1000,saturation=1
    "$duolux" tonemap -q --tmo $clip "$frame" -o "$work/clipped.png"
    "$duolux" tonemap -q --tmo $dim "$frame" -o "$work/master.png"
    tiles=(-label master "$work/master.png")
    for name in "${methods[@]}"; do
        "$duolux" expand -q --method "$name" "$work/clipped.png" -o "$work/$name.exr"
        "$duolux" tonemap -q --tmo $dim "$work/$name.exr" -o "$work/$name.png"
        tiles+=(-label "$name" "$work/$name.png")
    done
    sheet 3 expansion.jpg
}

"$@"
