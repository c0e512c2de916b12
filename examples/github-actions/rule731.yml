# Copy this file to .github/workflows/ and set the values under `env`.
name: Rule 7.31

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

env:
  # rule731 is not on PyPI. Set this repository variable to git+URL@COMMIT for the copy that you use.
  RULE731_SOURCE: ${{ vars.RULE731_SOURCE }}
  # Your folder of scenarios and draft clauses. With none, delete the gate and each --suite option.
  SUITE: rule731-suite
  # The command that starts your engine. This one is the reference engine.
  ENGINE: rule731 serve
  # The rulebook that your engine must conform to, and the one before it.
  RULEBOOK: nyse-2024-41
  EARLIER_RULEBOOK: nyse-2023-40

jobs:
  rule731:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install rule731
        run: pip install "${RULE731_SOURCE:?set the repository variable RULE731_SOURCE}"
      # Build your engine here.
      - name: Gate
        run: rule731 check --suite "$SUITE"
      - name: Certify
        if: ${{ !cancelled() }}
        run: rule731 certify --command "$ENGINE" --rulebook "$RULEBOOK" --suite "$SUITE" --out report
      - name: Write the summary
        if: ${{ !cancelled() }}
        run: |
          cat report/summary.md >> "$GITHUB_STEP_SUMMARY"
          rule731 diff "$EARLIER_RULEBOOK" "$RULEBOOK" --suite "$SUITE" --format markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: rule731-report
          path: report
