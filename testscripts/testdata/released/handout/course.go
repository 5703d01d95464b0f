// Package synclab holds the course as it was handed out. The synclab program
// grades by this copy, whatever has been changed in the exercises folder.
package synclab

import (
	"embed"
	"io/fs"
)

//go:embed _course
var files embed.FS

// Course holds the stubs, rubrics and scenarios.
var Course, _ = fs.Sub(files, "_course") // fails only for a malformed name
