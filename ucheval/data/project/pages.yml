# Publishes the dictionary on every push. In the repository's settings, set Pages > Source to "GitHub Actions".
name: Publish the dictionary

on:
  push:
    branches: [main, master]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - id: pages
        uses: actions/configure-pages@v6
      # This wheel is the ucheval that made the project. To renew it, run `ucheval init .` with a newer one.
      # An upload through the browser leaves the older wheel beside it, so the newest is taken.
      - run: python -m pip install "$(ls .github/ucheval-*.whl | sort -V | tail -n 1)"
      - name: Write the findings to the summary
        run: |
          { ucheval check 2>&1 || true; } | head -n 2000 | sed 's/^/    /' >> "$GITHUB_STEP_SUMMARY"
      - run: ucheval build -o site --url "$SITE_URL"
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
