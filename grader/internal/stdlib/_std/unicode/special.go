//synclab:for SpecialCase CaseRange TurkishCase AzeriCase UpperCase LowerCase TitleCase MaxCase UpperLower

package unicode

const (
	UpperCase = iota
	LowerCase
	TitleCase
	MaxCase
)

// UpperLower is the Delta of a range in which upper and lower case alternate.
const UpperLower = MaxRune + 1

type d [MaxCase]rune

type CaseRange struct {
	Lo    uint32
	Hi    uint32
	Delta d
}

type SpecialCase []CaseRange

var TurkishCase = SpecialCase{
	{'I', 'I', d{LowerCase: 'ı' - 'I'}},
	{'i', 'i', d{UpperCase: 'İ' - 'i', TitleCase: 'İ' - 'i'}},
	{'İ', 'İ', d{LowerCase: 'i' - 'İ'}},
	{'ı', 'ı', d{UpperCase: 'I' - 'ı', TitleCase: 'I' - 'ı'}},
}

var AzeriCase = TurkishCase

func (special SpecialCase) ToUpper(r rune) rune { return special.convert(UpperCase, r) }
func (special SpecialCase) ToLower(r rune) rune { return special.convert(LowerCase, r) }
func (special SpecialCase) ToTitle(r rune) rune { return special.convert(TitleCase, r) }

func (special SpecialCase) convert(to int, r rune) rune {
	for _, c := range special {
		if r < rune(c.Lo) || r > rune(c.Hi) {
			continue
		}
		if c.Delta[to] == UpperLower {
			return r - (r-rune(c.Lo))%2 + rune(to%2)
		}
		return r + c.Delta[to]
	}
	return To(to, r)
}
