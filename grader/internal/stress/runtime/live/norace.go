//go:build !race

package live

func hideSync()        {}
func showSync()        {}
func raceReports() int { return 0 }
