# yaml-language-server: $schema=../../rubric.schema.json
version: 1
title: A spin lock
order: 1000
allow: [atomic]
baseline: [Alone]
criteria:
  - id: mutual-exclusion
    title: At most one goroutine is inside
    points: 50
    scenarios: [Alone, Contend, Hold, TwoLocks]
    hidden: [Crowd]
    hints:
      - What can another goroutine do between two of your steps?
  - id: progress
    title: If the lock is free and wanted, someone gets it
    points: 30
    scenarios: [Alone, Contend, Hold, TwoLocks]
    hidden: [Crowd]
    requires: [mutual-exclusion]
    hints:
      - Who is meant to change what the stuck goroutine keeps reading?
  - id: race-free
    title: No data race
    points: 20
    scenarios: [Alone, Contend, Hold, TwoLocks]
    hidden: [Crowd]
    requires: [mutual-exclusion]
    hints:
      - Which of the two accesses shown is not atomic?
