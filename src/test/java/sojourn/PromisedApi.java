package sojourn;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The types and members that docs/library.md promises, found in the compiled classes. */
final class PromisedApi {
    static final List<String> PACKAGES = List.of(
            "sojourn.law",
            "sojourn.model",
            "sojourn.dynamics",
            "sojourn.policy",
            "sojourn.policy.simulation",
            "sojourn.solver",
            "sojourn.io");

    private static final Pattern OWN_TYPE = Pattern.compile("sojourn(\\.[a-z]+)*\\.[A-Z][\\w$]*");

    private PromisedApi() {}

    static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String name : PACKAGES) {
            try (Stream<Path> files = Files.list(Path.of("src/main/java", name.replace('.', '/')))) {
                files.filter(file -> file.getFileName().toString().matches("\\w+\\.java"))
                        .forEach(sources::add);
            }
        }
        return sources;
    }

    static List<Class<?>> types() throws IOException {
        return sources().stream()
                .map(file -> Path.of("src/main/java").relativize(file).toString())
                .flatMap(name -> withNested(load(name.replace(".java", "").replaceAll("[/\\\\]", "."))))
                .filter(PromisedApi::isPromised)
                .toList();
    }

    private static Stream<Class<?>> withNested(Class<?> type) {
        return Stream.concat(
                Stream.of(type), Arrays.stream(type.getDeclaredClasses()).flatMap(PromisedApi::withNested));
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, PromisedApi.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    static boolean isPromised(Class<?> type) {
        return PACKAGES.contains(type.getPackageName())
                && isOffered(type.getModifiers(), type)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    private static boolean isOffered(int modifiers, AnnotatedElement element) {
        return (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers))
                && !element.isAnnotationPresent(Internal.class);
    }

    /** A line for the type, one for each promised supertype, and one for each member. */
    static Stream<String> signatures(Class<?> type) {
        Stream<String> supertypes = Stream.<Class<?>>concat(
                        Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent -> parent.getName().startsWith("sojourn.")
                        ? isPromised(parent)
                        : !List.of(Object.class, Record.class, Enum.class).contains(parent))
                .map(parent -> "is a " + parent.getName());
        Stream<String> members = Stream.of(
                        members(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                        members(type.getDeclaredFields()).map(Field::toGenericString),
                        members(type.getDeclaredMethods())
                                .filter(method -> !isOfEveryType(method))
                                .map(Method::toGenericString))
                .flatMap(lines -> lines)
                .map(line -> line.replace(type.getName() + ".", ""));
        return Stream.of(Stream.of(kindOf(type)), supertypes, members)
                .flatMap(lines -> lines)
                .map(line -> type.getName() + ": " + line.replaceAll("^public |java\\.(lang|util)\\.", ""));
    }

    private static <M extends Member & AnnotatedElement> Stream<M> members(M[] members) {
        return Arrays.stream(members)
                .filter(member -> !member.isSynthetic() && isOffered(member.getModifiers(), member));
    }

    private static boolean isOfEveryType(Method method) {
        return List.of("equals", "hashCode", "toString").contains(method.getName())
                || (method.getDeclaringClass().isEnum()
                        && List.of("values", "valueOf").contains(method.getName()));
    }

    /** A record counts as a class, since it may become one. */
    private static String kindOf(Class<?> type) {
        String kind = type.isEnum()
                ? "enum"
                : !type.isInterface() ? "class" : type.isSealed() ? "sealed interface" : "interface";
        return Arrays.stream(type.getTypeParameters())
                .map(Type::getTypeName)
                .reduce(kind, (line, parameter) -> line + " <" + parameter + ">");
    }

    /** Sojourn's own types in a signature. */
    static Stream<Class<?>> mentionedIn(String signature) {
        return OWN_TYPE.matcher(signature).results().map(MatchResult::group).map(PromisedApi::load);
    }
}
