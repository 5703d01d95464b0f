/*
 * Bounded buffer: one sync.Mutex and two sync.Conds, with Signal.
 * 2 producers, 2 consumers, 2 items each, capacity 2.
 * The Go original is solutions/boundedbuffer/samples/two-conds-ring.txtar.
 *
 * One safety search checks fifo and capacity (assertions) and progress (every
 * run is finite, so a lack of progress is an invalid end state). In an empty
 * directory, with a copy of this file:
 *
 *   spin -a boundedbuffer.pml
 *   gcc -O2 -DSAFETY -o pan pan.c
 *   ./pan -n
 *
 * Expect "errors: 0". With "spin -DIF_WAIT -a", which puts if for for around
 * Wait, expect an assertion violation.
 *
 * Each synchronization operation is one step, and so is each stretch of plain
 * code under the mutex. Data races are not checked.
 */

#define PRODUCERS 2
#define CONSUMERS 2
#define ITEMS     2
#define CAPACITY  2
#define N         (PRODUCERS + CONSUMERS)

/* sync.Mutex. Anyone may take it when it is free: in a finite run, that is all
 * that "a newcomer may overtake, but not for ever" comes to. */
bool locked;

inline lock()   { atomic { !locked -> locked = true } }
inline unlock() { locked = false }

/* sync.Cond: a queue of process ids. Signal wakes the longest waiter, and
 * there are no spurious wake-ups. */
chan notFull  = [N] of { byte };
chan notEmpty = [N] of { byte };
bool asleep[N];

inline wait(cond) {
	atomic { cond!_pid; asleep[_pid] = true; unlock() }
	atomic { !asleep[_pid] && !locked -> locked = true }
}

inline signal(cond) {
	atomic {
		if
		:: nempty(cond) -> cond?woken; asleep[woken] = false; woken = 0
		:: empty(cond)
		fi
	}
}

inline waitWhile(blocked, cond) {
#ifdef IF_WAIT
	if
	:: blocked -> wait(cond)
	:: else
	fi
#else
	do
	:: blocked -> wait(cond)
	:: else -> break
	od
#endif
}

/* The buffer. */
byte items[CAPACITY], head, count;

/* The specification: what a first-in first-out queue would hold. */
chan spec = [PRODUCERS * ITEMS] of { byte };

active [PRODUCERS] proctype producer() {
	byte done, woken;
	do
	:: done < ITEMS ->
		lock();
		waitWhile(count == CAPACITY, notFull);
		atomic {
			assert(len(spec) < CAPACITY);	/* capacity */
			done++;
			items[(head + count) % CAPACITY] = _pid * ITEMS + done;
			count++;
			spec!_pid * ITEMS + done
		}
		signal(notEmpty);
		unlock()
	:: else -> break
	od
}

active [CONSUMERS] proctype consumer() {
	byte done, woken, want;
	do
	:: done < ITEMS ->
		lock();
		waitWhile(count == 0, notEmpty);
		atomic {
			assert(len(spec) > 0);		/* fifo: nothing invented */
			spec?want;
			assert(items[head] == want);	/* fifo: the oldest item */
			want = 0;
			head = (head + 1) % CAPACITY;
			count--;
			done++
		}
		signal(notFull);
		unlock()
	:: else -> break
	od
}
