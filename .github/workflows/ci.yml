name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: bash .ci/run

  other:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: ./install/install.ps1 -Prefix $env:RUNNER_TEMP/prefix -NoPath .
      - run: '& "$env:RUNNER_TEMP/prefix/bin/eolhooks" check --all --format github'
      - run: dotnet test
        env:
          EOLHOOKS_UNDER_TEST: ${{ runner.temp }}/prefix/bin/eolhooks${{ runner.os == 'Windows' && '.exe' || '' }}
      - run: bash .ci/package
        shell: bash
