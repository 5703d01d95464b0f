// Strings, runes and bytes in the language itself.
package main

import "fmt"

type name string
type letters []rune

func main() {
	s := "aé世😀\xff!"
	for i, r := range s {
		fmt.Print(i, ":", r, " ")
	}
	for i := range s {
		fmt.Print(i)
	}
	fmt.Println(len(s), s[1], s[1:3], s[:0] == "", []byte(s), []rune(s))
	fmt.Printf("%q %q %q\n", string([]rune{65, -1, 0xD800, 0x110000}), string(rune(len(s)+60)), string(letters("héllo")[1:3]))
	b := []byte("abc")
	t := string(b)
	b[0] = 'x'
	b = append(b, "def"...)
	n := copy(b[4:], "12345")
	fmt.Println(t, n, string(b), name(t)+"d", []byte("") == nil, string([]byte(nil)) == "")
	for _, u := range []string{"", "ab", "abc", "b"} {
		fmt.Println(t < u, t <= u, t == u, t != u, t > u, t >= u, min(t, u), max(t, u))
		switch u {
		case "", "b":
			t += ""
		case t:
			fmt.Println("same")
		}
	}
	const raw = `a\n`
	fmt.Println(raw[len(t)-2], "const"[1:len(t)])
}
