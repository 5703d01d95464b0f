package main

import (
	"fmt"
	"strings"
)

func main() {
	pieces := []string{"1", "-23", "0", "300", "w", "héh", " ", " ", "  ", "\t", "\n", "\r\n", ",", "2.5"}
	formats := []string{"%d %s", "%d,%s", "%v%v\n", "%d\n%s", " %d %s ", "%d", "%d %s %d", "%d \n %s", "w%d%%%s"}
	for range 150 {
		text := ""
		for range draw(6) {
			text += pieces[draw(len(pieces))]
		}
		if strings.Contains(text, "0") && !strings.HasSuffix(text, "0") {
			text = strings.ReplaceAll(text, "0", "0 ") // a leading zero would set the base
		}
		text = strings.ReplaceAll(text, "00", "9")
		var n int
		var s string
		var f float64
		var c rune
		format := formats[draw(len(formats))]
		fmt.Printf("%q %q\n", text, format)
		fmt.Println(fmt.Sscan(text, &s, &f))
		fmt.Println(fmt.Sscanln(text, &s))
		fmt.Println(fmt.Sscanf(text, "%c", &c))
		if !strings.Contains(text, "0") {
			fmt.Println(fmt.Sscanf(text, format, &n, &s))
			r := strings.NewReader(text)
			fmt.Println(fmt.Fscanln(r, &n, &s))
			fmt.Println(r.Len())
		}
		fmt.Printf("%d %q %v %q\n", n, s, f, c)
	}
}
