# The README's commands on Linux, macOS and Windows. This workflow has not yet run on GitHub.
name: systems
on: [push, pull_request]
permissions:
  contents: read
jobs:
  tour:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.x"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install .
      - run: python "${{ github.workspace }}/.ci/tour.py"
        working-directory: ${{ runner.temp }}
