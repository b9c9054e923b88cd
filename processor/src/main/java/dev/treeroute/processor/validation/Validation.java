package dev.treeroute.processor.validation;

import dev.treeroute.processor.bind.JavaTypes;
import dev.treeroute.processor.json.Direction;
import dev.treeroute.processor.json.JavaType;
import dev.treeroute.processor.json.JavaType.Nullness;
import dev.treeroute.processor.json.JsonTypes;
import dev.treeroute.processor.json.JsonTypes.JsonProperty;
import dev.treeroute.processor.json.Nullability;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Argument.Origin;
import dev.treeroute.processor.model.Call;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Decides which arguments {@code treeroute-validation} checks, and where it refuses null in a body. */
public final class Validation {
    public static final String PACKAGE = "dev.treeroute.validation.generated";

    /**
     * Where a body may hold no null, in the marks that the runtime's {@code NullRules} explains.
     *
     * @param properties the marks of each property, by the name of its class
     */
    public record NullRules(String body, Map<String, Map<String, String>> properties) {
        static final NullRules NONE = new NullRules("", Map.of());
    }

    private final boolean present;
    private final Nullability nullability;
    private final JsonTypes jsonTypes = new JsonTypes();
    private final Map<Argument, NullRules> rules = new HashMap<>();

    public Validation(JavaTypes types, Nullability nullability) {
        this.present = types.exists(PACKAGE + ".Constraints");
        this.nullability = nullability;
    }

    /** Whether the project has the module. */
    public boolean isPresent() {
        return present;
    }

    public Nullability nullability() {
        return nullability;
    }

    /** The arguments of a call that are checked. */
    public List<Argument> checked(Call call) {
        return !present
                ? List.of()
                : call.arguments().stream()
                        .filter(argument -> argument.origin().isSent()
                                && (!annotationsOf(argument).isEmpty()
                                        || isCheckedInside(argument)
                                        || !nullRules(argument).body().isEmpty()))
                        .toList();
    }

    /** Those on a parameter that a provider reads. */
    public static List<AnnotationMirror> annotationsOf(Argument argument) {
        return Constraints.around(argument.parameter()).stream()
                .filter(Constraints::isForProvider)
                .toList();
    }

    /** Whether the constraints in the class of a query record or of a text's value count with no {@code @Valid}. */
    public static boolean isCheckedInside(Argument argument) {
        return (argument.origin() == Origin.RECORD || argument.conversion() != null)
                && JavaTypes.element(argument.valueType())
                        .filter(Constraints::isConstrained)
                        .isPresent();
    }

    public NullRules nullRules(Argument argument) {
        return argument.origin() == Origin.BODY ? rules.computeIfAbsent(argument, this::find) : NullRules.NONE;
    }

    private NullRules find(Argument body) {
        // The parameter's own type has the annotations, unless it is a variable of a superclass.
        TypeMirror declared = body.parameter().asType();
        JavaType type = JavaType.of(
                JavaTypes.mentions(declared, part -> part.getKind() == TypeKind.TYPEVAR) ? body.type() : declared);
        String own = "?"
                + marks(type, Nullability.isNullMarked(body.parameter()), true).substring(1);
        Map<String, Map<String, String>> byClass = new TreeMap<>();
        for (JsonTypes.Met met : jsonTypes.in(type, Direction.IN)) {
            for (JsonProperty property : JsonTypes.propertiesOf(met.type(), Direction.IN)) {
                if (!property.accessor().type().isPrimitive()) {
                    byClass.computeIfAbsent(met.type().name(), name -> new LinkedHashMap<>())
                            .merge(property.name(), marks(property), Validation::weaker);
                }
            }
        }
        boolean any = (own + byClass.values()).matches("(?s).*[!+-].*");
        return any ? new NullRules(own, byClass) : NullRules.NONE;
    }

    /** Any member can allow null, as the field of a setter that never gets one does. */
    private String marks(JsonProperty property) {
        List<Nullness> said = property.members().stream()
                .map(member -> member.type().annotatedBy(member.element()).nullness())
                .toList();
        Nullness nullness = said.contains(Nullness.NULLABLE)
                ? Nullness.NULLABLE
                : said.contains(Nullness.NEVER) ? Nullness.NEVER : Nullness.UNSPECIFIED;
        Element element = property.accessor().element();
        return marks(
                property.accessor().type().with(nullness),
                Nullability.isNullMarked(element),
                nullability.showsTypeAnnotations(element));
    }

    private static String marks(JavaType type, boolean marked, boolean shown) {
        boolean optional = type.name().startsWith("java.util.Optional");
        String own;
        if (optional || type.isPrimitive() || type.nullness() == Nullness.NULLABLE) {
            own = "?";
        } else if (type.nullness() == Nullness.NEVER) {
            own = "!";
        } else {
            own = shown ? (marked ? "!" : "?") : (marked ? "+" : "-");
        }
        Optional<JavaType> content = optional || type.name().equals(JavaType.ARRAY)
                ? type.arguments().stream().findFirst()
                : type.as("java.util.Map", "java.util.Collection")
                        // A collection class of the application's may hold itself.
                        .filter(container -> JsonTypes.isOfLibrary(type))
                        .map(container -> container.argument(container.name().equals("java.util.Map") ? 1 : 0));
        return own
                + content.filter(each -> !each.isPrimitive())
                        // The description says that a list holds no null, and one in place of an object is never meant.
                        .map(each -> marks(
                                optional ? each.with(Nullness.NULLABLE) : each,
                                marked || (each.element() != null && !JsonTypes.isOfLibrary(each)),
                                shown))
                        .orElse("");
    }

    /** One class has one set of rules, whatever its type arguments. */
    private static String weaker(String a, String b) {
        StringBuilder both = new StringBuilder();
        for (int i = 0; i < Math.max(a.length(), b.length()); i++) {
            both.append(i < a.length() && i < b.length() && a.charAt(i) == b.charAt(i) ? a.charAt(i) : '?');
        }
        return both.toString();
    }
}
