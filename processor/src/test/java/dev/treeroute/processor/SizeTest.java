package dev.treeroute.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treeroute.internal.pattern.RequestPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;

class SizeTest {
    /** HotSpot interprets longer methods for ever. */
    private static final int HUGE_METHOD_LIMIT = 8000;

    private static final List<IntFunction<String>> EVERY_KIND = List.of(
            n -> "wide/r" + n, n -> "mixed/m" + n + "-[x]", n -> "unicode/é" + n, n -> "nested/" + digits(n) + "/[x]");

    @TempDir
    Path project;

    private static String digits(int n) {
        return String.join("/", String.format("%04d", n).split("", 4));
    }

    private static int largestMethod(byte[] classFile) {
        List<Integer> sizes = new ArrayList<>();
        new ClassReader(classFile)
                .accept(
                        new ClassVisitor(Opcodes.ASM9) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String type, String generic, String[] thrown) {
                                return new CodeSizeEvaluator(Opcodes.ASM9, null) {
                                    @Override
                                    public void visitEnd() {
                                        sizes.add(getMaxSize());
                                    }
                                };
                            }
                        },
                        0);
        return sizes.stream().reduce(0, Math::max);
    }

    private void routesAll(int count, List<IntFunction<String>> kinds) {
        List<String> folders = IntStream.range(0, count)
                .mapToObj(n -> kinds.get(n % kinds.size()).apply(n))
                .toList();
        TestLayout layout = new TestLayout(project).echo(folders.toArray(String[]::new));
        String deepest = "deep/" + "d/".repeat(62) + "d";
        TestApp app = layout.echo(deepest).build();

        for (String folder : folders) {
            String path = RequestPath.encode(folder.replace("[x]", "v")).replace("%2F", "/");
            assertThat(app.answer("/" + path)).startsWith(folder + " {");
        }
        assertThat(app.answer("/" + deepest)).startsWith(deepest);
        assertThat(app.call("AppRouter.paths")).isNotNull();
        assertThat(app.classes())
                .allSatisfy((name, bytes) -> assertThat(largestMethod(bytes))
                        .as(name)
                        .isBetween(name.endsWith("$Dependencies") ? 0 : 1, HUGE_METHOD_LIMIT - 1));
    }

    @Test
    void everyKindOfSiblingIsSplitOverMethodsAndClasses() {
        routesAll(1200, EVERY_KIND);
    }

    @Test
    @Tag("slow")
    void tenThousandSiblings() {
        routesAll(10_000, List.of(n -> "r" + n + "/[x]"));
    }

    @Test
    @Tag("slow")
    void tenThousandMixedSiblings() {
        routesAll(10_000, List.of(n -> "m" + n + "-[x]"));
    }

    @Test
    @Tag("slow")
    void tenThousandNested() {
        routesAll(10_000, List.of(SizeTest::digits));
    }
}
