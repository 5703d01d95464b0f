package compile

import (
	"go/constant"
	"go/types"
	"math"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

// static adds an object to the initial heap.
func (c *compiler) static(size int, site int32) uint32 {
	image := append(c.program.Image, code.Cell{N: uint64(size), X: uint32(site)})
	c.program.Image = append(image, make([]code.Cell, size)...)
	return uint32(len(image))
}

// cell gives the register of a one-cell constant.
func (c *compiler) cell(value code.Cell) code.Register {
	register, known := c.constants[value]
	if !known {
		register = c.run(value)
		c.constants[value] = register
	}
	return register
}

func (c *compiler) run(cells ...code.Cell) code.Register {
	c.program.Consts = append(c.program.Consts, cells...)
	return ^code.Register(len(c.program.Consts) - len(cells))
}

func (c *compiler) zero(size int) code.Register {
	if size <= 1 {
		return c.cell(code.Cell{})
	}
	if size > int(c.zeros.Size) {
		c.zeros = code.Operand{Register: c.run(make([]code.Cell, size)...), Size: int32(size)}
	}
	return c.zeros.Register
}

func (c *compiler) constant(k *ssa.Const) code.Register {
	t := c.typeOf(k.Type())
	if k.Value == nil {
		return c.zero(t.Size)
	}
	switch t.Kind {
	case code.KindBool:
		return c.cell(code.Bool(constant.BoolVal(k.Value)))
	case code.KindInt:
		if t.Signed {
			return c.cell(code.Cell{N: uint64(k.Int64())})
		}
		return c.cell(code.Cell{N: k.Uint64()})
	case code.KindPointer:
		refuse("an unsafe.Pointer as a number")
	case code.KindFloat:
		return c.cell(float(k.Value, t))
	case code.KindComplex:
		return c.run(float(constant.Real(k.Value), t), float(constant.Imag(k.Value), t))
	}
	return c.text(constant.StringVal(k.Value))
}

func float(value constant.Value, t *code.Type) code.Cell {
	f, _ := constant.Float64Val(constant.ToFloat(value))
	if t.Bits == 32 {
		narrow, _ := constant.Float32Val(constant.ToFloat(value))
		f = float64(narrow)
	}
	return code.Cell{N: math.Float64bits(f)}
}

func (c *compiler) text(s string) code.Register {
	if s == "" {
		return c.zero(1)
	}
	if c.strings[s] == 0 {
		if len(c.program.Image)+len(s) > maxImage {
			refuse("constants of this size")
		}
		object := c.static(len(s), 0)
		for i := range len(s) {
			c.program.Image[int(object)+i].N = uint64(s[i])
		}
		c.strings[s] = object
	}
	return c.cell(code.Cell{R: c.strings[s], N: uint64(len(s))})
}

// maxImage limits the cells of all package variables and strings together.
const maxImage = 2 * code.MaxObject

// global gives the register that holds the address of a package variable.
func (c *compiler) global(g *ssa.Global) code.Register {
	if c.globals[g] == 0 {
		t := c.typeOf(g.Type()).Elem
		if variable, _ := g.Object().(*types.Var); c.unset[variable] {
			refuse(g.Pkg.Pkg.Name() + "." + g.Name())
		}
		if t.Size > code.MaxObject || len(c.program.Image)+t.Size > maxImage {
			refuse("a variable as large as " + g.Name())
		}
		own := g.Pkg.Pkg == c.subject && g.Object() != nil
		site := c.site(t, g.Name(), own)
		c.program.Sites[site].Global = true
		c.globals[g] = c.static(t.Size, site)
		if own {
			c.program.Globals = append(c.program.Globals, code.Global{Name: g.Name(), Object: c.globals[g], Type: t})
		}
	}
	return c.cell(code.Cell{R: c.globals[g]})
}
