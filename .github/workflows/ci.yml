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
    # The tests install their browsers and Wine from Debian's packages.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The container runs as another user than the one who owns the checkout.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # It supplies Node for Windows, and the newer Node that the frameworks need.
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
