name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: bash .ci/run
      - run: make verify-all

  certificates:
    name: Re-check the certificates on a bare Python
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: The checker alone, copied out, with no site packages
        run: |
          cp sudint_sat/checker.py "$RUNNER_TEMP"
          python -I -S "$RUNNER_TEMP/checker.py" certificates sudint_sat/data
      - run: make check PYTHON="python -S"
