// Methods, embedding, method values, interfaces and type switches.
package main

import "fmt"

type namer interface{ name() string }

type renamer interface {
	namer
	rename(string)
}

type base struct{ id string }

func (b base) name() string     { return b.id }
func (b *base) rename(s string) { b.id = s }

type middle struct {
	pad int
	base
}

type top struct {
	pad [2]int
	*middle
}

type loud struct{ namer }

func (l loud) name() string { return l.namer.name() + "!" }

type fn func() string

func (f fn) name() string { return f() }

type list []int

func (l list) name() string { return fmt.Sprint(len(l)) }

type tree struct{ left, right *tree }

func (t *tree) size() int {
	if t == nil {
		return 0
	}
	return 1 + t.left.size() + t.right.size()
}

type alias = base

func describe(x any) string {
	switch v := x.(type) {
	case nil:
		return "nil"
	case int, uint:
		return fmt.Sprintf("%T", v)
	case renamer:
		return "renamer " + v.name()
	case alias:
		return "base " + v.id
	case namer:
		return "namer " + v.name()
	case func(), []int, map[int]int, chan int, *int, [1]int, struct{}:
		return fmt.Sprintf("literal %T", v)
	}
	return "other"
}

func main() {
	t := top{middle: &middle{base: base{"a"}}}
	early, rename := t.name, t.rename
	rename("b")
	var r renamer = t
	bound := r.name
	r.rename("c")
	fmt.Println(early(), bound(), top.name(t), (*middle).name(t.middle), namer.name(r), loud{r}.name())
	(*base).rename(&t.base, "d")

	copied := namer(t.base)
	t.id = "e"
	for _, x := range []any{nil, 1, uint(1), t, *t.middle, copied, fn(early), list{1}, []int{}, main, struct{}{}, [1]int{}, 1.5} {
		fmt.Println(describe(x))
	}
	_, isRenamer := copied.(renamer)
	b, isBase := copied.(base)
	n, isInt := any(copied).(int)
	var sized interface{ size() int } = (*tree)(nil)
	fmt.Println(isRenamer, b, isBase, n, isInt, sized == nil, sized.size(), (&tree{left: &tree{}}).size())
	fmt.Println(copied == base{"d"}, any(r) == any(t), namer(r) == copied, any(1) == any(int64(1)), any(list{}) == any(1))

	type local struct{ int }
	x := any(local{1})
	{
		type local struct{ int }
		_, same := x.(local)
		fmt.Println(same, x, struct{ namer }{copied}.name())
	}
}
