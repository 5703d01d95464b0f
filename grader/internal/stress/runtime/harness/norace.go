//go:build !race

package harness

func hideSync()        {}
func showSync()        {}
func raceReports() int { return 0 }

func publish(*int)    {}
func observe(*int)    {}
func publishAll(*int) {}
