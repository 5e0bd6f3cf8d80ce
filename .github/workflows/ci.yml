name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # As root on Debian, the set-up installs the browsers and Python packages that the tests need.
    container:
      image: node:20-bookworm
      options: --ipc=host
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and a test installs the package from it.
      - run: git config --global --add safe.directory "*"
      - run: .ci/run
