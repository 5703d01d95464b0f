# Grades each push. With the secret SYNCLAB_KEY it uses the hidden suites too.
name: Autograding Tests

on:
  - push
  - repository_dispatch

permissions:
  checks: write
  actions: read
  contents: read

jobs:
  run-autograding-tests:
    runs-on: ubuntu-latest
    if: github.actor != 'github-classroom[bot]'
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      - id: go
        uses: actions/setup-go@v7
        with:
          go-version: '«slice .GoRelease 2»'
          cache: false

      - id: cache
        name: Restore the build cache
        uses: actions/cache/restore@v6
        with:
          path: ~/.cache/go-build
          key: synclab-${{ runner.os }}-${{ steps.go.outputs.go-version }}-${{ hashFiles('_course/_manifest') }}

      - name: Build the grader
        run: go build -trimpath -o "$RUNNER_TEMP/synclab" ./cmd/synclab

      - name: Compile the race detector's libraries
        if: steps.cache.outputs.cache-hit != 'true'
        run: exec "$RUNNER_TEMP/synclab" warm

      # Saved before the key is used, so that no compiled hidden suite is in it.
      - name: Save the build cache
        if: steps.cache.outputs.cache-hit != 'true'
        uses: actions/cache/save@v6
        with:
          path: ~/.cache/go-build
          key: ${{ steps.cache.outputs.cache-primary-key }}

      - id: synclab
        name: Grade
        env:
          SYNCLAB_KEY: ${{ secrets.SYNCLAB_KEY }}
        run: exec "$RUNNER_TEMP/synclab" grade --format github

      - name: Report the score
        uses: classroom-resources/autograding-grading-reporter@v1
        env:
          SYNCLAB_RESULTS: ${{ steps.synclab.outputs.result }}
        with:
          runners: synclab
