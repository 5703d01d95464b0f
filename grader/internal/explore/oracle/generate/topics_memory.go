package generate

// These topics test the reductions that hide accesses to memory.

var plainAccesses = topic{
	plain: []string{
		"r = $x", "$x = #", "$x = (r + 1) % 3", "$x = ($x + 1) % 3", "r = (r + $y) % 3",
		"$x = 1; $x = 2", "$x = 1; r = $y", "$y = 1; r = $x", "$x, $y = $y, 1",
		"r = $x; r = (r + 2*$x) % 3",
		"if $x == # { $y = 2 }",
		"p := &$x; if r == 1 { p = &$y }; *p = 2",
		"set(&$x, #)",
		"$cells[<<r|0|1>>] = #",
		"for <<_, v|v>> := range $cells { r = (r + v) % 3 }",
		"for i := range $cells { $cells[i] = 1 }",
		"$point = pair{1, 2}", "$point.swap()", "r = $point.<<first()|right>>",
	},
	pairs: [][2]string{
		{"$data = 1", "<<r = $data|_ = $data|$data = 2>>"},
		{"$cells[0] = 1", "<<r = $cells[2]|r = len($cells)|for i := range $cells { r = i }|c := $cells; r = c[2]>>"},
	},
}

// readMostly has variables that are written only before the first go statement, or nearly so.
var readMostly = topic{
	free: []string{
		"r = (r + $config) % 3", "r = $table[r]", "r = $action(r)", "$a.Store(int32($config))",
		"for _, v := range $table { r = (r + v) % 3 }",
		"if $a.Load() == 1 { r = $config }",
	},
	plain: []string{"<<$config = 2|set(&$config, 2)|$table[0] = 2|copy($table, $table[1:])|clear($table)|$action = func(int) int { return 2 }>>"},
	pairs: [][2]string{
		{"if $a.Load() == 1 { <<$config = 2|set(&$config, 2)>> }", "<<r = $config; $a.Store(1)|$a.Store(1); r = $config>>"},
		{"alias := $table[1:]; alias[0] = 0", "r = $table[#]"},
	},
}

// publication has objects that one goroutine makes and others come to see.
var publication = topic{
	free: []string{
		"$head.Store(&node{value: #})", "r = $head.Load().value", "r = $head.Swap(&node{value: 1}).value",
		"n := &node{}; n.value = 1; <<$head.Store(n)|publish(&$head, n)|r = n.value>>",
		"n := &node{}; <<$head.Store(n)|publish(&$head, n)|$head.CompareAndSwap($head.Load(), n)>>; <<n.value = 2|r = n.value>>",
		"inner := &node{value: 1}; $head.Store(&node{link: inner}); <<inner.value = 2|r = inner.value>>",
		"if inner := $head.Load().link; inner != nil { r = inner.value }",
	},
	plain: []string{"$current = &node{value: #}", "r = $current.value", "n := &node{}; $current = n; n.value = 1"},
	pairs: [][2]string{
		{"n := &node{value: 1}; $nodes <- n; <<n.value = 2|r = n.value>>", "r = (<-$nodes).value"},
		{"n := 1; f := func(int) int { return n }; $mu.Lock(); $action = f; $mu.Unlock(); <<n = 2|r = n>>", "$mu.Lock(); f := $action; $mu.Unlock(); r = f(r)"},
	},
}

var appends = topic{
	plain: []string{
		"$list = append($list, #)", "$history = append($history, r)", "_ = append($list, 2)",
		"r = len($<<list|history>>) % 3", "r = $cells[0]",
		"for _, v := range $list { r = (r + v) % 3 }",
		"alias := $list[:cap($list)]; $list = append($list, 1); if len(alias) > 0 { r = alias[0] }",
		"if len($list) > 0 { r = $list[0]; $list = $list[1:] }",
	},
	free: []string{"var store [2]int; used := store[:0]; used = append(used, 2); r = store[0]"},
}

var maps = topic{
	plain: []string{
		"$index[r] = #", "r = $index[#]", "delete($index, #)", "r = len($index) % 3", "clear($index)",
		"for k := range $index { r = k; break }",
		"for _, v := range $index { r = (2*r + v) % 3 }",
		"for k := range $index { delete($index, 1-k); r = k }",
		"if _, ok := $index[2]; !ok { $index[2] = r }",
	},
}

var prints = topic{
	free: []string{
		"<<println|fmt.Println>>(r, $a.Load())", "println($a.Swap(1))", "r = int($a.Load())",
		"n, _ := fmt.Print(r * 5); r = n",
		"r = len(fmt.Sprint(r * 5))",
		"fmt.Println(writer{&r})",
		"<<$mu.Lock(); fmt.Println(r); $mu.Unlock()|fmt.Println(locker{&$mu})|$mu.Lock(); fmt.Printf(`%T`, locker{&$mu}); $mu.Unlock()|$mu.Lock(); fmt.Print(locker{&$mu}); $mu.Unlock()>>",
		"println($table[r+<<0|0|1>>])",
	},
	plain: []string{
		"$x = #", "$table[1] = #", "$current.value = 1", "$index[0] = 2",
		"<<println|fmt.Println>>($x)",
		"fmt.Println(<<$table|$index|$current|*$current|&$x>>)",
		"fmt.Printf(<<`%v`|`%s`|`%T`>>, <<reader{&$x}|writer{&$x}|[]any{reader{&$x}}>>)",
	},
	pairs: [][2]string{
		{"$data = 1", "<<println($data)|fmt.Println($data)|fmt.Println(reader{&$data})|fmt.Println(&$data)>>"},
		{"$cells[0] = 1", "fmt.Println(<<$cells|$cells[:]|$cells[1:]|&$cells>>)"},
	},
}
