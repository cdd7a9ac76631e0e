# Every check is in .ci/run, so that it can be run without GitHub. This file only gives it a machine.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# A new push to a pull request cancels the run for the push before it.
concurrency:
  group: ${{ github.workflow }}-${{ github.event.pull_request.number || github.sha }}
  cancel-in-progress: true

jobs:
  check:
    name: Node ${{ matrix.node }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    container:
      # .ci/run installs Debian's packages. On Ubuntu, Chromium is a snap.
      image: node:${{ matrix.node }}-bookworm
      # The tests kill processes and wait until they are gone, which takes an init process to reap orphans.
      # PostgreSQL and Chromium can need more shared memory than Docker's default of 64 MB.
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: .ci/run
