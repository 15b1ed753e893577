# Sourced by ./run, ./test and the other commands: installs what is missing, and builds.
# All chatter goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
venv=$build/venv
cores=$(getconf _NPROCESSORS_ONLN)

# need PACKAGE... installs the Debian packages that are missing. Elsewhere it only names them.
need() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    unchecked="${unchecked:-} $*"
    return
  fi
  local package installed missing=() sudo=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "matpick: installing ${missing[*]}" >&2
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  if ! { "${sudo[@]}" apt-get update -qq || true; } >&2 ||
    ! "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null; then
    echo "matpick: could not install them; as root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
}

need_libraries() {
  need g++ cmake ninja-build libgmp-dev libmpfr-dev libflint-dev libopenblas-dev \
    librandom123-dev libcli11-dev
  [ -e /usr/include/flint/arb.h ] || need libflint-arb-dev  # FLINT 3 holds Arb.
}

# need_python FILE... puts a virtual environment with those requirements first on the PATH.
need_python() {
  need python3 python3-dev python3-venv
  [ -x "$venv/bin/pip" ] || python3 -m venv "$venv" >&2
  local file stamp
  for file; do
    stamp=$venv/${file//\//-}
    cmp -s "$root/$file" "$stamp" && continue
    echo "matpick: installing the Python packages of $file" >&2
    "$venv/bin/pip" install -q --disable-pip-version-check -r "$root/$file" >&2
    cp "$root/$file" "$stamp"
  done
  export PATH=$venv/bin:$PATH
}

# configure FOLDER OPTION... runs CMake, unless the folder has had those options before.
configure() {
  local folder=$1
  shift
  [ -f "$folder/build.ninja" ] && grep -qxF -- "options $*" "$folder/configured" 2>/dev/null && return
  if ! cmake -S "$root" -B "$folder" -G Ninja "$@" >/dev/null; then
    [ -z "${unchecked:-}" ] || echo "matpick: install your system's equivalents of:$unchecked" >&2
    exit 1
  fi
  echo "options $*" >>"$folder/configured"
}

# compile FOLDER TARGET... is silent if they are up to date.
compile() {
  local folder=$1
  shift
  ninja -C "$folder" -j "$cores" "$@" </dev/null |
    { grep --line-buffered -vE '^ninja: (Entering|no work)|Re-checking globbed' || true; } >&2
}

# The library, the command, the tests and the Python module, all ready to run.
build_everything() {
  need_libraries
  need libgtest-dev libbenchmark-dev gap-core gap-libs pari-gp locales
  need_python requirements-dev.txt
  configure "$build" -DMATPICK_TESTS=ON -DMATPICK_BENCHMARKS=ON -DMATPICK_PYTHON=ON \
    -DPython_EXECUTABLE="$venv/bin/python"
  compile "$build" "$@"
  export PATH=$build:$PATH PYTHONPATH=$build/python MATPICK_BUILD=$build
}
