#!/bin/bash
# Undoes after-install.sh. dpkg also calls this during an upgrade, when all of it is still wanted.
set -e

case $1 in
  remove | purge) ;;
  *) exit 0 ;;
esac

if [ "$(readlink /usr/bin/sextant)" = /opt/Sextant/resources/bin/sextant ]; then
  rm -f /usr/bin/sextant
fi

if [ -f /etc/apparmor.d/sextant ]; then
  ischroot || apparmor_parser --remove /etc/apparmor.d/sextant 2>/dev/null || true
  rm -f /etc/apparmor.d/sextant
fi
