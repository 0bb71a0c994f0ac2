package sojourn;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Programs rely on what docs/library.md promises. */
class PromisedApiTest {
    private static List<String> signatures() throws IOException {
        return PromisedApi.types().stream().flatMap(PromisedApi::signatures).toList();
    }

    @Test
    void nothingIsRemovedOrChanged() throws IOException {
        Promises.assertKept("library.txt", signatures());
    }

    @Test
    void noSignatureMentionsAnInternalType() throws IOException {
        assertThat(signatures())
                .filteredOn(line -> !PromisedApi.mentionedIn(line).allMatch(PromisedApi::isPromised))
                .isEmpty();
    }

    @Test
    void theManualAndTheJavadocCoverThePromisedPackages() throws IOException {
        String page = Files.readString(Path.of("docs", "library.md"));
        for (Class<?> type : PromisedApi.types()) {
            if (type.getEnclosingClass() == null) {
                assertThat(page.lines().filter(line -> line.startsWith("| `" + type.getPackageName() + "` |")))
                        .singleElement()
                        .asString()
                        .contains("`" + type.getSimpleName() + "`");
            }
        }
        String pom = Files.readString(Path.of("pom.xml"));
        assertThat(PromisedApi.PACKAGES).allMatch(name -> pom.contains(">" + name.replace('.', '/') + "/*.java<"));
    }

    @Test
    void everyTypeAndMethodHasJavadoc() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> bare = new ArrayList<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null,
                    files,
                    null,
                    List.of("-proc:none"),
                    null,
                    files.getJavaFileObjectsFromPaths(PromisedApi.sources()));
            for (CompilationUnitTree unit : task.parse()) {
                findBare(
                        Trees.instance(task),
                        new TreePath(unit),
                        unit.getPackageName().toString(),
                        unit.getTypeDecls(),
                        bare);
            }
        }
        assertThat(bare).isEmpty();
    }

    private static void findBare(
            Trees trees, TreePath parent, String owner, List<? extends Tree> members, List<String> bare) {
        for (Tree member : members) {
            TreePath path = new TreePath(parent, member);
            boolean hasJavadoc = trees.getDocComment(path) != null;
            if (member instanceof ClassTree type && needsJavadoc(type.getModifiers(), parent)) {
                String name = owner + "." + type.getSimpleName();
                if (!hasJavadoc) {
                    bare.add(name);
                }
                findBare(trees, path, name, type.getMembers(), bare);
            } else if (member instanceof MethodTree method && needsJavadoc(method.getModifiers(), parent)) {
                // A record's own comment describes its constructor.
                boolean constructsRecord =
                        method.getReturnType() == null && parent.getLeaf().getKind() == Tree.Kind.RECORD;
                if (!hasJavadoc && !constructsRecord) {
                    bare.add(owner + "." + method.getName());
                }
            }
        }
    }

    private static boolean needsJavadoc(ModifiersTree modifiers, TreePath parent) {
        boolean isPublic = parent.getLeaf().getKind() == Tree.Kind.INTERFACE
                ? !modifiers.getFlags().contains(Modifier.PRIVATE)
                : modifiers.getFlags().contains(Modifier.PUBLIC);
        return isPublic
                && modifiers.getAnnotations().stream()
                        .noneMatch(mark -> mark.getAnnotationType().toString().matches("Internal|Override"));
    }
}
