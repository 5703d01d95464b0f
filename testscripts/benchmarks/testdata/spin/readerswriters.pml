/*
 * Turnstile readers-writers lock on three first-come first-served semaphores.
 * 2 readers and 2 writers repeat without end, and each may stay in its
 * remainder section for ever.
 * The Go original is solutions/readerswriters/samples/turnstile-lightswitch.txtar.
 *
 * In an empty directory, with a copy of this file:
 *
 *   spin -a readerswriters.pml
 *
 * Mutual exclusion (assertions) and deadlock (invalid end states):
 *
 *   gcc -O2 -DSAFETY -DNOCLAIM -o pan pan.c
 *   ./pan -n -m100000
 *
 * Liveness, under weak fairness:
 *
 *   gcc -O2 -DNFAIR=3 -o pan pan.c
 *   ./pan -n -m100000 -a -f -N progress
 *   ./pan -n -m100000 -a -f -N no_reader_starvation
 *   ./pan -n -m100000 -a -f -N no_writer_starvation
 *
 * Expect "errors: 0" each time. With "spin -DNO_TURNSTILE -a", which gives
 * the reader-priority lock, expect no_writer_starvation alone to fail.
 *
 * Each semaphore operation is one step. Data races and the concurrency
 * criterion are not checked.
 */

#define READERS 2
#define WRITERS 2
#define N       (READERS + WRITERS)

/* prim.Semaphore: Signal hands its unit straight to the longest waiter. */
typedef Semaphore {
	byte value = 1;
	chan waiters = [N] of { byte }
}
bool asleep[N];

inline wait(s) {
	atomic {
		if
		:: s.value > 0 -> s.value--
		:: else -> s.waiters!_pid; asleep[_pid] = true; !asleep[_pid]
		fi
	}
}

inline signal(s) {
	atomic {
		if
		:: nempty(s.waiters) -> s.waiters?woken; asleep[woken] = false; woken = 0
		:: empty(s.waiters) -> s.value++
		fi
	}
}

/* The lock. */
Semaphore turnstile, roomEmpty, mutex;
byte counter;

#ifdef NO_TURNSTILE
#define takeTurnstile skip
#define freeTurnstile skip
#else
#define takeTurnstile wait(turnstile)
#define freeTurnstile signal(turnstile)
#endif

/* What the properties look at. */
bool calling[N];	/* in an entry or exit call */
byte reading, writing;	/* in the critical section */

active [READERS] proctype reader() {
	byte woken;
	do
	:: calling[_pid] = true;	/* RLock */
		takeTurnstile;
		freeTurnstile;
		wait(mutex);
		counter++;
		if
		:: counter == 1 -> wait(roomEmpty)
		:: else
		fi;
		signal(mutex);

		atomic { calling[_pid] = false; reading++; assert(writing == 0) }
		atomic { reading--; calling[_pid] = true }

		wait(mutex);		/* RUnlock */
		counter--;
		if
		:: counter == 0 -> signal(roomEmpty)
		:: else
		fi;
		signal(mutex);
		calling[_pid] = false
	:: break			/* remainder section for ever */
	od
}

active [WRITERS] proctype writer() {
	byte woken;
	do
	:: calling[_pid] = true;	/* Lock */
		takeTurnstile;
		wait(roomEmpty);

		atomic { calling[_pid] = false; writing++; assert(writing == 1 && reading == 0) }
		atomic { writing--; calling[_pid] = true }

		freeTurnstile;		/* Unlock */
		signal(roomEmpty);
		calling[_pid] = false
	:: break			/* remainder section for ever */
	od
}

/* Processes 0 and 1 read, 2 and 3 write. By symmetry one of each will do. */
#define pending (calling[0] || calling[1] || calling[2] || calling[3])

ltl progress             { []<> (!pending || reading + writing > 0) }
ltl no_reader_starvation { []<> !calling[0] }
ltl no_writer_starvation { []<> !calling[2] }
