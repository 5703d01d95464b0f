//synclab:for Lines SplitSeq SplitAfterSeq FieldsSeq FieldsFuncSeq
//synclab:needs FieldsFunc

package strings

import "iter"

func each(parts []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := 0; i < len(parts) && yield(parts[i]); i++ {
		}
	}
}

func SplitSeq(s, sep string) iter.Seq[string]                    { return each(Split(s, sep)) }
func SplitAfterSeq(s, sep string) iter.Seq[string]               { return each(SplitAfter(s, sep)) }
func FieldsSeq(s string) iter.Seq[string]                        { return each(Fields(s)) }
func FieldsFuncSeq(s string, f func(rune) bool) iter.Seq[string] { return each(FieldsFunc(s, f)) }

func Lines(s string) iter.Seq[string] {
	lines := SplitAfter(s, "\n")
	if last := len(lines) - 1; lines[last] == "" {
		lines = lines[:last]
	}
	return each(lines)
}
