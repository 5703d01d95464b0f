version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - revive
    - unconvert
  settings:
    depguard:
      # Each rule lists all that some folders may import of this module. An entry
      # covers the packages beneath it too, unless it ends in $.
      rules:
        # The shared types and helpers.
        shared:
          list-mode: lax
          files:
            - "**/grader/internal/atomicfile/**"
            - "**/grader/internal/finding/**"
            - "**/grader/internal/suggest/**"
            - "**/grader/internal/suite/**"
            - "**/grader/internal/stdlib/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: &direction "imports run one way; see docs/architecture.md"}
          allow:
            - example.com/synclab/grader/internal/suite
        # Reading a submission runs nothing.
        submission:
          list-mode: lax
          files:
            - "**/grader/internal/submission/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/score/result
            - example.com/synclab/grader/internal/stdlib
            - example.com/synclab/grader/internal/submission
            - example.com/synclab/grader/internal/suggest
            - example.com/synclab/grader/internal/suite
        # Reading a course pulls in no engine, nor the loader and its models.
        course:
          list-mode: lax
          files:
            - "**/grader/internal/course/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/course
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/score/result
            - example.com/synclab/grader/internal/submission/source
            - example.com/synclab/grader/internal/submission/vocabulary
            - example.com/synclab/grader/internal/suggest
            - example.com/synclab/grader/internal/suite
        # What a course imports is as light as the course.
        light:
          list-mode: lax
          files:
            - "**/grader/internal/score/result/**"
            - "**/grader/internal/submission/source/**"
            - "**/grader/internal/submission/vocabulary/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/submission/stub
            - example.com/synclab/grader/internal/suite
        # An engine knows neither the other, nor rubrics, nor report formats.
        explore:
          list-mode: lax
          files:
            - "**/grader/internal/explore/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/explore
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/stdlib
            - example.com/synclab/grader/internal/submission/load
            - example.com/synclab/grader/internal/suite
        stress:
          list-mode: lax
          files:
            - "**/grader/internal/stress/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/stress
            - example.com/synclab/grader/internal/suite
        # These are compiled with each submission, from grader.Kit.
        kit:
          list-mode: lax
          files:
            - "**/grader/check/**"
            - "**/grader/prim/**"
            - "**/grader/scenarios/**"
            - "**/grader/internal/stress/runtime/**"
            - "**/grader/internal/stress/sandbox/restrict/**"
            - "**/grader/internal/student/bench/worker/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/check
            - example.com/synclab/grader/prim
            - example.com/synclab/grader/scenarios
            - example.com/synclab/grader/internal/stress/runtime
            - example.com/synclab/grader/internal/stress/sandbox/restrict
        # Scoring sees findings, not the engines that made them.
        score:
          list-mode: lax
          files:
            - "**/grader/internal/score/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/course/rubric
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/score
            - example.com/synclab/grader/internal/suite
        # A format sees only the result.
        report:
          list-mode: lax
          files:
            - "**/grader/internal/report/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/atomicfile
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/report
            - example.com/synclab/grader/internal/score/result
            - example.com/synclab/grader/internal/suite
        # The pipeline writes no report, and knows no command.
        pipeline:
          list-mode: lax
          files:
            - "**/grader/*.go"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/course
            - example.com/synclab/grader/internal/explore
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/score
            - example.com/synclab/grader/internal/stress
            - example.com/synclab/grader/internal/submission
            - example.com/synclab/grader/internal/suite
        # A student's first go test compiles this, so it takes only the text report.
        gotest:
          list-mode: lax
          files:
            - "**/grader/gotest/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader$
            - example.com/synclab/grader/internal/course
            - example.com/synclab/grader/internal/report$
            - example.com/synclab/grader/internal/score/result
            - example.com/synclab/grader/internal/submission/source
        # Students' commands go into handouts, so they use none of the staff's.
        student:
          list-mode: lax
          files:
            - "**/grader/internal/student/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/atomicfile
            - example.com/synclab/grader/internal/course
            - example.com/synclab/grader/internal/explore
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/report
            - example.com/synclab/grader/internal/score
            - example.com/synclab/grader/internal/stress
            - example.com/synclab/grader/internal/student
            - example.com/synclab/grader/internal/submission
            - example.com/synclab/grader/internal/suggest
            - example.com/synclab/grader/internal/suite
        # The instructor's commands are given a function that grades.
        instructor:
          list-mode: lax
          files:
            - "**/grader/internal/instructor/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader/internal/atomicfile
            - example.com/synclab/grader/internal/course
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/instructor
            - example.com/synclab/grader/internal/report
            - example.com/synclab/grader/internal/score
            - example.com/synclab/grader/internal/submission
            - example.com/synclab/grader/internal/suggest
            - example.com/synclab/grader/internal/suite
        # The author's commands reach the engines through the pipeline.
        author:
          list-mode: lax
          files:
            - "**/grader/internal/author/**"
            - "!$test"
          deny:
            - {pkg: example.com/synclab, desc: *direction}
          allow:
            - example.com/synclab/grader$
            - example.com/synclab/grader/internal/atomicfile
            - example.com/synclab/grader/internal/author
            - example.com/synclab/grader/internal/course
            - example.com/synclab/grader/internal/finding
            - example.com/synclab/grader/internal/score
            - example.com/synclab/grader/internal/submission
            - example.com/synclab/grader/internal/suggest
            - example.com/synclab/grader/internal/suite
  exclusions:
    presets:
      - std-error-handling
    rules:
      # A stub declares what the student will use.
      - path: ^exercises/[^/]+/[^/]+\.go$
        linters: [revive, unused]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
