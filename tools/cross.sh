#!/usr/bin/env bash
# Compiles the C library without warnings for other platforms, and links it as a shared library and
# into the test programs. With Debian's qemu-user and libc6-arm64-cross it runs those for ARM64.
#
# tools/cross.sh [TARGET...] takes Zig's names of targets. ZIG names a Zig that is already there.
set -euo pipefail
cd "$(dirname "$0")/.."

(($#)) || set -- aarch64-linux-gnu aarch64-macos x86_64-windows-gnu
out=$PWD/build/cross
arm_root=/usr/aarch64-linux-gnu
if [[ -z ${ZIG:-} ]]; then
    test -x "$out/venv/bin/pip" || "${PYTHON:-python3}" -m venv "$out/venv"
    "$out/venv/bin/pip" install -q ziglang==0.17.1
    ZIG=$(echo "$out"/venv/lib/*/site-packages/ziglang/zig)
fi
# Optimising would take many times as long, and Clang's warnings do not depend on it.
flags=${CROSS_FLAGS:--O0 -g0 -Dalways_inline=unused -fno-sanitize=undefined}

for target; do
    build=$out/$target
    case $target in
    *-macos*) system=Darwin suffix= ;;
    *-windows*) system=Windows suffix=.exe ;;
    *) system=Linux suffix= ;;
    esac
    make -s -k -j"$(getconf _NPROCESSORS_ONLN)" -C vendor/biddy BUILD="../../build/cross/$target" \
        SYSTEM=$system CC="$ZIG cc -target $target" AR="$ZIG ar" CFLAGS="$flags -Werror"
    for program in stress fuzz; do
        # shellcheck disable=SC2086
        "$ZIG" cc -target "$target" -std=c11 -Wall -Wextra -Werror $flags -pthread \
            -o "$build/$program$suffix" "vendor/biddy/tests/$program.c" "$build/libbiddy.a" -lm
    done
    if [[ $target == aarch64-linux-gnu ]] && command -v qemu-aarch64 >/dev/null && test -d $arm_root; then
        qemu-aarch64 -L $arm_root "$build/stress" 1 100
        qemu-aarch64 -L $arm_root "$build/fuzz" "$build/input" 1 1000
        echo "$target: compiled, linked, and run under emulation"
    else
        echo "$target: compiled and linked, not run"
    fi
done
