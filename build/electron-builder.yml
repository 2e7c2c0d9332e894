# The app and its installers. electron-builder.release.yml adds what only a release gets.
appId: org.sextant-is900.app
productName: Sextant
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets
files:
  - dist
  - '!dist/library'
# serialport ships a binary for every system, so nothing is compiled.
npmRebuild: false
asarUnpack:
  - node_modules/@serialport/bindings-cpp/prebuilds/**
# The app does not update itself, so it carries no update feed.
publish: null

fileAssociations:
  - ext: sextant
    name: Sextant.Site
    description: Sextant site
    mimeType: application/x-sextant-site
    role: Editor
    rank: Owner
  - ext: mcap
    name: Sextant.Capture
    description: MCAP capture
    mimeType: application/x-mcap
    role: Viewer
    rank: Alternate

win:
  icon: assets/icon.ico
  target:
    - { target: nsis, arch: x64 }
    - { target: portable, arch: x64 }
  extraResources:
    - { from: build/launchers/sextant.cmd, to: bin/sextant.cmd }
nsis:
  artifactName: ${productName}-${version}-win-${arch}-setup.${ext}
  oneClick: false
  # electron-builder supports file associations only in an install for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
  differentialPackage: false
portable:
  artifactName: ${productName}-${version}-win-${arch}-portable.${ext}

mac:
  icon: assets/icon.icns
  category: public.app-category.utilities
  # Ventura, the oldest that Electron 45 runs on.
  minimumSystemVersion: '13.0'
  target:
    - { target: dmg, arch: [x64, arm64] }
  hardenedRuntime: true
  entitlements: build/entitlements.mac.plist
  entitlementsInherit: build/entitlements.mac.plist
  extendInfo:
    NSLocalNetworkUsageDescription: Sextant connects to trackers on your network.
  extraResources:
    - { from: build/launchers/sextant, to: bin/sextant }
dmg:
  writeUpdateInfo: false

linux:
  icon: assets/icons
  executableName: sextant
  syncDesktopName: true
  category: Utility
  synopsis: Commission InterSense IS-900 trackers
  # A deb must give an address. This one is reserved for examples: a release sets its own with -c.linux.maintainer.
  maintainer: The Sextant contributors <sextant@example.org>
  files:
    # A list of exclusions alone would take in the whole checkout.
    - dist
    - '!dist/library'
    - '!node_modules/@serialport/bindings-cpp/prebuilds/{android-*,darwin-*,win32-*,linux-arm*}'
    - '!node_modules/@serialport/bindings-cpp/prebuilds/*/*.musl.node'
  target:
    - { target: deb, arch: x64 }
    - { target: AppImage, arch: x64 }
    - { target: tar.gz, arch: x64 }
  extraResources:
    - { from: build/launchers/sextant, to: bin/sextant }
appImage:
  # Otherwise its menu entry always passes --no-sandbox.
  executableArgs: []
deb:
  packageCategory: science
  # electron-builder's own list, which this replaces, lacks libc6 and the last two.
  depends:
    - libc6
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2t64 | libasound2
  fpm:
    - dist/NOTICES.txt=/usr/share/doc/sextant-is900/copyright
  afterInstall: build/deb/after-install.sh
  afterRemove: build/deb/after-remove.sh
  # serialport lists ports with udevadm.
  recommends: [udev]
