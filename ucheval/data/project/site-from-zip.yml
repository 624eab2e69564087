# Publishes site.zip from the latest release. Start it under Actions, with "Run workflow".
name: Publish the site
on: workflow_dispatch
permissions: {contents: read, pages: write, id-token: write}
jobs:
  publish:
    runs-on: ubuntu-latest
    environment: github-pages
    steps:
      - run: gh release download --repo "$GITHUB_REPOSITORY" --pattern site.zip && unzip -q site.zip -d site
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: actions/upload-pages-artifact@v5
        with: {path: site}
      - uses: actions/deploy-pages@v5
