# shellcheck shell=bash
# Finds or installs the tools that the site needs. Source this file, then call the need_* functions.
# Written for Bash 3.2, which macOS ships.

TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown

# With CDPATH, `cd` may go elsewhere, and prints where it went.
unset CDPATH
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${MILDLY_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/mildly}
cd "$root" || exit 1
export MILDLY_CACHE=$cache
export PATH="$cache/bin:$root/node_modules/.bin:$PATH"

say() { printf 'mildly: %s\n' "$*" >&2; }
fail() {
  say "$*"
  exit 1
}
have() { command -v "$1" >/dev/null 2>&1; }
can_use_apt() { have apt-get && [ "$(id -u)" = 0 ]; }

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  return 1
}

apt_install() {
  say "installing the system packages $*"
  quietly apt-get update
  quietly env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

need_rust() {
  have cargo || fail "Rust is missing. Install it from https://rustup.rs, then run this again."
  have cc || fail "a C linker (cc) is missing. Install build-essential on Linux, or run 'xcode-select --install' on macOS."
}

has_wasm_target() { [ -d "$(rustc --print target-libdir --target "$WASM_TARGET" 2>/dev/null)" ]; }

need_wasm_target() {
  need_rust
  has_wasm_target && return
  # The marker saves waiting, on every run, for a download that has failed before.
  local marker=$cache/use-debian-rust environment
  if [ ! -e "$marker" ] && have rustup; then
    say "adding the Rust target $WASM_TARGET"
    quietly rustup target add "$WASM_TARGET" && return
  fi
  if [ ! -e "$marker" ]; then
    can_use_apt || fail "the Rust target $WASM_TARGET is missing. Run 'rustup target add $WASM_TARGET', then run this again."
    say "rustup cannot add the target: installing Debian's Rust and building the target from its sources (2 minutes)"
  fi
  environment=$("$root/scripts/lib/debian-wasm-env.sh" "$cache") ||
    fail "could not build the Rust target $WASM_TARGET from Debian's packages."
  eval "$environment"
  touch "$marker"
}

# need_cargo_tool COMMAND VERSION CRATE [cargo install flags]
need_cargo_tool() {
  local command=$1 version=$2 crate=$3
  shift 3
  [ "$("$command" --version 2>/dev/null | cut -d' ' -f2)" = "$version" ] && return
  say "installing $command $version into $cache (some minutes, once)"
  # The tools do little work, so an unoptimised build saves far more time than it costs.
  CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    env -u CARGO_TARGET_DIR cargo install --force --root "$cache" --version "$version" "$crate" "$@" >&2 ||
    fail "could not install $command $version. The compiler's message is above."
}

need_node_packages() {
  have npm || fail "Node.js 20 or later is missing. Install it from https://nodejs.org, then run this again."
  node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' || fail "Node.js 20 or later is needed; this is $(node --version)."
  cmp -s package-lock.json node_modules/.installed-lock.json && return
  say "installing the npm packages in package.json (editor, bundler, test tools)"
  quietly npm ci --ignore-scripts --no-audit --no-fund || fail "could not install the npm packages. npm's message is above."
  cp package-lock.json node_modules/.installed-lock.json
}

need_site_tools() {
  need_rust
  need_node_packages
  need_wasm_target
}

# Only a Trunk that is installed or comes ready built, since compiling it takes longer than all the rest.
need_trunk() {
  local installer
  node scripts/lib/bindgen.js
  # Trunk takes no other value for this than `true` and `false`.
  [ -z "${NO_COLOR+set}" ] || if [ -n "$NO_COLOR" ]; then NO_COLOR=true; else unset NO_COLOR; fi
  PATH=$PATH:$cache/trunk/bin
  have trunk && return
  installer=$(command -v micromamba || command -v mamba || command -v conda) ||
    fail "this needs Trunk. Install it (see https://trunkrs.dev), or install micromamba, which can fetch it."
  say "installing Trunk $TRUNK_VERSION from conda-forge into $cache"
  quietly "$installer" create --yes --prefix "$cache/trunk" --override-channels --channel conda-forge "trunk=$TRUNK_VERSION" ||
    fail "could not install Trunk. The message is above."
}

find_browser() {
  local candidate
  # The tests take little more than half the time in the headless shell.
  for candidate in chromium-headless-shell chromium chromium-browser google-chrome google-chrome-stable \
    "/Applications/Chromium.app/Contents/MacOS/Chromium" \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" \
    "$(node -p 'require("@playwright/test").chromium.executablePath()' 2>/dev/null)"; do
    command -v "$candidate" 2>/dev/null && return
  done
  return 1
}

# Exports MILDLY_BROWSER, the Chromium that the browser tests drive.
need_browser() {
  if [ -z "${MILDLY_BROWSER:-}" ] && ! have chromium-headless-shell && can_use_apt; then
    apt_install chromium-headless-shell || true
  fi
  if [ -z "${MILDLY_BROWSER:-}" ] && ! find_browser >/dev/null; then
    if can_use_apt; then
      apt_install chromium || true
    else
      say "downloading Playwright's Chromium"
      playwright install chromium >&2 || true
    fi
  fi
  MILDLY_BROWSER=${MILDLY_BROWSER:-$(find_browser)} ||
    fail "Chromium is missing. Install Chromium or Chrome, or set MILDLY_BROWSER to its path."
  export MILDLY_BROWSER
}

need_shellcheck() {
  have shellcheck && return
  can_use_apt || fail "shellcheck is missing. Install it with your package manager, then run this again."
  apt_install shellcheck
}

# What compiles and renders the exports.
need_figure_tools() {
  have dot && have pdflatex && have xelatex && kpsewhich luaotfload.sty >/dev/null && kpsewhich lmodern.sty >/dev/null &&
    kpsewhich forest.sty >/dev/null && kpsewhich ebproof.sty >/dev/null &&
    kpsewhich standalone.cls >/dev/null && return
  can_use_apt || fail "--all needs Graphviz, and pdflatex, xelatex and lualatex with forest, ebproof and standalone. Install them, then run this again."
  apt_install graphviz texlive-latex-extra texlive-pictures texlive-science texlive-xetex texlive-luatex lmodern
}

# Exports MILDLY_FIREFOX.
need_firefox() {
  if [ -z "${MILDLY_FIREFOX:-}" ] && ! find_firefox >/dev/null && can_use_apt; then
    apt_install firefox-esr || true
  fi
  MILDLY_FIREFOX=${MILDLY_FIREFOX:-$(find_firefox)} ||
    fail "Firefox is missing. Install it, or set MILDLY_FIREFOX to its path."
  export MILDLY_FIREFOX
}

find_firefox() {
  command -v firefox-esr || command -v firefox || command -v /Applications/Firefox.app/Contents/MacOS/firefox
}

need_webkit() {
  have WebKitWebDriver && have xvfb-run && return
  can_use_apt || fail "--all needs WebKitGTK's WebKitWebDriver, and xvfb-run. Install them, then run this again."
  apt_install webkit2gtk-driver xvfb xauth
}
