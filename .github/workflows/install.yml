# Follows the README and docs/install.md on the three systems. tests/test_installing.py keeps the
# commands in step with those pages. `reportgen serve` is left out, since it never ends.
name: Install and build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  pip:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.12", "3.13", "3.14", "3.15"]
        include:
          - {os: macos-15-intel, python: "3.13"}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - name: Install Pango (Linux)
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 --yes
      - name: Install Pango (macOS)
        if: runner.os == 'macOS'
        run: brew install pango
      - name: Install Pango (Windows)
        if: runner.os == 'Windows'
        run: C:\msys64\usr\bin\bash -lc "pacman -S mingw-w64-ucrt-x86_64-pango --noconfirm"
      - name: Install and build (Linux, macOS)
        if: runner.os != 'Windows'
        run: |
          python -m venv .venv
          source .venv/bin/activate
          pip install .
          reportgen init my-tunnel --from blank
          reportgen build my-tunnel
          test -s outputs/my-tunnel/report.pdf
      - name: Install and build (Windows)
        if: runner.os == 'Windows'
        run: |
          $PSNativeCommandUseErrorActionPreference = $true  # stop at the first command that fails
          python -m venv .venv
          .venv\Scripts\activate
          pip install .
          reportgen init my-tunnel --from blank
          reportgen build my-tunnel
          Get-Item outputs/my-tunnel/report.pdf

  conda:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash -el {0}  # a login shell, which knows `conda activate`
    steps:
      - uses: actions/checkout@v5
      - uses: conda-incubator/setup-miniconda@v3
        with:
          miniforge-version: latest
      - name: Install and build
        run: |
          conda env create -f environment.yml
          conda activate reportgen
          pip install .
          reportgen init my-tunnel --from blank
          reportgen build my-tunnel
          test -s outputs/my-tunnel/report.pdf

  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: make report
      - run: make test
      - run: make lint
