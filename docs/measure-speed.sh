#!/usr/bin/env bash
# Measures the decoder against FFmpeg, in one run of about five minutes on an idle machine. See speed.md.
#
#   docs/measure-speed.sh MASTER
#
# MASTER is a 1080p video that is tagged as PQ or HLG. Each ratio is the other side's time divided by ours, so above 1
# means that Duolux is faster. It needs FFmpeg with x265 and zimg, and on a processor with AVX-512 also a C compiler.
#   FRAMES  how many frames are encoded (100)
#   LOOPS   how often they are decoded in one command (12)
set -euo pipefail
export LC_ALL=C.UTF-8

if [ $# -ne 1 ] || [ ! -f "$1" ]; then
    echo "usage: $0 MASTER" >&2
    exit 2
fi
duolux=$(dirname "$0")/../duolux
frames=${FRAMES:-100}
loops=${LOOPS:-12}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
ffmpeg=(ffmpeg -nostdin -v error -y)

# Prints a command's seconds, on the clock and then of the processors.
seconds() {
    local TIMEFORMAT='%R %U %S'
    { time "$@" >/dev/null 2>&3; } 3>&2 2>&1 | awk '{ print $1, $2 + $3 }'
}

# Takes a name, a count of frames, our seconds and the other side's.
row() {
    echo "$2 $3 $4" | awk -v name="$1" '{ printf "| %s | %.1f | %.2f | %.2f |\n", name, $1 / $2, $4 / $2, $5 / $3 }'
}

# Takes a file's name, a format and options for Java.
ours() {
    DUOLUX_OPTS="${DUOLUX_OPTS:-} ${3:-}" seconds "$duolux" decode "$work/$1.mp4" -o - --format "$2" --quiet
}

peer_to_light() {
    seconds "$@" -i "$work/peer.long.mp4" -vf zscale=t=linear:npl=100,format=gbrpf32le -f null -
}

encode() {
    "$duolux" encode "$work/master.y4m" -o "$work/$1.mp4" --transfer pq --primaries bt2020 --crf 20 --quiet "${@:2}"
}

# FFmpeg's -cpuflags does not reach zimg, and its filter has no option for it. This library changes the request that
# the filter makes from ZIMG_CPU_AUTO_64B to ZIMG_CPU_AUTO, which stops at AVX2.
hold_zimg() {
    cc -shared -fPIC -x c -o "$work/hold.so" - -ldl <<'SOURCE'
#define _GNU_SOURCE
#include <dlfcn.h>
struct request { unsigned version; int filter; double a, b; int filter_uv; double a_uv, b_uv; int dither, cpu; };
void *zimg_filter_graph_build(void *from, void *to, struct request *request) {
    void *(*build)(void *, void *, void *) = dlsym(RTLD_NEXT, "zimg_filter_graph_build");
    request->cpu = 1;
    return build(from, to, request);
}
SOURCE
}

"$duolux" --version
"${ffmpeg[@]}" -noautorotate -stream_loop -1 -i "$1" -an -vsync 0 -frames:v "$frames" \
    -vf zscale=t=smpte2084:npl=1000,format=yuv420p10le -strict -1 "$work/master.y4m"
"${ffmpeg[@]}" -i "$work/master.y4m" -c:v libx265 -crf 20 -x265-params log-level=none \
    -color_trc smpte2084 -color_primaries bt2020 -colorspace bt2020nc -color_range tv "$work/peer.mp4"
# The grade clips all light above 203 cd/m2, which leaves the highlights to the residual.
tags=setparams=color_primaries=bt2020:color_trc=smpte2084:colorspace=bt2020nc:range=tv
clip=zscale=t=linear:npl=203,format=gbrpf32le,zscale=p=bt709,zscale=t=bt709:m=bt709:r=tv,format=yuv420p
"${ffmpeg[@]}" -i "$work/master.y4m" -vf "$tags,$clip" "$work/grade.y4m"
encode plain
encode graded --sdr "$work/grade.y4m"
encode motion --restoration motion
for name in peer plain graded motion; do
    "${ffmpeg[@]}" -stream_loop $((loops - 1)) -i "$work/$name.mp4" -c copy "$work/$name.long.mp4"
done
count=$((frames * loops))

echo "| Decode $count frames | Frames a second | Ratio | Ratio of CPU time |"
echo "|---|---|---|---|"
peer=$(peer_to_light "${ffmpeg[@]}")
widest=$(ours plain.long raw)
row "To linear RGB, on the widest vectors" $count "$widest" "$peer"
if grep -qs avx512f /proc/cpuinfo; then
    hold_zimg
    held=$(peer_to_light env LD_PRELOAD="$work/hold.so" "${ffmpeg[@]}" -cpuflags -avx512-avx512icl)
    narrow=$(ours plain.long raw -XX:UseAVX=2)
    row "The same, both sides held to AVX2" $count "$narrow" "$held"
elif grep -qs avx2 /proc/cpuinfo; then
    row "The same, both sides held to AVX2, which is this processor's widest" $count "$widest" "$peer"
fi
# The scalar kernels are slow, so this row has a third of the frames.
fewer=$(((loops + 2) / 3))
"${ffmpeg[@]}" -stream_loop $((fewer - 1)) -i "$work/plain.mp4" -c copy "$work/plain.short.mp4"
narrow=$(ours plain.short raw -XX:MaxVectorSize=16)
scalar=$(ours plain.short raw "-XX:MaxVectorSize=16 -Dduolux.vector=false")
row "The same at 128 bits, against our scalar kernels, on $((frames * fewer)) frames" $((frames * fewer)) "$narrow" "$scalar"
graded=$(ours graded.long raw)
row "With a clipped grade" $count "$graded" "$peer"
motion=$(ours motion.long raw)
row "With restoration along motion" $count "$motion" "$peer"
signal=$(ours plain.long y4m)
peer=$(seconds "${ffmpeg[@]}" -i "$work/peer.long.mp4" -strict -1 -f yuv4mpegpipe -)
row "To 10-bit PQ Y4M" $count "$signal" "$peer"
