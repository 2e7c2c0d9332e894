# A release. Playwright cannot launch an app with these fuses, so `npm run package` leaves them alone.
# Signing and notarising follow the environment: see docs/installing.md.
extends: file:build/electron-builder.yml
electronFuses:
  # The launchers in build/launchers run the command line through ELECTRON_RUN_AS_NODE.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks Electron's own signature, and Apple silicon runs nothing without one.
  resetAdHocDarwinSignature: true
