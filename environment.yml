# Python and Pango from conda-forge, on Linux, Windows or macOS: see docs/install.md.
# `pip install .` then adds reportgen and its libraries, which pyproject.toml lists.
name: reportgen
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.13
  - pip
  - pango
