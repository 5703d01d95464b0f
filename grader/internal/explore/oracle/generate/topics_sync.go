package generate

// These topics test the reductions that join one operation to another.

var atomics = topic{
	free: []string{
		"r = int($<<a|b>>.Load())", "$<<a|b>>.Store(int32(r+1) % 3)", "r = int($a.Swap(#))",
		"$a.Store(1); r = int($b.Load())", "$b.Store(1); r = int($a.Load())", "$a.Store(2); $a.Store(0)",
		"if $a.CompareAndSwap(0, 1) { @ }", "if $a.Load() == # { @ } else { r = 2 }",
		"r = int(atomic.LoadInt32(&$word))", "atomic.StoreInt32(&$word, #)",
	},
	plain: []string{"<<r = int($word)|$x = 1|r = $x>>"},
	pairs: [][2]string{
		{"<<$data = 1; $ready.Store(true)|$ready.Store(true); $data = 1>>", "if $ready.Load() { r = $data }"},
		{"$a.Store(1); if $b.Load() == 0 { $data = 1 }", "<<$b.Store(1); if $a.Load() == 0 { r = $data }|if $a.Load() == 0 { $b.Store(1); r = $data }>>"},
	},
}

var spins = topic{
	free: []string{
		"for $b.Swap(1) == 1 { <<|runtime.Gosched()>> }; @; $b.Store(0)",
		"for $a.Load() == 1 {}", "$a.Store(1); $a.Store(<<0|0|2>>)",
		"for { old := $a.Load(); if $a.CompareAndSwap(old, (old+1)%3) { break } }",
	},
	pairs: [][2]string{
		{"$data = 1; $ready.Store(true)<<||; $ready.Store(false)|; $data = 2>>", "for !$ready.Load() {}; r = $data"},
		{"<<$data = 1; $flag = true|$flag = true; $data = 1|$flag = true; $flag = false>>", "for !$flag { <<|runtime.Gosched()>> }; r = $data"},
		{"$flag = true; for $data == 0 {}", "for !$flag {}; $data = <<1|r>>"},
		{"$mu.Lock(); $flag = true; $mu.Unlock()", "for seen := false; !seen; { $mu.Lock(); seen = $flag; $mu.Unlock() }"},
		{"for { $a.Store(1); if $b.Load() == 0 { break }; $a.Store(0) }; $a.Store(0)", "for { $b.Store(1); if $a.Load() == 0 { break }; <<$b.Store(0)|>> }; $b.Store(0)"},
	},
}

var locks = topic{
	free: []string{
		"$mu.Lock(); $mu.Unlock()", "$mu.Lock(); $a.Store(1); $mu.Unlock()", "$mu.Lock(); @; $mu.Unlock()",
		"if $mu.TryLock() { $mu.Unlock() } else { r = <<1|2>> }",
		"var l sync.Locker = &$mu; l.Lock(); l.Unlock()",
		"$rw.RLock(); r = $y; $rw.RUnlock()", "$rw.Lock(); $y = #; $rw.Unlock()",
		"$rw.RLock(); <<$y = 1|$rw.RLock(); $rw.RUnlock()|@>>; $rw.RUnlock()",
		"if $rw.TryLock() { $rw.Unlock() } else { r = 2 }", "if $rw.TryRLock() { $rw.RUnlock() } else { r = 1 }",
		"$once.Do(func() { $config = 2; r = 1 }); r = (r + $config) % 3",
	},
	pairs: [][2]string{
		{"$mu.Lock(); $other.Lock(); $other.Unlock(); $mu.Unlock()", "$other.Lock(); <<$mu.Lock(); $mu.Unlock()|if $mu.TryLock() { $mu.Unlock() }>>; $other.Unlock()"},
		{"$mu.Lock(); $a.Store(1); $mu.Unlock()", "if $a.Load() == 1 { if $mu.TryLock() { $mu.Unlock() } else { r = 2 } }"},
		{"$mu.Lock(); $mu.Unlock()", "copied := $mu; copied.Lock(); copied.Unlock()"},
		{"$mu.Lock(); <<$data = 1; $mu.Unlock()|$mu.Unlock(); $data = 1>>", "$mu.Lock(); r = $data; $mu.Unlock()"},
		{"$mu.Lock(); $mu.Unlock()", "for !$mu.TryLock() { r = 1 }; $mu.Unlock()"},
	},
}

var conditions = topic{
	free: []string{
		"$cond.Signal()", "$cond.Broadcast()",
		"$mu.Lock(); $y = ($y + 1) % 3; $cond.<<Signal|Broadcast>>(); $mu.Unlock()",
		"$mu.Lock(); r = $y; $mu.Unlock()",
	},
	pairs: [][2]string{
		{"$mu.Lock(); $y = 1; <<$cond.Signal(); $mu.Unlock()|$mu.Unlock(); $cond.Broadcast()>>", "$mu.Lock(); <<for|if>> $y == 0 { $cond.Wait() }; r = $y; $mu.Unlock()"},
		{"$ready.Store(true); $cond.Signal()", "$mu.Lock(); for !$ready.Load() { $cond.Wait() }; $mu.Unlock()"},
	},
}

var semaphores = topic{
	free: []string{
		"$sem.Wait(); @; $sem.Signal()", "$sem.Wait(); $sem.Signal()",
		"$sem.Wait(); r = $y; $y = (r + 1) % 3; $sem.Signal()",
		"$sem.Wait(); $a.Store(1); $sem.Signal(); $a.Store(2)", "r = int($a.Load())",
	},
	pairs: [][2]string{
		{"$sem.Wait(); <<$data = 1; $event.Signal()|$event.Signal(); $data = 1>>", "$event.Wait(); r = $data; $sem.Signal()"},
	},
}

var channels = topic{
	free: []string{
		"select { case $<<buf|ch>> <- r: r = 1; default: r = 2 }",
		"select { case r = <-$<<buf|ch>>: default: r = 2 }",
		"r = len($buf)", "$buf <- 1; r = <-$buf",
		"select { case $buf <- 1: r = 1; case r = <-$buf: }",
	},
	pairs: [][2]string{
		{"<<$data = 1; $ch <- 2|$ch <- 2; $data = 1>>", "r = <-$ch; r = (r + $data) % 3"},
		{"$data = 1; <-$ch", "$ch <- 1; r = $data"},
		{"$buf <- 1; $buf <- 2", "r = <-$buf; r = (r + len($buf)) % 3"},
		{"$data = 1; close($quit)", "select { case <-$quit: r = $data; default: <<r = 2|r = $data>> }"},
		{"$ch <- 1; <<$ch <- 2; close($ch)|close($ch)|>>", "for v := range $ch { r = v }"},
		{"select { case $ch <- 1: case $ch <- 2: case <-$quit: }", "<<r = <-$ch|close($quit)>>"},
		{"$ch <- 1", "for again := true; again; { select { case r = <-$ch: again = false; default: } }"},
	},
}

// goroutines has goroutines that start and end in the middle of a run.
var goroutines = topic{
	free: []string{
		"go $a.Store(#)", "go func() { $a.Store(1) }(); r = int($a.Load())", "r = int($a.Load())",
		"n := 0; <<n = 1; go func() { $a.Store(int32(n)) }()|go func() { $a.Store(int32(n)) }(); n = 1>>",
		"n := 0; var wg sync.WaitGroup; wg.Go(func() { n = 2 }); <<wg.Wait(); r = n|wg.Wait(); r = n|r = n; wg.Wait()>>",
		"n := 0; end := make(chan int, <<0|1>>); go func() { <<n = 2; end <- 0|end <- 0; n = 2>> }(); <-end; r = n",
		"end := make(chan int); go func() { defer close(end); runtime.Goexit() }(); <-end",
		"reply := make(chan int, <<0|1>>); go func() { reply <- 1 }(); select { case r = <-reply: default: }",
	},
	plain: []string{"$x = #", "r = $x"},
	pairs: [][2]string{
		{"$group.Add(1); $a.Store(1); $b.Store(2); $group.Done()", "if $a.Load() == 1 { $group.Wait(); r = int($b.Load()) }"},
	},
}

// panics end a run straight after an operation, which others may or may not get to see.
var panics = topic{
	free: []string{
		"r = int($a.Load())", "$a.Store(#)",
		"if $a.Swap(1) == 2 { panic(`second`) }",
		"r = 2 / int(2-$a.Load())",
		"func() { defer func() { if recover() != nil { r = 2 } }(); _ = $table[2+$a.Load()] }()",
	},
	pairs: [][2]string{
		{"<<$data = 1; $ready.Store(true)|$ready.Store(true); $data = 1|$ready.Store(true)>>; panic(`first`)", "if $ready.Load() { $data = 2 }"},
		{"$mu.Lock(); $flag = true; $mu.Unlock(); panic(`first`)", "$mu.Lock(); seen := $flag; $mu.Unlock(); if seen { go func() { $data = 1 }(); $data = 2 }"},
		{"close($quit)", "if $a.Load() == # { close($quit) }"},
	},
}

// process has what only a whole program may do.
var process = topic{
	free: []string{
		"r = runtime.NumGoroutine() % 3", "r = int($a.Load())", "$a.Store(1)",
		"$a.Store(1); go func() {}()",
		"if $a.Load() == 1 { os.Exit(<<0|3>>) }",
	},
	pairs: [][2]string{
		{"<<$a.Store(1)|$mu.Lock(); $a.Store(1); $mu.Unlock()>>; os.Exit(0)", "$mu.Lock(); $mu.Unlock(); if $a.Load() == 1 { panic(`seen`) }"},
		{"$data = 1; os.Exit(<<0|3>>)", "r = $data"},
		{"go func() { panic(`started`) }(); os.Exit(0)", "@"},
		{"close($quit); os.Exit(0)", "<-$quit; os.Exit(3)"},
	},
}
