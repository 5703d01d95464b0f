package loop

import (
	"math"
	"math/big"

	"example.com/synclab/grader/internal/explore/abstract"
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
)

const (
	// never is a number of laps that no run lasts for: nine years, at a microsecond each.
	never = 1 << 48
	// A number of wideBits that wraps only after remoteWrap laps is taken not to wrap: no skip goes that far, and it ends no endless lap.
	wideBits, remoteWrap = 32, 1 << 24
)

// terms is the machine.Shadow of an induction. A tagged cell is unknown, or it
// is a term: in lap k it holds N + k × step, as an integer, with no wrapping. The
// horizon keeps that true. It is the first lap for which what has been run may not hold.
type terms struct {
	abstract.Guesses
	// bothWays says to make unknown what would otherwise bring the horizon nearer, and go both ways on it.
	bothWays bool
	horizon  uint64
	// remote is the first lap in which a wide number wraps, if that is far off.
	remote uint64
	// failed says that a value was needed that isn't the same in every lap.
	failed bool
	// multiple, if not 0, is how many laps would bring a remainder back to where it was.
	multiple int

	steps []uint64 // by tag
	tags  map[uint64]uint32
}

// unknownCell is any number or string, or a reference to a log. Its tag comes before those of the terms.
var unknownCell = machine.Cell{X: code.Tag}

const firstTerm = 1

func newTerms(bothWays bool) *terms {
	return &terms{bothWays: bothWays, horizon: never, remote: never, steps: make([]uint64, firstTerm), tags: map[uint64]uint32{}}
}

// moving gives the cell for a number that each lap adds a step to.
func (t *terms) moving(n, step uint64) machine.Cell {
	if step == 0 {
		return machine.Cell{N: n}
	}
	if t.tags[step] == 0 {
		t.tags[step] = code.Tag | uint32(len(t.steps))
		t.steps = append(t.steps, step)
	}
	return machine.Cell{N: n, X: t.tags[step]}
}

func (t *terms) stepOf(c machine.Cell) (step uint64, known bool) {
	if !c.Tagged() {
		return 0, true
	}
	index := c.X &^ code.Tag
	return t.steps[index], index >= firstTerm
}

// line is a term as exact integers.
type line struct{ value, step *big.Int }

func (t *terms) line(c machine.Cell, signed bool) line {
	step, _ := t.stepOf(c)
	if signed {
		return line{big.NewInt(int64(c.N)), big.NewInt(int64(step))}
	}
	return line{new(big.Int).SetUint64(c.N), big.NewInt(int64(step))}
}

// leaves gives the first lap in which a line that starts within low..high is outside it.
func (l line) leaves(low, high *big.Int) uint64 {
	room := new(big.Int)
	switch l.step.Sign() {
	case 0:
		return never
	case 1:
		room.Sub(high, l.value)
	default:
		room.Sub(l.value, low)
	}
	if laps := room.Quo(room, new(big.Int).Abs(l.step)); laps.IsUint64() && laps.Uint64() < never {
		return laps.Uint64() + 1
	}
	return never
}

// until gives a result that holds only before a lap.
func (t *terms) until(lap uint64, result machine.Cell) machine.Cell {
	if lap < never && t.bothWays {
		return unknownCell
	}
	t.horizon = min(t.horizon, lap)
	return result
}

// term gives the cell for a result that moves by a step, until it would wrap.
func (t *terms) term(c machine.Computation, step *big.Int) machine.Cell {
	if !step.IsInt64() {
		return unknownCell
	}
	bits := uint(64 - c.Instr.Shift&63)
	low, high := new(big.Int), new(big.Int).SetUint64(math.MaxUint64>>(64-bits))
	if c.Instr.Signed {
		high.Rsh(high, 1)
		low.Not(high)
	}
	result := t.moving(c.Result.N, uint64(step.Int64()))
	wraps := t.line(result, c.Instr.Signed).leaves(low, high)
	if bits >= wideBits && wraps >= remoteWrap {
		t.remote = min(t.remote, wraps)
		return result
	}
	if bits < wideBits {
		t.suggest(1<<bits, step)
	}
	return t.until(wraps, result)
}

// Compute implements machine.Shadow.
func (t *terms) Compute(c machine.Computation) machine.Cell {
	_, knownA := t.stepOf(c.A)
	_, knownB := t.stepOf(c.B)
	if !knownA || !knownB {
		return unknownCell
	}
	a, b := t.line(c.A, c.Instr.Signed), t.line(c.B, c.Instr.Signed)
	switch step := new(big.Int); {
	case c.Op == code.OpAdd:
		return t.term(c, step.Add(a.step, b.step))
	case c.Op == code.OpSub:
		return t.term(c, step.Sub(a.step, b.step))
	case c.Op == code.OpWrap:
		return t.term(c, a.step)
	case c.Op == code.OpMul && !c.B.Tagged():
		return t.term(c, step.Mul(a.step, b.value))
	case c.Op == code.OpMul && !c.A.Tagged():
		return t.term(c, step.Mul(b.step, a.value))
	case c.Op == code.OpShl && !c.B.Tagged() && c.B.N < 64:
		return t.term(c, step.Lsh(a.step, uint(c.B.N)))
	case c.Op == code.OpSame || c.Op == code.OpLess:
		return t.until(sameSign(line{new(big.Int).Sub(a.value, b.value), step.Sub(a.step, b.step)}), c.Result)
	case c.Op == code.OpRem && b.value.Sign() > 0:
		return t.remainder(c, a, b.value, sameSign(a))
	case c.Op == code.OpAnd && !c.B.Tagged() && b.value.Sign() > 0:
		return t.remainder(c, a, step.Lsh(big.NewInt(1), uint(b.value.BitLen())), never)
	}
	return unknownCell
}

// sameSign gives the first lap in which a line's sign is not what it starts as.
func sameSign(l line) uint64 {
	switch {
	case l.step.Sign() == 0 || l.step.Sign() == l.value.Sign():
		return never
	case l.value.Sign() == 0:
		return 1
	}
	return l.leaves(big.NewInt(1), big.NewInt(-1)) // only the bound that it is nearing counts
}

// remainder gives a result that depends only on a term modulo a number, before a lap.
func (t *terms) remainder(c machine.Computation, a line, modulus *big.Int, lap uint64) machine.Cell {
	if new(big.Int).Rem(a.step, modulus).Sign() == 0 {
		return t.until(lap, c.Result)
	}
	if modulus.IsInt64() {
		t.suggest(modulus.Int64(), a.step)
	}
	// Between two multiples of the modulus, the remainder moves as the term does. A mask with gaps gives no remainder.
	last := new(big.Int).Sub(modulus, big.NewInt(1))
	if a.value.Sign() >= 0 && (c.Op == code.OpRem || last.IsUint64() && last.Uint64() == c.B.N) {
		result := t.moving(c.Result.N, uint64(a.step.Int64()))
		return t.until(min(lap, t.line(result, false).leaves(new(big.Int), last)), result)
	}
	return unknownCell
}

// suggest notes how many laps it takes for a step to add up to a multiple of a modulus.
func (t *terms) suggest(modulus int64, step *big.Int) {
	if step.Sign() == 0 {
		return
	}
	laps := modulus / new(big.Int).GCD(nil, nil, big.NewInt(modulus), step).Int64()
	if laps <= longestPeriod {
		t.multiple = max(t.multiple, int(laps))
	}
}

// Tags implements machine.Shadow.
func (t *terms) Tags() bool { return false }

// Input implements machine.Shadow. A move settles its draws, so they are the same in every lap.
func (t *terms) Input(_ uint32, _ uint64, value machine.Cell) machine.Cell { return value }

// Branch implements machine.Shadow.
func (t *terms) Branch(machine.Cell) bool {
	if !t.bothWays {
		t.failed = true
		return false
	}
	way, ok := t.Guess()
	t.failed = t.failed || !ok
	return way
}

// Use implements machine.Shadow.
func (t *terms) Use(machine.Cell) bool {
	t.failed = true
	return false
}
