package generate

// These topics test the reductions that skip turns of a loop, or forget a number.
// Limits are small enough for a search that does neither to reach them.

var counters = topic{
	free: []string{
		"$hits.Add(1)", "if $hits.Add(1)<<%2|&1|/2>> == 0 { r = 2 }", "println($hits.Load())",
		"if reaches(int($hits.Load()), <<1|2>>) { r = 1 }",
		"for range <<2|3>> { $hits.Add(1) }",
		"ticket := $hits.Add(1) - 1; for int64($b.Load()) != ticket {}; $b.Add(1)",
	},
	plain: []string{
		"$stat++", "$stat += r", "$stat++; println($stat)", "if $stat > $count { $count = $stat }",
		"$count++", "$count++; if $count <<==|>=|!=>> 2 { r = 2 }", "$count++; r = $count <<% 3|& 1>>",
		"$stat++; r = $table[$stat%3]", "$stat++; if reaches($stat, 2) { r = 1 }",
		"$small++; if $small == 0 { r = 2 }",
		"$stat++; _ = <<1 / (2 - $stat)|$table[$stat]|make([]int, 1-$stat)>>",
	},
}

// retries has loops that count their tries while they wait for ready, which may never be set.
var retries = topic{
	free: []string{
		"$ready.Store(true)", "$ready.Store(true); $ready.Store(false)",
		"for tries := 0; !$ready.Load(); tries++ { if <<tries ==|tries >=|2*tries >=>> <<3|20|70>> { r = 2; break } }",
		"for tries := 0; !$ready.Load(); tries++ { if reaches(tries, <<3|40>>) { r = 1; break } }",
		"tries := 0; for ; tries < <<5|31>> && !$ready.Load(); tries++ {}; r = tries % 3",
		"for left := <<4|33>>; !$ready.Load(); left -= 2 { if <<0 >= left|left == 0>> { r = 2; break }; if left < -8 { break } }",
		"sum := 0; for i := 0; i < 20 && !$ready.Load(); i++ { sum += i }; if sum == <<190|45|44>> { r = 2 }",
		"for spins, rounds := 0, 0; !$ready.Load() && rounds < 3; spins++ { if spins == 8 { spins = 0; rounds++; r = rounds % 3 } }",
		"for n := uint8(240); !$ready.Load(); n++ { if n == 3 { r = 2; break } }",
	},
	pairs: [][2]string{
		{"<<$ready.Store(true)|$ready.Store(true)|_ = r>>", "for n := 0; !$ready.Load(); n = (n + 1) <<% 5|& 7>> { if n == <<4|6|9>> { <<r = 2; break|runtime.Gosched()>> } }"},
		{"<<$ready.Store(true)|_ = r>>", "for n := uint8(0); !$ready.Load(); n += <<8|16>> { if n == <<40|48>> { r = 1; break } }"},
		{"$ready.Store(true)", "for wait := 1; !$ready.Load(); wait = min(2*wait, 16) { <<pause(wait)|if wait == 16 { r = 2 }|time.Sleep(time.Duration(wait))>> }"},
		{"$ready.Store(true)", "for wait := int8(1); !$ready.Load(); wait *= 2 { <<pause(int(wait))|_ = 1 / wait|if wait < 0 { r = 1 }>> }"},
		// The one loop whose states never repeat.
		{"<<$ready.Store(true)|_ = r>>", "for n := 0; !$ready.Load(); n++ { <<|if n%16 == 15 { runtime.Gosched() }|if n&31 == 31 { r = 2 }|if n == 30 { break }|if n > 25 { break }|if n*n == 400 { break }>> }"},
	},
}

var delays = topic{
	free: []string{
		"for range <<3|200>> {}", "pause(<<r|100>>)", "for i := 100; i > 0; i-- {}", "r = int($a.Load())",
		"$a.Store(1); pause(50); $a.Store(0)", "for range 3 { runtime.Gosched() }",
		"i := 0; for ; i < <<100|101>>; i += <<1|7>> {}; r = i % 3",
		"sum := 0; for i := range <<50|51>> { sum += i }; <<_ = sum|r = sum % 3>>",
		"for i := range 100 { if i == <<77|100>> { <<r = 2|$a.Store(2)>> } }",
		"for i := range <<3|3|4>> { _ = $table[i] }",
		"for i := 0; i < 50; i++ { _ = 1 / (i - <<49|50|51>>) }",
		"for i := uint8(r); i != 200; i += <<1|1|2>> {}",
		"for i := 0; i < 2+int($a.Load()); i++ { r = i % 3 }",
	},
	plain: []string{"for i := 0; i < $x; i++ {}", "$x = #", "for range 3 { $y = ($y + 1) % 3 }"},
}

var draws = topic{
	free: []string{
		"r = rand.Intn(3)", "pause(rand.Intn(4))", "println(rand.Intn(3))", "r = int($a.Load())",
		"if rand.Intn(<<2|6>>)+1 == <<2|6>> { @ }", "if reaches(rand.Intn(5), <<4|5>>) { r = 2 }",
		"$a.Store(rand.Int31n(3))", "r = rand.Intn(8) <<% 3|& 2|/ 4>>",
		"pause(rand.Intn(<<2|3>> - rand.Intn(3)))",
		"pause($table[rand.Intn(<<3|4>>)])", "pause(6 / (rand.Intn(3) + <<0|1>>))",
		"n := rand.Intn(3); if n == 1 { r = 1 }; if n != 1 && r == 1 { r = 2 }",
		"for rand.Intn(2) == 0 { r = 1 }",
	},
	plain: []string{"if rand.Intn(6) == 5 { $stat = 1 }", "$cells[rand.Intn(2)] = 1"},
	pairs: [][2]string{{"if rand.Intn(4) == # { $data = 1 }", "if rand.Intn(3) == <<2|3>> { println($data) }"}},
}
