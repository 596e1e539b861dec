#!/usr/bin/env bash
# Installs the named browsers that are missing, on Debian: chromium, webkit or both.
set -euo pipefail

has_chromium() {
  [ -n "${CHROMIUM:-}" ] || command -v chromium chromium-browser google-chrome chrome.exe >/dev/null
}

packages=()
for browser in "$@"; do
  case $browser in
  chromium) has_chromium || packages+=(chromium fonts-liberation) ;;
  webkit)
    { command -v WebKitWebDriver && command -v xvfb-run; } >/dev/null ||
      packages+=(webkit2gtk-driver xvfb xauth libgl1-mesa-dri libgles2 dbus-x11)
    ;;
  esac
done
[ ${#packages[@]} -gt 0 ] || exit 0

if ! command -v apt-get >/dev/null; then
  echo "The browser tests need: $*. Install Chromium or Chrome, and put it on PATH or set CHROMIUM to its path." >&2
  exit 1
fi
echo "Installing ${packages[*]}"
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
