package dev.treeroute.processor;

import com.google.testing.compile.Compilation;
import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaFileObject;
import tools.jackson.databind.json.JsonMapper;

/** A compiled layout, loaded from memory. */
final class TestApp {
    private final Map<String, byte[]> classes = new TreeMap<>();
    private final Compilation compilation;
    private final ClassLoader loader = new ClassLoader(TestApp.class.getClassLoader()) {
        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = classes.get(name);
            return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
        }
    };
    private Endpoint router;

    TestApp(Compilation compilation) {
        this.compilation = compilation;
        for (JavaFileObject file : compilation.generatedFiles()) {
            if (file.getKind() == JavaFileObject.Kind.CLASS) {
                try (InputStream in = file.openInputStream()) {
                    String name = file.toUri().getPath().replaceAll("^/CLASS_OUTPUT/|\\.class$", "");
                    classes.put(name.replace('/', '.'), in.readAllBytes());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    Compilation compilation() {
        return compilation;
    }

    Map<String, byte[]> classes() {
        return classes;
    }

    /** Calls a static method of a class in the router's package, such as {@code Probe.run}. */
    Object call(String classAndMethod) {
        int dot = classAndMethod.indexOf('.');
        try {
            return loader.loadClass("demo." + classAndMethod.substring(0, dot))
                    .getMethod(classAndMethod.substring(dot + 1))
                    .invoke(null);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(classAndMethod, e);
        }
    }

    /** Serves with another router than {@code AppRouter.create()}. */
    TestApp serving(String classAndMethod) {
        router = (Endpoint) call(classAndMethod);
        return this;
    }

    Response send(Request request) {
        return (router == null ? serving("AppRouter.create") : this).router.handle(request);
    }

    /** Sends {@code "POST /a"}, or a bare path with GET. */
    Response send(String request) {
        int space = request.startsWith("/") ? -1 : request.indexOf(' ');
        return send(Request.of(space < 0 ? "GET" : request.substring(0, space), request.substring(space + 1)));
    }

    /** The body of a 200, and else the status. */
    String answer(String request) {
        Response response = send(request);
        return response.status() == 200 ? response.text() : String.valueOf(response.status());
    }

    /** The fields that a problem names, in order. */
    static String fieldsOf(Response problem) {
        return String.join(
                " ", JsonMapper.shared().readTree(problem.text()).path("errors").findValuesAsString("field"));
    }

    /** The signing middleware that a request ran, outermost first. */
    String trace(String request) {
        List<String> folders = new ArrayList<>(send(request).headers().getAll("Trace"));
        Collections.reverse(folders);
        return String.join(" ", folders);
    }
}
