# Grades a class on many machines. Run it from the Actions tab of a private copy
# of this repository; docs/class.md has the details.
name: Grade a class

on:
  workflow_dispatch:
    inputs:
      clones:
        description: 'Repositories to grade, as ORGANIZATION/PREFIX; empty grades the folder submissions/'
        type: string
      roster:
        description: 'Roster file in this repository, if any'
        type: string
      exercises:
        description: 'Exercises, with commas; empty grades all'
        type: string
      course:
        description: 'Folder of your own course in this repository, if any'
        type: string
      assignment:
        description: 'Name of the one column in the exports, if any'
        type: string
      due:
        description: 'Deadline, such as 2027-03-01 23:59, if any'
        type: string
      timezone:
        description: 'Zone of the deadline and the extensions, such as Europe/Berlin'
        type: string
        default: UTC
      adjust:
        description: 'File of extensions, points and excuses in this repository, if any'
        type: string
      scale:
        description: 'Points that full marks are worth, if not those of the rubrics'
        type: string
      shards:
        description: 'Number of machines, from 1 to 256'
        type: number
        default: 8

permissions:
  contents: read

jobs:
  collect:
    runs-on: ubuntu-latest
    outputs:
      shards: ${{ steps.plan.outputs.shards }}
    steps:
      - name: Refuse to publish grades
        if: ${{ !github.event.repository.private }}
        run: |
          echo "::error::Anyone can download a public repository's artifacts. Use a private one."
          exit 1

      # An unknown zone would quietly be taken for UTC.
      - name: Check the time zone
        env:
          ZONE: ${{ inputs.timezone || 'UTC' }}
        run: |
          [ -f "/usr/share/zoneinfo/$ZONE" ] || { echo "::error::There is no such time zone. Write one like Europe/Berlin."; exit 1; }

      - id: plan
        env:
          COUNT: ${{ inputs.shards }}
        run: echo "shards=[$(seq -s, 1 "$COUNT")]" >>"$GITHUB_OUTPUT"

      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      # One snapshot serves every shard, whoever pushes meanwhile.
      - name: Clone the students' repositories
        if: inputs.clones != ''
        env:
          GH_TOKEN: ${{ secrets.SUBMISSIONS_TOKEN }}
          CLONES: ${{ inputs.clones }}
        shell: bash
        run: |
          gh auth setup-git
          [[ $CLONES == ?*/?* ]] || { echo "::error::Write the repositories as ORGANIZATION/PREFIX."; exit 1; }
          gh repo list "${CLONES%%/*}" --limit 10000 --json name --jq '.[].name' >"$RUNNER_TEMP/names"
          prefix=${CLONES#*/}
          names=()
          read -r -d '' -a names <"$RUNNER_TEMP/names" || true # it fails at the end of the file
          for name in "${names[@]}"; do
            # The prefix ends where a word does, so lab1 doesn't take lab10.
            [[ $name == "$prefix"[-_]* || $prefix != *[[:alnum:]] && $name == "$prefix"* ]] || continue
            echo "$name"
          done >"$RUNNER_TEMP/chosen"
          if [ ! -s "$RUNNER_TEMP/chosen" ]; then
            echo "::error::No repository matches the prefix $prefix, among the ${#names[@]} that SUBMISSIONS_TOKEN can read. Letter case counts."
            exit 1
          fi
          while read -r name; do
            # A deadline needs the whole history, and work may lie on another branch.
            git clone --quiet "$GITHUB_SERVER_URL/${CLONES%%/*}/$name" "submissions/$name" </dev/null
            rm -rf "submissions/$name/vendor"
          done <"$RUNNER_TEMP/chosen"

      - name: Check that there are submissions
        run: |
          [ -d submissions ] || { echo "::error::There is no folder submissions/. Commit one, or name the repositories to clone."; exit 1; }

      # In a tar file a student's symbolic link stays a link, and is not followed.
      - run: tar -czf "$RUNNER_TEMP/submissions.tar.gz" submissions

      - uses: actions/upload-artifact@v7
        with:
          name: submissions
          path: ${{ runner.temp }}/submissions.tar.gz
          retention-days: 7

  grade:
    needs: collect
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.collect.outputs.shards) }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version-file: go.mod
      - uses: actions/download-artifact@v8
        with:
          name: submissions
          path: ${{ runner.temp }}
      - name: Grade one shard
        env:
          SHARD: ${{ matrix.shard }}/${{ inputs.shards }}
          ROSTER: ${{ inputs.roster }}
          EXERCISES: ${{ inputs.exercises }}
          COURSE: ${{ inputs.course }}
          ASSIGNMENT: ${{ inputs.assignment }}
          DUE: ${{ inputs.due }}
          TZ: ${{ inputs.timezone || 'UTC' }}
          ADJUST: ${{ inputs.adjust }}
          SCALE: ${{ inputs.scale }}
        run: |
          echo "::stop-commands::$(openssl rand -hex 16)" # what follows quotes students' file names
          tar -xzf "$RUNNER_TEMP/submissions.tar.gz" -C "$RUNNER_TEMP"
          go run ./cmd/synclab class --shard="$SHARD" --roster="$ROSTER" --exercise="${EXERCISES// /}" \
            --course="$COURSE" --assignment="$ASSIGNMENT" --due="$DUE" --adjust="$ADJUST" --scale="$SCALE" \
            --out "$RUNNER_TEMP/shard" "$RUNNER_TEMP/submissions"
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: ${{ runner.temp }}/shard
          retention-days: 7
          overwrite: true

  merge:
    needs: grade
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version-file: go.mod
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: ${{ runner.temp }}/shards
      - name: Merge the shards
        run: |
          echo "::stop-commands::$(openssl rand -hex 16)" # what follows quotes students' file names
          go run ./cmd/synclab merge --out "$RUNNER_TEMP/grades" "$RUNNER_TEMP"/shards/*
      - uses: actions/upload-artifact@v7
        with:
          name: grades
          path: ${{ runner.temp }}/grades
          overwrite: true
