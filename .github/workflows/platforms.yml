name: platforms
on: [push, pull_request]
permissions:
  contents: read

jobs:
  platform:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - run: npm run setup
      - name: The mathematics and the stored formats
        run: npx vitest run test/formats reference packages/models packages/calibrate packages/compare
      - name: The wheel with Node in it, and its command
        run: |
          node scripts/wheel.js --with-node
          python -m pip install clients/python/dist/*.whl
          node test/platform/platform.js python
      - name: The R package
        run: |
          Rscript -e 'install.packages(c("jsonlite", "processx", "testthat"))'
          node scripts/r-package.js
          Rscript -e 'tools::Rcmd(c("check", "--no-manual", Sys.glob("clients/r/dist/*.tar.gz"))) |> quit(status = _)'
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}
          path: clients/python/dist/*.whl
