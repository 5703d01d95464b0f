package generate

// These topics test the reductions that choose which goroutines to move: persistent sets, symmetry, late parking and blank labels.

// crowdTopics lists twice the topics with the most conditions.
var crowdTopics = []topic{
	queues, queues, selects, selects, cancellations, cancellations, closes, handovers,
	lockSets, waitGroups, waitGroups, waiters, endings, alarms, atomics, spins, locks, prints, maps, labels, labels, tallies,
}

// queues has plain sends and receives, whose order in a channel's queue shows in the results.
var queues = topic{
	free: []string{
		"$<<ch|buf|out>> <- <<1|2>>", "r = <-$<<ch|buf|out|token>>", "r = len($<<buf|token>>)",
		"r = <-$token; $token <- r", "$out <- 1; r = <-$out",
	},
	casts: [][]string{
		{"$out <- 1", "$out <- 2", "r = <-$out; <-$out"},
		{"$out <- 1; $out <- 2", "r = <-$out", "r = <-$out"},
		{"$out <- 1", "$out <- 2", "r = <-$out", "r = <-$out"},
		{"$ch <- 1; $ch <- 2; close($ch)", "for v := range $ch { $out <- v }; <<close($out)|>>", "for v := range $out { r = v }"},
		{"$buf <- 1; $buf <- 2; close($buf)", "for v := range $buf { $out <- v }", "for v := range $buf { $out <- v }", "r = <-$out; <-$out"},
		{"r = <-$token", "r = <-$token", "<<$token <- 0|close($token)|@>>"},
		{"$buf <- 1; $buf <- 2; $a.Store(1)", "<-$buf; r = len($buf)", "r = int($a.Load()) + len($buf)%2"},
	},
}

// selects can see whether another goroutine has arrived.
var selects = topic{
	free: []string{
		"select { case $<<ch|out>> <- 1: r = 1; default: r = 2 }", "select { case r = <-$<<ch|out|token>>: default: }",
		"select { case r = <-$ch: case r = <-$<<out|never|token>>: }", "select { case $ch <- 1: r = 1; case $<<out|never>> <- 2: r = 2 }",
		"select { case $out <- 1: case r = <-$<<ch|out>>: }", "$<<ch|out>> <- <<1|2>>", "r = <-$<<ch|out>>",
	},
	casts: [][]string{
		{"$ch <- 1", "$out <- 2", "select { case r = <-$ch: <-$out; case r = <-$out: <-$ch }"},
		{"r = <-$ch", "r = <-$out", "select { case $ch <- 1: $out <- 2; case $out <- 1: $ch <- 2 }"},
		{"$out <- 1", "select { case $out <- 2: case <-$never: }", "r = <-$out; <-$out"},
		{"r = <-$out", "select { case r = <-$out: case <-$quit: }", "$out <- 1; $out <- 2"},
		{"$ch <- 2", "select { case r = <-$ch: case r = <-$token: <-$ch }", "@"},
		{"r = <-$ch", "r = <-$ch", "select { case $ch <- 1: default: $ch <- 2 }; $ch <- 0"},
		{"$ch <- 1", "$ch <- 2", "select { case r = <-$ch: default: <-$ch }; <-$ch"},
	},
}

// cancellations has selects whose other case waits for a close, or nearly so.
var cancellations = topic{
	free: []string{
		"select { case r = <-$out: case <-$stop: r = 2 }", "select { case $out <- 1: r = 1; case <-$stop: r = 2 }",
		"$cancel()", "<-$stop", "if $ctx.Err() != nil { r = 1 }",
	},
	casts: [][]string{
		{"select { case r = <-$out: case <-$quit: r = 2 }", "$out <- 1", "<<close($quit)|close($quit)|$quit <- 0>>"},
		{"select { case $out <- 1: r = 1; case <-$quit: r = 2 }", "r = <-$out", "<<close($quit)|close($quit)|$quit <- 0>>"},
		{"select { case r = <-$out: case <-$quit: r = 2 }", "select { case $out <- 1: r = 1; case <-$quit: }", "close($quit)"},
		{"select { case r = <-$out: case <-$stop: r = 2 }", "select { case $out <- 1: r = 1; case <-$stop: }", "$cancel()"},
		{"for range 2 { select { case $out <- 1: r = (r + 1) % 3; case <-$quit: } }", "r = <-$out; close($quit)", "select { case r = <-$out: case <-$quit: }"},
	},
}

// closes has a close beside senders, whose panic is recovered so that it shows as a result.
var closes = topic{
	free: []string{"r = <-$out", "if _, ok := <-$out; !ok { r = 2 }", "$once.Do(func() { close($out) })"},
	casts: [][]string{
		{"func() { defer func() { if recover() != nil { r = 2 } }(); $out <- 1 }()", "r = <-$out", "$once.Do(func() { close($out) })"},
		{"$out <- 1", "r = <-$out", "close($out)"},
		{"$out <- 1; $a.Store(1)", "r = <-$out", "if $a.Load() == <<0|1>> { close($out) }"},
		{"$out <- 1; close($out)", "r = <-$out", "if _, ok := <-$out; ok { r = 1 } else { r = 2 }"},
	},
}

// handovers passes pointers on, and may keep them by mistake.
var handovers = topic{
	free: []string{"$head.Store(&node{value: #})", "r = $head.Load().value"},
	casts: [][]string{
		{"n := &node{}; $nodes <- n<<||; n.value = 1|; r = n.value>>", "n := <-$nodes; n.value = 2; $head.Store(n)", "r = $head.Load().value"},
		{"n := &node{}; $nodes <- n; $nodes <- <<n|&node{}|&node{link: n}>>", "n := <-$nodes; n.value = 1", "n := <-$nodes; if n.link != nil { n = n.link }; r = n.value"},
		{"n := &node{}; $a.Store(1); n.value = 1; $nodes <- n; <-$ch; r = n.value", "n := <-$nodes; <<n.value = 2; $ch <- 0|$ch <- 0; n.value = 2>>", "r = int($a.Load())"},
		{"c := make(chan int, 1); c <- 1; go func() { $a.Store(int32(<-c)) }(); select { case r = <-c: case <-$quit: }", "r = int($a.Load())", "@"},
		{"for i := range 2 { $nodes <- &node{value: i + 1} }", "n := <-$nodes; r = n.value; n.value = 0", "n := <-$nodes; r = n.value; n.value = 0"},
	},
}

// lockSets has a lock for each element, and locks that one goroutine takes and another frees.
var lockSets = topic{
	free: []string{
		"i := #; $locks[i].Lock(); r = $cells[i]; $cells[i] = <<1|2>>; $locks[i].Unlock()",
		"i := r; $locks[i].Lock(); r = $cells[<<i|i|0>>]; $cells[i] = 1; $locks[i].Unlock()",
		"i := #; $locks[i].Lock(); $locks[(i+1)%3].Lock(); $locks[i].Unlock(); $locks[(i+1)%3].Unlock()",
		"if i := #; $locks[i].TryLock() { $locks[i].Unlock() } else { r = 2 }",
	},
	casts: [][]string{
		{"$held.Unlock()", "$held.Lock(); r = int($a.Swap(1)); $held.Unlock()", "$held.Lock(); r = int($a.Swap(2))<<|; $held.Unlock()>>"},
		{"$mu.Unlock(); r = 1", "$mu.Lock(); r = 1", "@"},
		{"$rw.RLock(); r = $y; $rw.RUnlock()", "$rw.Lock(); $y = 1; $rw.Unlock()", "$rw.RLock(); r = $y; <<|$rw.RLock(); $rw.RUnlock();>> $rw.RUnlock()"},
		{"$once.Do(func() { $config = 2; r = 1 })", "$once.Do(func() { r = 2 })", "$once.Do(func() {}); r = $config"},
	},
}

// waitGroups are reused, overdrawn, added to late and waited for by several.
var waitGroups = topic{
	free: []string{
		"$busy.Done()", "$busy.Wait(); r = int($a.Load())", "$a.Store(<<1|2>>); $busy.Done()", "$busy.Add(1); $a.Store(1); $busy.Done()",
		"$group.Go(func() { $a.Store(2) })", "$group.Wait(); r = int($a.Load())",
	},
	casts: [][]string{
		{"$busy.Done(); $busy.Add(1)<<|; $busy.Done()>>", "$busy.Wait(); r = 1", "@"},
		{"$busy.Done(); $busy.Add(1); go $busy.Done()", "$busy.Wait(); r = 1", "r = int($a.Load())"},
		{"$a.Store(1); $busy.Done()", "$busy.Wait(); r = int($b.Load())", "$b.Store(1); $busy.Done()", "$busy.Wait(); r = int($a.Load())"},
		{"$busy.Wait(); $busy.Add(1); $ch <- 0; $busy.Wait(); r = int($a.Load())", "$busy.Done(); <-$ch; $a.Store(1); $busy.Done()", "<<$busy.Wait()|$a.Store(2)>>"},
		{"$busy.Add(1); $busy.Done()", "func() { defer func() { if recover() != nil { r = 2 } }(); $busy.Done(); $busy.Done() }()", "$busy.Add(<<1|-1|0>>)"},
		{"$busy.Go(func() { $busy.Go(func() { $a.Store(1) }) }); $busy.Done()", "$busy.Wait(); r = int($b.Swap(1))", "r = int($b.Swap(2))"},
		{"for range 2 { $busy.Done() }", "$busy.Wait(); r = int($a.Swap(1))", "r = int($a.Swap(2))"},
	},
}

// waiters queue on a Cond or a semaphore.
var waiters = topic{
	free: []string{"$cond.Signal()", "$cond.Broadcast()", "$event.Signal()", "$event.Wait(); r = int($a.Swap(1))"},
	casts: [][]string{
		{"$mu.Lock(); for $y == 0 { $cond.Wait() }; r = $y; $y = 2; $mu.Unlock()", "$mu.Lock(); for $y == 0 { $cond.Wait() }; r = $y; $mu.Unlock()", "$mu.Lock(); $y = 1; $mu.Unlock(); $cond.<<Signal|Broadcast>>()"},
		{"$event.Wait(); r = int($a.Swap(1)); $event.Signal()", "$event.Wait(); r = int($a.Swap(2))<<|; $event.Signal()>>", "$event.Signal()"},
	},
}

// endings cut a run short, or keep it from ending.
var endings = topic{
	free: []string{
		"r = int($a.Swap(<<1|2>>))", "if $a.Load() == # { os.Exit(<<0|3>>) }", "if $b.Swap(1) == 1 { panic(`second`) }",
		"func() { defer func() { if recover() != nil { r = 2 } }(); _ = $table[2+$a.Load()] }()",
		"if $a.Load() == 1 { runtime.Goexit() }",
	},
	casts: [][]string{
		{"os.Exit(0)", "$a.Store(1); $data = 1", "if $a.Load() == 1 { r = $data }"},
		{"for $a.Load() != 1 {}", "$a.Store(1)", "$a.Store(<<1|2>>)"},
		{"for $b.Swap(1) == 1 {}; r = int($a.Swap(1)); $b.Store(0)", "for $b.Swap(1) == 1 {}; r = int($a.Swap(2)); if r != # { $b.Store(0) }", "@"},
		{"for $a.Load() == 0 { select { case $out <- 1: default: } }", "r = <-$out; $a.Store(1)", "@"},
	},
}

// alarms has timers and sleeps beside channels.
var alarms = topic{
	free: []string{
		"time.Sleep(<<1|2>> * time.Second); r = int($a.Swap(<<1|2>>))", "time.AfterFunc(<<0|time.Second>>, func() { $a.Store(2) })",
		"select { case r = <-$out: case <-time.After(time.Second): r = 2 }", "time.Sleep(time.Second); $out <- 1",
		"if $timer.Stop() { r = 1 }", "$timer.Reset(<<0|time.Second>>)", "select { case <-$timer.C: r = 1; default: }",
	},
	casts: [][]string{
		{"$out <- 1", "$out <- 2", "time.Sleep(time.Second); r = <-$out; <-$out"},
		{"time.Sleep(time.Second); $out <- 1", "$out <- 2", "time.Sleep(2 * time.Second); r = <-$out; <-$out"},
		{"r = <-$out", "r = <-$out", "time.Sleep(2 * time.Second); $out <- 1; $out <- 2"},
		{"$ch <- 1", "time.Sleep(time.Second); $out <- 2", "time.Sleep(time.Second); select { case r = <-$ch: <-$out; case r = <-$out: <-$ch }"},
		{"select { case <-$timer.C: r = 1; case <-$quit: }", "time.Sleep(time.Millisecond); if $timer.Stop() { r = 1; close($quit) }", "@"},
	},
}

// labels has values that are only printed, or nearly so.
var labels = topic{
	free: []string{
		"go func(id int) { <<fmt.Println(id)|fmt.Println(id+1, 4/(id+1))|fmt.Println(4/id)|$a.Store(int32(id))|$b.Store(int32(len(fmt.Sprint(5*id))))>> }(#)",
		"for i := 1; i < 3; i++ { go func() { <<fmt.Println(i)|fmt.Printf(`%d`, i)|$a.Store(int32(i))|fmt.Println($table[i+1])>> }() }",
		"for i := range 2 { id := i + 1; go func() { <<fmt.Println(id)|$a.Store(int32(id))|p := &id; $a.Store(int32(*p))>> }() }",
		"type job struct{ id int }; j := &job{<<1|2>>}; go func() { <<fmt.Println(j.id)|$a.Store(int32(j.id))|if *j == (job{1}) { $a.Store(1) }|if fmt.Sprint(*j) == `{1}` { $a.Store(2) }>> }()",
		"c := make(chan uint8, 1); go func() { c <- <<1|2>> }(); <<fmt.Println(<-c)|r = int(<-c)|v, _ := <-c; r = int(v)|select { case v := <-c: r = int(v); case <-$never: }>>",
		"name := `a`; go func() { <<fmt.Println(name)|name = `b`|$b.Store(int32(len(name)))>> }(); <<|name += `c`; >>fmt.Println(name)",
		"r = int($<<a|b>>.Load())", "$out <- <<1|2>>", "fmt.Println(<-$out)",
	},
	casts: [][]string{
		{"$out <- 1", "$out <- 2", "fmt.Println(<-$out); <<fmt.Println(<-$out)|r = <-$out>>"},
		{"for i := 1; i < 3; i++ { go func() { <<fmt.Println(i); $a.Add(1)|$a.Store(int32(i))>> }() }", "r = int($a.Load())", "r = int($a.Load())"},
	},
}

// tallies add to one variable, and may look at the sum.
var tallies = topic{
	free: []string{"$a.Add(1)", "r = int($a.Add(1)) % 3", "r = int($a.Load()) % 3", "$a.Store(0)", "$a.Add(1); r = int($<<a|b>>.Load()) % 3", "$a.Add(1); $b.Store(1)"},
	casts: [][]string{
		{"$a.Add(1)", "$a.Add(1)", "<<r = int($a.Load())|r = int($a.Add(0))|if $a.CompareAndSwap(1, 0) { r = 1 }>>"},
		{"$a.Add(1); r = int($b.Swap(1))", "$a.Add(1); r = int($b.Swap(2))", "r = int($a.Load())"},
	},
}
