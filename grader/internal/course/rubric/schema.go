package rubric

import _ "embed"

// Schema is the JSON Schema of a rubric, for editors. Parse checks more: that
// names refer to something, and that prerequisites form no circle.
//
//go:embed schema.json
var Schema string
