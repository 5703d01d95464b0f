// Synclab grades exercises on synchronization. Run `synclab --help` for its commands.
package main

import (
	"os"

	"example.com/synclab/grader/cli"
)

func main() { os.Exit(cli.Main()) }
