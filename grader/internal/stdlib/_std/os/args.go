//synclab:for Args

package os

var Args = []string{"main"}
