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
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: .ci/run
      - run: npm run site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  release:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - name: See whether this version is out already
        id: version
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          tag=v$(npm pkg get version | tr -d '"')
          gh release view "$tag" >/dev/null || echo "new=$tag" >>"$GITHUB_OUTPUT"
      - if: steps.version.outputs.new
        run: .ci/run --mode exhaustive
      - if: steps.version.outputs.new
        run: npm pack
      - if: steps.version.outputs.new
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ steps.version.outputs.new }}
        run: gh release create "$TAG" movable-antenna-*.tgz --target "$GITHUB_SHA" --notes-file CHANGELOG.md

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
