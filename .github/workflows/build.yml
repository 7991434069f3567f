name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  debian:
    strategy:
      fail-fast: false
      matrix:
        release: [12, 13]
    runs-on: ubuntu-24.04
    container:
      image: debian:${{ matrix.release }}
      options: --init
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -qy --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: ./run-tests ${{ matrix.release == 12 && '--slow' || '--programs' }}
      - run: dpkg-buildpackage --build=binary --no-sign && mv ../gimp-buddhabrot_*.deb .
        env:
          DEB_BUILD_OPTIONS: nocheck
      - uses: actions/upload-artifact@v4
        with:
          name: debian-${{ matrix.release }}
          path: '*.deb'

  ubuntu:
    strategy:
      fail-fast: false
      matrix:
        # The oldest compiler and Meson, and a real Arm processor.
        include:
          - {runner: ubuntu-24.04, image: 'ubuntu:22.04'}
          - {runner: ubuntu-24.04-arm, image: 'ubuntu:24.04'}
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.image }}
    env:
      DEBIAN_FRONTEND: noninteractive
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: |
          apt-get update
          apt-get install -qy --no-install-recommends gcc libc6-dev meson gettext libgimp2.0-dev libgtk-3-dev \
            liblcms2-dev libjpeg-dev libpng-dev libtiff-dev
      - run: meson setup build && meson compile -C build
      - run: meson test -C build --print-errorlogs

  flatpak:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: |
          sudo apt-get update
          sudo apt-get install -qy flatpak-builder
          flatpak remote-add --user flathub https://dl.flathub.org/repo/flathub.flatpakrepo
      - run: |
          flatpak-builder --user --install-deps-from=flathub --repo=../repo build-flatpak \
            packaging/flatpak/org.gimp.GIMP.Plugin.Buddhabrot.json
          flatpak build-bundle --runtime ../repo gimp-buddhabrot.flatpak org.gimp.GIMP.Plugin.Buddhabrot 3
      - uses: actions/upload-artifact@v4
        with:
          name: flatpak
          path: gimp-buddhabrot.flatpak

  windows:
    runs-on: windows-2025
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: CLANG64
          update: true
      - run: packaging/windows/make-zips
        shell: msys2 {0}
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: build-windows/*.zip

  macos:
    runs-on: macos-15
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: brew install meson pkgconf gettext glib little-cms2 jpeg-turbo libpng libtiff openexr
      - run: meson setup build -Dgimp=none && meson compile -C build
      - run: meson test -C build --print-errorlogs
      - run: brew install --cask gimp && packaging/macos/make-zip
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: build-macos/*.zip
