package trace

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// reflected tells an access that package reflect has made, which is shown only if it races.
// The arguments are those of package mirror.
func (n *Narrator) reflected(id int, in *code.Instr) {
	if n.quiet || n.position(id).File == "" {
		return
	}
	arg := func(i int) machine.Cell { return n.cell(id, in.Args[i].Register) }
	tell := func(kind finding.StepKind, verb string, p place) {
		n.access(id, in, kind, p, verb+p.name).hidden = true
	}
	variable := func(i int) place { return n.locate(arg(i), n.m.Program.Types[arg(0).N]) }
	table := func() place {
		return place{name: n.channel(arg(1), n.m.Program.Types[arg(0).N], "a map"), shared: true}
	}
	switch in.Text {
	case "Read", "Pack", "Copy":
		if arg(2).N != 0 {
			tell(finding.Read, "reads ", variable(1))
		} else if in.Text == "Copy" && n.m.Heap.Site(arg(3).R) != code.MachineSite {
			tell(finding.Write, "writes ", variable(3))
		}
	case "MapLen", "Entries", "Lookup":
		tell(finding.Read, "reads ", table())
	case "Update":
		tell(finding.Write, "writes ", table())
	}
}
