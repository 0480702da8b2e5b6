name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The expected compile errors quote rustc, whose wording changes between versions.
      - run: rustup toolchain install 1.95 --profile minimal --component rustfmt,clippy && rustup default 1.95
      - run: rustup target add i686-unknown-linux-gnu
      - run: .ci/run
  oldest-rust:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      # The `rust-version` in Cargo.toml.
      - run: rustup toolchain install 1.93 --profile minimal
      - run: cargo +1.93 test --locked --test engine --test embedding
