# Copy to .github/workflows/claims.yml, and fill in ODEAUDIT_REPOSITORY and COMMIT.
name: claims
on: [push, pull_request]
permissions:
  contents: read

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install odeaudit
        run: |
          sudo apt-get update
          sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core
          pip install "git+ODEAUDIT_REPOSITORY@COMMIT"
      # No cache: a pull request could bring its own.
      - name: Check the claims
        run: odeaudit check claims --no-cache
      - name: Write the reports
        if: ${{ !cancelled() }}
        run: odeaudit report claims --no-cache --out "$RUNNER_TEMP/reports"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: reports
          path: ${{ runner.temp }}/reports
