//go:build race

package live

import "runtime"

func hideSync()        { runtime.RaceDisable() }
func showSync()        { runtime.RaceEnable() }
func raceReports() int { return runtime.RaceErrors() }
