name: Test and publish

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  # The oldest Rust that Cargo.toml allows.
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        include:
          # A binary for glibc would need one as new as the runner's.
          - os: ubuntu-latest
            target: x86_64-unknown-linux-musl
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: cargo test --locked
      - name: Pack the binary
        if: github.ref_type == 'tag'
        env:
          TARGET_TO_PACK: ${{ matrix.target }}
        run: |
          if [ -n "$TARGET_TO_PACK" ]; then
            sudo apt-get update && sudo apt-get install -y musl-tools
            rustup target add "$TARGET_TO_PACK"
          fi
          cargo install --locked cargo-bundle-licenses@5.0.0
          .ci/pack "$GITHUB_REF_NAME" ${TARGET_TO_PACK:+"$TARGET_TO_PACK"}
      - uses: actions/upload-artifact@v6
        if: github.ref_type == 'tag'
        with:
          name: binary-${{ matrix.os }}
          path: target/archives/*.tar.gz
          if-no-files-found: error

  site:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.published.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-unknown-unknown --no-self-update
      - run: cargo install --locked cargo-bundle-licenses@5.0.0
      - run: web/build target/pages
      - uses: actions/upload-pages-artifact@v5
        with:
          path: target/pages
      - uses: actions/deploy-pages@v5
        id: published

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: binary-*
          merge-multiple: true
      - name: Attach the binaries
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" cbvnet-*.tar.gz --clobber
