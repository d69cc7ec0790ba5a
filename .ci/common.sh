# shellcheck shell=bash disable=SC2034 # its variables are for the scripts that read it
# What .ci/run and .ci/release share. They work at the top of the tree.

if [ -z "${ACTFEAT_TEST_DATA:-}" ] && [ -d ../shared/data ]; then
    ACTFEAT_TEST_DATA=$(cd ../shared/data && pwd)
    export ACTFEAT_TEST_DATA
fi

ASAN='-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all'
TSAN='-O1 -g1 -fsanitize=thread'
QUICK_LINK=
! command -v ld.gold >/dev/null || QUICK_LINK=-fuse-ld=gold

# The sanitizers of gcc 12 cannot start where the kernel scatters addresses very widely.
fixed_addresses=(setarch -R)
setarch -R true 2>/dev/null || fixed_addresses=(env)

step() {
    printf '== %d:%02d %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$1"
}

# check_variant NAME CONFIGURE-ARGUMENT...: the tests, on a build of its own with warnings as errors.
check_variant() {
    local folder=build/$1
    step "$1"
    shift
    mkdir -p "$folder"
    (cd "$folder" && "${fixed_addresses[@]}" ../../configure --quiet --enable-werror "$@")
    "${fixed_addresses[@]}" make -s -C "$folder" -j"$(nproc)" VERBOSE=1 check
}

check_tarball() {
    local missing
    missing=$(comm -23 <(find share sql src tests -type f ! -name '*~' | sort) \
        <(tar -tzf build/actfeat-*.tar.gz | cut -d/ -f2- | sort))
    [ -z "$missing" ] || { printf 'no module.am distributes:\n%s\n' "$missing" && false; }
}
