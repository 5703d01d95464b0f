package check

import "synclab/vm"

func Inconclusive(why string) { vm.Partial(why) }
