package dev.treeroute.processor.emit;

import dev.treeroute.Endpoint;
import dev.treeroute.processor.model.Dependency;
import java.util.ArrayList;
import java.util.List;

/** Writes the class through which Spring gives a router its dependencies, by Spring's own rules. */
public final class SpringWriter {
    /** The resource in which the starter finds those classes. */
    public static final String INDEX = "META-INF/spring/dev.treeroute.spring.generated.RouterBeans.imports";

    /** After the router's name. */
    public static final String SUFFIX = "Beans";

    private static final String SPRING = "org.springframework.beans.factory.annotation";

    private SpringWriter() {}

    static void write(RouterFiles files, DependencyWriter dependencies) {
        String router = files.table().name();
        SourceWriter out = files.add(files.name(SUFFIX, 0), router::equals);
        out.javadoc("Takes the dependencies of {@link " + router + "} from Spring's beans.")
                .generated()
                .open("final class " + out.simpleName() + " implements "
                        + out.type("dev.treeroute.spring.generated", "RouterBeans"));
        dependencies.all().forEach(each -> out.line("private " + variable(each, dependencies, out) + ";"));
        for (Dependency each : dependencies.all()) {
            String name = dependencies.nameOf(each);
            List<String> words = new ArrayList<>();
            // By its type alone, one String bean would be given to every String.
            String label = each.label();
            if (label != null) {
                words.add("@" + out.type(SPRING, "Qualifier") + "(" + JavaText.literal(label) + ")");
            }
            each.qualifiers().stream()
                    .filter(qualifier -> !Dependency.isNaming(qualifier))
                    .forEach(qualifier -> words.add(AnnotationText.of(qualifier, out)));
            // Of several beans, Spring would take the one with the parameter's name, which is not the name that the
            // user wrote.
            words.add(out.type(each.type()) + " dependency");
            out.gap()
                    .line("@" + out.type(SPRING, "Autowired"))
                    .open(JavaText.call("void " + name, List.of(String.join(String.valueOf(JavaText.SPACE), words))))
                    .line("this." + name + " = dependency;")
                    .close();
        }
        String override = "@" + out.type(Override.class);
        out.gap()
                .line(override)
                .open("public " + out.type(Endpoint.class) + " router()")
                .open("return " + router + ".from(new " + router + "." + files.nested(DependencyWriter.INTERFACE)
                        + "()");
        for (Dependency each : dependencies.all()) {
            out.gap()
                    .line(override)
                    .open("public " + variable(each, dependencies, out) + "()")
                    .line("return " + dependencies.nameOf(each) + ";")
                    .close();
        }
        out.close(");").close().close();
    }

    private static String variable(Dependency dependency, DependencyWriter dependencies, SourceWriter out) {
        return out.type(dependency.type()) + JavaText.SPACE + dependencies.nameOf(dependency);
    }
}
