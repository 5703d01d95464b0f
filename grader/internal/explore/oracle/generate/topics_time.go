package generate

// These topics test the reductions that leave out the clock. Durations are
// short, since the programs also run for real.

var clocks = topic{
	free: []string{
		"time.Sleep(<<0|time.Millisecond|time.Duration(r)>>)", "r = int($a.Load())",
		"$a.Store(1); time.Sleep(time.Millisecond); $a.Store(2)",
		"<<_ = time.Now()|println(time.Since($start))|time.Sleep(time.Since($start) % 1000)>>",
		"if time.Since($start) > time.Millisecond { @ }",
		"began := time.Now(); time.Sleep(<<1|2>> * time.Millisecond); if time.Since(began) < 2*time.Millisecond { r = 2 }",
		"if time.Now().Before($start) { r = 1 }",
		"if reaches(int(time.Since($start)), 1000) { r = 1 }",
	},
	plain: []string{"$stat += int(time.Since($start))", "time.Sleep(time.Millisecond); $x = 1", "r = $x"},
	pairs: [][2]string{
		{"$data = 1", "time.Sleep(time.Millisecond); r = $data"},
		{"time.Sleep(2 * time.Millisecond); $ready.Store(true)", "if $ready.Load() && time.Since($start) < <<2|3>>*time.Millisecond { r = 2 }"},
	},
}

var timers = topic{
	free: []string{
		"<-time.After(time.Millisecond)", "r = int($a.Load())",
		"select { case <-time.After(time.Millisecond): r = 1; case <-time.After(<<1|2>> * time.Millisecond): r = 2 }",
		"early, late := time.After(<<1|3>> * time.Millisecond), time.After(2 * time.Millisecond); <-late; select { case <-early: default: r = 2 }",
		"t := time.NewTimer(time.Millisecond); <<t.Stop()|time.Sleep(2 * time.Millisecond)|t.Reset(0)|_ = r>>; select { case <-t.C: r = 1; default: r = 2 }",
		"t := time.AfterFunc(time.Millisecond, func() { $a.Store(1) }); if t.Stop() { r = 1 + int($a.Load())%2 }",
		"if $timer.Stop() { r = 1 }", "select { case <-$timer.C: r = 2; default: }",
		"t := time.NewTicker(time.Millisecond); <-t.C; t.Stop()",
	},
	pairs: [][2]string{
		{"<<$ch|$buf>> <- 1", "select { case r = <-$ch: case r = <-$buf: case <-time.After(time.Millisecond): r = 2 }"},
		{"<<$timer.Stop()|$timer.Reset(time.Millisecond)>>", "<-$timer.C"},
		{"$data = 1; time.AfterFunc(time.Millisecond, func() { close($quit) })<<|; $data = 2>>", "<-$quit; r = $data"},
	},
}
