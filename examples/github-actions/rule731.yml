# Copy this file to .github/workflows/ and set the values under `env`. These run the sample draft.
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
  SUITE: examples/draft_amendment
  # The subclass of the reference engine that carries out your draft. With no such draft: reference
  DRAFT_ENGINE: examples.draft_amendment.engine:DraftEngine
  # The command that starts your engine.
  ENGINE: rule731 serve --engine examples.draft_amendment.engine:DraftEngine
  # The rulebook that your engine must conform to, and the one before it.
  RULEBOOK: nyse-draft
  EARLIER_RULEBOOK: nyse-2024-41
  # How hard to look: written, standard or deep.
  DEPTH: standard

jobs:
  rule731:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: Install rule731
        run: pip install "${RULE731_SOURCE:?set the repository variable RULE731_SOURCE}"
      # Build your engine here.
      - name: Gate
        run: rule731 check --suite "$SUITE" --engine "$DRAFT_ENGINE"
      - name: Certify
        if: ${{ !cancelled() }}
        run: rule731 certify --command "$ENGINE" --rulebook "$RULEBOOK" --suite "$SUITE" --depth "$DEPTH" --out report
      - name: Write the summary
        if: ${{ !cancelled() }}
        run: |
          cat report/summary.md >> "$GITHUB_STEP_SUMMARY"
          rule731 diff "$EARLIER_RULEBOOK" "$RULEBOOK" --suite "$SUITE" --engine "$DRAFT_ENGINE" \
            --format markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: rule731-report
          path: report
