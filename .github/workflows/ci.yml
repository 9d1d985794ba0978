name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-24.04 # comes with Chrome and Firefox; .ci/run installs the rest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # the tests run earlier releases' notebooks
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: .ci/run
      - run: npm run site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - run: npm pack
      - uses: actions/upload-artifact@v6
        with:
          name: tarball
          path: movable-antenna-*.tgz

  release:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: tarball
      - name: Publish the tarball, unless its version is out already
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          file=$(echo movable-antenna-*.tgz)
          tag=v$(basename "${file#movable-antenna-}" .tgz)
          gh release view "$tag" || gh release create "$tag" "$file" --target "$GITHUB_SHA" --generate-notes

  publish:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
