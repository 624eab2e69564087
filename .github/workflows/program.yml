# Runs the tests, builds the program and tries it on three systems. A published release gets the three programs.
name: Tests and programs

on:
  push:
    branches: [main]
  pull_request:
  release:
    types: [published]

permissions:
  contents: read

jobs:
  program:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {runner: windows-latest, system: windows, archive: zip}
          - {runner: macos-latest, system: macos, archive: gztar}
          - {runner: ubuntu-22.04, system: linux, archive: gztar}
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      PYTHONUTF8: "1"
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - if: matrix.system == 'linux'
        run: sudo apt-get update && sudo apt-get install -y libreoffice-writer libreoffice-calc poppler-utils
      - run: python -m pip install -e ".[test]"
      # Only the Linux runner has LibreOffice and a browser on its path. Without CI set, those tests skip.
      - run: if [ "$RUNNER_OS" != Linux ]; then unset CI; fi; python -m pytest
      - run: |
          python -m pip uninstall -y ucheval
          python -m pip install ".[program]"
          mkdir work && cd work
          pyinstaller ../program/ucheval.spec
          python ../program/trial.py dist/ucheval
          python -c "import shutil; shutil.make_archive('ucheval-${{ matrix.system }}', '${{ matrix.archive }}', 'dist')"
      - uses: actions/upload-artifact@v6
        with:
          name: ucheval-${{ matrix.system }}
          path: work/ucheval-${{ matrix.system }}.*

  release:
    if: github.event_name == 'release'
    needs: program
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: gh release upload "$GITHUB_REF_NAME" ucheval-* --repo "$GITHUB_REPOSITORY" --clobber
        env:
          GH_TOKEN: ${{ github.token }}
