appId: org.sextant-is900.app
productName: Sextant
directories:
  output: release
  buildResources: assets
files:
  - dist
# serialport ships a binary for every system, so nothing is compiled.
npmRebuild: false
asarUnpack:
  - node_modules/@serialport/bindings-cpp/prebuilds/**
linux:
  executableName: sextant
  category: Utility
