//go:build race

package harness

import "runtime"

func hideSync()        { runtime.RaceDisable() }
func showSync()        { runtime.RaceEnable() }
func raceReports() int { return runtime.RaceErrors() }
