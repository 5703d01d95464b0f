//synclab:for Signal Interrupt Kill

package os

type Signal interface {
	String() string
	Signal()
}

type signal string

func (s signal) String() string { return string(s) }
func (s signal) Signal()        {}

var (
	Interrupt Signal = signal("interrupt")
	Kill      Signal = signal("killed")
)
