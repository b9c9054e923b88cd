package dev.treeroute.generated;

import dev.treeroute.Codec;
import dev.treeroute.Endpoint;
import dev.treeroute.HttpException;
import dev.treeroute.Request;
import dev.treeroute.RouteCalls;
import dev.treeroute.internal.convert.RefusedValue;
import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.routing.StoredTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The base of the generated classes that call the user's methods, and the words in which they gather arguments. */
public abstract class Calls extends RouteCalls {
    protected Calls() {}

    static Endpoint endpoint(StoredTable stored, IntFunction<RouteCalls> parts) {
        return router(stored.table(), parts, stored.nonBlockingPercent());
    }

    static Codec codecOf(Request request) {
        return codec(request);
    }

    /** Runs a class's static initializer now, so that a missing key stops the start and not the first request. */
    protected static void initialize(Class<?> type) {
        try {
            Class.forName(type.getName(), true, type.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new LinkageError(type.getName(), e);
        }
    }

    /** Stands in for {@link Request#param(String)}, whose generic overload javac would try, slowly, at every use. */
    protected static String param(Request request, String name) {
        return request.param(name);
    }

    protected static Input path(Request request, String name) {
        Object value = value(request, name);
        List<?> texts = value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
        return new Input(Input.Source.PATH, name, texts);
    }

    protected static Input query(Request request, String name) {
        return new Input(Input.Source.QUERY, name, request.query().getAll(name));
    }

    /** The items of a list, which clients also send as {@code name[]=a} or {@code name[0]=a}. */
    protected static Input queryItems(Request request, String name) {
        List<String> texts = new ArrayList<>();
        Map<Integer, List<String>> indexed = new TreeMap<>();
        request.query().forEach((key, text) -> {
            String suffix = key.startsWith(name) ? key.substring(name.length()) : null;
            if ("".equals(suffix) || "[]".equals(suffix)) {
                texts.add(text);
            } else if (suffix != null && suffix.matches("\\[\\d{1,9}]")) {
                int index = Integer.parseInt(suffix, 1, suffix.length() - 1, 10);
                indexed.computeIfAbsent(index, unused -> new ArrayList<>()).add(text);
            }
        });
        indexed.values().forEach(texts::addAll);
        return new Input(Input.Source.QUERY, name, texts);
    }

    protected static Input header(Request request, String name) {
        return new Input(
                Input.Source.HEADER, name, request.header(name).stream().toList());
    }

    /** The items of a header, which may come on several lines or between commas: HTTP takes the two to be the same. */
    protected static Input headerItems(Request request, String name) {
        return new Input(
                Input.Source.HEADER, name, HttpSyntax.items(request.headers().getAll(name)));
    }

    protected static Input cookie(Request request, String name) {
        return new Input(
                Input.Source.COOKIE, name, request.cookie(name).stream().toList());
    }

    /** Stops the start if a default does not convert, where only the application's own code could tell. */
    protected static void checkDefault(
            String file, Input.Source source, String name, String text, boolean many, Parser<?> parser) {
        try {
            Input.readDefault(source, name, text, many, parser);
        } catch (HttpException refusal) {
            throw new IllegalStateException(
                    "Correct the default " + HttpSyntax.quote(text) + " in " + file + ". " + refusal.getMessage(),
                    refusal);
        }
    }

    /** The failure if an error handler takes its type, or else what a body's constructor refused its values with. */
    protected static <T> @Nullable T caught(Throwable failure, Class<T> type) {
        Throwable thrown = failure instanceof RefusedValue && !type.isInstance(failure) ? failure.getCause() : failure;
        return type.isInstance(thrown) ? type.cast(thrown) : null;
    }
}
