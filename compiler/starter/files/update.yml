# For people who edit a plan in the browser. Under Actions, choose this workflow, then "Run
# workflow" and the pull request's branch. It brings the branch up to date and rebuilds out/.
name: Rebuild and sign

on:
  workflow_dispatch:
    inputs:
      agency:
        description: To sign as well, the id of the agency that approves
        type: string
      by:
        description: Who approves
        type: string
      reason:
        description: Why
        type: string

permissions:
  contents: write

concurrency:
  group: runcard-update-${{ github.ref }}

env:
  # Keep this the same as in runcard.yml.
  RUNCARD_SOURCE: ""
  BASE: ${{ github.event.repository.default_branch }}

defaults:
  run:
    shell: bash
    working-directory: "."

jobs:
  update:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false

      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"

      - name: Install runcard
        run: |
          case "$RUNCARD_SOURCE" in
            git+* | .) python -m pip install --quiet "$RUNCARD_SOURCE" ;;
            *)
              echo "::error::Set RUNCARD_SOURCE in .github/workflows/runcard-update.yml to runcard's git address."
              exit 1
              ;;
          esac

      - name: Bring the branch up to date
        run: |
          if [ "$GITHUB_REF" = "refs/heads/$BASE" ] || [ "$GITHUB_REF_TYPE" != branch ]; then
            echo "::error::Start this again, and under \"Use workflow from\" choose the pull request's branch."
            exit 1
          fi
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          if ! git merge --quiet --no-commit --no-ff "refs/remotes/origin/$BASE"; then
            others=$(git diff --name-only --diff-filter=U -- :/ ':!out')
            if [ -n "$others" ] || [ -z "$(git ls-files --unmerged out)" ]; then
              echo "::error::Someone else has changed the same lines. Resolve the conflicts on the pull request first."
              exit 1
            fi
            # Built files are never merged by hand: the next step writes them again.
            git rm -r --quiet --force out
            git checkout --quiet "refs/remotes/origin/$BASE" -- out || true
          fi

      - name: Rebuild out/
        run: runcard build

      # What was typed reaches the script only as variables, so it stays text.
      - name: Put the approval on record
        env:
          AGENCY: ${{ inputs.agency }}
          BY: ${{ inputs.by }}
          REASON: ${{ inputs.reason }}
        run: |
          if [ -z "$AGENCY$BY$REASON" ]; then exit 0; fi
          if [ -z "${AGENCY// /}" ] || [ -z "${BY// /}" ] || [ -z "${REASON// /}" ]; then
            echo "::error::To sign, fill in all three: the agency, who approves, and why."
            exit 1
          fi
          runcard approve "origin/$BASE" --agency="${AGENCY// /}" --reason="$REASON" \
            --by="$BY (entered by $GITHUB_TRIGGERING_ACTOR)"

      - name: Commit and push
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          for folder in out approvals; do
            if [ -e "$folder" ]; then git add --all "$folder"; fi
          done
          if git diff --cached --quiet && ! git rev-parse --quiet --verify MERGE_HEAD > /dev/null; then
            echo "The branch was up to date, and there was nothing to sign." >> "$GITHUB_STEP_SUMMARY"
            exit 0
          fi
          git commit --quiet --message "Rebuild out/ and record any approval"
          gh auth setup-git
          git push --quiet origin "HEAD:$GITHUB_REF"
          echo "Done. If the pull request's check does not start again, approve its run, or close the pull request and reopen it." >> "$GITHUB_STEP_SUMMARY"
