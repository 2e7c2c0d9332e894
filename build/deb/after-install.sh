#!/bin/bash
# Stands in for electron-builder's script, which would link /usr/bin/sextant to the window, not the command line.
set -e
app=/opt/Sextant

ln -sf "$app/resources/bin/sextant" /usr/bin/sextant

# Chromium's sandbox needs user namespaces, or else its set-uid helper. Root may always have them, so ask as a user.
if runuser -u nobody -- unshare --user --map-root-user true 2>/dev/null; then
  chmod 0755 "$app/chrome-sandbox"
else
  chmod 4755 "$app/chrome-sandbox"
fi

# Ubuntu 24.04 grants user namespaces only to programs with a profile. Older AppArmor cannot parse it, and needs none.
if apparmor_parser --skip-kernel-load --debug "$app/resources/apparmor-profile" >/dev/null 2>&1; then
  cp -f "$app/resources/apparmor-profile" /etc/apparmor.d/sextant
  if apparmor_status --enabled >/dev/null 2>&1 && ! ischroot; then
    apparmor_parser --replace --write-cache --skip-read-cache /etc/apparmor.d/sextant || true
  fi
fi

update-mime-database /usr/share/mime 2>/dev/null || true
update-desktop-database /usr/share/applications 2>/dev/null || true
