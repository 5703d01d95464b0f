/* Thirty numbers pass through ten stages joined by channels that hold two.
   xr and xs tell spin which process owns each end. -1 stands for a close.

   spin -a pipeline.pml && gcc -O2 -DSAFETY -o pan pan.c && ./pan */
#define STAGES 10
#define ITEMS 30

chan link[STAGES + 1] = [2] of { int };

proctype source(chan out) {
	int v;
	xs out;
	do
	:: v < ITEMS -> out ! v; v++
	:: else -> break
	od;
	out ! -1
}

proctype stage(chan from, out) {
	int v;
	xr from;
	xs out;
	do
	:: from ? v ->
		if
		:: v == -1 -> break
		:: else -> out ! v + 1
		fi
	od;
	out ! -1
}

proctype sink(chan from) {
	int v, want = STAGES;
	xr from;
	do
	:: from ? v ->
		if
		:: v == -1 -> break
		:: else -> assert(v == want); want++
		fi
	od
}

init {
	byte i;
	atomic {
		run source(link[0]);
		for (i : 0 .. STAGES - 1) {
			run stage(link[i], link[i + 1])
		}
		run sink(link[STAGES])
	}
}
