//synclab:for Now Since Until
//synclab:needs Time

package time

import "synclab/vm"

func Now() Time             { return at(vm.Now()) }
func Since(t Time) Duration { return Now().Sub(t) }
func Until(t Time) Duration { return t.Sub(Now()) }
