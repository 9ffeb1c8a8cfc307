name: runcard

on:
  pull_request:
  merge_group:
  push:
    branches: [main, master]

permissions:
  contents: read
  pull-requests: write

concurrency:
  group: runcard-${{ github.ref }}
  cancel-in-progress: true

env:
  # Where to install runcard from: git+https://HOST/OWNER/runcard.git@COMMIT. It is on no package
  # index, so a package of that name there is someone else's.
  RUNCARD_SOURCE: "."

defaults:
  run:
    shell: bash
    working-directory: "."

jobs:
  review:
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
        id: install
        run: |
          case "$RUNCARD_SOURCE" in
            git+* | .) python -m pip install --quiet "$RUNCARD_SOURCE" ;;
            *)
              echo "::error::Set RUNCARD_SOURCE in .github/workflows/runcard.yml to runcard's git address."
              exit 1
              ;;
          esac

      - name: Check the plans
        id: check
        run: runcard check --format github

      - name: Check that out/ is fresh
        run: runcard build --check

      # These run after a failure too: a reviewer needs the diff most when a standard is broken.
      - name: Describe the change, and stop it until it is signed
        id: diff
        if: ${{ !cancelled() && steps.install.outcome == 'success' && github.event_name != 'push' }}
        env:
          QUEUE_BASE: ${{ github.event.merge_group.base_sha }}
        run: |
          # HEAD merges a pull request into its first parent, the base branch as it is now. Giving
          # that the branch's name lets the report print a command that works in any clone.
          base="origin/${GITHUB_BASE_REF:-main}"
          git update-ref --no-deref "refs/remotes/$base" "${QUEUE_BASE:-HEAD^1}"
          history=()
          while IFS= read -r -d '' tally; do
            # From the base side, so that a pull request cannot set its own price.
            copy="$RUNNER_TEMP/tallies/$tally"
            mkdir -p "${copy%/*}"
            git show "$base:./$tally" > "$copy"
            history+=(--history "$copy")
          done < <(git ls-tree -r -z --name-only "$base" history/ | grep -z -i '\.csv$')
          report="$RUNNER_TEMP/runcard.md"
          describe() {
            echo "<!-- runcard -->" > "$report"
            status=0
            runcard diff "$base" HEAD "$@" --fail-on unapproved --format markdown >> "$report" || status=$?
            [ "$(wc -l < "$report")" -gt 1 ]
          }
          if ! describe "${history[@]}"; then
            # A bad tally on the base side must not stop the pull request that mends it.
            history=()
            if describe; then
              echo $'\nThe tallies under history/ cannot be read, so this change has no price.' >> "$report"
            else
              echo "The plans have errors, so this change cannot be described." >> "$report"
            fi
          fi
          cat >> "$report" << END

          **No terminal?** To sign, or to rebuild out/, open
          [Rebuild and sign]($GITHUB_SERVER_URL/$GITHUB_REPOSITORY/actions/workflows/runcard-update.yml),
          press "Run workflow", and choose this pull request's branch.
          END
          cat "$report" >> "$GITHUB_STEP_SUMMARY"
          # The step has failed above if the plans have errors, and then there is no page.
          runcard diff "$base" HEAD "${history[@]}" --format html > "$RUNNER_TEMP/change.html" || rm "$RUNNER_TEMP/change.html"
          exit "$status"

      - name: Keep the page to sign
        if: ${{ !cancelled() && steps.diff.outcome != 'skipped' }}
        uses: actions/upload-artifact@v6
        with:
          name: change-to-sign
          path: ${{ runner.temp }}/change.html
          if-no-files-found: ignore

      - name: Summarise crosswalk gaps
        if: ${{ !cancelled() && steps.check.outcome == 'success' }}
        run: runcard gaps --format markdown >> "$GITHUB_STEP_SUMMARY"

      # A pull request from a fork has no right to comment; its job summary has the same text.
      - name: Keep one comment up to date
        if: ${{ !cancelled() && steps.diff.outcome != 'skipped' && github.event.pull_request.head.repo.full_name == github.repository }}
        continue-on-error: true
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
        run: |
          issues="repos/$GITHUB_REPOSITORY/issues"
          ours='.[] | select(.user.login == "github-actions[bot]" and (.body | startswith("<!-- runcard -->"))) | .id'
          ids=$(gh api --paginate "$issues/$NUMBER/comments" --jq "$ours")
          if [ -n "$ids" ]; then
            gh api --silent --method PATCH "$issues/comments/${ids%%$'\n'*}" --field "body=@$RUNNER_TEMP/runcard.md"
          else
            gh api --silent --method POST "$issues/$NUMBER/comments" --field "body=@$RUNNER_TEMP/runcard.md"
          fi
