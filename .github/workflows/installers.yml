# Builds and smoke-tests the installers. A version tag also attaches them to a draft release.
name: Installers

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # A release's fuses keep Playwright out, so these run on an unpacked app, with the Electron that a release ships.
  desktop:
    runs-on: ubuntu-22.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: sudo apt-get update && sudo apt-get install -y xvfb socat poppler-utils
      - run: npm ci
      - run: npm run package
      - name: Run the interface tests that drive the desktop app
        run: |
          mapfile -t tests < <(git grep -l openDesktopApp -- 'test/*.test.ts')
          xvfb-run -a -s '-screen 0 1400x900x24' npx vitest run "${tests[@]}"

  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci

      - name: Check that the tag is the package's version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"

      - name: Build
        env:
          MAINTAINER: ${{ vars.DEB_MAINTAINER }}
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && secrets.WIN_CSC_LINK || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WIN_CSC_KEY_PASSWORD || '' }}
        run: |
          # A missing secret arrives empty, and electron-builder would try to import an empty certificate.
          [ -n "$CSC_LINK" ] || unset CSC_LINK
          npm run release -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" \
            ${MAINTAINER:+"-c.linux.maintainer=$MAINTAINER"}

      - name: Install the deb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./release/*.deb xvfb socat
          .ci/deb-libraries release/*.deb
          sextant --version
          echo 'SEXTANT_APP=/opt/Sextant/sextant' >>"$GITHUB_ENV"
          echo 'RESOURCES=/opt/Sextant/resources' >>"$GITHUB_ENV"
          echo 'WITH_DISPLAY=xvfb-run -a' >>"$GITHUB_ENV"

      - name: Install from the dmg
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*-"$(node -p process.arch)".dmg -nobrowse -mountpoint "$RUNNER_TEMP/dmg"
          ditto "$RUNNER_TEMP/dmg/Sextant.app" /Applications/Sextant.app
          hdiutil detach "$RUNNER_TEMP/dmg"
          echo 'SEXTANT_APP=/Applications/Sextant.app/Contents/MacOS/Sextant' >>"$GITHUB_ENV"
          echo 'RESOURCES=/Applications/Sextant.app/Contents/Resources' >>"$GITHUB_ENV"

      - name: Run the setup program
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $setup = Start-Process (Get-Item release/*-setup.exe).FullName -ArgumentList '/S' -Wait -PassThru
          if ($setup.ExitCode -ne 0) { exit $setup.ExitCode }
          Add-Content $env:GITHUB_ENV "SEXTANT_APP=$env:ProgramFiles\Sextant\Sextant.exe"
          Add-Content $env:GITHUB_ENV "RESOURCES=$env:ProgramFiles\Sextant\resources"

      - name: Smoke-test the installed app
        run: |
          npx tsx build/check-package.ts "$RESOURCES"
          $WITH_DISPLAY npx vitest run test/install/app.test.ts

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
            release/*.tar.gz

  attach:
    if: github.ref_type == 'tag'
    needs: [build, desktop]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: installers-*
          merge-multiple: true
      - name: Attach to a draft release
        run: |
          sha256sum Sextant-* >SHA256SUMS
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" Sextant-* SHA256SUMS --clobber
