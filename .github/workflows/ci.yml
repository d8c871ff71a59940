name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: Lint, both checkers, Coq proofs and tests, on Python ${{ matrix.python }}
    runs-on: ubuntu-latest
    strategy:
      matrix:
        python: ["3.11", "3.13"]
    # Debian 12, whose Coq is the 8.16 that the proofs are written for.
    container: python:${{ matrix.python }}-bookworm
    steps:
      - uses: actions/checkout@v6
      - run: bash .ci/run
      - run: make verify-all

  certificates:
    name: Re-check the certificates on a bare Python
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: The checker alone, copied out, with no site packages
        run: |
          cp sudint_sat/checker.py "$RUNNER_TEMP"
          python -I -S "$RUNNER_TEMP/checker.py" certificates sudint_sat/data
      - run: make check check-slow PYTHON="python -S"

  verified:
    name: Re-check the certificates with the checker that is proved sound
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git make python3
      - uses: actions/checkout@v6
      - run: make install-coq
      - run: make check-verified

  lowest:
    name: The lowest allowed version of each dependency
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: make system-packages
      - run: make test-lowest

  newest:
    name: The newest Python, which has no ortools
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.15"
      - run: make system-packages
      - run: make verify-all test

  debian:
    name: Debian 12's own Python
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git make python3-venv
      - uses: actions/checkout@v6
      - run: make system-packages
      - run: make verify-all check test PYTHON=/usr/bin/python3

  elsewhere:
    name: Without make, on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m tools.audit
      - run: pip install ".[dev]"
      - run: sudint basis --out build/basis
      - run: sudint table --basis build/basis --out build/table --expect certificates/table/table.csv
      - run: pytest -n auto --dist worksteal "@tests/portable.txt"
        env:
          CI: ""  # so that a test is skipped if its outside program is missing
