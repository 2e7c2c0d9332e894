# Sourced by the scripts in this folder, which then run from the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
umask 022
export CI=true
# A signal then waits for the running step, and cannot cut the clean-up short.
trap 'exit 1' HUP INT TERM

fail() {
  echo "$*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_get() {
  as_root env DEBIAN_FRONTEND=noninteractive timeout --foreground 30m \
    apt-get -y -qq -o DPkg::Lock::Timeout=600 "$@"
}
