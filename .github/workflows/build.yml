# Builds, tests and packages on all three systems. The tests against real peers are .ci/run's.
name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: ubuntu-22.04
            prepare: source scripts/packages && prepare
            package: packaging/build-deb && packaging/build-archive
          - system: windows-2022
            prepare: choco install nsis --yes --no-progress && echo 'C:\Program Files (x86)\NSIS' >> "$GITHUB_PATH"
            package: packaging/build-windows
          - system: macos-15
            prepare: echo JACK_NO_PKG_CONFIG=1 >> "$GITHUB_ENV"
            package: packaging/build-app
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt && rustup default 1.95
      - run: ${{ matrix.prepare }}
      - run: cargo fmt --check
      - run: cargo clippy --locked --all-targets --features window-program -- -D warnings
      - run: cargo test --locked
      - run: ${{ matrix.package }}
      - uses: actions/upload-artifact@v4
        with:
          name: midiloupe-${{ matrix.system }}
          path: |
            target/midiloupe_*.deb
            target/midiloupe-*.tar.gz
            target/midiloupe-*-setup.exe
            target/midiloupe-*.zip
            target/midiloupe-*.dmg
          if-no-files-found: error
