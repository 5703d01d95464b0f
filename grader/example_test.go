package grader_test

import (
	"context"
	"fmt"
	"log"

	"example.com/synclab"
	"example.com/synclab/grader"
)

// This grades a folder against the built-in course. For a course of your own,
// use [grader.OpenCourse].
func ExampleGrade() {
	exercises, err := grader.NewCourse(synclab.Course).Exercises("peterson")
	if err != nil {
		log.Fatal(err)
	}
	submission, err := grader.OpenSubmission("testdata/submission")
	if err != nil {
		log.Fatal(err)
	}
	report, err := grader.Grade(context.Background(), exercises, submission, grader.Options{Engine: grader.Explore})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range report.Exercises {
		fmt.Println(e.Name, "is", e.Status)
		for _, c := range e.Criteria {
			if c.Verdict == grader.Pass {
				fmt.Println(c.ID, "holds")
			}
		}
	}
	fmt.Println("full marks:", report.Score == report.MaxScore)
	// Output:
	// peterson is graded
	// mutual-exclusion holds
	// bounded-waiting holds
	// race-free holds
	// full marks: false
}
