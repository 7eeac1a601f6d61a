# For whoever hosts the project. This workflow has not run yet.
name: tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything-on-linux:
    # Debian, since Ubuntu has Chromium only as a snap.
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # The real recordings are not part of the project, so their tests must be free to skip.
      - run: env -u CI .ci/run

  systems:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest, macos-15-intel, ubuntu-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libgl1 libegl1 libgl1-mesa-dri xvfb xdotool
      - run: python -m pip install ".[bids,devices,outputs]" hypothesis psutil pytest pytest-xdist
      - run: foveatag doctor --headless --source brainflow:synthetic --out doctor.json
      - run: foveatag demo --headless
      - run: env -u CI python -m pytest -n auto --dist loadfile -q --ignore tests/clients
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: doctor-${{ matrix.system }}-${{ matrix.python }}
          path: doctor.json
